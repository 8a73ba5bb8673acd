// Small helpers for the code that runs on blocks. Workers import this folder, so nothing in it imports @cubes/core.
import {
  type AnyArray,
  type Box,
  type CodeOrigin,
  cast,
  type DType,
  isLazy,
  type Key,
  type NdArray,
  rechunk,
  type Shape,
  select,
  sizeOf,
} from "@cubes/lazy";
import type { TaskContext } from "@cubes/lazy/plugin";

export const origin = (name: string, url: string): CodeOrigin => ({ module: "@cubes/analysis", name, url });

/** The dtype of a statistic of such values. */
export const floating = (dtype: DType): DType => (dtype === "float32" ? dtype : "float64");

export const range = (length: number, first = 0): number[] => Array.from({ length }, (_, i) => first + i);
export const otherAxes = (rank: number, axes: readonly number[]) => range(rank).filter((axis) => !axes.includes(axis));
export const sizeAlong = (shape: Shape, axes: readonly number[]): number => sizeOf(axes.map((axis) => shape[axis]));

/** `shape` with the given axes at length 1. */
export const flattened = (shape: Shape, axes: readonly number[]): number[] =>
  shape.map((length, axis) => (axes.includes(axis) ? 1 : length));

/** Arithmetic on an array in memory acts at once, and on all of it. This puts that off. */
export const asLazy = (array: AnyArray): AnyArray => (isLazy(array) ? array : rechunk(array));

/** Selects along one axis. */
export const along = <A extends AnyArray>(array: A, axis: number, key: Key): A =>
  select(array, [...new Array<Key>(axis).fill(null), key]);

/** Selects along one axis of an array that may be broadcast along it. */
export const alongBroadcast = <A extends AnyArray>(array: A, axis: number, key: Key): A =>
  array.shape[axis] === 1 ? array : along(array, axis, key);

/** Computes, inside a task, an expression that was built on blocks in memory. */
export const readAll = (array: AnyArray, context: TaskContext): Promise<NdArray> =>
  context.read(array, { start: array.shape.map(() => 0), shape: array.shape });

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
