import { randomUUID } from "node:crypto";
import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { resolve } from "node:path";
import { CubesError, type ExecutorSession, threadExecutor, type WorkerPolicy } from "@cubes/lazy";
import { checkOptions, isHttp, isRemote, LimitedMap, removeAbandonedScratch } from "@cubes/lazy/plugin";
import { UnrecoverableError, Worker } from "bullmq";
import { addressOptionNames, type ClusterAddress, checkAddress, connect, redisError } from "./connection.js";
import { describeMember, mismatch, ownVersion } from "./members.js";
import { announce, HEARTBEAT_MS, keysOf, LARGEST_VALUE, reply, type TaskData } from "./protocol.js";

export interface ClusterWorkerOptions extends ClusterAddress, WorkerPolicy {
  /** Threads to compute on; by default, the cores allowed. */
  readonly workers?: number;
  /** Milliseconds of silence after which this worker's tasks go to others; 10,000 by default. */
  readonly stalledAfter?: number;
  /** Hears of trouble with Redis, to which the worker keeps reconnecting, and of clients that it refuses. */
  readonly onError?: (error: CubesError) => void;
}

export interface ClusterWorker {
  readonly threads: number;
  /** Finishes the tasks in hand, and disconnects. */
  close(): Promise<void>;
}

const JOBS_KEPT = 4;
const TIDYING_MS = 60_000;

function resolveRoot(root: string): string {
  if (isRemote(root) && URL.canParse(root)) return root;
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return resolve(root);
  throw new CubesError("bad-option", "a root must be a folder or a URL, such as https://… or s3://…", { file: root });
}

function resolveWriteRoot(root: string): string {
  const refuse = (why: string) => new CubesError("bad-option", `a write root must be ${why}`, { file: root });
  if (isRemote(root) && !isHttp(root) && URL.canParse(root)) return root.replace(/\/+$/, "");
  if (isHttp(root))
    throw new CubesError("bad-option", "a write root must be a folder or an s3:// prefix, not a web URL");
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw refuse("a folder that exists, or an s3:// prefix");
  try {
    accessSync(root, constants.W_OK);
  } catch {
    throw refuse("a folder that this user may write to");
  }
  // Clients give real paths.
  return realpathSync.native(root);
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
    "writeRoots",
    "workers",
    "stalledAfter",
    "onError",
  ]);
  checkAddress(options);
  const { modules, roots, workers, stalledAfter = 10_000, onError } = options;
  const { writeRoots: given = [] } = options;
  if (!Array.isArray(given) || given.some((root) => typeof root !== "string")) {
    throw new CubesError("bad-option", "writeRoots must be a list of folders or s3:// prefixes");
  }
  const writeRoots = given.map(resolveWriteRoot);
  const executor = threadExecutor({ workers, policy: { modules, roots: roots.map(resolveRoot), writeRoots } });
  const member = {
    threads: executor.concurrency,
    name: `${hostname()}:${process.pid}`,
    version: ownVersion(),
    writeRoots,
  };
  // A module that cannot load should stop the worker now, not fail every task later.
  await Promise.all(modules.map((url) => import(url)));
  const keys = keysOf(options);
  const redis = await connect(options, { maxRetriesPerRequest: null });
  const report = (error: unknown) => onError?.(redisError(options, "trouble with", error));
  const sessions = new LimitedMap<string, Promise<ExecutorSession | null>>(JOBS_KEPT);

  function sessionOf(jobId: string): Promise<ExecutorSession | null> {
    const session = sessions.get(jobId) ?? redis.getBuffer(keys.job(jobId)).then((job) => job && executor.open(job));
    sessions.set(jobId, session);
    session.catch(() => sessions.delete(jobId));
    return session;
  }

  async function serve({ data: { version, jobId, index, steps } }: { data: TaskData }): Promise<void> {
    if (version !== member.version) {
      const message = mismatch(version, member);
      onError?.(new CubesError("version-mismatch", message));
      throw new UnrecoverableError(message);
    }
    const session = (await redis.exists(keys.job(jobId))) ? await sessionOf(jobId) : null;
    if (!session) return;
    const result = await session.run(new Uint8Array(Buffer.from(steps, "base64")));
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
  const id = describeMember(member, randomUUID());
  const beat = () => announce(redis, keys.workers, id, Math.max(stalledAfter, 3 * HEARTBEAT_MS));
  await beat();
  const heart = setInterval(() => redis.status === "ready" && beat().catch(report), HEARTBEAT_MS);
  const tidy = () => removeAbandonedScratch(writeRoots);
  const tidying = setInterval(tidy, TIDYING_MS);
  void tidy();
  return {
    threads: executor.concurrency,
    async close() {
      clearInterval(heart);
      clearInterval(tidying);
      const connected = redis.status === "ready";
      if (connected) await redis.zrem(keys.workers, id);
      await worker.close(!connected);
      redis.disconnect();
    },
  };
}
