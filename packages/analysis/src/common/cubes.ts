// What many operations ask of cubes and their coordinates.
import { type Attributes, type Coord, type CoordQuery, type Cube, DimCoord, Unit } from "@cubes/core";
import { type AnyArray, CubesError, reshape, transpose } from "@cubes/lazy";
import { range } from "../arrays/blocks.js";

export const listOf = <T>(items: T | readonly T[]): readonly T[] => (Array.isArray(items) ? items : [items as T]);

/** Lines an array that spans `dims` up with `rank` dimensions. A further axis, such as that of bounds, stays last. */
export function spread(array: AnyArray, dims: readonly number[], rank: number, further = 0): AnyArray {
  const lengths = array.shape.slice(array.shape.length - further);
  const shape = range(rank).map((dim) => (dims.includes(dim) ? array.shape[dims.indexOf(dim)] : 1));
  if (dims.length === 0) return reshape(array, [...shape, ...lengths]);
  const order = [...range(dims.length).sort((a, b) => dims[a] - dims[b]), ...range(further, dims.length)];
  return reshape(transpose(array, order), [...shape, ...lengths]);
}

/** The one dimension that a coordinate runs along. */
export function dimensionOf(cube: Cube, coord: Coord, action: string): number {
  const dims = cube.coordDims(coord);
  if (dims.length === 1) return dims[0];
  const fault = dims.length === 0 ? "it is scalar" : `it spans ${dims.length} dimensions`;
  throw new CubesError("bad-coord", `Cannot ${action} "${coord.name}": ${fault}`);
}

/** The coordinate that is asked for, or else the one named time, or else the only dimension that is a time. */
export function timeCoord(cube: Cube, query?: CoordQuery): Coord {
  const fallback = () => cube.findCoord("time") ?? cube.findCoord({ axis: "T", dimCoords: true }) ?? cube.coord("time");
  return query === undefined ? fallback() : cube.coord(query);
}

/** The grid's own coordinate for an axis: the one that describes a dimension, if there is one. */
export function horizontalCoord(cube: Cube, axis: "X" | "Y"): Coord | undefined {
  const pattern = axis === "X" ? /^(grid_)?lon(gitude)?$/ : /^(grid_)?lat(itude)?$/;
  const found = cube.coords().filter((coord) => coord.axis === axis || pattern.test(coord.name));
  return (
    found.find((coord) => cube.dimCoords.includes(coord as DimCoord)) ?? found.toSorted((a, b) => a.ndim - b.ndim)[0]
  );
}

/** What a time reference counts: "days" for "days since 2000-01-01". */
export const countedUnits = (units: Unit): Unit => (units.isTimeReference ? units.power(2).root(2) : units);

/** The units of a difference. A step of "months since" in 360_day is 30 days, where the unit "month" is more. */
export function stepUnits(units: Unit): Unit {
  const counted = countedUnits(units);
  if (!units.isTimeReference || counted.convert(1, "day") < 28) return counted;
  const clock = Unit.of("days since 2000-01-01", units.calendar);
  if (!units.isConvertible(clock)) return counted;
  return Unit.of(`${units.convert(1, clock) - units.convert(0, clock)} day`);
}

/** The same coordinate with other cells. It is a `DimCoord` if it was one, and the values allow it. */
export function withCells(
  coord: Coord,
  points: AnyArray,
  bounds?: AnyArray,
  climatological = coord.climatological,
): Coord {
  const options = { points, bounds, climatological: climatological && bounds !== undefined };
  return coord instanceof DimCoord ? DimCoord.orAux({ ...coord.toOptions(), ...options }) : coord.with(options);
}

/** Labels that name their dimension in a file. CF keeps the coordinate's own name for a dimension of numbers. */
export const namingItsDimension = <Own extends Coord>(labels: Own): Own =>
  labels.with({ attributes: { ...labels.attributes, dimension_name: `${labels.name}_index` } }) as Own;

const RANGES = ["actual_range", "valid_range", "valid_min", "valid_max", "flag_values", "flag_masks", "flag_meanings"];

/** Without those that speak of the values, which would make readers hide or misread new ones. */
export function withoutRanges(attributes: Attributes, more: readonly string[] = []): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => !RANGES.includes(key) && !more.includes(key)));
}
