// Where tasks run: on the calling thread, on an executor, or on both.
import { discard, nextTurn, threadExecutor } from "#platform";
import { CubesError } from "../errors.js";
import type { Executor } from "./executor.js";
import { type Job, localRunner, type Outcome, type Step } from "./job.js";
import { type ComputeOptions, resolveOptions, type Settings } from "./options.js";
import { pack } from "./pack.js";
import { packJob, unpackReply } from "./serve.js";

export interface Runner {
  /** How many tasks may be out at once. Results are taken in order, so some must wait ready behind a slow one. */
  readonly window: number;
  run(steps: readonly Step[]): Promise<Outcome>;
  close(): Promise<void>;
}

/** Below this much work, starting threads takes longer than they save. */
export const WORK_FOR_THREADS = 48e6;
/** With more threads than this, the calling one is busy enough handing out tasks and taking results. */
const MOST_THREADS_TO_JOIN = 4;
/** A few tasks of this much work last as long as a thread takes to start. */
const LONG_TASK_WORK = 6e6;
/** How long the calling thread may compute before timers and signals get a turn. */
const TURN_MS = 25;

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

/** `transient` is for our own threads only, since the replies of other executors may share their buffers. */
async function executorRunner(executor: Executor, packed: Uint8Array, transient?: Job["transient"]): Promise<Runner> {
  const session = await executor.open(packed);
  return {
    window: 2 * Math.max(1, executor.concurrency) + 1,
    async run(steps) {
      const reply = await session.run(pack(steps));
      const isSpent = steps.every((step) => step.kind === "block" && transient?.[step.array]);
      return { results: unpackReply(reply), release: () => isSpent && discard(reply) };
    },
    close: () => session.close(),
  };
}

/** Takes one task at a time. A thread has two lanes, so that it has a task in reserve. */
interface Lane {
  readonly kind: "local" | "thread";
  readonly run: Runner["run"];
}

/** The calling thread works too. That saves starting one thread, and uses the time in which the others start. */
function jointRunner(job: Job, threads: Runner, threadCount: number, taskCount: number, work: number): Runner {
  const queue: ((run: Runner["run"]) => Promise<void>)[] = [];
  const idle: Lane[] = [];
  let [untaken, onThreads, isBusy] = [taskCount, 0, false];

  async function serve(lane: Lane): Promise<void> {
    for (;;) {
      // Replies come in only between local tasks, and the threads must have their next task first.
      if (lane.kind === "local") await nextTurn();
      // A lone task is not queued behind others if this thread is free for it, or may come free before the job ends.
      const isLone = untaken <= 1 || (queue.length <= 1 && !isBusy);
      const holdsBack = lane.kind !== "local" && isLone && onThreads >= threadCount;
      const next = untaken === 0 || holdsBack ? undefined : queue.shift();
      if (!next) break;
      const remote = Number(lane.kind !== "local");
      untaken--;
      onThreads += remote;
      if (!remote) isBusy = true;
      await next(lane.run);
      if (!remote) isBusy = false;
      onThreads -= remote;
    }
    idle.push(lane);
  }

  void serve({ kind: "local", run: localRunner(job) });
  for (let i = 0; i < threadCount; i++) {
    const start = () => [1, 2].map(() => serve({ kind: "thread", run: threads.run }));
    // Short tasks would queue behind a thread that is still starting, so they wait until it has answered an empty one.
    // If that fails, real tasks will say why. Long ones go at once, since the answer would wait for a whole local task.
    if (work / taskCount >= LONG_TASK_WORK) start();
    else threads.run([]).then(start, start);
  }
  return {
    window: threads.window + 3,
    run: (steps) =>
      new Promise((resolve, reject) => {
        queue.push((run) => run(steps).then(resolve, reject));
        for (const lane of idle.splice(0)) void serve(lane);
      }),
    close() {
      untaken = 0;
      return threads.close();
    },
  };
}

const threadCountFor = (workers: number) => (workers > MOST_THREADS_TO_JOIN ? workers : workers - 1);

/** Starts the threads that a large computation with these options would use, so that they are ready when it begins. */
export async function startThreads(options: ComputeOptions = {}): Promise<void> {
  const { executor, workers } = resolveOptions(options);
  if (executor || workers === 1) return;
  const count = threadCountFor(workers);
  const threads = await executorRunner(threadExecutor({ workers: count }), packJob({ arrays: [] }));
  // A thread that fails is replaced when there is work for it, and that says why.
  for (let i = 0; i < count; i++) threads.run([]).catch(() => undefined);
  await threads.close();
}

export async function openRunner(
  job: Job,
  tasks: readonly { readonly work: number }[],
  { executor, workers }: Settings,
): Promise<Runner> {
  if (executor) return executorRunner(executor, packJob(job));
  const work = tasks.reduce((sum, task) => sum + task.work, 0);
  if (workers === 1 || tasks.length === 1 || work < WORK_FOR_THREADS) return serialRunner(job);
  let packed: Uint8Array;
  try {
    packed = packJob(job);
    if (job.call) pack(tasks);
  } catch (error) {
    if (error instanceof CubesError) return serialRunner(job);
    throw error;
  }
  const count = threadCountFor(workers);
  const threads = await executorRunner(threadExecutor({ workers: count }), packed, job.transient);
  // The threads have a copy of their own.
  discard(packed);
  return count === workers ? threads : jointRunner(job, threads, count, tasks.length, work);
}
