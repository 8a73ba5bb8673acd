import { type Answer, type Call, type Calls, laneOf, OFFLINE, type Question, READY } from "../messages.js";

interface Waiting {
  readonly id: number;
  readonly resolve: (output: Calls[Call]["output"]) => void;
  readonly reject: (error: Error) => void;
}

/** Gives nothing if the worker's script cannot be fetched. */
function startWorker(): Promise<Worker | undefined> {
  const worker = new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
  return new Promise((resolve) => {
    worker.onmessage = () => resolve(worker);
    worker.onerror = () => resolve(undefined);
  });
}

/** The page's end of a worker. Only the latest question of a lane is answered: one that is overtaken gives `undefined`. */
export class Reader {
  /** It starts with the page, so that files can be opened after the connection is lost. */
  #worker = this.#replace(undefined);
  #asked = 0;
  readonly #waiting = new Map<Call, Waiting>();

  async #replace(old: Worker | undefined): Promise<Worker | undefined> {
    const worker = old && !navigator.onLine ? undefined : await startWorker();
    if (!worker) return old;
    old?.terminate();
    worker.addEventListener("message", ({ data }: MessageEvent<Answer | typeof READY>) => {
      if (data === READY) return;
      const waiting = [...this.#waiting.values()].find(({ id }) => id === data.id);
      if ("error" in data) waiting?.reject(new Error(data.error));
      else waiting?.resolve(data.output);
    });
    worker.addEventListener("error", ({ message }) => {
      for (const { reject } of this.#waiting.values()) reject(new Error(`The viewer failed: ${message}`));
    });
    return worker;
  }

  ask<C extends Call>(call: C, input: Calls[C]["input"]): Promise<Calls[C]["output"] | undefined> {
    this.forget(call);
    const id = ++this.#asked;
    return new Promise((resolve, reject) => {
      this.#waiting.set(laneOf(call), { id, resolve, reject });
      this.#worker.then((worker) => {
        if (worker) worker.postMessage({ id, call, input } satisfies Question<C>);
        else reject(new Error(OFFLINE));
      });
    });
  }

  /** Drops the answer that is awaited in a call's lane. */
  forget(call: Call): void {
    this.#waiting.get(laneOf(call))?.resolve(undefined);
  }

  /**
   * Takes a new worker, which stops the old one's work, frees its memory, and tries afresh any downloads that failed.
   * If none can be fetched, the old one serves on.
   */
  renew(): void {
    for (const lane of this.#waiting.keys()) this.forget(lane);
    const isUsed = this.#asked > 0;
    this.#worker = this.#worker.then((old) => (old && !isUsed ? old : this.#replace(old)));
  }
}

export const reader = new Reader();
