// The common statistics of windows, without laying the windows out. Nothing is ever subtracted from a running total, so
// a huge value or a NaN spoils only the windows that hold it.
import { type DType, isBigInt, type NdArray, type NumberArray, sizeOf } from "@cubes/lazy";
import { fromDoubles } from "./blocks.js";
import { tooFew } from "./columns.js";
import type { Statistic } from "./statistic.js";

export interface Windows {
  readonly statistic: Statistic;
  readonly axis: number;
  readonly length: number;
  /** A weight for each position in the window. */
  readonly taps?: readonly number[];
}

/** Each joins `width` values from `at` with a row of running totals, into another row. */
type Join = (totals: Float64Array, from: number, to: number, values: NumberArray, at: number, width: number) => void;

const add: Join = (totals, from, to, values, at, width) => {
  for (let i = 0; i < width; i++) totals[to + i] = totals[from + i] + values[at + i];
};
const least: Join = (totals, from, to, values, at, width) => {
  for (let i = 0; i < width; i++) totals[to + i] = Math.min(totals[from + i], values[at + i]);
};
const greatest: Join = (totals, from, to, values, at, width) => {
  for (let i = 0; i < width; i++) totals[to + i] = Math.max(totals[from + i], values[at + i]);
};

const kinds = {
  sum: { join: add, none: 0 },
  mean: { join: add, none: 0 },
  minimum: { join: least, none: Infinity },
  maximum: { join: greatest, none: -Infinity },
};

/** How many columns are swept together. */
const WIDTH = 512;

export const slides = ({ kind }: Statistic, dtype: DType): boolean => kind in kinds && !isBigInt(dtype);

/** A block seen as planes of `rows` by `inner` values, of which the rows run along the windows. */
interface Sweep {
  readonly rows: number;
  readonly inner: number;
  readonly length: number;
  /** Where the block begins along the axis. */
  readonly offset: number;
}

/**
 * Van Herk's method, whose time does not grow with the window: the axis is cut into stretches of one window's length,
 * so that every window is the tail of one stretch and the head of the next. The stretches follow the whole array's
 * axis, so that results do not depend on the blocks.
 */
function joinWindows(values: NumberArray, sweep: Sweep, { join, none }: typeof kinds.sum): Float64Array {
  const { rows, inner, length, offset } = sweep;
  const [count, most] = [rows - length + 1, Math.min(WIDTH, inner)];
  const results = new Float64Array((values.length / rows) * count);
  // Row i holds what lies from position i of a stretch to its end; the last row holds the head of the next stretch.
  const totals = new Float64Array((length + 1) * most);
  const head = length * most;
  for (let plane = 0; plane * rows * inner < values.length; plane++) {
    for (let column = 0; column < inner; column += WIDTH) {
      const width = Math.min(WIDTH, inner - column);
      const [source, target] = [plane * rows * inner + column, plane * count * inner + column];
      for (let first = 0 - (offset % length); first < count; first += length) {
        totals.fill(none, head);
        for (let i = length - 1; i >= Math.max(0, -first); i--) {
          join(totals, (i + 1) * most, i * most, values, source + (first + i) * inner, width);
        }
        for (let i = 0; i < length && first + i < count; i++) {
          if (i > 0) join(totals, head, head, values, source + (first + length + i - 1) * inner, width);
          if (first + i < 0) continue;
          const at = target + (first + i) * inner;
          join(totals, i * most, i * most, totals, head, width);
          for (let k = 0; k < width; k++) results[at + k] = totals[i * most + k];
        }
      }
    }
  }
  return results;
}

function addScaled(
  results: Float64Array,
  first: number,
  end: number,
  values: NumberArray,
  shift: number,
  tap: number,
): void {
  for (let at = first; at < end; at++) results[at] += tap * values[at + shift];
}

function convolve(values: NumberArray, { rows, inner, length }: Sweep, taps: readonly number[]): Float64Array {
  const size = (rows - length + 1) * inner;
  const results = new Float64Array((values.length / rows / inner) * size);
  for (let plane = 0; plane * size < results.length; plane++) {
    for (let first = plane * size; first < (plane + 1) * size; first += WIDTH) {
      const end = Math.min(first + WIDTH, (plane + 1) * size);
      for (let k = 0; k < length; k++)
        addScaled(results, first, end, values, (plane * (length - 1) + k) * inner, taps[k]);
    }
  }
  return results;
}

/** The values with `none` for the missing ones, and 1 for each that is present. */
function withoutGaps(values: NumberArray, mask: Uint8Array, none: number): [Float64Array, Float64Array] {
  const [filled, present] = [new Float64Array(values.length), new Float64Array(values.length)];
  for (let i = 0; i < values.length; i++) {
    filled[i] = mask[i] === 0 ? values[i] : none;
    present[i] = 1 - mask[i];
  }
  return [filled, present];
}

/** The statistic of every window in a block that begins at `offset` along the axis. */
export function slide(
  block: NdArray,
  { statistic, axis, length, taps }: Windows,
  offset: number,
  dtype: DType,
): NdArray {
  const kind = kinds[statistic.kind as keyof typeof kinds];
  const sweep = { rows: block.shape[axis], inner: sizeOf(block.shape.slice(axis + 1)), length, offset };
  const given = block.values as NumberArray;
  const [values, present] = block.mask ? withoutGaps(given, block.mask, kind.none) : [given];
  const totals = taps ? convolve(values, sweep, taps) : joinWindows(values, sweep, kind);
  const counts = present && joinWindows(present, sweep, kinds.sum);
  const mask = new Uint8Array(totals.length);
  for (let i = 0; counts && i < mask.length; i++) if (tooFew(counts[i], length, statistic.mdtol)) mask[i] = 1;
  if (statistic.kind === "mean") {
    const weights = taps && present ? convolve(present, sweep, taps) : counts;
    const whole = taps?.reduce((sum, tap) => sum + tap) ?? length;
    for (let i = 0; i < totals.length; i++) {
      const weight = weights === undefined ? whole : weights[i];
      if (weight === 0) mask[i] = 1;
      totals[i] /= weight;
    }
  }
  return fromDoubles(totals, block.shape.with(axis, sweep.rows - length + 1), dtype, mask);
}
