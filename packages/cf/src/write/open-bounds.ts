import { type AnyArray, isLazy } from "@cubes/lazy";

/**
 * Whether some interval lacks an end, as the lowest layer of a soil model may. CF lets a bound be missing only to pad
 * the corners of a polygon: Iris takes the fill value for a real bound, or cannot load the file.
 */
export function hasOpenInterval(bounds: AnyArray): boolean {
  const isIntervals = bounds.shape.length === 2 && bounds.shape[1] === 2;
  return isIntervals && !isLazy(bounds) && bounds.mask?.includes(1) === true;
}
