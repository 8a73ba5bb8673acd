// Where tasks run: on the calling thread, on an executor, or on both.
import { nextTurn, threadExecutor } from "#platform";
import { CubesError } from "../errors.js";
import type { Executor } from "./executor.js";
import { type Job, localRunner, type Step } from "./job.js";
import type { Settings } from "./options.js";
import { pack } from "./pack.js";
import { packJob, unpackReply } from "./serve.js";

export interface Runner {
  /** How many tasks may be out at once. Results are taken in order, so some must wait ready behind a slow one. */
  readonly window: number;
  run(steps: readonly Step[]): Promise<unknown[]>;
  close(): Promise<void>;
}

/** Below this much work, starting threads takes longer than they save. */
const WORK_FOR_THREADS = 48e6;
/** With more threads than this, the calling one is busy enough handing out tasks and taking results. */
const MOST_THREADS_TO_JOIN = 4;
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

async function executorRunner(executor: Executor, packed: Uint8Array): Promise<Runner> {
  const session = await executor.open(packed);
  return {
    window: 2 * Math.max(1, executor.concurrency) + 1,
    run: async (steps) => unpackReply(await session.run(pack(steps))),
    close: () => session.close(),
  };
}

/** The calling thread works too. That saves starting one thread, and uses the time in which the others start. */
function jointRunner(job: Job, threads: Runner, threadCount: number): Runner {
  const queue: ((run: Runner["run"]) => Promise<void>)[] = [];
  const idle: { run: Runner["run"]; isLocal: boolean }[] = [];
  let closed = false;

  async function serve(lane: (typeof idle)[number]): Promise<void> {
    for (;;) {
      // Replies come in only between local tasks, and the threads must have their next task first.
      if (lane.isLocal) await nextTurn();
      const next = closed ? undefined : queue.shift();
      if (!next) break;
      await next(lane.run);
    }
    idle.push(lane);
  }

  void serve({ run: localRunner(job), isLocal: true });
  for (let i = 0; i < threadCount; i++) {
    // An empty task is answered once its thread is ready. If that fails, real tasks will say why.
    const start = () => [1, 2].map(() => serve({ run: threads.run, isLocal: false }));
    threads.run([]).then(start, start);
  }
  return {
    window: threads.window + 3,
    run: (steps) =>
      new Promise((resolve, reject) => {
        queue.push((run) => run(steps).then(resolve, reject));
        for (const lane of idle.splice(0)) void serve(lane);
      }),
    close() {
      closed = true;
      return threads.close();
    },
  };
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
  if (workers > MOST_THREADS_TO_JOIN) return executorRunner(threadExecutor({ workers }), packed);
  return jointRunner(job, await executorRunner(threadExecutor({ workers: workers - 1 }), packed), workers - 1);
}
