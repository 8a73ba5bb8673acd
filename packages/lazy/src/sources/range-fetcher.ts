import { onAbort, unlessAborted } from "../abort.js";
import type { ByteRange } from "./source.js";

/** Fetching this many unwanted bytes is cheaper than another request. */
const CHEAP_GAP = 8192;
const LONGEST_REQUEST = 16 << 20;
const REQUESTS_AT_ONCE = 8;
const CACHE_BYTES = 8 << 20;
const CACHE_ENTRIES = 2048;

interface Wanted extends ByteRange {
  /** The most unwanted bytes that may be fetched to join it to the read before. */
  readonly gap: number;
  readonly signal: AbortSignal | undefined;
  resolve(bytes: Uint8Array): void;
  reject(error: unknown): void;
}

type Fetch = (range: ByteRange, signal: AbortSignal) => Promise<Uint8Array>;

/** Joins reads that are made together and lie close into one request, and remembers recent ones. */
export class RangeFetcher {
  readonly #fetch: Fetch;
  readonly #cache: { offset: number; bytes: Uint8Array }[] = [];
  #cachedBytes = 0;
  #waiting: Wanted[] = [];
  #running = 0;

  constructor(fetch: Fetch) {
    this.#fetch = fetch;
  }

  get cachedBytes(): number {
    return this.#cachedBytes;
  }

  keep(offset: number, bytes: Uint8Array): void {
    if (bytes.length > CACHE_BYTES / 2) return;
    this.#cache.push({ offset, bytes });
    this.#cachedBytes += bytes.length;
    while (this.#cachedBytes > CACHE_BYTES || this.#cache.length > CACHE_ENTRIES) {
      this.#cachedBytes -= this.#cache.shift()?.bytes.length ?? 0;
    }
  }

  async read({ offset, length }: ByteRange, gap = CHEAP_GAP, signal?: AbortSignal): Promise<Uint8Array> {
    if (length === 0) return new Uint8Array(0);
    const hit = this.#cache.findLast(
      (kept) => kept.offset <= offset && offset + length <= kept.offset + kept.bytes.length,
    );
    if (hit) return hit.bytes.subarray(offset - hit.offset, offset - hit.offset + length);
    const fetched = new Promise<Uint8Array>((resolve, reject) => {
      const count = this.#waiting.push({ offset, length, gap, signal, resolve, reject });
      if (count === 1) queueMicrotask(() => this.#dispatch());
    });
    return unlessAborted(fetched, signal);
  }

  #dispatch(): void {
    this.#waiting = this.#waiting.filter(({ signal }) => !signal?.aborted).sort((a, b) => a.offset - b.offset);
    while (this.#waiting.length > 0 && this.#running < REQUESTS_AT_ONCE) {
      const [{ offset, length }] = this.#waiting;
      let [count, end] = [1, offset + length];
      for (; count < this.#waiting.length; count++) {
        const next = this.#waiting[count];
        if (next.offset > end + next.gap || next.offset + next.length - offset > LONGEST_REQUEST) break;
        end = Math.max(end, next.offset + next.length);
      }
      void this.#serve({ offset, length: end - offset }, this.#waiting.splice(0, count));
    }
  }

  async #serve(range: ByteRange, readers: Wanted[]): Promise<void> {
    this.#running++;
    // Computations share requests, so one is stopped only when nobody wants it.
    const stop = new AbortController();
    const signals = [...new Set(readers.map(({ signal }) => signal))];
    const stopIfUnwanted = () => signals.every((signal) => signal?.aborted) && stop.abort();
    const listening = signals.map((signal) => onAbort(signal, stopIfUnwanted));
    try {
      const bytes = await this.#fetch(range, stop.signal);
      this.keep(range.offset, bytes);
      for (const { offset, length, resolve } of readers) {
        resolve(bytes.subarray(offset - range.offset, offset - range.offset + length));
      }
    } catch (error) {
      // The rest would each wait out the same retries.
      const others = stop.signal.aborted ? [] : this.#waiting.splice(0);
      for (const { reject } of [...readers, ...others]) reject(error);
    }
    for (const stopListening of listening) stopListening();
    this.#running--;
    this.#dispatch();
  }
}
