// Finding values along a coordinate.
import { type Coord, DimCoord } from "@cubes/core";
import { axisLayout, type Grid, pointsOf, turnOf } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import { buildWeights, type Weights } from "./engine/weights.js";
import type { Method } from "./options.js";

/** A value within this fraction of a step from a point is on it: rounding must not draw in a missing neighbour. */
const ON_POINT = 1e-9;

/** The position of the last item that is not above `value` in an ascending list, or -1. */
export function lastNotAbove(list: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The points in ascending order with their positions. A line that goes round ends with its first point again. */
interface Line {
  readonly points: readonly number[];
  readonly positions: readonly number[];
  /** 1 for each point that has a hole above it. */
  readonly holes?: Uint8Array;
  readonly period: number | undefined;
  /** How far beyond the first and last points their values hold: to the poles, on a global grid. */
  readonly reach?: readonly [number, number];
}

function plainLine(coord: Coord): Line {
  const [points, positions] = [[...pointsOf(coord)], [...pointsOf(coord).keys()]];
  if (points[0] > points[1]) for (const list of [points, positions]) list.reverse();
  const isOrdered = points.every((point, i) => Number.isFinite(point) && (i === 0 || point > points[i - 1]));
  if (!isOrdered || points.length === 0) {
    throw new CubesError("bad-coord", `Cannot interpolate along "${coord.name}", which is not strictly monotonic`);
  }
  const period = coord.axis === "Y" ? undefined : coord.units.modulus;
  const again = points[0] + (coord.circular ? (period ?? 0) : 0);
  if (again <= points[points.length - 1]) return { points, positions, period };
  return { points: [...points, again], positions: [...positions, positions[0]], period };
}

function horizontalLine(coord: Coord, grid: Grid | undefined): Line {
  const layout = axisLayout(coord);
  const { holes, period, lower, upper } = layout;
  const [points, positions] = [[...layout.points], [...layout.positions]];
  if (layout.isCircular && period) {
    return { points: [...points, points[0] + period], positions: [...positions, positions[0]], period };
  }
  const pole = (turnOf(coord) ?? Number.NaN) / 4;
  if (coord !== grid?.y || !pole || grid.x.isLazy || !axisLayout(grid.x).isCircular) {
    return { points, positions, holes, period };
  }
  const last = points.length - 1;
  const reach = [lower[0] === -pole ? -pole : points[0], upper[last] === pole ? pole : points[last]] as const;
  return { points, positions, holes, period, reach };
}

export interface LocateOptions {
  /** The cube's rectilinear grid, if it has one. */
  readonly grid?: Grid | undefined;
  /** How far rounding may have moved the values. */
  readonly rounding?: number | undefined;
}

function lineOf(coord: Coord, grid: Grid | undefined): Line {
  const isAxis = coord instanceof DimCoord && (coord.axis === "X" || coord.axis === "Y");
  return isAxis || coord === grid?.x || coord === grid?.y ? horizontalLine(coord, grid) : plainLine(coord);
}

/**
 * The weights that give a coordinate's dimension at each of `values`. NaN is outside, whatever the method, and so is a
 * hole in a horizontal axis, unless extrapolation was asked for.
 */
export function locate(coord: Coord, values: ArrayLike<number>, method: Method, options: LocateOptions = {}): Weights {
  const { scheme, outside, warn } = method;
  const { points, positions, holes, period, reach } = lineOf(coord, options.grid);
  const last = points.length - 1;
  const middle = (points[0] + points[last]) / 2;
  const isSingle = coord.dtype === "float32";
  const range = `"${coord.name}", which runs from ${points[0]} to ${points[last]}`;
  const farOff: number[] = [];
  const weights = buildWeights(values.length, (target, add) => {
    let value = values[target];
    if (period && (value < points[0] || value > points[last])) value -= period * Math.round((value - middle) / period);
    const low = Math.max(0, Math.min(last - 1, lastNotAbove(points, value)));
    const high = Math.min(last, low + 1);
    let fraction = (value - points[low]) / (points[high] - points[low] || 1);
    const stored = isSingle ? Math.fround(value) : value;
    if (stored === points[low] || Math.abs(fraction) < ON_POINT) fraction = 0;
    else if (high > low && (stored === points[high] || Math.abs(fraction - 1) < ON_POINT)) fraction = 1;
    const isInHole = holes?.[low] === 1 && high > low && fraction > 0 && fraction < 1;
    if (isInHole || !(fraction >= 0 && fraction <= high - low)) {
      const nearest = fraction <= 0.5 ? low : high;
      const isPolar = !isInHole && reach && value >= reach[0] && value <= reach[1];
      const isRounded = Math.abs(value - points[nearest]) <= (options.rounding ?? 0);
      if (isRounded || (isPolar && outside !== "extrapolate")) return add(positions[nearest], 1);
      if (outside === "error") {
        throw new CubesError("out-of-range", `${values[target]} is ${isInHole ? "in a hole of" : "outside"} ${range}`);
      }
      if (outside !== "extrapolate" || !Number.isFinite(value) || (isInHole && warn)) return;
      if (fraction < -1 || fraction > 2 || high === low) farOff.push(values[target]);
    }
    if (scheme === "nearest" || positions[low] === positions[high]) add(positions[fraction <= 0.5 ? low : high], 1);
    else {
      add(positions[low], 1 - fraction);
      add(positions[high], fraction);
    }
  });
  if (farOff.length > 0) {
    const which = farOff.length > 1 ? `${farOff[0]} and ${farOff.length - 1} more are` : `${farOff[0]} is`;
    warn?.(`${which} extrapolated by more than a cell beyond ${range}; set extrapolation to say what is wanted there`);
  }
  return weights;
}
