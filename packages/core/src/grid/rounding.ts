// When two coordinates are the same but for rounding.
import { isFloat, isLazy, toFloat64 } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";

/** Two units in the last place of single precision, which many files have been through whatever their type. */
const SINGLE = 2 ** -22;
/** What a little arithmetic in double precision leaves. Single precision would blur times by minutes. */
const DOUBLE = 1e-14;

/** How far rounding may have moved the points of an axis: never over a hundredth of a step. */
export function roundingAlong(points: Float64Array, precision = SINGLE, least = 0): number {
  let [largest, step] = [0, Number.POSITIVE_INFINITY];
  for (let i = 0; i < points.length; i++) {
    if (Number.isFinite(points[i])) largest = Math.max(largest, Math.abs(points[i]));
    const apart = Math.abs(points[i] - points[i - 1]);
    if (apart > 0 && apart < step) step = apart;
  }
  return Math.min(Math.max(least, largest * precision), step / 100);
}

/** How far rounding may have moved a coordinate's values. An angle may have been through a whole turn. */
export function roundingOf(coord: Coord): number {
  const { lazyPoints, units } = coord;
  if (!isFloat(coord.dtype)) return 0;
  const ofAngles = ((units.modulus ?? 0) * SINGLE) / 2;
  if (isLazy(lazyPoints) || (ofAngles && coord.ndim > 1)) return ofAngles;
  return roundingAlong(toFloat64(lazyPoints), units.isTimeReference ? DOUBLE : SINGLE, ofAngles);
}

/** How far apart the values of two coordinates in the same units may be, and still be the same. */
export const roundingBetween = (a: Coord, b: Coord): number =>
  a.lazyPoints === b.lazyPoints || a.dtype === "string" || b.dtype === "string"
    ? 0
    : Math.max(roundingOf(a), roundingOf(b));
