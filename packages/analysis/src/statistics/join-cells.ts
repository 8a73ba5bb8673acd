// What becomes of a coordinate when cells are joined, by Iris's rules for each way of joining them.
import { type Coord, holdsDates, inFixedSteps } from "@cubes/core";
import {
  type AnyArray,
  binary,
  CubesError,
  cast,
  isLazy,
  type NdArray,
  reduce,
  reshape,
  sizeOf,
  toFloat64,
  transpose,
} from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";
import { along, floating, otherAxes, range, sizeAlong } from "../arrays/blocks.js";
import { boundsFrom, endOf, groupExtremes, halfway, joinText, withLastAxis } from "../arrays/cells.js";
import type { Groups } from "../arrays/groups.js";
import { withCells } from "../common/cubes.js";

/** Halfway between two of CDO's absolute times is no date, so they are joined as days. */
export const joinable = (coord: Coord) => (coord.units.isTimeReference ? coord : inFixedSteps(coord));

const endsOf = (coord: Coord) => coord.lazyBounds ?? withLastAxis(coord.lazyPoints);
const middleOf = (bounds: AnyArray, dtype = floating(bounds.dtype)) =>
  halfway(endOf(bounds, 0), endOf(bounds, 1), dtype);

function joinedText(coord: Coord, axis: number, groups: Groups): Coord {
  const [points, bounds] = [coord.lazyPoints, coord.lazyBounds].map((text) => text && joinText(text, axis, groups));
  return coord.with({ points, bounds });
}

/** One cell for all those along the coordinate's own `axes`. */
export function collapsedCoord(given: Coord, axes: readonly number[]): Coord {
  const coord = joinable(given);
  const kept = otherAxes(coord.ndim, axes);
  const shape = kept.length === 0 ? [1] : kept.map((axis) => coord.shape[axis]);
  const length = sizeAlong(coord.shape, axes);
  const lined = (array: AnyArray) => {
    const further = range(array.shape.length - coord.ndim, coord.ndim);
    const moved = transpose(array, [...kept, ...axes.toSorted((a, b) => a - b), ...further]);
    return reshape(moved, [sizeOf(shape), length, ...further.map((axis) => array.shape[axis])]);
  };
  if (coord.dtype === "string") {
    const join = (text: AnyArray) =>
      reshape(joinText(lined(text), 1, [range(length)]), [...shape, ...text.shape.slice(coord.ndim)]);
    return coord.with({ points: join(coord.lazyPoints), bounds: coord.lazyBounds && join(coord.lazyBounds) });
  }
  // As in Iris, a list of polygons, such as a mesh's faces, is bounded by its points.
  const isPolygons = coord.ndim === 1 && coord.lazyBounds?.shape[1] !== 2;
  const ends = isPolygons ? withLastAxis(coord.lazyPoints) : endsOf(coord);
  const extreme = (which: "minimum" | "maximum") =>
    reshape(reduce(ends, which, { axes: [...axes, coord.ndim] }), shape);
  let bounds = isLazy(ends)
    ? boundsFrom(extreme("minimum"), extreme("maximum"))
    : reshape(groupExtremes(lined(ends), 1, [range(length)]), [...shape, 2]);
  const turn = coord.circular ? coord.units.modulus : undefined;
  if (turn) bounds = boundsFrom(endOf(bounds, 0), cast(binary("add", endOf(bounds, 0), turn), bounds.dtype));
  return withCells(coord, middleOf(bounds, coord.dtype), bounds);
}

function isMonotonicAlong(array: NdArray, axis: number): boolean {
  const [values, stride] = [toFloat64(array), stridesOf(array.shape)[axis]];
  const isFirst = (at: number) => Math.floor(at / stride) % array.shape[axis] === 0;
  const keeps = (sign: number) => values.every((value, at) => isFirst(at) || sign * (value - values[at - stride]) >= 0);
  return keeps(1) || keeps(-1);
}

function groupBounds(coord: Coord, axis: number, groups: Groups): AnyArray {
  const ends = endsOf(coord);
  if (isLazy(ends) || ends.shape[coord.ndim] > 2 || !isMonotonicAlong(ends, axis))
    return groupExtremes(ends, axis, groups);
  const [firsts, lasts] = [0, -1].map((end) =>
    along(
      endOf(ends, end),
      axis,
      groups.map((group) => group.at(end) as number),
    ),
  );
  const turn = coord.circular && !coord.hasBounds ? coord.units.modulus : undefined;
  if (!turn) return boundsFrom(firsts, lasts);
  // The group that holds the last point reaches round to the first.
  const points = toFloat64(ends);
  const seam = points[0] + Math.sign(points[points.length - 1] - points[0]) * turn;
  const values = toFloat64(lasts as NdArray).map((last, i) => (groups[i].at(-1) === points.length - 1 ? seam : last));
  return boundsFrom(firsts, cast<NdArray>({ dtype: "float64", shape: lasts.shape, values }, floating(ends.dtype)));
}

/** One cell for each group along the coordinate's own `axis`. */
export function groupedCoord(given: Coord, axis: number, groups: Groups, climatological: boolean): Coord {
  const coord = joinable(given);
  if (coord.dtype === "string") return joinedText(coord, axis, groups);
  const bounds = groupBounds(coord, axis, groups);
  if (climatological && coord.units.isTimeReference) return withCells(coord, endOf(bounds, 0), bounds, true);
  return withCells(coord, middleOf(bounds), bounds);
}

/** The points that a window runs over. Means that are dated at an end of their periods go by the middles. */
function windowPoints(coord: Coord): AnyArray {
  const isTime = holdsDates(coord) || coord.name === "forecast_period";
  if (!isTime || coord.isLazy || coord.climatological || coord.bounds?.shape[coord.ndim] !== 2) return coord.lazyPoints;
  const [points, ends] = [toFloat64(coord.points), toFloat64(coord.bounds)];
  const isAtEnd = points.every((point, i) => point === ends[2 * i] || point === ends[2 * i + 1]);
  return isAtEnd ? middleOf(coord.bounds) : coord.lazyPoints;
}

/** Whether dates without bounds start or end months. Halfway from 1 January to 1 March is still January. */
function isAtMonthEdges(coord: Coord): boolean {
  if (!holdsDates(coord) || coord.isLazy || coord.hasBounds || coord.ndim > 1 || coord.shape[0] < 3) return false;
  try {
    const [first, second, last] = coord.index([0, 1, coord.shape[0] - 1]).dates();
    const isSameMonth = first.year === second.year && first.month === second.month;
    return !isSameMonth && [first, second, last].every(({ day }) => day === 1 || day >= 28);
  } catch (error) {
    if (error instanceof CubesError) return false;
    throw error;
  }
}

/** One cell for each window, bounded by its first and last point. */
export function windowedCoord(given: Coord, axis: number, length: number): Coord {
  const coord = joinable(given);
  const count = coord.shape[axis] - length + 1;
  if (coord.dtype === "string")
    return joinedText(
      coord,
      axis,
      range(count).map((first) => range(length, first)),
    );
  const points = windowPoints(coord);
  const from = (start: number) => along(points, axis, { start, stop: start + count });
  const [firsts, lasts] = [from(0), from(length - 1)];
  const centres = length % 2 === 1 && isAtMonthEdges(coord) ? from((length - 1) / 2) : undefined;
  return withCells(coord, halfway(centres ?? firsts, centres ?? lasts), boundsFrom(firsts, lasts));
}
