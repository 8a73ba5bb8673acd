// A pool of our own: the libraries add a tenth to a short job's time in start-up, and cannot queue on a busy thread.
import type { Worker } from "node:worker_threads";
import { CubesError } from "../errors.js";
import type { WorkerPolicy } from "../execute/policy.js";

export interface ThreadTask {
  readonly jobId: number;
  /** In shared memory, so that sending it with every task costs nothing. */
  readonly job: Uint8Array;
  readonly task: Uint8Array;
  readonly policy: WorkerPolicy | undefined;
}

/** Whoever first changes `claims[slot]` from 0 has the task: the thread to run it, or the pool to take it back. */
export interface ThreadMessage extends ThreadTask {
  readonly claims: Int32Array;
  readonly slot: number;
}

interface Request {
  readonly task: ThreadTask;
  resolve(reply: Uint8Array): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  /** By slot. */
  readonly requests: Map<number, Request>;
  readonly claims: Int32Array;
}

/** With a task in reserve, a thread need not wait for this one to hand out the next. */
const TASKS_PER_THREAD = 2;
const IDLE_MS = 10_000;

/** The bundled command starts a thread before it has loaded this code, and leaves it here. */
const SPARE_THREAD = Symbol.for("@cubes/lazy spare thread");

function takeSpare(): Worker | undefined {
  const spare: Worker | undefined = Reflect.get(globalThis, SPARE_THREAD);
  Reflect.deleteProperty(globalThis, SPARE_THREAD);
  return spare;
}

function startWorker(): Worker {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  // Workers refuse flags that describe the main script, such as --input-type.
  const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
  return new Worker(new URL("./node-worker.js", import.meta.url), { execArgv });
}

export class ThreadPool {
  readonly #size: number;
  readonly #threads = new Set<Thread>();
  #queue: Request[] = [];
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(size: number) {
    this.#size = size;
  }

  run(task: ThreadTask): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ task, resolve, reject });
      this.#dispatch();
    });
  }

  /** Takes back a task, unless a thread has begun it. Its reply is then empty. */
  recall(task: Uint8Array): boolean {
    for (const { requests, claims } of this.#threads) {
      for (const [slot, request] of requests) {
        if (request.task.task === task) return Atomics.compareExchange(claims, slot, 0, 1) === 0;
      }
    }
    return false;
  }

  /** Forgets the tasks of a job that has ended. */
  drop(jobId: number): void {
    this.#queue = this.#queue.filter(({ task }) => task.jobId !== jobId);
    for (const thread of this.#threads) this.#release(thread, jobId);
  }

  /** A thread keeps the process alive only while somebody waits for it. */
  #release({ worker, requests }: Thread, endedJob?: number): void {
    if ([...requests.values()].every(({ task }) => task.jobId === endedJob)) worker.unref();
  }

  #start(): Thread {
    const worker = takeSpare() ?? startWorker();
    const thread: Thread = {
      worker,
      requests: new Map(),
      claims: new Int32Array(new SharedArrayBuffer(4 * TASKS_PER_THREAD)),
    };
    const fail = (cause: unknown) => {
      this.#threads.delete(thread);
      const why = cause instanceof Error ? cause.message : `exit code ${cause}`;
      for (const { reject } of thread.requests.values()) {
        reject(new CubesError("worker-failed", `a worker thread stopped: ${why}`, { cause }));
      }
      thread.requests.clear();
      this.#dispatch();
    };
    worker.on("error", fail).on("exit", fail);
    worker.on("message", ({ slot, reply }: { slot: number; reply: Uint8Array }) => {
      thread.requests.get(slot)?.resolve(reply);
      thread.requests.delete(slot);
      this.#release(thread);
      this.#dispatch();
    });
    this.#threads.add(thread);
    return thread;
  }

  #dispatch(): void {
    while (this.#queue.length > 0) {
      let [thread] = [...this.#threads].sort((a, b) => a.requests.size - b.requests.size);
      if (thread?.requests.size !== 0 && this.#threads.size < this.#size) thread = this.#start();
      if (thread.requests.size >= TASKS_PER_THREAD) break;
      const request = this.#queue.shift() as Request;
      const { claims, requests } = thread;
      const slot = claims.findIndex((_, free) => !requests.has(free));
      requests.set(slot, request);
      Atomics.store(claims, slot, 0);
      thread.worker.ref();
      thread.worker.postMessage({ claims, slot, ...request.task } satisfies ThreadMessage);
    }
    this.#idleTimer ??= setTimeout(() => this.#retireIdle(), IDLE_MS).unref();
    this.#idleTimer.refresh();
  }

  /** Gives back the memory that threads hold on to. */
  #retireIdle(): void {
    for (const thread of this.#threads) {
      if (thread.requests.size > 0) continue;
      this.#threads.delete(thread);
      thread.worker.removeAllListeners("exit");
      void thread.worker.terminate();
    }
  }
}
