import { Builder, putUint } from "../bytes/builder.js";
import { roundUp } from "../bytes/numbers.js";
import { encodeText } from "../bytes/text.js";
import { unsupported } from "../limits.js";
import type { Space } from "./space.js";

/** Before the collection's objects, and before each object. */
const PREFIX = 16;
const SMALLEST_COLLECTION = 4096;
/** Small enough that 16-bit indices never run out. */
const LARGEST_COLLECTION = 1 << 19;

/** Puts variable-length values in global heap collections, which join the parts of a `Space`. */
export class HeapWriter {
  readonly #space: Space;
  #bytes = new Uint8Array(0);
  #address = 0;
  #used = 0;
  #count = 0;

  constructor(space: Space) {
    this.#space = space;
  }

  #open(size: number): void {
    this.#bytes = new Uint8Array(size);
    this.#bytes.set(new Builder().signature("GCOL").uint(4, 1).uint(8, size).finish());
    this.#address = this.#space.add(this.#bytes);
    [this.#used, this.#count] = [PREFIX, 0];
  }

  /** Stores each value, and gives the references to them. */
  store(values: readonly Uint8Array[], itemSize: number): Uint8Array {
    const references = new Builder();
    const spaceFor = (value: Uint8Array) => PREFIX + roundUp(value.length, 8);
    let remaining = values.reduce((sum, value) => sum + spaceFor(value), 0);
    for (const value of values) {
      const needed = spaceFor(value);
      if (this.#used + needed > this.#bytes.length) {
        this.#open(Math.max(SMALLEST_COLLECTION, PREFIX + needed, Math.min(LARGEST_COLLECTION, PREFIX + remaining)));
      }
      const bytes = this.#bytes;
      putUint(bytes, this.#used, 2, ++this.#count);
      putUint(bytes, this.#used + 8, 8, value.length);
      bytes.set(value, this.#used + PREFIX);
      this.#used += needed;
      remaining -= needed;
      // What is left is an object with index 0, whose size includes its prefix.
      if (this.#used + PREFIX <= bytes.length) putUint(bytes, this.#used + 8, 8, bytes.length - this.#used);
      references
        .uint(4, value.length / itemSize)
        .uint(8, this.#address)
        .uint(4, this.#count);
    }
    return references.finish();
  }

  storeTexts(texts: readonly string[]): Uint8Array {
    if (texts.some((text) => text.includes("\0"))) throw unsupported("a NetCDF string cannot hold a NUL character");
    return this.store(texts.map(encodeText), 1);
  }
}
