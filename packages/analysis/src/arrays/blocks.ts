// Small helpers for the code that runs on blocks. Workers import this folder, so nothing in it imports @cubes/core.
import {
  type AnyArray,
  type AxisChunks,
  type Box,
  type CodeOrigin,
  cast,
  type DType,
  indicesOf,
  isLazy,
  type Key,
  type NdArray,
  type Shape,
  select,
  sizeOf,
  type TaskContext,
} from "@cubes/lazy";

export const origin = (name: string, url: string): CodeOrigin => ({ module: "@cubes/analysis", name, url });

/** The dtype of a statistic of such values. */
export const floating = (dtype: DType): DType => (dtype === "float32" ? dtype : "float64");

export const range = (length: number, first = 0): number[] => Array.from({ length }, (_, i) => first + i);
export const otherAxes = (rank: number, axes: readonly number[]) => range(rank).filter((axis) => !axes.includes(axis));
export const sizeAlong = (shape: Shape, axes: readonly number[]): number => sizeOf(axes.map((axis) => shape[axis]));

/** `shape` with the given axes at length 1. */
export const flattened = (shape: Shape, axes: readonly number[]): number[] =>
  shape.map((length, axis) => (axes.includes(axis) ? 1 : length));

/** Selects along one axis. */
export const along = <A extends AnyArray>(array: A, axis: number, key: Key): A =>
  select(array, [...new Array<Key>(axis).fill(null), key]);

/** Selects along one axis of an array that may be broadcast along it. */
export const alongBroadcast = <A extends AnyArray>(array: A, axis: number, key: Key): A =>
  array.shape[axis] === 1 ? array : along(array, axis, key);

const longest = (chunks: AxisChunks): number =>
  typeof chunks === "number" ? chunks : chunks.reduce((most, end, i) => Math.max(most, end - (chunks[i - 1] ?? 0)), 1);

/** The shape of the largest piece that costs as much to read in part as whole. */
export const chunkShape = (array: AnyArray): number[] =>
  array.shape.map((length, axis) => Math.max(1, Math.min(length, isLazy(array) ? longest(array.chunks[axis]) : 1)));

/** Grows `unit` from the last axis toward `least` values, or cuts it from the first down to `most`. */
export function fitTile(shape: Shape, unit: Shape, least: number, most: number): number[] {
  const tile = unit.map((length, axis) => Math.max(1, Math.min(length, shape[axis])));
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    tile[axis] = Math.max(1, Math.min(shape[axis], tile[axis] * Math.max(1, Math.floor(least / sizeOf(tile)))));
  }
  for (let axis = 0; axis < shape.length && sizeOf(tile) > most; axis++) {
    tile[axis] = Math.ceil(tile[axis] / Math.ceil(sizeOf(tile) / Math.max(1, most)));
  }
  return tile;
}

/** Cuts a box into tiles of the given shape, in row-major order. */
export function* piecesOf(box: Box, tile: Shape): Generator<Box> {
  for (const index of indicesOf(box.shape.map((length, axis) => Math.ceil(length / tile[axis])))) {
    yield {
      start: index.map((i, axis) => box.start[axis] + i * tile[axis]),
      shape: index.map((i, axis) => Math.min(tile[axis], box.shape[axis] - i * tile[axis])),
    };
  }
}

export const wholeBox = (shape: Shape): Box => ({ start: shape.map(() => 0), shape });
export const offsetWithin = (box: Box, outer: Box): number[] => box.start.map((at, axis) => at - outer.start[axis]);

/** Computes, inside a task, an expression that was built on blocks in memory. */
export const readAll = (array: AnyArray, context: TaskContext): Promise<NdArray> =>
  context.read(array, wholeBox(array.shape));

/** Reads the part of `box` that an array supplies when its length-1 axes are broadcast. */
export const readBroadcast = (array: AnyArray, box: Box, context: TaskContext): Promise<NdArray> =>
  context.read(array, {
    start: box.start.map((at, axis) => (array.shape[axis] === 1 ? 0 : at)),
    shape: box.shape.map((length, axis) => (array.shape[axis] === 1 ? 1 : length)),
  });

/** Doubles as an array of `dtype`. */
export function fromDoubles(values: Float64Array, shape: Shape, dtype: DType, mask?: Uint8Array): NdArray {
  return cast<NdArray>({ dtype: "float64", shape, values, ...(mask?.includes(1) && { mask }) }, dtype);
}

/** Doubles as an array of `dtype`, in which NaN is missing. */
export function maskingNaN(values: Float64Array, shape: Shape, dtype: DType): NdArray {
  const mask = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) mask[i] = 1;
  return fromDoubles(values, shape, dtype, mask);
}
