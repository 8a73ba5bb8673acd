// Workers import this module, so it must not reach @cubes/core.
import {
  CubesError,
  defineBlockFunction,
  isFloat,
  type NdArray,
  type Scalar,
  type Shape,
  toFloat64,
} from "@cubes/lazy";
import { stridesOf, type TaskContext } from "@cubes/lazy/plugin";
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

function originsOf(shape: Shape, all: Shape, axis: number): Int32Array {
  let origins = new Int32Array(1);
  for (const [other, stride] of stridesOf(shape).entries()) {
    if (other === axis || all[other] === 1) continue;
    const [outer, length, step] = [origins, all[other], shape[other] === 1 ? 0 : stride];
    origins = new Int32Array(outer.length * length);
    for (let i = 0, at = 0; i < outer.length; i++) for (let j = 0; j < length; j++) origins[at++] = outer[i] + j * step;
  }
  return origins;
}

/** The blocks of a computation have few shapes, so their origins are kept. */
async function columnsOf<Values>(
  { shape, mask }: NdArray,
  values: Values,
  { all, axis, context }: { readonly all: Shape; readonly axis: number; readonly context: TaskContext },
): Promise<Columns<Values>> {
  const origins = await context.cached(
    `columns ${shape} of ${all} along ${axis}`,
    async () => originsOf(shape, all, axis),
    (made) => made.byteLength,
  );
  return { values, mask, origins, step: stridesOf(shape)[axis], length: shape[axis] };
}

/** Copies some columns to rows of `width`, with NaN for what is missing. */
function copyColumns(from: Columns<Floats>, first: number, count: number, into: Floats, width: number): void {
  const { values, mask, origins, step, length } = from;
  const start = origins[first];
  let areAdjacent = true;
  let areSame = true;
  for (let i = 1; i < count; i++) {
    areAdjacent &&= origins[first + i] === start + i;
    areSame &&= origins[first + i] === start;
  }
  for (let k = 0; k < length; k++) {
    const row = k * width;
    const offset = k * step;
    if (areSame) into.fill(values[start + offset], row, row + count);
    else if (areAdjacent) into.set(values.subarray(start + offset, start + offset + count), row);
    else for (let i = 0; i < count; i++) into[row + i] = values[origins[first + i] + offset];
    if (mask) for (let i = 0; i < count; i++) if (mask[origins[first + i] + offset]) into[row + i] = Number.NaN;
    if (count < width) into.fill(Number.NaN, row + count, row + width);
  }
}

interface Blocks {
  readonly data: Columns<Record<number, Scalar>>;
  readonly levels: Columns<Float64Array>;
  readonly result: Columns<Record<number, Scalar>>;
}

/** Fills in the result for the columns that `crossings` holds, a level at a time. */
class Blender {
  /** The result's, once anything is missing. */
  mask: Uint8Array | undefined;
  readonly #search: LevelSearch;
  readonly #crossings: Crossings;
  readonly #blocks: Blocks;
  readonly #holdsNaN: boolean;

  constructor(search: LevelSearch, crossings: Crossings, blocks: Blocks, holdsNaN: boolean) {
    this.#search = search;
    this.#crossings = crossings;
    this.#blocks = blocks;
    this.#holdsNaN = holdsNaN;
  }

  #hide(at: number): void {
    const { origins, length } = this.#blocks.result;
    this.mask ??= new Uint8Array(origins.length * length);
    this.mask[at] = 1;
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

  /** Deals with the `i`th column's level, which it does not reach: by a missing value, or by saying which rows to use. */
  #extend(n: number, i: number, level: number, at: number): boolean {
    const { outside } = this.#search;
    const { found, width } = this.#crossings;
    const rows = outside === "error" || outside === "extrapolate" ? this.#beyond(i, level) : undefined;
    if (rows) {
      found[2 * n * width + i] = rows[0];
      found[(2 * n + 1) * width + i] = rows[1];
      return true;
    }
    if (this.#holdsNaN) this.#blocks.result.values[at] = Number.NaN;
    if (outside !== "nan") this.#hide(at);
    return false;
  }

  /** The `n`th level of `count` columns from the `first`. */
  blend(n: number, first: number, count: number): void {
    const { data, levels, result } = this.#blocks;
    const { heights, found, width } = this.#crossings;
    const { values, mask, origins: inData, step } = data;
    const { values: wanted, origins: inLevels } = levels;
    const { values: into, origins: inResult } = result;
    const { logarithmic } = this.#search;
    const isNearest = this.#search.scheme === "nearest";
    const ofLevel = n * levels.step;
    const ofResult = n * result.step;
    const lows = 2 * n * width;
    for (let i = 0; i < count; i++) {
      const at = inResult[first + i] + ofResult;
      const level = wanted[inLevels[first + i] + ofLevel];
      if (found[lows + width + i] < 0 && !this.#extend(n, i, level, at)) continue;
      const low = found[lows + i] | 0;
      const high = found[lows + width + i] | 0;
      const from = heights[low * width + i];
      const to = heights[high * width + i];
      const share = logarithmic ? Math.log(level / from) / Math.log(to / from) : (level - from) / (to - from);
      const fraction = from === to ? 0 : share;
      const lower = inData[first + i] + low * step;
      const upper = inData[first + i] + high * step;
      if (isNearest || fraction === 0 || fraction === 1) {
        const source = fraction <= 0.5 ? lower : upper;
        into[at] = values[source];
        if (mask?.[source]) this.#hide(at);
      } else {
        into[at] = (1 - fraction) * (values[lower] as number) + fraction * (values[upper] as number);
        if (mask && mask[lower] | mask[upper]) this.#hide(at);
      }
    }
  }
}

/** Blocks: the data, the coordinate and the levels wanted. */
export const interpolateColumns = defineBlockFunction<LevelSearch & { readonly axis: number }>(
  { module: "@cubes/analysis", name: "interpolateColumns", url: import.meta.url },
  async ([given, coord, wanted], search, { dtype, shape, allocate }, context) => {
    const along = { all: shape, axis: search.axis, context };
    const block = { dtype, shape, values: allocate() };
    const heights = await columnsOf(coord, isFloat(coord.dtype) ? (coord.values as Floats) : toFloat64(coord), along);
    const levels = await columnsOf(wanted, toFloat64(wanted), along);
    const data = await columnsOf(given, dtype === given.dtype ? given.values : toFloat64(given), along);
    const result = await columnsOf(block, block.values, along);
    const columns = heights.origins.length;
    // Levels are rounded as the coordinate was, so that 0.1 meets the float32 that stands for it.
    const double = coord.dtype !== "float32";
    const floor = search.logarithmic ? 0 : -Infinity;
    return withCrossings({ rows: heights.length, count: result.length, columns, double, floor }, (crossings) => {
      const { width } = crossings;
      const blender = new Blender(search, crossings, { data, levels, result }, isFloat(dtype));
      for (let first = 0; first < columns; first += width) {
        const count = Math.min(width, columns - first);
        copyColumns(heights, first, count, crossings.heights, width);
        copyColumns(levels, first, count, crossings.levels, width);
        crossings.find();
        for (let n = 0; n < result.length; n++) blender.blend(n, first, count);
      }
      return blender.mask ? { ...block, mask: blender.mask } : block;
    });
  },
);
