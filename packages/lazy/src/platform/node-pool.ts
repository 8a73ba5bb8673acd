// A pool of our own: the libraries add a tenth to a short job's time in start-up, and cannot queue on a busy thread.
import type { Worker } from "node:worker_threads";
import { CubesError } from "../errors.js";
import { TaskWithdrawn } from "../execute/executor.js";
import type { WorkerPolicy } from "../execute/policy.js";
import { takeTicket } from "./node-tickets.js";

export interface ThreadTask {
  readonly jobId: number;
  /** In shared memory, so that sending it with every task costs nothing. */
  readonly job: Uint8Array;
  readonly task: Uint8Array;
  readonly policy: WorkerPolicy | undefined;
}

export interface ThreadMessage extends ThreadTask {
  /** In shared memory: for each of the thread's slots, the ticket of the task that waits there. */
  readonly tickets: Int32Array;
  readonly slot: number;
  readonly ticket: number;
}

export interface ThreadReply {
  readonly slot: number;
  readonly reply: Uint8Array;
}

interface Request {
  readonly task: ThreadTask;
  readonly ticket: number;
  /** Its job ended while a thread was running it. */
  isAbandoned: boolean;
  resolve(reply: Uint8Array): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  /** By slot. */
  readonly requests: Map<number, Request>;
  readonly tickets: Int32Array;
}

/** With a task in reserve, a thread need not wait for this one to hand out the next. */
const TASKS_PER_THREAD = 2;
const IDLE_MS = 10_000;
const LAST_TICKET = 2 ** 31 - 1;

function startWorker(): Worker {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  // Workers refuse flags that describe the main script, such as --input-type.
  const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
  // Left alone, the space for new objects grows to 48 MB over a long job, and gains nothing by it.
  const resourceLimits = { maxYoungGenerationSizeMb: 12 };
  return new Worker(new URL("./node-worker.cjs", import.meta.url), { execArgv, resourceLimits });
}

/** Every task gets a reply, a failure or `TaskWithdrawn`, and the process lives until it has. */
export class ThreadPool {
  readonly #size: number;
  readonly #startWorker: () => Worker;
  readonly #threads = new Set<Thread>();
  readonly #queue = new Set<Request>();
  #ticket = 0;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(size: number, start = startWorker) {
    this.#size = size;
    this.#startWorker = start;
  }

  run(task: ThreadTask): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      this.#ticket = (this.#ticket % LAST_TICKET) + 1;
      this.#queue.add({ task, ticket: this.#ticket, isAbandoned: false, resolve, reject });
      this.#dispatch();
    });
  }

  /** Takes back a task, unless a thread has begun it. */
  recall(task: Uint8Array): boolean {
    return this.#withdraw((request) => request.task.task === task) > 0;
  }

  /** Takes back the tasks of a job that has ended, and stops waiting for those that have begun. */
  drop(jobId: number): void {
    const isOfJob = (request: Request) => request.task.jobId === jobId;
    for (const request of this.#handedOut().filter(isOfJob)) {
      request.isAbandoned = true;
      request.reject(new TaskWithdrawn());
    }
    this.#withdraw(isOfJob);
  }

  #handedOut(): Request[] {
    return [...this.#threads].flatMap(({ requests }) => [...requests.values()]);
  }

  /** Gives the number of chosen tasks that no thread had begun. None will now, so their slots are free at once. */
  #withdraw(isChosen: (request: Request) => boolean): number {
    const withdrawn = [...this.#queue].filter(isChosen);
    for (const request of withdrawn) this.#queue.delete(request);
    for (const { requests, tickets } of this.#threads) {
      for (const [slot, request] of requests) {
        if (!isChosen(request) || !takeTicket(tickets, slot, request.ticket)) continue;
        requests.delete(slot);
        withdrawn.push(request);
      }
    }
    for (const request of withdrawn) request.reject(new TaskWithdrawn());
    this.#dispatch();
    return withdrawn.length;
  }

  #start(): Thread {
    const worker = this.#startWorker();
    const thread: Thread = {
      worker,
      requests: new Map(),
      tickets: new Int32Array(new SharedArrayBuffer(4 * TASKS_PER_THREAD)),
    };
    const fail = (cause: unknown) => {
      this.#retire(thread);
      for (const { reject } of thread.requests.values()) reject(threadFailure(cause));
      thread.requests.clear();
      this.#dispatch();
    };
    worker.on("error", fail).on("messageerror", fail).on("exit", fail);
    worker.on("message", ({ slot, reply }: ThreadReply) => {
      thread.requests.get(slot)?.resolve(reply);
      thread.requests.delete(slot);
      this.#dispatch();
    });
    this.#threads.add(thread);
    return thread;
  }

  /** The least busy thread that has a free slot, which is a new one if none is idle and there is room. */
  #freeThread(): Thread | undefined {
    const [thread] = [...this.#threads].sort((a, b) => a.requests.size - b.requests.size);
    if (thread?.requests.size !== 0 && this.#threads.size < this.#size) return this.#start();
    return thread.requests.size < TASKS_PER_THREAD ? thread : undefined;
  }

  #send(request: Request, { worker, requests, tickets }: Thread): void {
    const { task, ticket } = request;
    const slot = tickets.findIndex((_, free) => !requests.has(free));
    Atomics.store(tickets, slot, ticket);
    worker.postMessage({ tickets, slot, ticket, ...task } satisfies ThreadMessage);
    requests.set(slot, request);
  }

  /** Follows every change of state. */
  #dispatch(): void {
    for (const request of this.#queue) {
      try {
        const thread = this.#freeThread();
        if (!thread) break;
        this.#send(request, thread);
      } catch (cause) {
        request.reject(threadFailure(cause));
      }
      this.#queue.delete(request);
    }
    // A queued task waits for whichever thread is free first, even one that is busy with an abandoned task.
    const isAwaited = this.#queue.size > 0 || this.#handedOut().some((request) => !request.isAbandoned);
    for (const { worker } of this.#threads) {
      if (isAwaited) worker.ref();
      else worker.unref();
    }
    this.#idleTimer ??= setTimeout(() => this.#retireIdle(), IDLE_MS).unref();
    this.#idleTimer.refresh();
  }

  /** Gives back the memory that threads hold on to. */
  #retireIdle(): void {
    for (const thread of this.#threads) if (thread.requests.size === 0) this.#retire(thread);
  }

  #retire(thread: Thread): void {
    this.#threads.delete(thread);
    thread.worker.removeAllListeners("exit");
    void thread.worker.terminate();
  }
}

function threadFailure(cause: unknown): CubesError {
  const why = cause instanceof Error ? cause.message : `exit code ${cause}`;
  return new CubesError("worker-failed", `a worker thread stopped: ${why}`, { cause });
}
