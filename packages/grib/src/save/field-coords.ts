import { type Coord, type Cube, temperatureKindOf } from "@cubes/core";
import { stridesOf } from "@cubes/lazy/plugin";
import { unsavable } from "../errors.js";

export interface NumericCell {
  readonly point: number;
  readonly bounds?: readonly (number | undefined)[];
}

/** A coordinate's cell at a field, given by its index along the dimensions that count fields. */
export type CellReader = (index: readonly number[]) => NumericCell;

/** The coordinates that have one value for each field, and which of them the messages hold. */
export class FieldCoords {
  readonly cube: Cube;
  readonly #left: Set<Coord>;

  constructor(cube: Cube, rank: number, axes: readonly Coord[]) {
    this.cube = cube;
    const isWhole = (coord: Coord) => !axes.includes(coord) && cube.coordDims(coord).every((dim) => dim < rank);
    this.#left = new Set([...cube.dimCoords, ...cube.auxCoords].filter(isWhole));
  }

  /** Those that have not been taken. */
  get left(): Coord[] {
    return [...this.#left];
  }

  find(...names: string[]): Coord | undefined {
    return names.flatMap((name) => this.left.filter((coord) => coord.hasName(name)))[0];
  }

  drop(coord: Coord | undefined): void {
    if (coord) this.#left.delete(coord);
  }

  take(coord: Coord, convert: (value: number) => number = (value) => value): CellReader {
    this.drop(coord);
    if (coord.dtype === "string") throw unsavable(`${coord.name} is text`);
    const [dims, strides] = [this.cube.coordDims(coord), stridesOf(coord.shape)];
    const number = (value: unknown) => convert(coord.dtype === "float32" ? shortest(Number(value)) : Number(value));
    return (index) => {
      const { point, bounds } = coord.cell(dims.reduce((sum, dim, axis) => sum + index[dim] * strides[axis], 0));
      if (point === null || !Number.isFinite(Number(point))) throw unsavable(`${coord.name} has a missing point`);
      return { point: number(point), bounds: bounds?.map((bound) => (bound === null ? undefined : number(bound))) };
    };
  }

  takeIn(coord: Coord, units: string | undefined): CellReader {
    if (units === undefined || (units === "1" && !coord.units.isConvertible(units))) return this.take(coord);
    if (!coord.units.isConvertible(units)) throw unsavable(`${coord.name} is in "${coord.units}", and not "${units}"`);
    const origin = temperatureKindOf(coord) === "difference" ? coord.units.convert(0, units) : 0;
    return this.take(coord, (value) =>
      Number((coord.units.convert(value, units) - origin).toPrecision(origin ? 12 : 15)),
    );
  }
}

/** The shortest decimal that a single-precision number stands for. */
function shortest(single: number): number {
  const decimals = [6, 7, 8].map((digits) => Number(single.toPrecision(digits)));
  return decimals.find((decimal) => Math.fround(decimal) === single) ?? single;
}
