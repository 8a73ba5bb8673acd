// Finds the coordinates that place a cube on the Earth.
import type { Coord, CoordSystem, Cube } from "@cubes/core";
import {
  areAligned,
  findGrids,
  frameOf,
  type Grid,
  isAngular,
  mover,
  naturalFrame,
  type Points,
} from "@cubes/core/grid";
import { toFloat64 } from "@cubes/lazy";
import type { Raster, Sampler } from "./sampler.js";

export type Places = Points;

export type Move = (x: ArrayLike<number>, y: ArrayLike<number>) => Places;

/** Gives the place of each pixel's centre: in true degrees, or else as `move` changes those. */
export type PixelPlaces = (move?: Move) => Places;

/** A horizontal grid, ready to draw. Cells are counted in the order of `Grid.dims`. */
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

/** An x and a y in degrees that name no other system are drawn as longitude and latitude. */
const isMappable = (grid: Grid) =>
  grid.isLocated
    ? grid.x.units.isParsed || isAngular(grid)
    : !grid.system && isAngular(grid) && !/^grid_/.test(grid.x.name);

export function findHorizontal(cube: Cube): Grid | undefined {
  const spansMap = ({ isRectilinear, dims, xAxes, yAxes }: Grid) =>
    isRectilinear ||
    (dims.length > 0 && dims.length <= 2 && xAxes.length === dims.length && yAxes.length === dims.length);
  const grids = findGrids(cube).filter((grid) => spansMap(grid) && isMappable(grid));
  return grids.find((grid) => grid.isLocated) ?? grids[0];
}

/** The points and bounds of a coordinate that is in memory, with angles of longitude and latitude in degrees. */
export function numbersOf(coord: Coord): { points: Float64Array; bounds: Float64Array | undefined } {
  const isAngle = coord.units.modulus !== undefined && coord.coordSystem?.gridMappingName !== "geostationary";
  const { points, bounds } = isAngle && coord.units.modulus !== 360 ? coord.convertUnits("degrees") : coord;
  return { points: toFloat64(points), bounds: bounds && toFloat64(bounds) };
}

/** Moves points between a grid's coordinates and true degrees. `fromTrue` is absent if they are the same. */
export function movesOf(grid: Grid): { toTrue: Move; fromTrue?: Move } {
  const [own, natural] = [frameOf(grid), naturalFrame(undefined)];
  const listed = (move: (points: Points) => Points): Move => {
    const doubles = (values: ArrayLike<number>) =>
      values instanceof Float64Array ? values : Float64Array.from(values);
    return (x, y) => move({ x: doubles(x), y: doubles(y) });
  };
  const toTrue = listed(mover(own, natural));
  const isTrue = areAligned(own, natural) && own.units.every((units) => units.equals("degrees"));
  return isTrue ? { toTrue } : { toTrue, fromTrue: listed(mover(natural, own)) };
}
