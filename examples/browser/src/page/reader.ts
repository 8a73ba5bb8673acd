import type { Answer, Call, Calls, Question } from "../messages.js";

interface Waiting {
  readonly id: number;
  readonly resolve: (output: Calls[Call]["output"] | undefined) => void;
  readonly reject: (error: Error) => void;
}

/** The page's end of a worker. Only the latest question is answered: one that is overtaken gives `undefined`. */
export class Reader {
  readonly #worker = new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
  #asked = 0;
  #waiting: Waiting | undefined;

  constructor() {
    this.#worker.addEventListener("message", ({ data }: MessageEvent<Answer>) => {
      if (data.id !== this.#waiting?.id) return;
      if ("error" in data) this.#waiting.reject(new Error(data.error));
      else this.#waiting.resolve(data.output);
    });
    this.#worker.addEventListener("error", ({ message }) => {
      this.#waiting?.reject(new Error(`The worker failed: ${message ?? "its script could not be loaded"}`));
    });
  }

  ask<C extends Call>(call: C, input: Calls[C]["input"]): Promise<Calls[C]["output"] | undefined> {
    this.#waiting?.resolve(undefined);
    const id = ++this.#asked;
    return new Promise((resolve, reject) => {
      this.#waiting = { id, resolve, reject };
      this.#worker.postMessage({ id, call, input } satisfies Question<C>);
    });
  }

  /** Stops the work at once, and frees its memory. */
  close(): void {
    this.#waiting?.resolve(undefined);
    this.#worker.terminate();
  }
}
