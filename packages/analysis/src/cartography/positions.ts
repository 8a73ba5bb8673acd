// True and rotated positions.

import { AuxCoord, type Coord, type Cube, ellipsoidOf, type RotatedGeogCS, rotatedGeogCS } from "@cubes/core";
import {
  cellCorners,
  type Frame,
  type Grid,
  gridPoints,
  locatedGrid,
  movePoints,
  naturalFrame,
  type Points,
  truePoints,
  withEdges,
} from "@cubes/core/grid";
import { CubesError, type NdArray, ndarray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube } from "../check-cube.js";

/** A rotated coordinate system, or just where its north pole is. */
export type Pole = Pick<RotatedGeogCS, "gridNorthPoleLatitude" | "gridNorthPoleLongitude"> & Partial<RotatedGeogCS>;

/** Positions in degrees. */
export interface Positions {
  readonly longitudes: Float64Array;
  readonly latitudes: Float64Array;
}

function move(longitudes: ArrayLike<number>, latitudes: ArrayLike<number>, from: Frame, to: Frame): Positions {
  if (longitudes?.length === undefined || longitudes.length !== latitudes?.length) {
    throw new CubesError("bad-shape", "The longitudes and latitudes must be two lists of one length");
  }
  const { x, y } = movePoints({ x: Float64Array.from(longitudes), y: Float64Array.from(latitudes) }, from, to);
  return { longitudes: x, latitudes: y };
}

/**
 * ```ts
 * import { rotatePole } from "@cubes/analysis";
 * rotatePole([-2.5], [52.5], { gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 }); // 0, 0
 * ```
 * True positions as grid longitudes, from -180 to 180, and grid latitudes.
 */
export const rotatePole = (longitudes: ArrayLike<number>, latitudes: ArrayLike<number>, pole: Pole): Positions =>
  move(longitudes, latitudes, naturalFrame(undefined), naturalFrame(rotatedGeogCS(pole)));

/** Grid longitudes and latitudes as true positions: the reverse of `rotatePole`. */
export const unrotatePole = (longitudes: ArrayLike<number>, latitudes: ArrayLike<number>, pole: Pole): Positions =>
  move(longitudes, latitudes, naturalFrame(rotatedGeogCS(pole)), naturalFrame(undefined));

const namesIn = ({ system }: Frame): string[] => {
  const name = system?.gridMappingName ?? "latitude_longitude";
  if (name === "latitude_longitude") return ["longitude", "latitude"];
  if (name === "rotated_latitude_longitude") return ["grid_longitude", "grid_latitude"];
  return ["x", "y"].map((axis) => `projection_${axis}${name === "geostationary" ? "_angular" : ""}_coordinate`);
};

export const maskingNaN = (values: Float64Array, shape: readonly number[]): NdArray =>
  ndarray(values, { shape, mask: new Uint8Array(values.length).map((_, i) => Number(Number.isNaN(values[i]))) });

/** Adds the grid's positions in another frame as coordinates, unless the cube has some of those names. */
export function addPositions(cube: Cube, grid: Grid, frame: Frame, points: Points, corners?: Points): Cube {
  const names = namesIn(frame);
  if (names.some((name) => cube.coords({ name }).length > 0)) return cube;
  const shape = grid.dims.length > 0 ? grid.shape : [1];
  const coordOf = (axis: "x" | "y", i: number): Coord =>
    new AuxCoord({
      standardName: names[i],
      units: frame.units[i],
      coordSystem: frame.system,
      points: maskingNaN(points[axis], shape),
      bounds: corners && maskingNaN(corners[axis], [...shape, corners.x.length / points.x.length]),
    });
  return cube.addAuxCoord(coordOf("y", 1), grid.dims).addAuxCoord(coordOf("x", 0), grid.dims);
}

/**
 * ```ts
 * import { addLatitudeLongitude, globalGrid } from "@cubes/analysis";
 * addLatitudeLongitude(globalGrid("5x5")).coord("latitude"); // it has them already; a rotated grid would gain 2-D ones
 * ```
 * Gives a cube on a rotated or projected grid the true `latitude` and `longitude` of its points, as 2-D coordinates.
 * Points that are off the map are missing. With `bounds`, the coordinates also get the corners of the cells.
 */
export function addLatitudeLongitude(cube: Cube, options: { readonly bounds?: boolean | undefined } = {}): Cube {
  checkCube("addLatitudeLongitude", cube);
  checkOptions("addLatitudeLongitude", options, ["bounds"]);
  const grid = locatedGrid(cube);
  const own = ["latitude", "longitude"].flatMap((name) => cube.coords({ name }));
  if (own.includes(grid.x))
    return options.bounds && grid.isRectilinear
      ? cube.replaceCoord(withEdges(grid.x), grid.x).replaceCoord(withEdges(grid.y), grid.y)
      : cube;
  // Any that it has may be rounded, or be only the position of its centre.
  const bare = own.reduce((rest, coord) => rest.removeCoord(coord), cube);
  const corners = options.bounds ? cellCorners(grid) : undefined;
  const ellipsoid = ellipsoidOf(grid.system);
  const frame = naturalFrame(ellipsoid && { ...ellipsoid, longitudeOfPrimeMeridian: 0 });
  return addPositions(bare, grid, frame, truePoints(gridPoints(grid), grid), corners && truePoints(corners, grid));
}
