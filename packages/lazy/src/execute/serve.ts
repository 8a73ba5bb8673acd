// Both ends of the wire between a computation and its workers.
import { CubesError, type Remedy } from "../errors.js";
import { type CodeRef, urlOf } from "../expression/registry.js";
import "../kernels/concatenate.js";
import "../kernels/contiguous.js";
import "../kernels/decode.js";
import "../kernels/spilled.js";
import { nodesUnder } from "../plan/graph.js";
import "../program/map.js";
import "../along/scan.js";
import "../along/sliding.js";
import { type Job, localRunner, type Step } from "./job.js";
import { pack, unpack } from "./pack.js";
import type { WorkerPolicy } from "./policy.js";
import { checkVersions, ENGINE, type NeededVersion, versionOf } from "./versions.js";

interface PackedJob {
  /** Inputs first, so that each node only refers back, and a long chain is not nested. */
  readonly nodes: readonly unknown[];
  readonly job: Job;
  /** The files that define the job's kernels, on the machine that made it. */
  readonly urls: readonly string[];
  readonly versions: readonly NeededVersion[];
}

interface Reply {
  readonly results?: unknown[];
  readonly error?: {
    readonly message: string;
    readonly stack?: string;
    readonly remedies?: readonly Remedy[];
    readonly code?: string;
    readonly file?: string;
  };
}

/** Versions are looked up only `forOthers`, since this process's threads load the same files. */
export function packJob(job: Job, { forOthers = false } = {}): Uint8Array {
  // These are packed after `job`, by when the visit has filled them.
  const urls: string[] = [];
  const versions: NeededVersion[] = forOthers ? versionOf(ENGINE) : [];
  const nodes = nodesUnder(job.arrays);
  return pack({ nodes, job: { ...job, signal: undefined }, urls, versions } satisfies PackedJob, (object) => {
    const url = "module" in object && "name" in object ? urlOf(object as CodeRef) : undefined;
    if (!url || urls.includes(url)) return;
    urls.push(url);
    if (forOthers) versions.push(...versionOf(object as CodeRef));
  });
}

export function unpackReply(packed: Uint8Array): unknown[] {
  const { results = [], error } = unpack(packed) as Reply;
  if (!error) return results;
  if (error.code !== undefined)
    throw new CubesError(error.code, error.message, { file: error.file, remedies: error.remedies });
  throw Object.assign(new Error(error.message), { stack: error.stack });
}

/**
 * The worker's side of an `Executor`: gives a function from a task's bytes to its result's, which carry any error.
 * Without a `policy`, the job may import any module and read any file.
 */
export function serveJob(packed: Uint8Array, policy?: WorkerPolicy): (task: Uint8Array) => Promise<Uint8Array> {
  let starting: Promise<ReturnType<typeof localRunner>> | undefined;
  const start = async () => {
    const { job, urls, versions } = unpack(packed) as PackedJob;
    await Promise.all((policy?.modules ?? urls).map((url) => import(/* @vite-ignore */ url)));
    checkVersions(versions);
    return localRunner(job, { policy, copiesAtOnce: true });
  };
  return async (task) => {
    try {
      starting ??= start();
      const steps = unpack(task) as Step[];
      const { results, release } = await (await starting)(steps);
      const reply = pack({ results } satisfies Reply);
      release();
      return reply;
    } catch (thrown) {
      const { message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      const tags =
        thrown instanceof CubesError ? { code: thrown.code, file: thrown.file, remedies: thrown.remedies } : {};
      return pack({ error: { message, stack, ...tags } } satisfies Reply);
    }
  };
}
