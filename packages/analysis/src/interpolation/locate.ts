// Finding values along a monotonic coordinate.
import type { Coord } from "@cubes/core";
import { CubesError, isLazy, toFloat64 } from "@cubes/lazy";
import { buildWeights, type Weights } from "./engine/weights.js";
import type { Method } from "./options.js";

/** A value within this fraction of a step from a point is on it: rounding must not draw in a missing neighbour. */
const ON_POINT = 1e-9;

export const COMPUTE_FIRST = "call `await cube.computeCoords()` first or, to regrid, use `await prepareRegridder()`";

/** A coordinate's points as doubles, with an error that says what to do if they are lazy. */
export function pointsOf(coord: Coord): Float64Array {
  if (coord.dtype === "string") throw new CubesError("bad-coord", `"${coord.name}" is text, and so has no positions`);
  if (!isLazy(coord.lazyPoints)) return toFloat64(coord.lazyPoints);
  throw new CubesError("lazy-coord", `The points of "${coord.name}" are not in memory: ${COMPUTE_FIRST}`);
}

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

/** The points in ascending order with their positions. A circular coordinate ends with its first point again. */
function ascending(coord: Coord): { points: number[]; positions: number[] } {
  const [points, positions] = [[...pointsOf(coord)], [...pointsOf(coord).keys()]];
  if (points[0] > points[1]) for (const list of [points, positions]) list.reverse();
  const isOrdered = points.every((point, i) => Number.isFinite(point) && (i === 0 || point > points[i - 1]));
  if (!isOrdered || points.length === 0) {
    throw new CubesError("bad-coord", `Cannot interpolate along "${coord.name}", which is not strictly monotonic`);
  }
  const again = points[0] + (coord.circular ? (coord.units.modulus ?? 0) : 0);
  if (again > points[points.length - 1]) return { points: [...points, again], positions: [...positions, positions[0]] };
  return { points, positions };
}

/** The weights that give a coordinate's dimension at each of `values`. NaN is outside, whatever the method. */
export function locate(coord: Coord, values: ArrayLike<number>, { scheme, outside }: Method): Weights {
  const { points, positions } = ascending(coord);
  const last = points.length - 1;
  const period = coord.axis === "Y" ? undefined : coord.units.modulus;
  const middle = (points[0] + points[last]) / 2;
  const isSingle = coord.dtype === "float32";
  return buildWeights(values.length, (target, add) => {
    let value = values[target];
    if (period && (value < points[0] || value > points[last])) value -= period * Math.round((value - middle) / period);
    const low = Math.max(0, Math.min(last - 1, lastNotAbove(points, value)));
    const high = Math.min(last, low + 1);
    let fraction = (value - points[low]) / (points[high] - points[low] || 1);
    const stored = isSingle ? Math.fround(value) : value;
    if (stored === points[low] || Math.abs(fraction) < ON_POINT) fraction = 0;
    else if (high > low && (stored === points[high] || Math.abs(fraction - 1) < ON_POINT)) fraction = 1;
    if (!(fraction >= 0 && fraction <= high - low)) {
      if (outside === "error") {
        const range = `"${coord.name}", which runs from ${points[0]} to ${points[last]}`;
        throw new CubesError("out-of-range", `${values[target]} is outside ${range}`);
      }
      if (outside !== "extrapolate" || !Number.isFinite(value)) return;
    }
    if (scheme === "nearest" || positions[low] === positions[high]) add(positions[fraction <= 0.5 ? low : high], 1);
    else {
      add(positions[low], 1 - fraction);
      add(positions[high], fraction);
    }
  });
}
