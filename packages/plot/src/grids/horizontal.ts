// Finds the coordinates that place a cube on the Earth.
import type { Coord, CoordSystem, Cube } from "@cubes/core";
import { toFloat64 } from "@cubes/lazy";
import type { Raster, Sampler } from "./sampler.js";

export interface Horizontal {
  readonly x: Coord;
  readonly y: Coord;
  /** The dimensions that they span: that of y and then of x, if they are separate. */
  readonly dims: readonly number[];
  readonly isRectilinear: boolean;
}

/** Longitudes and latitudes, or another pair of coordinates, as two lists. */
export interface Places {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export type Move = (x: ArrayLike<number>, y: ArrayLike<number>) => Places;

/** Gives the place of each pixel's centre: in true degrees, or else as `move` changes those. */
export type PixelPlaces = (move?: Move) => Places;

/** A horizontal grid, ready to draw. Cells are counted in the order of `Horizontal.dims`. */
export interface MapGrid {
  /** The grid's own rotated pole or projection. */
  readonly system?: CoordSystem | undefined;
  /** True positions that cover the data, out to the cells' edges. */
  readonly footprint: Places;
  /** The true position of a cell. */
  readonly centerOf: (cell: number) => readonly [number, number];
  /** True positions a little way from a cell along the grid's x and y, if it has such axes. */
  readonly stepsFrom?: (cell: number) => Places;
  /** Absent for a few scattered points, which are drawn as markers. */
  readonly sample?: (raster: Raster, places: PixelPlaces) => Sampler;
}

export const isPlain = (system: CoordSystem | undefined): boolean =>
  system === undefined || system.gridMappingName === "latitude_longitude";

const names = { X: /^(nav_)?lon(gitude)?$/i, Y: /^(nav_)?lat(itude)?$/i };

function isLocatable(coord: Coord, axis: "X" | "Y"): boolean {
  const { coordSystem: system, units } = coord;
  if (coord.dtype === "string") return false;
  if (names[axis].test(coord.name)) return units.modulus !== undefined || units.isUnknown;
  if (coord.axis !== axis || system?.gridMappingName === "unknown") return false;
  if (isPlain(system)) return units.modulus !== undefined && !/^(grid|projection)_/.test(coord.name);
  return system?.gridMappingName === "rotated_latitude_longitude" ? units.modulus !== undefined : units.isParsed;
}

/** The system that the values are in. True longitudes stay true, whatever system has been attached to them. */
export const systemOf = (x: Coord): CoordSystem | undefined =>
  x.standardName === "longitude" &&
  !isPlain(x.coordSystem) &&
  x.coordSystem?.gridMappingName !== "rotated_latitude_longitude"
    ? undefined
    : x.coordSystem;

export function findHorizontal(cube: Cube): Horizontal | undefined {
  const along = (axis: "X" | "Y") =>
    cube.coords().filter((coord) => isLocatable(coord, axis) && cube.coordDims(coord).length > 0);
  const pairs = along("X").flatMap((x) =>
    along("Y").map((y) => ({ x, y, xDims: cube.coordDims(x), yDims: cube.coordDims(y) })),
  );
  const matched = pairs.filter(
    ({ x, y }) => isPlain(systemOf(x)) === isPlain(y.coordSystem) || x.coordSystem === y.coordSystem,
  );
  const separate = matched.find(
    ({ xDims, yDims }) => xDims.length === 1 && yDims.length === 1 && xDims[0] !== yDims[0],
  );
  if (separate)
    return { x: separate.x, y: separate.y, dims: [separate.yDims[0], separate.xDims[0]], isRectilinear: true };
  const joint = matched.find(({ xDims, yDims }) => xDims.length <= 2 && xDims.join() === yDims.join());
  return joint && { x: joint.x, y: joint.y, dims: joint.xDims, isRectilinear: false };
}

/** The points and bounds of a coordinate that is in memory, with angles of longitude and latitude in degrees. */
export function numbersOf(coord: Coord): { points: Float64Array; bounds: Float64Array | undefined } {
  const isAngle = coord.units.modulus !== undefined && coord.coordSystem?.gridMappingName !== "geostationary";
  const { points, bounds } = isAngle && coord.units.modulus !== 360 ? coord.convertUnits("degrees") : coord;
  return { points: toFloat64(points), bounds: bounds && toFloat64(bounds) };
}

/** Moves points between a grid's coordinates and true degrees. Plain grids need nothing, nor the projections' code. */
export async function movesOf(x: Coord): Promise<{ toTrue: Move; fromTrue?: Move }> {
  const system = systemOf(x);
  const isShifted = system?.gridMappingName === "latitude_longitude" && system.longitudeOfPrimeMeridian !== 0;
  if (isPlain(system) && !isShifted)
    return { toTrue: (xs, ys) => ({ x: Float64Array.from(xs), y: Float64Array.from(ys) }) };
  const { pointTransform } = await import("@cubes/core/projections");
  const units = system?.gridMappingName.endsWith("latitude_longitude") ? "degrees" : x.units;
  return {
    toTrue: pointTransform(system, undefined, { fromUnits: units }),
    fromTrue: pointTransform(undefined, system, { toUnits: units }),
  };
}
