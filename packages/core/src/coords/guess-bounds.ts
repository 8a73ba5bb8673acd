import { CubesError, cast, type NdArray, ndarray, toFloat64 } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { hasFixedStep, holdsDates, inFixedSteps } from "../time/date-scale.js";
import { guessTimeBounds } from "../time/guess-time-bounds.js";
import type { Coord } from "./coord.js";
import { directionOf } from "./monotonic.js";

export interface GuessBoundsOptions {
  /** Where a point lies in its cell, from 0 (the start) to 1 (the end). 0.5 by default, but monthly and yearly dates get the calendar periods that hold them. */
  readonly position?: number;
  /** Makes each cell the calendar month that holds its point. */
  readonly monthly?: boolean;
  /** Makes each cell the calendar year that holds its point. */
  readonly yearly?: boolean;
}

const refusal = (coord: Coord, reason: string) =>
  new CubesError("bad-coord", `Cannot guess bounds for "${coord.name}": ${reason}`);

function spacedBounds(coord: Coord, position: number): NdArray {
  const points = toFloat64(coord.points);
  const last = points.length - 1;
  if (last < 1) throw refusal(coord, "it has only one point");
  const direction = directionOf(points);
  if (direction === 0) throw refusal(coord, "its points are not strictly monotonic");
  const modulus = coord.circular ? coord.units.modulus : undefined;
  // A last point that repeats the first leaves no gap to share.
  const gap = modulus === undefined ? 0 : points[0] + direction * modulus - points[last];
  const wraps = gap * direction > 0;
  const edges = new Float64Array(last + 2);
  edges[0] = points[0] - (wraps ? gap : points[1] - points[0]) * position;
  for (let i = 1; i <= last; i++) edges[i] = points[i] - (points[i] - points[i - 1]) * position;
  edges[last + 1] = points[last] + (wraps ? gap : points[last] - points[last - 1]) * (1 - position);
  const pole = /^(grid_)?latitude$/.test(coord.name) ? (coord.units.modulus ?? Infinity) / 4 : Infinity;
  const limit = points.every((point) => Math.abs(point) <= pole) ? pole : Infinity;
  const values = new Float64Array(2 * points.length).map((_, i) =>
    Math.max(-limit, Math.min(limit, edges[(i + 1) >> 1])),
  );
  const bounds = ndarray(values, { shape: [points.length, 2] });
  return coord.dtype === "float32" && !coord.units.isTimeReference ? cast(bounds, "float32") : bounds;
}

export function guessedBounds(coord: Coord, options: GuessBoundsOptions): NdArray {
  checkOptions("guessBounds", options, ["position", "monthly", "yearly"]);
  const { position, monthly, yearly } = options;
  if (coord.hasBounds) throw refusal(coord, "it has bounds already; remove them with with({ bounds: undefined })");
  if (coord.ndim !== 1) throw refusal(coord, "it has more than one dimension");
  if (coord.dtype === "string") throw refusal(coord, "it is text");
  if ([position !== undefined, monthly, yearly].filter(Boolean).length > 1) {
    throw refusal(coord, "give only one of position, monthly and yearly");
  }
  if (position !== undefined && !(position >= 0 && position <= 1)) throw refusal(coord, "position must be from 0 to 1");
  const period = monthly ? "month" : yearly ? "year" : undefined;
  if (period && !holdsDates(coord)) throw refusal(coord, `${period}ly bounds are for times`);
  const spaced = (own: Coord) => spacedBounds(own, position ?? 0.5);
  const hasDates = hasFixedStep(inFixedSteps(coord).units);
  return period || hasDates ? guessTimeBounds(coord, { period, position, spaced }) : spaced(coord);
}

export function hasContiguousBounds(coord: Coord): boolean {
  if (coord.ndim !== 1) throw new CubesError("bad-coord", `"${coord.name}" has more than one dimension`);
  const { bounds } = coord;
  if (bounds?.shape[1] !== 2) return false;
  const ends = toFloat64(bounds);
  const precision = bounds.dtype === "float32" ? 2 ** -22 : 2 ** -50;
  for (let i = 1; i + 1 < ends.length; i += 2) {
    // Measured against the cell, since a share of the value would hide whole days of a time.
    const slack = 1e-5 * Math.abs(ends[i] - ends[i - 1]) + precision * Math.abs(ends[i]);
    if (!(Math.abs(ends[i + 1] - ends[i]) <= slack)) return false;
  }
  return true;
}
