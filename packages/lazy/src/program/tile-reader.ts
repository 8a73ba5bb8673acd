// The one way to have an array's decoded values inside WebAssembly's memory.
import { type Box, unbroadcastBox } from "../array/box.js";
import { expand } from "../array/copy.js";
import { isBigInt, itemSize, type NumberArray } from "../array/dtype.js";
import { toFloat64 } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import type { AnyArray, TaskContext } from "../expression/node.js";
import type { Simd } from "../simd/memory.js";

/** A stretch of memory that is free to use from `base`, a multiple of 64. Without `simd`, any buffer serves. */
export interface Room {
  readonly buffer: ArrayBuffer;
  readonly base: number;
  readonly simd?: Simd;
}

export interface TileReaderOptions {
  /** The most values in any box that will be loaded. */
  readonly tileValues: number;
  /** The most values that one call of `strip` will ask for: by default `STRIP_VALUES`. It may be the whole tile. */
  readonly stripValues?: number;
  /** Asks for float64 even where float32 holds every value. */
  readonly double?: boolean;
}

/** Addresses, good until the next `strip` or `load`. Do not write there. 64 bytes past each end may be read. */
export interface Strip {
  /** Floats in this machine's byte order, aligned to their size. One that is missing may be anything, even NaN. */
  readonly values: number;
  /** A byte for each value, 1 where it is missing. The address is 0 if nothing in the strip is. */
  readonly mask: number;
}

/** A strip this long stays in the cache, and repays the call. */
export const STRIP_VALUES = 1 << 12;

const padded = (bytes: number) => 64 * Math.ceil(bytes / 64 + 1);

/** Reads boxes of one array into borrowed memory, and gives their values strip by strip. */
export class TileReader {
  /** Whether strips are of float64. Float32 serves float32 arrays, bools and integers of up to 16 bits. */
  readonly double: boolean;
  /** The room that `load` needs, a multiple of 64. */
  readonly bytes: number;
  readonly #array: AnyArray;
  readonly #valueBytes: number;
  #loaded: Strip = { values: 0, mask: 0 };

  constructor(array: AnyArray, { tileValues, double = false }: TileReaderOptions) {
    if (array.dtype === "string") throw new CubesError("bad-dtype", "text cannot be used as numbers");
    this.#array = array;
    this.double = double || (array.dtype !== "float32" && itemSize(array.dtype) >= 4);
    this.#valueBytes = padded(tileValues * (this.double ? 8 : 4));
    this.bytes = this.#valueBytes + padded(tileValues);
  }

  /** Reads what `box` needs, in place of the last tile. The array's axes of length 1 are repeated to fill the box. */
  async load(box: Box, context: TaskContext, { buffer, base }: Room): Promise<void> {
    const block = expand(await context.read(this.#array, unbroadcastBox(box, this.#array.shape)), box.shape);
    const numbers = isBigInt(block.dtype) ? toFloat64(block) : (block.values as NumberArray);
    new (this.double ? Float64Array : Float32Array)(buffer, base, numbers.length).set(numbers);
    if (block.mask) new Uint8Array(buffer).set(block.mask, base + this.#valueBytes);
    this.#loaded = { values: base, mask: block.mask ? base + this.#valueBytes : 0 };
  }

  /** The `count` values from the `start`th of the loaded tile, in row-major order. Strips may come in any order. */
  strip(start: number, _count: number): Strip {
    const { values, mask } = this.#loaded;
    return { values: values + start * (this.double ? 8 : 4), mask: mask && mask + start };
  }
}
