// Weights that are the same along a row, as area weights are on a regular grid, multiply the row's plain sum once.
import { indicesOf } from "../array/box.js";
import { type NdArray, type Shape, sizeOf, stridesOf, toFloat64 } from "../array/ndarray.js";
import type { State } from "./state.js";

const SHORTEST_ROW = 32;

/** The tile's shape without the trailing axes that are reduced under one weight, if those make a long enough row. */
export function shapeOfRows(tile: Shape, weights: Shape, axes: readonly number[]): Shape | undefined {
  const rank = tile.findLastIndex((_, axis) => weights[axis] !== 1 || !axes.includes(axis)) + 1;
  return sizeOf(tile.slice(rank)) >= SHORTEST_ROW ? tile.map((n, axis) => (axis < rank ? n : 1)) : undefined;
}

interface Rows {
  readonly length: number;
  readonly sums: Float64Array;
  readonly missing: Uint32Array;
  /** One for each row. */
  readonly weights: NdArray;
}

export function addWeightedRows(state: Omit<State, "seen">, rows: Rows, axes: readonly number[]): void {
  const { first, weight, missing } = state as Required<State>;
  const { shape, mask } = rows.weights;
  const weights = toFloat64(rows.weights);
  const strides = stridesOf(shape.map((n, axis) => (axes.includes(axis) ? 1 : n))).map((stride, axis) =>
    axes.includes(axis) ? 0 : stride,
  );
  const inner = Math.max(
    0,
    shape.findLastIndex((n) => n > 1),
  );
  let row = 0;
  for (const index of indicesOf(shape.slice(0, inner))) {
    let cell = index.reduce((sum, at, axis) => sum + at * strides[axis], 0);
    for (const end = row + shape[inner]; row < end; row++, cell += strides[inner]) {
      const present = mask?.[row] ? 0 : rows.length - rows.missing[row];
      missing[cell] += rows.length - present;
      if (present === 0) continue;
      first[cell] += weights[row] * rows.sums[row];
      weight[cell] += weights[row] * present;
    }
  }
}
