import { allocate, itemSize, viewBytes } from "../array/dtype.js";
import type { Allocator } from "../expression/node.js";
import { borrow, type Loan } from "./memory.js";

/** Smaller arrays cost little to allocate, and a pool does not keep larger ones. */
const FEWEST_BYTES = 1 << 14;
const MOST_BYTES = 80 << 20;

/** Storage for arrays whose use ends at a known time. What does not fit in `bytes` is allocated as usual. */
export class Scratch {
  readonly #bytes: number;
  #loan: Loan | undefined;
  #used = 0;

  constructor(bytes: number) {
    this.#bytes = Math.min(bytes, MOST_BYTES);
  }

  readonly allocate: Allocator = (dtype, length) => {
    const bytes = length * itemSize(dtype);
    if (dtype === "string" || bytes < FEWEST_BYTES || this.#used + bytes > this.#bytes) return allocate(dtype, length);
    this.#loan ??= borrow(this.#bytes);
    if (!this.#loan) return allocate(dtype, length);
    const room = new Uint8Array(this.#loan.buffer, this.#loan.base + this.#used, bytes);
    this.#used += 8 * Math.ceil(bytes / 8);
    return viewBytes(room, dtype);
  };

  /** Whether any typed array in some plain data is one of these. Anything that is not plain data may hold one. */
  holdsPartOf(value: unknown): boolean {
    if (!this.#loan || typeof value !== "object" || value === null) return typeof value === "function";
    if (ArrayBuffer.isView(value)) return value.buffer === this.#loan.buffer;
    const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
    return !isPlain || Object.values(value).some((part) => this.holdsPartOf(part));
  }

  /** Lets others overwrite the arrays. Do not call it after a failure, when reads may still be landing in them. */
  end(): void {
    this.#loan?.giveBack();
    this.#loan = undefined;
  }
}
