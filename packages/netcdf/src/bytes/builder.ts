import { UNDEFINED } from "./cursor.js";
import { roundUp } from "./numbers.js";

/** Writes a little-endian integer in place. UNDEFINED sets every bit. */
export function putUint(bytes: Uint8Array, at: number, size: number, value: number): void {
  for (let i = 0, rest = value; i < size; i++, rest = Math.floor(rest / 256)) {
    bytes[at + i] = value === UNDEFINED ? 255 : rest % 256;
  }
}

/** Collects fields into bytes. */
export class Builder {
  #bytes = new Uint8Array(64);
  #length = 0;

  get length(): number {
    return this.#length;
  }

  zeros(count: number): this {
    this.#length += count;
    if (this.#length > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(this.#length, 4 * this.#bytes.length));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    return this;
  }

  /** Little-endian integers of `size` bytes each. */
  uint(size: number, ...values: number[]): this {
    for (const value of values) {
      this.zeros(size);
      putUint(this.#bytes, this.#length - size, size, value);
    }
    return this;
  }

  bigEndian(size: number, value: number): this {
    this.uint(size, value);
    this.#bytes.subarray(this.#length - size, this.#length).reverse();
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.zeros(bytes.length);
    this.#bytes.set(bytes, this.#length - bytes.length);
    return this;
  }

  signature(text: string): this {
    for (let i = 0; i < text.length; i++) this.uint(1, text.charCodeAt(i));
    return this;
  }

  padTo(multiple: number): this {
    return this.zeros(roundUp(this.#length, multiple) - this.#length);
  }

  finish(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }
}
