// The wind symbol of the WMO's station model.
import { type Point, polyline } from "../figure/svg.js";

const [STAFF, FEATHER, STEP] = [22, 8.5, 3.3];
/** Feathers lean away from the station, at 120° to the staff. */
const [OUT, BACK] = [Math.sin(Math.PI / 3), Math.cos(Math.PI / 3)];
/** Faster winds are not real, and would have no end of pennants. */
const FASTEST = 1000;

/**
 * Path data for one barb, to be both stroked and filled. The staff runs from the station to where the wind comes from.
 * The feathers are on the side of low pressure: to the wind's left in the northern hemisphere, and to its right in the
 * southern. The speed is rounded to 5 knots: a pennant is 50, a feather 10 and half a feather 5.
 */
export function barbPath([x, y]: Point, [dx, dy]: Point, knots: number, isSouthern: boolean): string {
  const side = isSouthern ? -1 : 1;
  const at = (upwind: number, out = 0): Point => [x - upwind * dx + side * out * dy, y - upwind * dy - side * out * dx];
  if (!(knots <= FASTEST)) return "";
  const fives = Math.round(knots / 5);
  const [pennants, feathers, halves] = [Math.floor(fives / 10), Math.floor((fives % 10) / 2), fives % 2];
  let along = Math.max(STAFF, 6 + STEP * (1.8 * pennants + feathers + halves));
  let path = polyline([at(0), at(along)]);
  for (let i = 0; i < pennants; i++) {
    path += `${polyline([at(along), at(along, FEATHER * OUT), at(along - FEATHER * BACK)])}Z`;
    along -= FEATHER * BACK + (i === pennants - 1 ? STEP : 0.5);
  }
  // A lone half feather is set in from the end, so as not to be taken for a whole one.
  if (fives === 1) along -= STEP * 1.3;
  for (let i = 0; i < feathers + halves; i++, along -= STEP) {
    const length = i < feathers ? FEATHER : FEATHER / 2;
    path += polyline([at(along), at(along + length * BACK, length * OUT)]);
  }
  return path;
}

/** Under a knot, the wind has no direction. */
export const isCalm = (knots: number): boolean => knots < 1;

export function calmPath([x, y]: Point): string {
  const angles = Array.from({ length: 13 }, (_, i) => (i * Math.PI) / 6);
  return polyline(angles.map((angle) => [x + 2.5 * Math.cos(angle), y + 2.5 * Math.sin(angle)]));
}
