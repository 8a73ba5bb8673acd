import type { Shape } from "./ndarray.js";

/** A rectangular part of an array. */
export interface Box {
  readonly start: readonly number[];
  readonly shape: Shape;
}

/** The part of `box` that an array of `shape` supplies when its length-1 axes are broadcast. */
export const unbroadcastBox = (box: Box, shape: Shape): Box => ({
  start: box.start.map((at, axis) => (shape[axis] === 1 ? 0 : at)),
  shape: box.shape.map((length, axis) => (shape[axis] === 1 ? 1 : length)),
});

/** `box` with the given axes taken whole from `shape`. */
export const spanAxes = (box: Box, axes: readonly number[], shape: Shape): Box => ({
  start: box.start.map((at, axis) => (axes.includes(axis) ? 0 : at)),
  shape: box.shape.map((length, axis) => (axes.includes(axis) ? shape[axis] : length)),
});

export const relativeTo = (box: Box, origin: Box): number[] => box.start.map((at, axis) => at - origin.start[axis]);

/** Every index of `shape` in row-major order. The same list is yielded each time, changed in place. */
export function* indicesOf(shape: Shape): Generator<readonly number[]> {
  if (shape.includes(0)) return;
  const index = shape.map(() => 0);
  for (;;) {
    yield index;
    let axis = shape.length - 1;
    while (axis >= 0 && ++index[axis] === shape[axis]) index[axis--] = 0;
    if (axis < 0) return;
  }
}

/** The position of the first item greater than `value` in an ascending list. */
export function upperBound(list: ArrayLike<number>, value: number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
