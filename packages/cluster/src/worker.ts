import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { CubesError, checkOptions, type ExecutorSession, threadExecutor, type WorkerPolicy } from "@cubes/lazy";
import { isRemote } from "@cubes/lazy/plugin";
import { UnrecoverableError, Worker } from "bullmq";
import { addressOptionNames, type ClusterAddress, checkAddress, connect, redisError } from "./connection.js";
import { announce, HEARTBEAT_MS, keysOf, LARGEST_VALUE, reply, type TaskData } from "./protocol.js";

export interface ClusterWorkerOptions extends ClusterAddress, WorkerPolicy {
  /** Threads to compute on; by default, the cores allowed. */
  readonly workers?: number;
  /** Milliseconds of silence after which this worker's tasks go to others; 10,000 by default. */
  readonly stalledAfter?: number;
  /** Hears of trouble with Redis, to which the worker keeps reconnecting. */
  readonly onError?: (error: CubesError) => void;
}

export interface ClusterWorker {
  readonly threads: number;
  /** Finishes the tasks in hand, and disconnects. */
  close(): Promise<void>;
}

const JOBS_KEPT = 4;

function resolveRoot(root: string): string {
  if (isRemote(root) && URL.canParse(root)) return root;
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return resolve(root);
  throw new CubesError("bad-option", "a root must be a folder or a URL, such as https://… or s3://…", { file: root });
}

/**
 * Serves tasks until it is closed. They run on threads, which leaves this one free to keep BullMQ's locks.
 *
 * ```ts no-run
 * await startWorker({ url, roots: ["/data"], modules: [import.meta.resolve("@cubes/netcdf")] });
 * ```
 */
export async function startWorker(options: ClusterWorkerOptions): Promise<ClusterWorker> {
  checkOptions("startWorker", options, [
    ...addressOptionNames,
    "modules",
    "roots",
    "workers",
    "stalledAfter",
    "onError",
  ]);
  checkAddress(options);
  const { modules, roots, workers, stalledAfter = 10_000, onError } = options;
  const executor = threadExecutor({ workers, policy: { modules, roots: roots.map(resolveRoot) } });
  // A module that cannot load should stop the worker now, not fail every task later.
  await Promise.all(modules.map((url) => import(url)));
  const keys = keysOf(options);
  const redis = await connect(options, { maxRetriesPerRequest: null });
  const report = (error: unknown) => onError?.(redisError(options, "trouble with", error));
  const sessions = new Map<string, Promise<ExecutorSession | null>>();

  function sessionOf(jobId: string): Promise<ExecutorSession | null> {
    const session = sessions.get(jobId) ?? redis.getBuffer(keys.job(jobId)).then((job) => job && executor.open(job));
    sessions.set(jobId, session);
    session.catch(() => sessions.delete(jobId));
    for (const oldest of sessions.keys()) if (sessions.size > JOBS_KEPT) sessions.delete(oldest);
    return session;
  }

  async function serve({ data: { jobId, index, task } }: { data: TaskData }): Promise<void> {
    const session = (await redis.exists(keys.job(jobId))) ? await sessionOf(jobId) : null;
    if (!session) return;
    const result = await session.run(new Uint8Array(Buffer.from(task, "base64")));
    if (result.length > LARGEST_VALUE) {
      throw new UnrecoverableError(
        `its result of ${result.length} bytes is too large to send; lower the memory budget`,
      );
    }
    await reply(redis, [keys.job(jobId), keys.replies(jobId)], index, result);
  }

  const worker = new Worker<TaskData>(keys.queue, serve, {
    connection: redis,
    concurrency: executor.concurrency,
    lockDuration: stalledAfter,
    stalledInterval: Math.ceil(stalledAfter / 2),
    maxStalledCount: 3,
  });
  worker.on("error", report);
  await worker.waitUntilReady();
  const id = `${executor.concurrency}:${randomUUID()}`;
  const beat = () => announce(redis, keys.workers, id, Math.max(stalledAfter, 3 * HEARTBEAT_MS));
  await beat();
  const heart = setInterval(() => redis.status === "ready" && beat().catch(report), HEARTBEAT_MS);
  return {
    threads: executor.concurrency,
    async close() {
      clearInterval(heart);
      const connected = redis.status === "ready";
      if (connected) await redis.zrem(keys.workers, id);
      await worker.close(!connected);
      redis.disconnect();
    },
  };
}
