// The partial state of a reduction: how it starts, combines and becomes a result.
import { discard } from "#platform";
import { castValues } from "../array/cast.js";
import type { DType } from "../array/dtype.js";
import { assemble, type NdArray, type Shape } from "../array/ndarray.js";
import { type Family, LEAST, SPREAD, SUM } from "./accumulate.js";

export const families = {
  sum: SUM,
  mean: SUM,
  count: SUM,
  weightSum: SUM,
  minimum: LEAST,
  maximum: LEAST,
  variance: SPREAD,
  standardDeviation: SPREAD,
} as const satisfies Record<string, Family>;

export type Statistic = keyof typeof families;

export interface Reduction {
  readonly statistic: Statistic;
  readonly axes: readonly number[];
  readonly ddof: number;
  readonly mdtol: number;
}

/** One entry for each cell of the result. */
export interface State {
  /** How many values were missing; absent if none was. */
  readonly missing?: Uint32Array | Float64Array;
  /** How many values each cell has been shown, missing or not. */
  readonly seen: number;
  /** The sum, the least value, or for a spread the sum of differences from `shift`. */
  readonly first: Float64Array;
  readonly weight?: Float64Array;
  readonly squares?: Float64Array;
  /** The first value met. Differences from it keep the variance exact when the mean is large. */
  readonly shift?: Float64Array;
  readonly weightSquares?: Float64Array;
}

export const COLUMNS = ["first", "weight", "squares", "shift", "weightSquares"] as const;
export type Column = (typeof COLUMNS)[number];

/** The columns that a family uses, with their starting values. */
export function startingValues(family: Family, weighted: boolean): Partial<Record<Column, number>> {
  if (family === LEAST) return { first: Infinity };
  if (family === SUM) return weighted ? { first: 0, weight: 0 } : { first: 0 };
  return { first: 0, squares: 0, shift: Number.NaN, ...(weighted ? { weight: 0, weightSquares: 0 } : {}) };
}

function addInto(total: Float64Array | undefined, part: Float64Array | undefined): void {
  if (total && part) for (let i = 0; i < total.length; i++) total[i] += part[i];
}

function countsOf({ missing, seen, first }: State): Float64Array {
  const counts = new Float64Array(first.length).fill(seen);
  if (missing) for (let i = 0; i < counts.length; i++) counts[i] -= missing[i];
  return counts;
}

/** Moves the sums of `part` to the shifts of `total`. */
function reshift(total: State, part: State): void {
  const { first, squares, shift } = part;
  if (!squares || !shift || !total.shift) return;
  const { weight = countsOf(part) } = part;
  for (let i = 0; i < first.length; i++) {
    if (Number.isNaN(total.shift[i])) total.shift[i] = shift[i];
    if (Number.isNaN(shift[i])) continue;
    const distance = shift[i] - total.shift[i];
    squares[i] += distance * (2 * first[i] + distance * weight[i]);
    first[i] += distance * weight[i];
  }
}

/** Adds a later part to a total. Both are used up. */
export function combine(family: Family, total: State | undefined, part: State): State {
  if (!total) return part;
  reshift(total, part);
  let { missing } = total;
  if (part.missing) {
    if (!(missing instanceof Float64Array)) missing = new Float64Array(missing ?? new Uint32Array(part.missing.length));
    for (let i = 0; i < missing.length; i++) missing[i] += part.missing[i];
  }
  if (family === LEAST)
    for (let i = 0; i < part.first.length; i++) total.first[i] = Math.min(total.first[i], part.first[i]);
  else for (const column of COLUMNS) if (column !== "shift") addInto(total[column], part[column]);
  return { ...total, missing, seen: total.seen + part.seen };
}

/** Smaller states may share their buffer with other steps' results, and cost the collector little. */
const LARGE_COLUMN = 1 << 17;

/** Frees the large states of one step, once they are used up. */
export function discardStates(states: readonly (readonly Partial<State>[])[]): void {
  for (const { first } of states.flat()) if (first && first.length >= LARGE_COLUMN) discard(first);
}

function varianceAt(state: State, counts: Float64Array, ddof: number, i: number): number | null {
  const { first, squares, weight = counts, weightSquares = counts } = state;
  // With weights, the degrees of freedom follow the effective sample size, so the weights' scale does not matter.
  const divisor = weight[i] - (ddof * weightSquares[i]) / weight[i];
  if (!squares || !(divisor > 1e-14 * weight[i])) return Number.isNaN(weight[i]) ? Number.NaN : null;
  return Math.max(0, squares[i] - (first[i] * first[i]) / weight[i]) / divisor;
}

/** The state is used up. */
export function finish(state: State, reduction: Reduction, dtype: DType, shape: Shape): NdArray {
  const { statistic, ddof, mdtol } = reduction;
  if (statistic === "mean" && !state.missing && !state.weight && state.seen > 0) {
    const { first: values, seen } = state;
    for (let i = 0; i < values.length; i++) values[i] /= seen;
    return { dtype, shape, values: castValues({ dtype: "float64", shape, values }, dtype) };
  }
  const counts = countsOf(state);
  const { first: values, weight = counts, seen: total } = state;
  const mask = new Uint8Array(values.length);
  if (statistic === "count" || statistic === "weightSum") values.set(statistic === "count" ? counts : weight);
  else for (let i = 0; i < values.length; i++) if (counts[i] === 0) mask[i] = 1;
  if (mdtol < 1) for (let i = 0; i < values.length; i++) if ((total - counts[i]) / total > mdtol) mask[i] = 1;
  if (statistic === "maximum") for (let i = 0; i < values.length; i++) values[i] = -values[i];
  if (statistic === "mean") {
    for (let i = 0; i < values.length; i++) {
      if (weight[i] === 0) mask[i] = 1;
      else values[i] /= weight[i];
    }
  }
  if (families[statistic] === SPREAD) {
    for (let i = 0; i < values.length; i++) {
      const variance = varianceAt(state, counts, ddof, i);
      if (variance === null) mask[i] = 1;
      values[i] = statistic === "variance" ? (variance ?? 0) : Math.sqrt(variance ?? 0);
    }
  }
  return assemble(dtype, shape, castValues({ dtype: "float64", shape, values, mask }, dtype), mask);
}
