import type { AxisLayout } from "@cubes/core/grid";
import { buildWeights, targetCount, type Weights } from "../interpolation/engine/weights.js";

/** The cells of an axis in ascending order, with their positions. They repeat every `period`, unless that is 0. */
export interface Bands {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  readonly positions: readonly number[];
  readonly period: number;
}

/** Where cells overlap, the earlier has the part in question. */
export function bandsOf({ lower, upper, positions, period = 0 }: AxisLayout): Bands {
  const bands = { starts: [] as number[], ends: [] as number[], positions: [] as number[], period };
  const limit = period ? lower[0] + period : Number.POSITIVE_INFINITY;
  for (const [cell, position] of positions.entries()) {
    const start = Math.max(lower[cell], bands.ends.at(-1) ?? Number.NEGATIVE_INFINITY);
    const end = Math.min(upper[cell], limit);
    if (end <= start) continue;
    bands.starts.push(start);
    bands.ends.push(end);
    bands.positions.push(position);
  }
  return bands;
}

/** Gives each column of a target that repeats another a turn later the weights of that one. */
export function withRepeatedColumns(weights: Weights, { cells, positions }: AxisLayout): Weights {
  if (positions.length === cells.length) return weights;
  const { starts, indices, factors } = weights;
  return buildWeights(targetCount(weights), (target, add) => {
    const column = target % cells.length;
    const first = target - column + positions[cells[column]];
    for (let entry = starts[first]; entry < starts[first + 1]; entry++) add(indices[entry], factors[entry]);
  });
}
