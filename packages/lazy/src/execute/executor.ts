import { CubesError } from "../errors.js";

/**
 * Runs tasks somewhere else. Jobs, tasks and results are opaque bytes: an executor only carries them to and from
 * `serveJob`, on any thread or machine. A task may safely run more than once.
 */
export interface Executor {
  /** How many tasks can run at once. */
  readonly concurrency: number;
  /**
   * The `writeRoots` that the policies of all its workers have. Outputs there are written by the workers, and large
   * results pass through scratch storage there. An executor with this method is also sent fewer, longer tasks.
   */
  writeRoots?(signal?: AbortSignal): Promise<readonly string[]>;
  open(job: Uint8Array): Promise<ExecutorSession>;
}

export interface ExecutorSession {
  run(task: Uint8Array): Promise<Uint8Array>;
  /** @internal Takes back a task that has not begun, and says whether it could. Its `run` then fails with `TaskWithdrawn`. */
  recall?(task: Uint8Array): boolean;
  /** Called once, after success, failure or cancellation. Tasks that are still out may be dropped. */
  close(): Promise<void>;
}

/** The answer to a task that was taken back, or whose session closed first. */
export class TaskWithdrawn extends CubesError {
  constructor() {
    super("withdrawn", "the task was withdrawn before it gave a result");
  }
}
