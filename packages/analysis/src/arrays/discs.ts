// Sums and extremes of round windows, which are made of runs of several widths.
import { type AnyArray, applyBlocks, defineBlockFunction, sizeOf, toFloat64, transpose } from "@cubes/lazy";
import { fromDoubles, origin, otherAxes, range } from "./blocks.js";

export type Joining = "sum" | "minimum" | "maximum";

interface Discs {
  readonly statistic: Joining;
  /** For each row of a window, how far it reaches to either side. */
  readonly reaches: readonly number[];
}

const NONE = { sum: 0, minimum: Number.POSITIVE_INFINITY, maximum: Number.NEGATIVE_INFINITY };

/** Joins a run of `from`, which starts at `first`, into the whole of `into`. */
function join(statistic: Joining, into: Float64Array, from: Float64Array, first: number): void {
  const { length } = into;
  if (statistic === "sum") for (let i = 0; i < length; i++) into[i] += from[first + i];
  else if (statistic === "minimum") for (let i = 0; i < length; i++) into[i] = Math.min(into[i], from[first + i]);
  else for (let i = 0; i < length; i++) into[i] = Math.max(into[i], from[first + i]);
}

/** Each row is widened a step at a time, and joins every window that takes it at that width. */
function joinDiscs(values: Float64Array, shape: readonly number[], { statistic, reaches }: Discs): Float64Array {
  const [rows, columns] = shape.slice(-2);
  const widest = Math.max(...reaches);
  const [givenRows, givenColumns] = [rows + reaches.length - 1, columns + 2 * widest];
  const [results, run] = [new Float64Array(sizeOf(shape)).fill(NONE[statistic]), new Float64Array(columns)];
  for (let line = 0; line * givenColumns < values.length; line++) {
    const [field, middle] = [Math.floor(line / givenRows), line * givenColumns + widest];
    run.set(values.subarray(middle, middle + columns));
    for (let reach = 0; reach <= widest; reach++) {
      for (const side of reach > 0 ? [-reach, reach] : []) join(statistic, run, values, middle + side);
      for (const [offset, own] of reaches.entries()) {
        const row = (line % givenRows) - offset;
        if (own !== reach || row < 0 || row >= rows) continue;
        const start = (field * rows + row) * columns;
        join(statistic, results.subarray(start, start + columns), run, 0);
      }
    }
  }
  return results;
}

const discsFunction = defineBlockFunction<Discs>(
  origin("discs", import.meta.url),
  ([block], discs, { dtype, shape }) => {
    const [values, { mask }] = [toFloat64(block).slice(), block];
    if (!mask) return fromDoubles(joinDiscs(values, shape, discs), shape, dtype);
    const [present, none] = [new Float64Array(values.length), NONE[discs.statistic]];
    for (let i = 0; i < values.length; i++) {
      if (mask[i]) values[i] = none;
      else present[i] = 1;
    }
    const counts = joinDiscs(present, shape, { ...discs, statistic: "sum" });
    const [results, empty] = [joinDiscs(values, shape, discs), new Uint8Array(counts.length)];
    for (let i = 0; i < counts.length; i++) {
      if (counts[i] > 0) continue;
      empty[i] = 1;
      results[i] = 0;
    }
    return fromDoubles(results, shape, dtype, empty);
  },
);

/** A statistic of every whole window on two axes, rows first. A block holds at least one whole field. */
export function discs(array: AnyArray, axes: readonly number[], params: Discs): AnyArray {
  const { statistic, reaches } = params;
  const rank = array.shape.length;
  const order = [...otherAxes(rank, axes), ...axes];
  const result = applyBlocks(discsFunction, [transpose(array, order)], {
    dtype: statistic === "sum" ? "float64" : array.dtype,
    params,
    axes: [rank - 2, rank - 1],
    lengths: [array.shape[axes[0]] - reaches.length + 1, array.shape[axes[1]] - 2 * Math.max(...reaches)],
    work: 4 * reaches.length,
  });
  return transpose(
    result,
    range(rank).map((axis) => order.indexOf(axis)),
  );
}
