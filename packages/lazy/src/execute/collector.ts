import type { Box } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { assemble, formatShape, type NdArray, sameShape } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import type { AnyArray } from "../expression/node.js";

function mosaicFor({ dtype, shape }: AnyArray): Mosaic {
  try {
    return new Mosaic(dtype, shape);
  } catch (cause) {
    const message = `an array of shape ${formatShape(shape)} is too large to hold in memory; select, reduce or save it`;
    throw new CubesError("too-large", message, { cause });
  }
}

/** Puts arrays together from their blocks. One that comes as a single block is not copied. */
export class Collector {
  readonly #arrays: readonly AnyArray[];
  readonly #results: (NdArray | Mosaic | undefined)[] = [];

  constructor(arrays: readonly AnyArray[]) {
    this.#arrays = arrays;
  }

  add(index: number, box: Box, { values, mask }: NdArray): void {
    const array = this.#arrays[index];
    const block = assemble(array.dtype, box.shape, values, mask);
    this.#results[index] ??= sameShape(box.shape, array.shape) ? block : mosaicFor(array);
    if (this.#results[index] instanceof Mosaic) this.#results[index].place(block, box.start);
  }

  finish(): NdArray[] {
    return this.#arrays.map((array, index) => {
      const result = this.#results[index] ?? mosaicFor(array);
      return result instanceof Mosaic ? result.finish() : result;
    });
  }
}
