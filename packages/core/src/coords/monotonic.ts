import { type AnyArray, isLazy, type Scalar, select } from "@cubes/lazy";

/** 1 if every `stride`th value strictly ascends, -1 if they strictly descend, and otherwise 0. */
export function directionOf(values: ArrayLike<Scalar>, first = 0, stride = 1): -1 | 0 | 1 {
  const ascends = !(values[first + stride] < values[first]);
  for (let i = first + stride; i < values.length; i += stride) {
    if (!(ascends ? values[i] > values[i - stride] : values[i] < values[i - stride])) return 0;
  }
  return ascends ? 1 : -1;
}

/** Why these cannot be the values of a `DimCoord`, as far as can be seen without reading them. */
export function dimCoordFault(points: AnyArray, bounds: AnyArray | undefined): string | undefined {
  if (points.shape.length !== 1) return "its points have more than one dimension";
  if (points.dtype === "string" || bounds?.dtype === "string") return "it is text";
  if (bounds && bounds.shape[1] !== 2) return "its cells do not have two bounds each";
  if (!isLazy(points) && points.mask) return "some of its points are missing";
  const direction = isLazy(points) ? undefined : directionOf(points.values);
  if (direction === 0) return "its points are not strictly monotonic";
  if (!bounds || isLazy(bounds)) return undefined;
  if (bounds.mask) return "some of its bounds are missing";
  const lower = directionOf(bounds.values, 0, 2);
  if (lower === 0 || lower !== directionOf(bounds.values, 1, 2)) return "its bounds are not strictly monotonic";
  return direction === undefined || direction === lower ? undefined : "its bounds run the opposite way to its points";
}

/** Swaps the two ends of every cell if they all run against the coordinate, as CF asks and Iris does. */
export function orientBounds(bounds: AnyArray): AnyArray {
  if (bounds.shape[0] < 2 || isLazy(bounds)) return bounds;
  const { values } = bounds;
  const ascends = values[2] > values[0];
  for (let i = 0; i < values.length; i += 2) {
    if (!(ascends ? values[i] > values[i + 1] : values[i] < values[i + 1])) return bounds;
  }
  return select(bounds, [null, { step: -1 }]);
}
