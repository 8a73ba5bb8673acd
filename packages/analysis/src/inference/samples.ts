// Which values an estimate is made from: their dimensions, their weights and their order.
import { type CoordQuery, type Cube, type DimQuery, holdsDates } from "@cubes/core";
import { type AnyArray, CubesError, ndarray } from "@cubes/lazy";
import { alongBroadcast, range } from "../arrays/blocks.js";
import { dimensionOf, spread, timeCoord } from "../common/cubes.js";
import { resolveCollapse } from "../statistics/collapse.js";
import { asOneSeries, gapsAlong, timeAlong } from "../time/series.js";
import { alignWeights, timesArea, type Weights } from "../weights/weights.js";

export type Coords = DimQuery | readonly DimQuery[];

export interface Sampling {
  readonly dims: readonly number[];
  /** For a cell method. */
  readonly names: readonly string[];
  readonly weights: AnyArray | undefined;
}

export function samplingOf(cube: Cube, coords: Coords, given?: Weights): Sampling {
  const { dims, names, isOverArea } = resolveCollapse(cube, coords);
  if (dims.length === 0) {
    throw new CubesError("bad-coord", `"${cube.name}" has too few values along "${names.join('" and "')}": only one`);
  }
  const weights = isOverArea ? timesArea(cube, given, dims) : given;
  return { dims, names, weights: weights === undefined ? undefined : alignWeights(cube, weights, dims, true).array };
}

/** The cube with one dimension for a coordinate, by default its time, or else its year. */
export function seriesAlong(given: Cube, query: CoordQuery | undefined, action: string) {
  const year = given.coords().some(holdsDates) ? undefined : given.findCoord("year");
  const named = timeCoord(given, query ?? year);
  const cube = asOneSeries(given, named);
  const coord = cube === given ? named : cube.coord(named);
  const dim = dimensionOf(cube, coord, action);
  if (cube.shape[dim] >= 2) return { cube, coord, dim };
  throw new CubesError("bad-shape", `Cannot ${action} "${coord.name}": "${cube.name}" has fewer than two points`);
}

/** The dimensions along which all of some lined-up arrays vary. */
export const sharedDims = (arrays: readonly AnyArray[]): number[] =>
  range(arrays[0].shape.length).filter((dim) => arrays.every((array) => array.shape[dim] > 1));

export function checkFlag(name: string, given: unknown): void {
  if (given !== undefined && typeof given !== "boolean") {
    throw new CubesError("bad-option", `${name} must be true or false`);
  }
}

/** Numbers the positions along a dimension, and passes over a number wherever times are left out. */
function placesAlong(cube: Cube, dim: number): Float64Array {
  const gaps = gapsAlong(cube, dim);
  const places = new Float64Array(cube.shape[dim]);
  for (let i = 1; i < places.length; i++) places[i] = places[i - 1] + (gaps?.has(i - 1) ? 2 : 1);
  return places;
}

/** The third input of the reducers that allow for autocorrelation. */
export function placesOf(cube: Cube, { dims, weights }: Sampling): AnyArray {
  if (dims.length > 1 || weights) {
    throw new CubesError("bad-option", "autocorrelation applies to a series along one dimension, without weights");
  }
  return spread(ndarray(placesAlong(cube, dims[0])), dims, cube.ndim);
}

/** Picks from arrays that are lined up with a cube, so that each `later` value is `lag` steps after the `earlier`. */
export interface Lagging {
  later(array: AnyArray): AnyArray;
  earlier(array: AnyArray): AnyArray;
}

function isNewestFirst(cube: Cube, dim: number): boolean {
  const time = timeAlong(cube, dim) ?? cube.findCoord({ name: "year", dimensions: [dim] });
  if (!time || time.isLazy) return false;
  const { values } = time.points;
  return values[values.length - 1] < values[0];
}

export function laggingOf(cube: Cube, dims: readonly number[], lag: number): Lagging {
  if (!Number.isInteger(lag)) throw new CubesError("bad-option", "lag must be a whole number of steps");
  if (lag === 0) return { later: (array) => array, earlier: (array) => array };
  const [dim, ...others] = dims.length === 1 ? dims : dims.filter((own) => timeAlong(cube, own));
  if (dim === undefined || others.length > 0) {
    throw new CubesError("bad-option", "lag needs one dimension to work along, or one time among several");
  }
  // Across a gap, values that are so many positions apart are further apart in time.
  const places = placesAlong(cube, dim);
  const shift = isNewestFirst(cube, dim) ? -lag : lag;
  const kept = range(places.length).filter((at) => places[at] - places[at - shift] === shift);
  if (kept.length < 2) {
    const length = `${places.length} steps${places.at(-1) === places.length - 1 ? "" : " with gaps"}`;
    throw new CubesError("bad-option", `A lag of ${lag} leaves fewer than two pairs in a series of ${length}`);
  }
  const [start, stop] = [kept[0], kept[kept.length - 1] + 1];
  const pick = (back: number) =>
    stop - start === kept.length ? { start: start - back, stop: stop - back } : kept.map((at) => at - back);
  return {
    later: (array) => alongBroadcast(array, dim, pick(0)),
    earlier: (array) => alongBroadcast(array, dim, pick(shift)),
  };
}
