// Work that needs whole columns: all the values along some axes, for one position along the others.
import {
  type AnyArray,
  broadcast,
  cast,
  type DType,
  defineBlockFunction,
  type LazyArray,
  type NdArray,
  type Shape,
  transpose,
} from "@cubes/lazy";
import { applyColumns, type TaskContext } from "@cubes/lazy/plugin";
import { along, origin, otherAxes, readAll } from "./blocks.js";

/** A block, broadcast to `shape`, with each column's values next to each other. */
export async function columnsOf(block: NdArray, shape: Shape, axes: readonly number[], context: TaskContext) {
  const full = await readAll(broadcast(block, shape), context);
  return transpose(full, [...otherAxes(shape.length, axes), ...axes]);
}

/** Whether a statistic of `present` values out of `total` counts as missing. */
export const tooFew = (present: number, total: number, mdtol: number): boolean =>
  present === 0 || (total - present) / total > mdtol;

interface Part {
  readonly axis: number;
  readonly start: number;
}

const partFunction = defineBlockFunction<Part>(origin("part", import.meta.url), ([block], { axis, start }, result) =>
  cast(along(block, axis, { start, stop: start + result.shape[axis] }), result.dtype),
);

/** A stretch of an axis. Unlike a selection it reads the whole axis, so parts computed together share the work. */
export function partOf(array: AnyArray, axis: number, start: number, length: number, dtype: DType): LazyArray {
  return applyColumns(partFunction, [array], { dtype, params: { axis, start }, axes: [axis], lengths: [length] });
}
