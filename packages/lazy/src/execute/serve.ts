// Both ends of the wire between a computation and its workers.
import { CubesError, type Remedy } from "../errors.js";
import { type CodeRef, urlOf } from "../expression/registry.js";
import { LARGEST_JOB_MESSAGE_BYTES, LARGEST_MESSAGE_BYTES } from "../plan/costs.js";
import type { Place } from "../stores/store.js";
import { createContext, JobCache } from "./context.js";
import type { Workspace } from "./workspace.js";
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

/** A job that lies in scratch storage. */
interface StoredJob {
  readonly storedAt: Place;
}

interface Reply {
  /** The key of the real reply in scratch storage. */
  readonly storedAs?: string;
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

export async function sendable(job: Uint8Array, workspace: Workspace): Promise<Uint8Array> {
  if (job.length <= LARGEST_JOB_MESSAGE_BYTES) return job;
  return pack({ storedAt: await workspace.put("job", job) } satisfies StoredJob);
}

const removed = () => new CubesError("not-found", "the computation's scratch storage has been removed");

export async function fetchReply(message: Uint8Array, workspace: Workspace): Promise<Uint8Array> {
  const { storedAs } = unpack(message) as Reply;
  const reply = storedAs === undefined ? message : await workspace.take(storedAs);
  if (!reply) throw removed();
  return reply;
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
  const storage = createContext(new Set(), new JobCache(), policy);
  const importAll = (urls: readonly string[]) => Promise.all(urls.map((url) => import(/* @vite-ignore */ url)));

  async function readJob(): Promise<PackedJob> {
    const sent = unpack(packed) as PackedJob | StoredJob;
    if (!("storedAt" in sent)) return sent;
    const found = await storage.readObject(sent.storedAt);
    if (!found) throw removed();
    return unpack(found.bytes) as PackedJob;
  }

  async function start() {
    if (policy) await importAll(policy.modules);
    const { job, urls, versions } = await readJob();
    if (!policy) await importAll(urls);
    checkVersions(versions);
    return { run: localRunner(job, { policy, copiesAtOnce: true }), scratch: job.scratch };
  }

  let starting: ReturnType<typeof start> | undefined;
  return async (task) => {
    try {
      starting ??= start();
      const steps = unpack(task) as Step[];
      const { run, scratch } = await starting;
      const { results, release } = await run(steps);
      const reply = pack({ results } satisfies Reply);
      release();
      if (!scratch || reply.length <= LARGEST_MESSAGE_BYTES) return reply;
      const storedAs = `reply-${crypto.randomUUID()}`;
      await storage.put(scratch, storedAs, reply);
      return pack({ storedAs } satisfies Reply);
    } catch (thrown) {
      const { message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      const tags =
        thrown instanceof CubesError ? { code: thrown.code, file: thrown.file, remedies: thrown.remedies } : {};
      return pack({ error: { message, stack, ...tags } } satisfies Reply);
    }
  };
}
