// Where tasks run: on the calling thread, on an executor, or on both.

import { discard, nextTurn, threadExecutor } from "#platform";
import { CubesError } from "../errors.js";
import { JobCache } from "./context.js";
import { type Executor, TaskWithdrawn } from "./executor.js";
import { type Job, localRunner, type Outcome, type Step } from "./job.js";
import { type ComputeOptions, resolveOptions, type Settings } from "./options.js";
import { pack } from "./pack.js";
import { fetchReply, packJob, sendable, unpackReply } from "./serve.js";
import type { Workspace } from "./workspace.js";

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
/** How long the calling thread may compute before timers and signals get a turn. */
const TURN_MS = 25;

/** The tasks that the calling thread has in hand, once it is known that they wait for a network. */
const TASKS_WHILE_WAITING = 16;
const tasksAtOnce = (cache: JobCache) => (cache.waitsForNetwork ? TASKS_WHILE_WAITING : 1);

function serialRunner(job: Job): Runner {
  const cache = new JobCache();
  const run = localRunner(job, { cache });
  // Not `performance`, which Node takes 4 ms to load.
  let lastTurn = Date.now();
  return {
    get window() {
      return tasksAtOnce(cache);
    },
    async run(steps) {
      if (Math.abs(Date.now() - lastTurn) > TURN_MS) {
        await nextTurn();
        lastTurn = Date.now();
      }
      return run(steps);
    },
    close: async () => undefined,
  };
}

interface RemoteRunner extends Runner {
  /** Takes back a task that has not begun, and says whether it could. Its `run` then fails with `TaskWithdrawn`. */
  recall(steps: readonly Step[]): boolean;
}

/** `transient` is for our own threads only, since the replies of other executors may share their buffers. */
async function executorRunner(
  executor: Executor,
  packed: Uint8Array,
  { transient, workspace }: { readonly transient?: Job["transient"]; readonly workspace?: Workspace | undefined } = {},
): Promise<RemoteRunner> {
  const session = await executor.open(workspace ? await sendable(packed, workspace) : packed);
  const sent = new WeakMap<readonly Step[], Uint8Array>();
  return {
    window: 2 * Math.max(1, executor.concurrency) + 1,
    async run(steps) {
      const task = pack(steps);
      sent.set(steps, task);
      const message = await session.run(task);
      const reply = workspace ? await fetchReply(message, workspace) : message;
      const isSpent = steps.every((step) => step.kind === "block" && transient?.[step.array]);
      return { results: unpackReply(reply), release: () => isSpent && discard(reply) };
    },
    recall: (steps) => session.recall?.(sent.get(steps) as Uint8Array) === true,
    close: () => session.close(),
  };
}

interface Request {
  readonly steps: readonly Step[];
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/**
 * The calling thread works too. That saves starting one thread, and uses the time in which the others start. Each of
 * those has a task in reserve, which this one takes back when it has nothing else to do.
 */
function jointRunner(job: Job, threads: RemoteRunner, threadCount: number): Runner {
  const cache = new JobCache();
  const runHere = localRunner(job, { cache });
  const queue: Request[] = [];
  const onThreads = new Set<Request>();
  let [serving, isClosed] = [0, false];

  function handOut(): void {
    while (onThreads.size < 2 * threadCount && queue.length > 0 && !isClosed) {
      const request = queue.shift() as Request;
      onThreads.add(request);
      void runOnThread(request);
    }
  }

  async function runOnThread(request: Request): Promise<void> {
    try {
      request.resolve(await threads.run(request.steps));
    } catch (error) {
      // A task that this thread took back is answered here.
      if (!(error instanceof TaskWithdrawn)) request.reject(error);
    }
    onThreads.delete(request);
    handOut();
  }

  function takeBack(): Request | undefined {
    const request = [...onThreads].findLast(({ steps }) => threads.recall(steps));
    if (request) onThreads.delete(request);
    return request;
  }

  async function serveHere(): Promise<void> {
    serving++;
    for (;;) {
      // Replies come in only between local tasks, and the threads must have their next task first.
      await nextTurn();
      const request = isClosed ? undefined : (queue.shift() ?? (serving === 1 ? takeBack() : undefined));
      if (!request) break;
      await runHere(request.steps).then(request.resolve, request.reject);
    }
    serving--;
  }

  return {
    get window() {
      return threads.window + 2 + tasksAtOnce(cache);
    },
    run: (steps) =>
      new Promise((resolve, reject) => {
        queue.push({ steps, resolve, reject });
        handOut();
        for (let more = Math.min(tasksAtOnce(cache) - serving, queue.length || 1); more > 0; more--) void serveHere();
      }),
    close() {
      isClosed = true;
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
  { executor, workers, workspace }: Settings,
): Promise<Runner> {
  if (executor) return executorRunner(executor, packJob(job, { forOthers: true }), { workspace });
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
  const threads = await executorRunner(threadExecutor({ workers: count }), packed, { transient: job.transient });
  // The threads have a copy of their own.
  discard(packed);
  return count === workers ? threads : jointRunner(job, threads, count);
}
