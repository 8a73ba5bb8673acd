// Workers import this module, so it must not reach @cubes/core.
import {
  CubesError,
  defineBlockFunction,
  isFloat,
  type NdArray,
  type Scalar,
  type Shape,
  sizeOf,
  stridesOf,
  toFloat64,
} from "@cubes/lazy";
import { type Crossings, withCrossings } from "./crossings.js";
import type { Method } from "./options.js";

export interface LevelSearch extends Method {
  readonly logarithmic: boolean;
  /** The coordinate's, for messages. */
  readonly name: string;
}

type Floats = Float32Array | Float64Array;

/** A block as columns along one axis. It may be broadcast along the others. */
interface Columns<Values> {
  readonly values: Values;
  readonly mask?: Uint8Array | undefined;
  /** Where each column starts. */
  readonly origins: Int32Array;
  readonly step: number;
  readonly length: number;
}

function columnsOf<Values>({ shape, mask }: NdArray, values: Values, all: Shape, axis: number): Columns<Values> {
  const strides = stridesOf(shape);
  let origins = new Int32Array(1);
  for (const [other, stride] of strides.entries()) {
    if (other === axis || all[other] === 1) continue;
    const [outer, length, step] = [origins, all[other], shape[other] === 1 ? 0 : stride];
    origins = new Int32Array(outer.length * length);
    for (let i = 0, at = 0; i < outer.length; i++) for (let j = 0; j < length; j++) origins[at++] = outer[i] + j * step;
  }
  return { values, mask, origins, step: strides[axis], length: shape[axis] };
}

/** Copies some columns to rows of `width`, with NaN for what is missing. */
function copyColumns(from: Columns<Floats>, first: number, count: number, into: Floats, width: number): void {
  const { values, mask, origins, step, length } = from;
  const start = origins[first];
  let [areAdjacent, areSame] = [true, true];
  for (let i = 1; i < count; i++) {
    areAdjacent &&= origins[first + i] === start + i;
    areSame &&= origins[first + i] === start;
  }
  for (let k = 0; k < length; k++) {
    const [row, offset] = [k * width, k * step];
    if (areSame) into.fill(values[start + offset], row, row + count);
    else if (areAdjacent) into.set(values.subarray(start + offset, start + offset + count), row);
    else for (let i = 0; i < count; i++) into[row + i] = values[origins[first + i] + offset];
    if (mask) for (let i = 0; i < count; i++) if (mask[origins[first + i] + offset]) into[row + i] = Number.NaN;
    if (count < width) into.fill(Number.NaN, row + count, row + width);
  }
}

/** Fills in the result for the columns that `crossings` holds, a level at a time. */
class Blender {
  isMasked = false;
  readonly #search: LevelSearch;
  readonly #crossings: Crossings;
  readonly #data: Columns<Record<number, Scalar>>;
  readonly #levels: Columns<Float64Array>;
  readonly #result: Columns<Record<number, Scalar>> & { readonly mask: Uint8Array };
  readonly #holdsNaN: boolean;

  constructor(search: LevelSearch, crossings: Crossings, blocks: readonly NdArray[], result: NdArray, axis: number) {
    const [data, , levels] = blocks;
    const { dtype, shape, values } = result;
    this.#search = search;
    this.#crossings = crossings;
    this.#data = columnsOf(data, dtype === data.dtype ? data.values : toFloat64(data), shape, axis);
    this.#levels = columnsOf(levels, toFloat64(levels), shape, axis);
    this.#result = { ...columnsOf(result, values, shape, axis), mask: result.mask as Uint8Array };
    this.#holdsNaN = isFloat(dtype);
  }

  /** The rows to extrapolate from, for a level that a column does not reach. Undefined if there is no value. */
  #beyond(column: number, level: number): [low: number, high: number] | undefined {
    const { outside, name } = this.#search;
    const { heights, width } = this.#crossings;
    const [first, second] = this.#crossings.outermostRows(column, 1);
    const [last, lastButOne] = this.#crossings.outermostRows(column, -1);
    const [from, to] = [heights[first * width + column], heights[last * width + column]];
    if (outside === "error") {
      const range = first < 0 ? "is all missing" : `runs from ${from} to ${to}`;
      throw new CubesError("out-of-range", `${level} is outside a column in which "${name}" ${range}`);
    }
    if (first < 0) return undefined;
    return Math.abs(level - from) <= Math.abs(level - to) ? [first, second] : [lastButOne, last];
  }

  /** The `n`th level of `count` columns from the `first`. */
  blend(n: number, first: number, count: number): void {
    const { scheme, outside, logarithmic } = this.#search;
    const { heights, found, width } = this.#crossings;
    const { values, mask: dataMask, origins: inData, step } = this.#data;
    const { values: levels, origins: inLevels } = this.#levels;
    const { values: into, mask, origins: inResult } = this.#result;
    const [ofLevel, ofResult, lows] = [n * this.#levels.step, n * this.#result.step, 2 * n * width];
    const [isNearest, looksBeyond] = [scheme === "nearest", outside === "error" || outside === "extrapolate"];
    let anyMissing = 0;
    for (let i = 0; i < count; i++) {
      const at = inResult[first + i] + ofResult;
      const level = levels[inLevels[first + i] + ofLevel];
      let low = found[lows + i] | 0;
      let high = found[lows + width + i] | 0;
      if (high < 0) {
        const rows = looksBeyond ? this.#beyond(i, level) : undefined;
        if (!rows) {
          if (this.#holdsNaN) into[at] = Number.NaN;
          if (outside !== "nan") mask[at] = anyMissing = 1;
          continue;
        }
        [low, high] = rows;
      }
      const from = heights[low * width + i];
      const to = heights[high * width + i];
      let fraction = 0;
      if (from !== to)
        fraction = logarithmic ? Math.log(level / from) / Math.log(to / from) : (level - from) / (to - from);
      let lower = inData[first + i] + low * step;
      let upper = inData[first + i] + high * step;
      if (isNearest || fraction === 0 || fraction === 1) {
        lower = upper = fraction <= 0.5 ? lower : upper;
        into[at] = values[lower];
      } else into[at] = (1 - fraction) * (values[lower] as number) + fraction * (values[upper] as number);
      if (dataMask && dataMask[lower] | dataMask[upper]) mask[at] = anyMissing = 1;
    }
    if (anyMissing) this.isMasked = true;
  }
}

/** Blocks: the data, the coordinate and the levels wanted. */
export const interpolateColumns = defineBlockFunction<LevelSearch & { readonly axis: number }>(
  { module: "@cubes/analysis", name: "interpolateColumns", url: import.meta.url },
  (blocks, search, { dtype, shape, allocate }) => {
    const { axis, logarithmic } = search;
    const [, coord, wanted] = blocks;
    // Levels are rounded as the coordinate was, so that 0.1 meets the float32 that stands for it.
    const double = coord.dtype !== "float32";
    const positions = isFloat(coord.dtype) ? (coord.values as Floats) : toFloat64(coord);
    const heights = columnsOf(coord, positions, shape, axis);
    const levels = columnsOf(wanted, toFloat64(wanted), shape, axis);
    const columns = heights.origins.length;
    const extent = { rows: heights.length, count: shape[axis], columns, double, floor: logarithmic ? 0 : -Infinity };
    return withCrossings(extent, (crossings) => {
      const { width } = crossings;
      const result = { dtype, shape, values: allocate(), mask: new Uint8Array(sizeOf(shape)) };
      const blender = new Blender(search, crossings, blocks, result, axis);
      for (let first = 0; first < columns; first += width) {
        const count = Math.min(width, columns - first);
        copyColumns(heights, first, count, crossings.heights, width);
        copyColumns(levels, first, count, crossings.levels, width);
        crossings.find();
        for (let n = 0; n < shape[axis]; n++) blender.blend(n, first, count);
      }
      return blender.isMasked ? result : { dtype, shape, values: result.values };
    });
  },
);
