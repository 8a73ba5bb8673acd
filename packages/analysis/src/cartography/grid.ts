// Finding a cube's horizontal grid.
import { type Coord, type CoordSystem, type Cube, coordSystemsEqual, ellipsoidOf } from "@cubes/core";
import { CubesError, type Shape, sizeOf, stridesOf } from "@cubes/lazy";
import { pointsOf } from "../interpolation/locate.js";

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
}

function axisOf(coord: Coord): string | undefined {
  const isAngle = coord.units.isUnknown || coord.units.modulus !== undefined;
  if (isAngle && /^lon(gitude)?$/i.test(coord.name)) return "X";
  return isAngle && /^lat(itude)?$/i.test(coord.name) ? "Y" : coord.axis;
}

const isTrue = (coord: Coord) =>
  /^(lat|lon|latitude|longitude)$/i.test(coord.name) ||
  (coord.standardName === undefined && /^degrees?_?(east|north|E|N)$/.test(coord.units.text));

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
  if (axisOf(x) !== "X" || axisOf(y) !== "Y") return undefined;
  const [xDims, yDims] = [cube.coordDims(x), cube.coordDims(y)];
  if (isTrue(x) !== isTrue(y) || !coordSystemsEqual(x.coordSystem, y.coordSystem)) return undefined;
  const dims = [...new Set([...yDims, ...xDims])];
  const isRectilinear = xDims.length === 1 && yDims.length === 1 && dims.length === 2;
  const [xAxes, yAxes] = [xDims, yDims].map((own) => own.map((dim) => dims.indexOf(dim)));
  const shape = dims.map((dim) => cube.shape[dim]);
  return { x, y, dims, shape, xAxes, yAxes, isRectilinear, ...systemOf(x, y, isRectilinear) };
}

/** Every pair of x and y coordinates, the rectilinear ones first. Throws if there is none. */
export function gridsOf(cube: Cube): Grid[] {
  const coords = [...cube.dimCoords, ...cube.auxCoords].filter((coord) => coord.dtype !== "string");
  const [xs, ys] = ["X", "Y"].map((axis) => coords.filter((coord) => axisOf(coord) === axis));
  const grids = xs.flatMap((x) => ys.flatMap((y) => gridOfPair(cube, x, y) ?? []));
  if (grids.length > 0) {
    return grids.sort((a, b) => Number(b.isRectilinear) - Number(a.isRectilinear) || b.dims.length - a.dims.length);
  }
  const names = coords.map((coord) => coord.name).join(", ") || "none";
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
  isLocated ? !system || system.gridMappingName.endsWith("latitude_longitude") : x.name === "grid_longitude";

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

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The x and y of every cell, in row-major order of the grid's shape. */
export const gridPoints = ({ x, y, xAxes, yAxes, shape }: Grid): Points => ({
  x: expand(pointsOf(x), xAxes, shape),
  y: expand(pointsOf(y), yAxes, shape),
});
