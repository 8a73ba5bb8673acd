import type { Tinypool } from "tinypool";
import { CubesError, checkOptions } from "../errors.js";
import type { Executor } from "../execute/executor.js";
import type { WorkerPolicy } from "../execute/policy.js";
import { defaultWorkerCount } from "./node-cores.js";

export interface ThreadMessage {
  readonly jobId: number;
  /** In shared memory, so that sending it with every task costs nothing. */
  readonly job: Uint8Array;
  readonly task: Uint8Array;
  readonly policy: WorkerPolicy | undefined;
}

const pools = new Map<string, Promise<Tinypool>>();
let jobCount = 0;

async function startPool(workers: number): Promise<Tinypool> {
  const { Tinypool } = await import("tinypool");
  return new Tinypool({
    filename: new URL("./node-worker.js", import.meta.url).href,
    minThreads: workers,
    maxThreads: workers,
    // Workers refuse flags that describe the main script, such as --input-type.
    execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
  });
}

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
      const starting = pools.get(key) ?? startPool(workers);
      pools.set(key, starting);
      const pool = await starting;
      const job = new Uint8Array(new SharedArrayBuffer(packed.length));
      job.set(packed);
      const jobId = ++jobCount;
      return {
        run: (task) => pool.run({ jobId, job, task, policy } satisfies ThreadMessage),
        close: async () => undefined,
      };
    },
  };
}
