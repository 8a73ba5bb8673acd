import { CubesError, type Executor } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { addressOptionNames, type ClusterAddress, checkAddress, connect, redisError } from "./connection.js";
import { commonWriteRoots, Roll, threadsOf } from "./members.js";
import { HEARTBEAT_MS, LARGEST_VALUE } from "./protocol.js";
import { ClusterSession } from "./session.js";

export interface ClusterExecutorOptions extends ClusterAddress {
  /** Milliseconds to wait for Redis to answer, or for a worker to appear; 15,000 by default. */
  readonly timeout?: number;
}

/**
 * An executor that runs tasks on the workers connected to a Redis server. It holds connections only while a
 * computation runs.
 *
 * ```ts no-run
 * await save(mean, "mean.nc", { executor: clusterExecutor({ url: "redis://head-node:6379" }) });
 * ```
 */
export function clusterExecutor(options: ClusterExecutorOptions): Executor {
  checkOptions("clusterExecutor", options, [...addressOptionNames, "timeout"]);
  checkAddress(options);
  const { timeout = 15_000 } = options;
  if (!(timeout > 0)) throw new CubesError("bad-option", `timeout must be above 0, not ${timeout}`);
  // A reply that was on its way when a connection broke is lost, so a broken one ends the job.
  const settings = { retryStrategy: () => null, connectTimeout: timeout, commandTimeout: timeout + HEARTBEAT_MS };
  let threads = 1;
  return {
    get concurrency() {
      return threads;
    },
    async writeRoots(signal) {
      const redis = await connect(options, settings);
      try {
        const members = await new Roll(options, redis, timeout).gather(signal);
        threads = threadsOf(members);
        return commonWriteRoots(members);
      } catch (error) {
        throw error instanceof CubesError || signal?.aborted ? error : redisError(options, "lost", error);
      } finally {
        redis.disconnect();
      }
    },
    async open(job) {
      if (job.length > LARGEST_VALUE) {
        const message = `the job holds ${job.length} bytes of data in memory, too much to send; save it to a file first`;
        throw new CubesError("too-large", message);
      }
      const redis = await connect(options, settings);
      const listener = await connect(options, settings).catch((error: unknown) => {
        redis.disconnect();
        throw error;
      });
      const session = new ClusterSession(options, redis, listener, timeout);
      threads = await session.start(job);
      return session;
    },
  };
}
