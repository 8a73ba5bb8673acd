// The one way to have an array's decoded values inside WebAssembly's memory.
import { type Box, unbroadcastBox } from "../array/box.js";
import { expand } from "../array/copy.js";
import { isBigInt, type NumberArray } from "../array/dtype.js";
import { toFloat64 } from "../array/ndarray.js";
import { CubesError } from "../errors.js";
import { type AnyArray, isNode, type TaskContext } from "../expression/node.js";
import type { Simd } from "../simd/memory.js";
import { type Compiled, compile } from "./compile.js";
import { loadable } from "./evaluate.js";
import { Machine } from "./machine.js";
import { mapKernel } from "./map.js";
import { fitsRegister, fitsRegisters, loadOnly, needsDouble, type Program } from "./program.js";
import { padded, REGISTER_VALUES, Registers } from "./registers.js";
import { readTiles, tileBytes } from "./tiles.js";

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
export const STRIP_VALUES = 1 << 14;

/** A way to compute an array. */
interface Recipe {
  readonly compiled: Compiled;
  readonly inputs: readonly AnyArray[];
}

/**
 * Reads boxes of one array into borrowed memory, and gives their values strip by strip. If the array is a map, its
 * inputs are read instead, and each strip is worked out as it is asked for.
 */
export class TileReader {
  /** Whether strips are of float64. Float32 serves float32 arrays, bools and integers of up to 16 bits. */
  readonly double: boolean;
  /** The room that `load` needs, a multiple of 64. */
  readonly bytes: number;
  readonly #array: AnyArray;
  readonly #width: number;
  readonly #tileValues: number;
  readonly #stripValues: number;
  readonly #direct: Recipe | undefined;
  readonly #fused: Recipe | undefined;
  #machine: Machine | undefined;
  /** With a machine, where strips are put. Without, where the whole tile is. */
  #place: Strip = { values: 0, mask: 0 };

  constructor(array: AnyArray, { tileValues, stripValues = STRIP_VALUES, double = false }: TileReaderOptions) {
    if (array.dtype === "string") throw new CubesError("bad-dtype", "text cannot be used as numbers");
    this.double = double || needsDouble(array.dtype);
    this.#array = array;
    this.#width = this.double ? 8 : 4;
    this.#tileValues = tileValues;
    this.#stripValues = Math.min(stripValues, tileValues);
    const recipe = (program: Program, inputs: readonly AnyArray[]) => ({
      compiled: compile(program, this.double),
      inputs,
    });
    if (fitsRegister(array.dtype)) this.#direct = recipe(loadOnly(array.dtype), [array]);
    if (isNode(array, mapKernel) && fitsRegisters(array.params)) this.#fused = recipe(array.params, array.inputs);
    const needs = [this.#direct, this.#fused].map((way) =>
      way
        ? this.#bytesFor(this.#stripValues) +
          Registers.bytesFor(way.compiled.registers) +
          tileBytes(way.inputs, tileValues)
        : 0,
    );
    this.bytes = Math.max(this.#bytesFor(tileValues), ...needs);
  }

  #bytesFor(values: number): number {
    return padded(this.#width * values) + padded(values);
  }

  /** Reads what `box` needs, in place of the last tile. The array's axes of length 1 are repeated to fill the box. */
  async load(box: Box, context: TaskContext, room: Room): Promise<void> {
    const { buffer, base, simd } = room;
    // An array that others use too is computed once, for all of them.
    const recipe = (!context.isShared(this.#array) && this.#fused) || this.#direct;
    if (!simd || !recipe) return this.#loadPlainly(box, context, room);
    const registersAt = base + this.#bytesFor(this.#stripValues);
    const tilesAt = registersAt + Registers.bytesFor(recipe.compiled.registers);
    const tiles = await readTiles(recipe.inputs, box, context, { buffer, base: tilesAt });
    this.#machine = new Machine(recipe.compiled, simd, registersAt, tiles.map(loadable), box.shape);
    this.#place = { values: base, mask: base + padded(this.#width * this.#stripValues) };
  }

  async #loadPlainly(box: Box, context: TaskContext, { buffer, base }: Room): Promise<void> {
    const block = expand(await context.read(this.#array, unbroadcastBox(box, this.#array.shape)), box.shape);
    const numbers = isBigInt(block.dtype) ? toFloat64(block) : (block.values as NumberArray);
    const maskAt = base + padded(this.#width * this.#tileValues);
    new (this.double ? Float64Array : Float32Array)(buffer, base, numbers.length).set(numbers);
    if (block.mask) new Uint8Array(buffer).set(block.mask, maskAt);
    this.#machine = undefined;
    this.#place = { values: base, mask: block.mask ? maskAt : 0 };
  }

  /** The `count` values from the `start`th of the loaded tile, in row-major order. Strips may come in any order. */
  strip(start: number, count: number): Strip {
    const machine = this.#machine;
    const { values, mask } = this.#place;
    if (!machine) return { values: values + start * this.#width, mask: mask && mask + start };
    const { result } = machine;
    const { bytes } = machine.registers;
    let first = values;
    let isMasked = false;
    for (let at = 0; at < count; at += REGISTER_VALUES) {
      const length = Math.min(REGISTER_VALUES, count - at);
      result.ownValues = values + at * this.#width;
      result.ownMask = mask + at;
      machine.run(start + at, length);
      // Floats that need no change stay in their tile.
      if (at === 0) first = result.values;
      if (result.mask && !isMasked) bytes.fill(0, mask, mask + at);
      else if (isMasked && !result.mask) bytes.fill(0, mask + at, mask + at + length);
      isMasked ||= result.mask !== 0;
    }
    return { values: first, mask: isMasked ? mask : 0 };
  }
}
