// Runs steps in tasks, within the memory budget, and hands their results back in order.
import { unlessAborted } from "../abort.js";
import { CLUSTER_TASK_WORK, LARGEST_BUNDLE_BYTES, SMALLEST_TASK_WORK, TASKS_PER_THREAD } from "../plan/costs.js";
import type { Job, Outcome, Step } from "./job.js";
import type { Settings } from "./options.js";
import { openRunner } from "./runners.js";

/** A step with estimates of its time, in plain values read, and of the memory that it holds. */
export interface PlannedStep<S extends Step = Step> {
  readonly step: S;
  readonly work: number;
  readonly bytes: number;
  /** Keeps it in the task of the step before, whose reads it shares. */
  readonly follows?: boolean;
  /** The size of its result, if it holds nothing else once it is done. */
  readonly replyBytes?: number | undefined;
}

interface Task<S extends Step> {
  readonly steps: S[];
  work: number;
  bytes: number;
  replyBytes: number;
}

function bundle<S extends Step>(planned: readonly PlannedStep<S>[], memory: number): Task<S>[] {
  const tasks: Task<S>[] = [];
  const largest = Math.min(LARGEST_BUNDLE_BYTES, memory / 16);
  for (const { step, work, bytes, follows, replyBytes = Infinity } of planned) {
    const last = tasks.at(-1);
    if (last && (follows || (last.work + work <= SMALLEST_TASK_WORK && last.bytes + bytes <= largest))) {
      last.steps.push(step);
      last.work += work;
      last.bytes += bytes;
      last.replyBytes += replyBytes;
    } else tasks.push({ steps: [step], work, bytes, replyBytes });
  }
  return tasks;
}

/** Joins tasks that give back little, since each costs a cluster's queue the same however short it is. */
function lengthen<S extends Step>(tasks: readonly Task<S>[], threads: number): Task<S>[] {
  const total = tasks.reduce((sum, task) => sum + task.work, 0);
  const mostWork = Math.min(CLUSTER_TASK_WORK, total / (TASKS_PER_THREAD * threads));
  const joined: Task<S>[] = [];
  for (const task of tasks) {
    const last = joined.at(-1);
    if (last && last.work + task.work <= mostWork && last.replyBytes + task.replyBytes <= LARGEST_BUNDLE_BYTES) {
      for (const step of task.steps) last.steps.push(step);
      last.work += task.work;
      last.replyBytes += task.replyBytes;
      last.bytes = Math.max(last.bytes, task.bytes);
    } else joined.push(task);
  }
  return joined;
}

/** Yields each step with its result. `advance` hears of each finished share of the work. */
export async function* runSteps<S extends Step>(
  job: Job,
  planned: readonly PlannedStep<S>[],
  settings: Settings,
  advance: (share: number) => void,
): AsyncGenerator<[S, unknown]> {
  const { signal, bytesInFlight, executor, workspace } = settings;
  signal?.throwIfAborted();
  const bundled = bundle(planned, settings.memory);
  const tasks = executor?.writeRoots ? lengthen(bundled, Math.max(1, executor.concurrency)) : bundled;
  if (tasks.length === 0) return;
  const total = tasks.reduce((sum, task) => sum + task.work, 0) || 1;
  const runner = await openRunner({ ...job, signal, scratch: workspace?.place }, tasks, settings);
  const running: Promise<Outcome>[] = [];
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
      const { results, release } = await unlessAborted(running.shift() as Promise<Outcome>, signal);
      for (const [i, step] of task.steps.entries()) yield [step, results[i]];
      release();
      bytes -= task.bytes;
      advance(task.work / total);
    }
    signal?.throwIfAborted();
  } finally {
    await runner.close();
  }
}
