// Recipes name coordinates as the Unified Model does, and are used on the output of any model.
import type { Coord, Cube } from "@cubes/core";
import { CubesError, toFloat64 } from "@cubes/lazy";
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

/** One of the two 1-D coordinates of a grid. */
export class GridAxis {
  readonly name: string;
  readonly points: Float64Array;
  readonly min: number;
  readonly max: number;

  constructor(readonly coord: Coord) {
    this.name = coord.name;
    this.points = toFloat64(coord.points);
    this.min = this.points.reduce((a, b) => Math.min(a, b));
    this.max = this.points.reduce((a, b) => Math.max(a, b));
  }

  /** The least distance between neighbours. */
  get spacing(): number {
    return this.points.reduce(
      (least, point, i, all) => (i > 0 ? Math.min(least, Math.abs(point - all[i - 1])) : least),
      Infinity,
    );
  }

  /** Allows for a float32 point that stands for a decimal. */
  get #slack(): number {
    return this.coord.dtype === "float32" ? Math.max(Math.abs(this.min), Math.abs(this.max)) * 2 ** -23 : 1e-9;
  }

  /** The value, turned by whole circles into the axis's range if it is a longitude. Throws if it lies outside. */
  within(value: number): number {
    const turn = this.name.endsWith("longitude") ? this.coord.units.modulus : undefined;
    const [low, high] = [this.min - this.#slack, this.max + this.#slack];
    const turned = turn && !(value >= low && value <= high) ? value - turn * Math.floor((value - low) / turn) : value;
    if (this.coord.circular || (turned >= low && turned <= high)) return turned;
    const [min, max] = [this.min, this.max].map((end) => Number(end.toPrecision(7)));
    throw new CubesError("outside", `${this.name} ${value} is outside the domain, which runs from ${min} to ${max}`);
  }

  /** The index of the closest point; halfway between two, that of the lower. */
  nearest(value: number): number {
    const [place, turn] = [this.within(value), this.coord.circular ? (this.coord.units.modulus ?? Infinity) : Infinity];
    const distance = (i: number) => Math.min(Math.abs(this.points[i] - place), Math.abs(this.points[i] + turn - place));
    const isBetter = (i: number, best: number) =>
      (distance(i) - distance(best) || this.points[i] - this.points[best]) < 0;
    return this.points.reduce((best, _, i) => (isBetter(i, best) ? i : best), 0);
  }
}

/** The y and x of a rectilinear grid, in its own coordinate system. */
export function gridOf(cube: Cube): readonly [y: GridAxis, x: GridAxis] {
  const [y, x] = ["grid_latitude", "grid_longitude"].map((name) => cube.coord(coordName(cube, name)));
  const [yDims, xDims] = [y, x].map((coord) => cube.coordDims(coord));
  if (yDims.length > 1 || xDims.length > 1 || (yDims.length === 1 && yDims[0] === xDims[0])) {
    throw new CubesError(
      "bad-coord",
      `${quote(cube.name)} is not on a rectilinear grid; use regrid.regrid_onto_cube first`,
    );
  }
  return [new GridAxis(y), new GridAxis(x)];
}
