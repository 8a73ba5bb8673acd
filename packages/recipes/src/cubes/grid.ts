// Recipes name coordinates as the Unified Model does, and are used on the output of any model.

import type { Coord, Cube } from "@cubes/core";
import { type AxisLayout, axisLayout, findGrids, pointsOf, roundingOf } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import { quote, suggest } from "../errors.js";

const STAND_INS = new Map([
  ["grid_latitude", ["projection_y_coordinate", "latitude"]],
  ["grid_longitude", ["projection_x_coordinate", "longitude"]],
  ["pressure", ["pressure_level", "air_pressure"]],
]);

/** The names that may serve for a coordinate, best first. */
export const namesFor = (name: string): string[] => [name, ...(STAND_INS.get(name) ?? [])];

/** Which of those names a cube has. A pressure that varies across the grid is no pressure level. */
export function findName(cube: Cube, name: string): string | undefined {
  return namesFor(name).find((own) =>
    cube.coords(own).some((coord) => own !== "air_pressure" || own === name || coord.ndim === 1),
  );
}

export function coordName(cube: Cube, name: string): string {
  const found = findName(cube, name);
  if (found) return found;
  const names = cube.coords().map((coord) => coord.name);
  throw new CubesError("no-coord", `${quote(cube.name)} has no coordinate ${quote(name)}${suggest(name, names)}`);
}

/** Whether a selection has left a hole in a cube's rectilinear grid. */
export function hasHoles(cube: Cube): boolean {
  const axes = findGrids(cube).flatMap(({ isRectilinear, x, y }) => (isRectilinear ? [x, y] : []));
  return axes.some((axis) => !axis.isLazy && axisLayout(axis).holes.subarray(0, -1).includes(1));
}

/** One of the two 1-D coordinates of a grid. */
export class GridAxis {
  readonly name: string;
  readonly points: Float64Array;
  readonly min: number;
  readonly max: number;
  readonly #layout: AxisLayout;

  constructor(readonly coord: Coord) {
    this.name = coord.name;
    this.points = pointsOf(coord);
    this.#layout = axisLayout(coord);
    this.min = this.#layout.points[0];
    this.max = this.#layout.points[this.#layout.points.length - 1];
  }

  /** Whether the coordinate runs from south to north, or from west to east. */
  get ascends(): boolean {
    const { cells } = this.#layout;
    return cells.filter((cell, i) => cell > cells[i - 1]).length >= (cells.length - 1) / 2;
  }

  /** The least distance between neighbours. */
  get spacing(): number {
    return this.#layout.points.reduce(
      (least, point, i, all) => (i > 0 ? Math.min(least, point - all[i - 1]) : least),
      Infinity,
    );
  }

  /** The value, turned by whole circles into the axis's range if it is a longitude. Throws if it lies outside. */
  within(value: number): number {
    const { period: turn, isCircular, points, holes } = this.#layout;
    const slack = Math.max(roundingOf(this.coord), 1e-9);
    const [low, high] = [this.min - slack, this.max + slack];
    const turned = turn && !(value >= low && value <= high) ? value - turn * Math.floor((value - low) / turn) : value;
    if (holes.some((hole, i) => hole && turned > points[i] + slack && turned < points[i + 1] - slack)) {
      throw new CubesError("outside", `${this.name} ${value} is in a hole of the domain`);
    }
    if (isCircular || this.coord.circular || (turned >= low && turned <= high)) return turned;
    const [min, max] = [this.min, this.max].map((end) => Number(end.toPrecision(7)));
    throw new CubesError("outside", `${this.name} ${value} is outside the domain, which runs from ${min} to ${max}`);
  }

  /** The index of the closest point; halfway between two, that of the lower. */
  nearest(value: number): number {
    const { points, positions, period = Infinity } = this.#layout;
    const place = this.within(value);
    const distance = (i: number) => Math.min(Math.abs(points[i] - place), Math.abs(points[i] + period - place));
    return positions[points.reduce((best, _, i) => (distance(i) < distance(best) ? i : best), 0)];
  }
}

/** The y and x of a rectilinear grid, in its own coordinate system. */
export function gridOf(cube: Cube): readonly [y: GridAxis, x: GridAxis] {
  const [found] = findGrids(cube);
  const grid = found?.nominal ?? found;
  const named = () => ["grid_latitude", "grid_longitude"].map((name) => cube.coord(coordName(cube, name)));
  const [y, x] = grid ? [grid.y, grid.x] : named();
  const [yDims, xDims] = [y, x].map((coord) => cube.coordDims(coord));
  if (yDims.length > 1 || xDims.length > 1 || (yDims.length === 1 && yDims[0] === xDims[0])) {
    throw new CubesError(
      "bad-coord",
      `${quote(cube.name)} is not on a rectilinear grid; use regrid.regrid_onto_cube first`,
    );
  }
  return [new GridAxis(y), new GridAxis(x)];
}
