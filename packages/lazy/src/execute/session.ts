// What one computation holds from start to end: its settings, its spills, and the storage that it shares with workers.
import { unlessAborted } from "../abort.js";
import { admitWorkers } from "../stores/gate.js";
import type { Place } from "../stores/store.js";
import { type ComputeOptions, checkComputeOptions, resolveOptions, type Settings } from "./options.js";
import { isUnderAny } from "./policy.js";
import { Spills } from "./spills.js";
import { Workspace } from "./workspace.js";

export interface Session {
  readonly settings: Settings;
  readonly spills: Spills;
  close(): Promise<void>;
}

const writeRootsOf = async ({ executor, signal }: ComputeOptions): Promise<readonly string[]> =>
  executor?.writeRoots ? unlessAborted(executor.writeRoots(signal), signal) : [];

/** Whether every worker of the options' executor may write at a location. Its targets can then have `writesTo`. */
export const workersMayWrite = async (location: string, options: ComputeOptions): Promise<boolean> =>
  isUnderAny(await writeRootsOf(options), location);

/** `outputs` are what tasks will write to. Without `hasTasks`, the executor is not troubled. */
export async function openSession(
  options: ComputeOptions,
  hasTasks: boolean,
  outputs: readonly Place[] = [],
): Promise<Session> {
  checkComputeOptions(options);
  const roots = hasTasks ? await writeRootsOf(options) : [];
  const workspace = roots.length > 0 ? await Workspace.open(roots, outputs) : undefined;
  const settings = { ...resolveOptions(options), workspace };
  const spills = new Spills(settings);
  const gates: (() => Promise<void>)[] = [];
  async function close(): Promise<void> {
    spills.remove();
    await Promise.allSettled(gates.map((shut) => shut()));
    await workspace?.close();
  }
  try {
    for (const output of new Map(outputs.map((place) => [place.location, place])).values()) {
      gates.push(await admitWorkers(output));
    }
  } catch (error) {
    await close();
    throw error;
  }
  return { settings, spills, close };
}
