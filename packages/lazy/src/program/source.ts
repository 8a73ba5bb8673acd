// The first instruction of every program: a tile as it is stored becomes strips of decoded floats.
import { expand } from "../array/copy.js";
import { bytesOf, type DType, isFloat, itemSize, type TypedArray } from "../array/dtype.js";
import { type Encoding, isPacked, type Rules, rulesOf, storedDType } from "../array/encoding.js";
import { type NdArray, type Shape, sameShape, stridesOf } from "../array/ndarray.js";
import type { StoredTile } from "../expression/node.js";
import { simdAround } from "../simd/memory.js";
import { fitsRegister, needsDouble } from "./program.js";
import type { Register, Registers } from "./registers.js";

/** A broadcast with shorter runs than this is quicker spread out ahead. */
const SHORTEST_RUN = 32;
const PIECE_VALUES = 1 << 13;
const NO_ENCODING: Encoding = {};

/** Whether a `Source` can do all that the tile needs to become `dtype`. */
export function isLoadable({ array, encoding = NO_ENCODING }: StoredTile, dtype: DType): boolean {
  return fitsRegister(array.dtype) && (isFloat(dtype) || dtype === storedDType(array.dtype, encoding));
}

/** How an array is repeated to fill a block: in runs that each copy some values, or else repeat one. */
interface Spread {
  readonly shape: Shape;
  readonly strides: readonly number[];
  readonly run: number;
  readonly repeats: boolean;
}

function spreadOf(from: Shape, shape: Shape): Spread {
  const long = [...shape.keys()].filter((axis) => shape[axis] > 1).reverse();
  const repeats = from[long[0]] === 1;
  let run = 1;
  for (const axis of long) {
    if ((from[axis] === 1) !== repeats) break;
    run *= shape[axis];
  }
  return { shape, strides: stridesOf(from).map((stride, axis) => (from[axis] === 1 ? 0 : stride)), run, repeats };
}

function offsetIn({ shape, strides }: Spread, position: number): number {
  let offset = 0;
  for (let axis = shape.length - 1, rest = position; axis >= 0; axis--) {
    const index = rest % shape[axis];
    offset += index * strides[axis];
    rest = (rest - index) / shape[axis];
  }
  return offset;
}

/** Nothing strictly between these is missing, so one cheap test clears most strips. */
interface Limits {
  readonly above: number;
  readonly below: number;
}

function safeLimits({ markers, least, greatest }: Rules): Limits {
  let [above, below] = [least, greatest];
  for (const marker of markers) {
    if (marker <= 0) above = Math.max(above, marker);
    else if (marker > 0) below = Math.min(below, marker);
  }
  return { above, below };
}

/** True only if nothing is missing among floats that lie in WebAssembly's memory, where they need no copying to tell. */
export function isClearInPlace({ dtype, values }: NdArray, encoding: Encoding): boolean {
  const floats = values as Float32Array | Float64Array;
  const simd = isFloat(dtype) && floats.length >= 4 ? simdAround(floats) : undefined;
  if (!simd) return false;
  const { above, below } = safeLimits(rulesOf(encoding, dtype));
  const isClear = (first: number, count: number) =>
    simd.areInside(floats.byteOffset + first * itemSize(dtype), count, dtype === "float64", above, below) !== 0;
  // In whole vectors, lest what lies past the end count; and in pieces, to stop soon at a missing value.
  for (let at = 0; at < floats.length; at += PIECE_VALUES) {
    if (!isClear(at, Math.min(PIECE_VALUES, floats.length - at) & ~3)) return false;
  }
  return isClear(floats.length - 4, 4);
}

/** One input of a program, for one block. */
export class Source {
  readonly #bytes: Uint8Array;
  readonly #mask: Uint8Array | undefined;
  readonly #spread: Spread | undefined;
  readonly #size: number;
  readonly #isFloat: boolean;
  readonly #isSigned: boolean;
  readonly #isSwapped: boolean;
  readonly #isPacked: boolean;
  readonly #storedDouble: boolean;
  readonly #double: boolean;
  readonly #rules: Rules;
  readonly #hasRange: boolean;
  readonly #hasTests: boolean;
  readonly #limits: Limits;

  constructor({ array: given, swapped = false, encoding = NO_ENCODING }: StoredTile, dtype: DType, shape: Shape) {
    const spread = sameShape(given.shape, shape) ? undefined : spreadOf(given.shape, shape);
    const array: NdArray = spread && spread.run < SHORTEST_RUN ? expand(given, shape) : given;
    const stored = storedDType(array.dtype, encoding);
    this.#spread = array === given ? spread : undefined;
    this.#bytes = bytesOf(array.values as TypedArray);
    this.#mask = array.mask;
    this.#size = itemSize(stored);
    this.#isFloat = isFloat(stored);
    this.#isSigned = stored.startsWith("int");
    this.#isSwapped = swapped;
    this.#isPacked = isPacked(encoding);
    this.#storedDouble = needsDouble(stored);
    this.#double = needsDouble(dtype);
    this.#rules = rulesOf(encoding, stored);
    this.#hasRange = this.#rules.least > -Infinity || this.#rules.greatest < Infinity;
    this.#hasTests = this.#hasRange || this.#rules.markers.length > 0;
    this.#limits = safeLimits(this.#rules);
  }

  /** Copies the strip in hand, of items of `size` bytes, to an address. */
  #copy({ simd, bytes, start, count }: Registers, from: Uint8Array, size: number, to: number): number {
    const spread = this.#spread;
    for (let done = 0; done < count; ) {
      const position = start + done;
      const length = spread ? Math.min(count - done, spread.run - (position % spread.run)) : count;
      const offset = size * (spread ? offsetIn(spread, position) : position);
      const at = to + size * done;
      if (spread?.repeats) {
        for (let i = 0; i < size; i++) bytes[at + i] = from[offset + i];
        simd.repeatItem(at, length, size);
      } else bytes.set(from.subarray(offset, offset + size * length), at);
      done += length;
    }
    return to;
  }

  #markMissing({ simd, zeros, count }: Registers, values: number, to: Register): void {
    const { markers, least, greatest } = this.#rules;
    let earlier = to.mask || zeros;
    for (const marker of markers) {
      simd.flagEqual(values, this.#storedDouble, earlier, to.ownMask, count, marker);
      earlier = to.ownMask;
    }
    if (this.#hasRange) simd.flagOutside(values, this.#storedDouble, earlier, to.ownMask, count, least, greatest);
    to.mask = to.ownMask;
  }

  /** Decodes the strip in hand. */
  load(registers: Registers, to: Register): void {
    const { simd, count } = registers;
    const size = this.#size;
    const double = this.#storedDouble;
    const { above, below } = this.#limits;
    const isNative = this.#isFloat && !this.#isSwapped;
    const isFinal = !this.#isPacked && double === this.#double;
    let values = isFinal ? to.ownValues : registers.spare;
    const stored =
      this.#bytes.buffer === registers.bytes.buffer && !this.#spread
        ? this.#bytes.byteOffset + size * registers.start
        : this.#copy(registers, this.#bytes, size, isNative ? values : registers.staging);

    let isClear: number | boolean;
    if (isNative) {
      values = stored;
      isClear = !this.#hasTests || simd.areInside(values, count, double, above, below);
    } else if (this.#isFloat) isClear = simd.swapFloats(stored, values, count, double, above, below);
    else isClear = simd.readIntegers(stored, values, count, size, this.#isSigned, this.#isSwapped, above, below);

    to.mask = this.#mask ? this.#copy(registers, this.#mask, 1, to.ownMask) : 0;
    if (this.#hasTests && !isClear) this.#markMissing(registers, values, to);
    if (to.mask && !simd.anyFlag(to.mask, count)) to.mask = 0;

    const { scale, offset } = this.#rules;
    if (this.#isPacked) simd.rescale(values, double, to.ownValues, this.#double, count, scale, offset);
    else if (!isFinal) simd.convert(values, double, to.ownValues, this.#double, count);
    to.values = isFinal ? values : to.ownValues;
  }
}
