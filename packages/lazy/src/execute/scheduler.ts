// Runs steps in tasks, within the memory budget, and hands their results back in order.
import { nextTurn, threadExecutor } from "#platform";
import { CubesError } from "../errors.js";
import { type Job, localRunner, type Step } from "./job.js";
import type { Settings } from "./options.js";
import { pack } from "./pack.js";
import { packJob, unpackReply } from "./serve.js";

/** A step with estimates of its time, in plain values read, and of the memory that it holds. */
export interface PlannedStep<S extends Step = Step> {
  readonly step: S;
  readonly work: number;
  readonly bytes: number;
  /** Keeps it in the task of the step before, whose reads it shares. */
  readonly follows?: boolean;
}

/** Below this much work, starting threads takes longer than they save. */
const WORK_FOR_THREADS = 48e6;
/** Steps are bundled until a task has this much work or memory. */
const SMALLEST_TASK_WORK = 1 << 21;
const LARGEST_BUNDLE_BYTES = 4 << 20;
/** How long the calling thread may compute before timers and signals get a turn. */
const TURN_MS = 25;

interface Task<S extends Step> {
  readonly steps: S[];
  work: number;
  bytes: number;
}

interface Runner {
  readonly window: number;
  run(steps: readonly Step[]): Promise<unknown[]>;
  close(): Promise<void>;
}

function bundle<S extends Step>(planned: readonly PlannedStep<S>[], memory: number): Task<S>[] {
  const tasks: Task<S>[] = [];
  const largest = Math.min(LARGEST_BUNDLE_BYTES, memory / 16);
  for (const { step, work, bytes, follows } of planned) {
    const last = tasks.at(-1);
    if (last && (follows || (last.work + work <= SMALLEST_TASK_WORK && last.bytes + bytes <= largest))) {
      last.steps.push(step);
      last.work += work;
      last.bytes += bytes;
    } else tasks.push({ steps: [step], work, bytes });
  }
  return tasks;
}

function serialRunner(job: Job): Runner {
  const run = localRunner(job);
  let lastTurn = performance.now();
  return {
    window: 1,
    async run(steps) {
      if (performance.now() - lastTurn > TURN_MS) {
        await nextTurn();
        lastTurn = performance.now();
      }
      return run(steps);
    },
    close: async () => undefined,
  };
}

async function openRunner(job: Job, tasks: readonly Task<Step>[], { executor, workers }: Settings): Promise<Runner> {
  const work = tasks.reduce((sum, task) => sum + task.work, 0);
  if (!executor && (workers === 1 || tasks.length === 1 || work < WORK_FOR_THREADS)) return serialRunner(job);
  let packed: Uint8Array;
  try {
    packed = packJob(job);
    if (job.call) pack(tasks);
  } catch (error) {
    if (executor || !(error instanceof CubesError)) throw error;
    return serialRunner(job);
  }
  const chosen = executor ?? threadExecutor({ workers });
  const session = await chosen.open(packed);
  return {
    // Results are taken in order, so a few tasks must wait ready to keep workers busy behind a slow one.
    window: 2 * Math.max(1, chosen.concurrency) + 1,
    run: async (steps) => unpackReply(await session.run(pack(steps))),
    close: () => session.close(),
  };
}

function unlessAborted<T>(result: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return result;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    result.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    if (signal.aborted) abort();
  });
}

/** Yields each step with its result. `advance` hears of each finished share of the work. */
export async function* runSteps<S extends Step>(
  job: Job,
  planned: readonly PlannedStep<S>[],
  settings: Settings,
  advance: (share: number) => void,
): AsyncGenerator<[S, unknown]> {
  const { signal, bytesInFlight } = settings;
  signal?.throwIfAborted();
  const tasks = bundle(planned, settings.memory);
  if (tasks.length === 0) return;
  const total = tasks.reduce((sum, task) => sum + task.work, 0) || 1;
  const runner = await openRunner(job, tasks, settings);
  const running: Promise<unknown[]>[] = [];
  let [next, bytes] = [0, 0];
  try {
    for (const task of tasks) {
      signal?.throwIfAborted();
      const hasRoom = () => running.length < runner.window && bytes + tasks[next].bytes <= bytesInFlight;
      for (; next < tasks.length && (running.length === 0 || hasRoom()); next++) {
        const result = runner.run(tasks[next].steps);
        // A failure is raised when its turn comes, or never if an earlier task fails.
        result.catch(() => undefined);
        running.push(result);
        bytes += tasks[next].bytes;
      }
      const results = await unlessAborted(running.shift() as Promise<unknown[]>, signal);
      for (const [i, step] of task.steps.entries()) yield [step, results[i]];
      bytes -= task.bytes;
      advance(task.work / total);
    }
    signal?.throwIfAborted();
  } finally {
    await runner.close();
  }
}
