// Finding a cube's horizontal grid.
import { CubesError, type Shape, sameShape, sizeOf } from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";
import { type CoordSystem, coordSystemsEqual, ellipsoidOf } from "../coord-systems/index.js";
import type { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import { pointsOf, turnOf } from "./axis.js";
import { plainest } from "./nominal.js";
import type { Points } from "./points.js";

/** A pair of horizontal coordinates. */
export interface Grid {
  readonly x: Coord;
  readonly y: Coord;
  /** The cube's dimensions that they span, y's first, and their lengths. */
  readonly dims: readonly number[];
  readonly shape: Shape;
  /** For each axis of a coordinate, its place in `dims`. */
  readonly xAxes: readonly number[];
  readonly yAxes: readonly number[];
  /** Whether each has one dimension, to itself. */
  readonly isRectilinear: boolean;
  /** Undefined for plain latitude and longitude, and for a grid that is not located. */
  readonly system: CoordSystem | undefined;
  /** Whether its place on the Earth is known. */
  readonly isLocated: boolean;
  /** The 1-D latitudes and longitudes that label the same cells, while these 2-D ones are unread and may only repeat them. */
  readonly nominal?: Grid | undefined;
}

function isTrue({ name, standardName, varName = "", units }: Coord): boolean {
  const pattern = /^(nav_)?(lat|lon|latitude|longitude)$/i;
  if (pattern.test(name)) return true;
  if (standardName !== undefined) return false;
  return /^degrees?_?(east|north|E|N)$/i.test(units.text) || (pattern.test(varName) && !/rotat|grid/i.test(name));
}

/** Whether a system is true latitude and longitude, on any ellipsoid. */
export const isPlain = (system: CoordSystem | undefined): boolean =>
  !system || system.gridMappingName === "latitude_longitude";

function systemOf(x: Coord, y: Coord, isRectilinear: boolean): Pick<Grid, "system" | "isLocated"> {
  const system = x.coordSystem;
  const areTrue = isTrue(x) && isTrue(y) && [x, y].every(({ units }) => units.isUnknown || units.modulus);
  // Files attach a grid mapping to the true latitudes and longitudes that go with it, too.
  const isRotatedAxes = isRectilinear && system?.gridMappingName === "rotated_latitude_longitude";
  if (areTrue && !isRotatedAxes) return { system: ellipsoidOf(system), isLocated: true };
  return { system, isLocated: system !== undefined && system.gridMappingName !== "unknown" };
}

/** The grid that two coordinates make, if they are an x and a y that belong together. */
export function gridOfPair(cube: Cube, x: Coord, y: Coord): Grid | undefined {
  if (x.axis !== "X" || y.axis !== "Y") return undefined;
  const [xDims, yDims] = [cube.coordDims(x), cube.coordDims(y)];
  const areAlike =
    coordSystemsEqual(x.coordSystem, y.coordSystem) || (isPlain(x.coordSystem) && isPlain(y.coordSystem));
  if (isTrue(x) !== isTrue(y) || !areAlike) return undefined;
  const dims = [...new Set([...yDims, ...xDims])];
  const isRectilinear = xDims.length === 1 && yDims.length === 1 && dims.length === 2;
  const [xAxes, yAxes] = [xDims, yDims].map((own) => own.map((dim) => dims.indexOf(dim)));
  const shape = dims.map((dim) => cube.shape[dim]);
  return { x, y, dims, shape, xAxes, yAxes, isRectilinear, ...systemOf(x, y, isRectilinear) };
}

/** True 2-D positions take the place of 1-D latitudes and longitudes on the same dimensions, unless they agree. */
function withTruePositions(grid: Grid, all: readonly Grid[]): Grid {
  if (!grid.isRectilinear || !grid.isLocated || !isPlain(grid.system)) return grid;
  const spansIt = ({ x, y, dims }: Grid) =>
    x.ndim === 2 && y.ndim === 2 && sameShape(dims.toSorted(), grid.dims.toSorted());
  const positions = all.find((other) => other.isLocated && isPlain(other.system) && spansIt(other));
  if (!positions) return grid;
  const pole = (turnOf(grid.y) ?? 360) / 4;
  const areRowNumbers = !grid.y.isLazy && pointsOf(grid.y).some((point) => Math.abs(point) > 1.0001 * pole);
  return areRowNumbers ? positions : plainest({ ...positions, nominal: grid });
}

/** Every pair of x and y coordinates, the best first: rectilinear ones, and then those of the most dimensions. */
export function findGrids(cube: Cube): Grid[] {
  const coords = [...cube.dimCoords, ...cube.auxCoords].filter((coord) => coord.dtype !== "string");
  const [xs, ys] = ["X", "Y"].map((axis) => coords.filter((coord) => coord.axis === axis));
  const pairs = xs.flatMap((x) => ys.flatMap((y) => gridOfPair(cube, x, y) ?? []));
  const isMixed = ({ x, y }: Grid) => Number(x.ndim !== y.ndim);
  pairs.sort(
    (a, b) =>
      Number(b.isRectilinear) - Number(a.isRectilinear) || b.dims.length - a.dims.length || isMixed(a) - isMixed(b),
  );
  return pairs.map((grid) => withTruePositions(grid, pairs));
}

/** The same, but throws if there is none. */
export function gridsOf(cube: Cube): Grid[] {
  const grids = findGrids(cube);
  if (grids.length > 0) return grids;
  const names = [...cube.dimCoords, ...cube.auxCoords].map((coord) => coord.name).join(", ") || "none";
  const fault = `has no x and y coordinates in one coordinate system; its coordinates are ${names}`;
  throw new CubesError("no-grid", `The cube "${cube.name}" ${fault}`);
}

/** The best of the grids whose place on the Earth is known. A scalar position says nothing of a grid's cells. */
export function findLocated(grids: readonly Grid[]): Grid | undefined {
  return grids.find((grid) => grid.isLocated && (grid.dims.length > 0 || grids[0].dims.length === 0));
}

export function locatedGrid(cube: Cube): Grid {
  const grids = gridsOf(cube);
  const found = findLocated(grids);
  if (found) return found;
  const { x, y, system } = grids[0];
  const why =
    system?.gridMappingName === "unknown" ? system.reason : `"${x.name}" and "${y.name}" have no coordinate system`;
  throw new CubesError("no-grid", `Cannot tell where on the Earth the cube "${cube.name}" lies: ${why}`);
}

/** Whether the coordinates are a longitude and a latitude, true or rotated. */
export const isAngular = ({ system, isLocated, x }: Grid): boolean =>
  isLocated ? !system || system.gridMappingName.endsWith("latitude_longitude") : turnOf(x) !== undefined;

/** How many corners the bounds give each cell, or 0 if they give none. */
export function cornerCount({ x, y }: Grid): number {
  const count = x.lazyBounds?.shape.at(-1) ?? 0;
  return count > 2 && y.lazyBounds?.shape.at(-1) === count ? count : 0;
}

/** Repeats values that span some `axes` of `shape` to fill it. Each position holds `width` values. */
export function expand(values: Float64Array, axes: readonly number[], shape: Shape, width = 1): Float64Array {
  if (axes.length === shape.length && axes.every((axis, i) => axis === i)) return values;
  const [strides, own] = [stridesOf(shape), stridesOf(axes.map((axis) => shape[axis]))];
  const result = new Float64Array(sizeOf(shape) * width);
  for (let at = 0; at * width < result.length; at++) {
    let from = 0;
    for (let i = 0; i < axes.length; i++) from += (Math.floor(at / strides[axes[i]]) % shape[axes[i]]) * own[i];
    for (let i = 0; i < width; i++) result[at * width + i] = values[from * width + i];
  }
  return result;
}

/** The x and y of every cell, in row-major order of the grid's shape. */
export const gridPoints = ({ x, y, xAxes, yAxes, shape }: Grid): Points => ({
  x: expand(pointsOf(x), xAxes, shape),
  y: expand(pointsOf(y), yAxes, shape),
});

/** The best grid of true longitudes and latitudes. */
export const findTrueGrid = (cube: Cube): Grid | undefined =>
  findGrids(cube).find(({ isLocated, system }) => isLocated && isPlain(system));

/** A coordinate by name. "latitude" and "longitude" are the true ones, whatever a file calls them and its axes. */
export function coordNamed(cube: Cube, name: string): Coord {
  const grid = name === "latitude" || name === "longitude" ? findTrueGrid(cube) : undefined;
  if (!grid) return cube.coord(name);
  const [axis, named] = [name === "latitude" ? "y" : "x", cube.coords(name)] as const;
  if (named.length !== 1) return grid[axis];
  const isBelied = grid[axis].ndim === 2 && !grid.nominal && named[0].ndim === 1 && cube.coordDims(named[0]).length > 0;
  return isBelied ? grid[axis] : named[0];
}
