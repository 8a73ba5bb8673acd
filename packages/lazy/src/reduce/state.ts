// The partial state of a reduction: how it starts, combines and becomes a result.
import { discard } from "#platform";
import { updateInPlace } from "../simd/in-place.js";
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

export function copyState(state: State): State {
  const columns = Object.fromEntries(COLUMNS.map((column) => [column, state[column]?.slice()]));
  return { ...state, ...columns, missing: state.missing?.slice() };
}

export function countsOf({ missing, seen, first }: State): Float64Array {
  const counts = new Float64Array(first.length).fill(seen);
  if (missing) updateInPlace("subtract", counts, missing);
  return counts;
}

/** Moves a part's sums from its own shifts to those of the total. */
function reshift(
  first: Float64Array,
  squares: Float64Array,
  weight: Float64Array,
  from: Float64Array,
  to: Float64Array,
): void {
  for (let i = 0; i < first.length; i++) {
    if (Number.isNaN(to[i])) to[i] = from[i];
    if (Number.isNaN(from[i])) continue;
    const distance = from[i] - to[i];
    squares[i] += distance * (2 * first[i] + distance * weight[i]);
    first[i] += distance * weight[i];
  }
}

/** Adds a later part to a total. Both are used up. */
export function combine(family: Family, total: State | undefined, part: State): State {
  if (!total) return part;
  if (part.squares && part.shift && total.shift)
    reshift(part.first, part.squares, part.weight ?? countsOf(part), part.shift, total.shift);
  let { missing } = total;
  if (part.missing) {
    if (!(missing instanceof Float64Array)) missing = new Float64Array(missing ?? new Uint32Array(part.missing.length));
    updateInPlace("add", missing, part.missing);
  }
  for (const column of COLUMNS) {
    const [left, right] = [total[column], part[column]];
    if (left && right && column !== "shift") updateInPlace(family === LEAST ? "minimum" : "add", left, right);
  }
  return { ...total, missing, seen: total.seen + part.seen };
}

/** Smaller states may share their buffer with other steps' results, and cost the collector little. */
const LARGE_COLUMN = 1 << 17;

/** Frees the large states of one step, once they are used up. */
export function discardStates(states: readonly (readonly Partial<State>[])[]): void {
  for (const { first } of states.flat()) if (first && first.length >= LARGE_COLUMN) discard(first);
}
