// A cube as a series in time: its cells, and where it has gaps.
import { alongTime, type Coord, type CoordQuery, type Cube, holdsDates, TimeCells } from "@cubes/core";
import { CubesError, type Key } from "@cubes/lazy";
import { dimensionOf, timeCoord } from "../common/cubes.js";

export interface Series {
  /** The cube, with one dimension for its time. */
  readonly cube: Cube;
  readonly time: Coord;
  readonly dim: number;
  readonly cells: TimeCells;
}

export function seriesOf(given: Cube, query: CoordQuery | undefined, action: string): Series {
  const named = timeCoord(given, query);
  const cube = alongTime(given, named);
  const time = cube === given ? named : cube.coord(named);
  const dim = dimensionOf(cube, time, action);
  if (cube.shape[dim] > 0) return { cube, time, dim, cells: new TimeCells(time) };
  throw new CubesError("bad-shape", `Cannot ${action} "${time.name}": the cube "${cube.name}" has no times`);
}

/** The series at some of its positions. */
export function atPositions(series: Series, positions: readonly number[]): Series {
  const { cube, time, dim, cells } = series;
  if (positions.length === cells.count && positions.every((cell, at) => cell === at)) return series;
  return seriesOf(cube.index(...new Array<Key>(dim).fill(null), positions), time, "select along");
}

/** The cube with one dimension in place of the several that a coordinate spans, if its time spans the same. */
export function asOneSeries(cube: Cube, coord: Coord): Cube {
  const dimensions = cube.coordDims(coord);
  if (dimensions.length < 2) return cube;
  const [time] = holdsDates(coord) ? [coord] : cube.coords({ name: "time", dimensions });
  return time ? alongTime(cube, time) : cube;
}

/** The time that runs along a dimension: best the one named so. */
export function timeAlong(cube: Cube, dim: number): Coord | undefined {
  const times = cube.coords({ dimensions: [dim] }).filter(holdsDates);
  return times.find(({ name }) => name === "time") ?? times[0];
}

/** The positions along a dimension after which times are left out, or undefined if it has no dates. */
export function gapsAlong(cube: Cube, dim: number): ReadonlySet<number> | undefined {
  const time = timeAlong(cube, dim);
  const cells = time && TimeCells.ifDated(time);
  return cells && new Set(cells.gaps());
}
