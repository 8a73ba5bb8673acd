import { CubesError, checkOptions } from "../errors.js";
import type { Executor } from "../execute/executor.js";
import type { WorkerPolicy } from "../execute/policy.js";
import { defaultWorkerCount } from "./node-cores.js";
import { ThreadPool } from "./node-pool.js";

const pools = new Map<string, ThreadPool>();
let jobCount = 0;

/** An executor that runs every task on worker threads. The threads are reused, and never keep a script alive. */
export function threadExecutor(options: { readonly workers?: number; readonly policy?: WorkerPolicy } = {}): Executor {
  checkOptions("threadExecutor", options, ["workers", "policy"]);
  const { workers = defaultWorkerCount(), policy } = options;
  if (!Number.isInteger(workers) || workers < 1) {
    throw new CubesError("bad-option", `workers must be a whole number of at least 1, not ${workers}`);
  }
  return {
    concurrency: workers,
    async open(packed) {
      // Threads keep the kernels that they have imported, so each policy has threads of its own.
      const key = JSON.stringify([workers, policy?.modules]);
      const pool = pools.get(key) ?? new ThreadPool(workers);
      pools.set(key, pool);
      const job = new Uint8Array(new SharedArrayBuffer(packed.length));
      job.set(packed);
      const jobId = ++jobCount;
      return {
        run: (task) => pool.run({ jobId, job, task, policy }),
        recall: (task) => pool.recall(task),
        close: async () => pool.drop(jobId),
      };
    },
  };
}
