import type { Tinypool } from "tinypool";
import { CubesError, checkOptions } from "../errors.js";
import type { Executor } from "../execute/executor.js";
import { defaultWorkerCount } from "./node-cores.js";

export interface ThreadMessage {
  readonly jobId: number;
  /** In shared memory, so that sending it with every task costs nothing. */
  readonly job: Uint8Array;
  readonly task: Uint8Array;
}

const pools = new Map<number, Promise<Tinypool>>();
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
export function threadExecutor(options: { readonly workers?: number } = {}): Executor {
  checkOptions("threadExecutor", options, ["workers"]);
  const { workers = defaultWorkerCount() } = options;
  if (!Number.isInteger(workers) || workers < 1) {
    throw new CubesError("bad-option", `workers must be a whole number of at least 1, not ${workers}`);
  }
  return {
    concurrency: workers,
    async open(packed) {
      const starting = pools.get(workers) ?? startPool(workers);
      pools.set(workers, starting);
      const pool = await starting;
      const job = new Uint8Array(new SharedArrayBuffer(packed.length));
      job.set(packed);
      const jobId = ++jobCount;
      return {
        run: (task) => pool.run({ jobId, job, task } satisfies ThreadMessage),
        close: async () => undefined,
      };
    },
  };
}
