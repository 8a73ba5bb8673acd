import type { Coord, Cube, Unit } from "@cubes/core";
import { CubesError, type NdArray, sizeOf, toFloat64 } from "@cubes/lazy";
import { indicesOf, stridesOf } from "@cubes/lazy/plugin";
import { HEADER_WORDS, type WordName, wordIndex } from "../fields/header.js";

export type Warn = (message: string) => void;

/** A coordinate's value for each field. Without bounds, `lower` and `upper` are undefined. */
export interface Series {
  readonly coord: Coord;
  readonly points: Float64Array;
  readonly lower?: Float64Array;
  readonly upper?: Float64Array;
}

/** The headers of a cube's fields while the saving rules fill them in, and the coordinates that those have used. */
export class Draft {
  /** The dimensions that count fields, in order. */
  readonly outerDims: readonly number[];
  readonly headers: readonly Float64Array[];
  private readonly used = new Set<Coord>();

  constructor(
    readonly cube: Cube,
    /** The dimensions within a field: two, or fewer if a field is a single row, column or point. */
    readonly innerDims: readonly number[],
    private readonly warnUser: Warn,
  ) {
    this.outerDims = cube.shape.map((_, dim) => dim).filter((dim) => !innerDims.includes(dim));
    const count = sizeOf(this.outerDims.map((dim) => cube.shape[dim]));
    const all = new Float64Array(count * HEADER_WORDS);
    this.headers = Array.from({ length: count }, (_, i) => all.subarray(i * HEADER_WORDS, (i + 1) * HEADER_WORDS));
  }

  refuse(reason: string): never {
    return refuse(this.cube, reason);
  }

  warn(message: string): void {
    this.warnUser(`"${this.cube.name}": ${message}`);
  }

  /** Sets words in every header, each to one value or to a value for each field. */
  set(words: { readonly [Name in WordName]?: number | ArrayLike<number> }): void {
    for (const [name, value] of Object.entries(words)) {
      const index = wordIndex[name as WordName];
      if (value === undefined) continue;
      for (let i = 0; i < this.headers.length; i++)
        this.headers[i][index] = typeof value === "number" ? value : value[i];
    }
  }

  markUsed(...coords: readonly (Coord | undefined)[]): void {
    for (const coord of coords) if (coord) this.used.add(coord);
  }

  /** The first stored coordinate with one of these names that is constant within each field. */
  find(...names: string[]): Coord | undefined {
    const { cube } = this;
    const stored = [...cube.dimCoords, ...cube.auxCoords];
    const isOuter = (coord: Coord) => cube.coordDims(coord).every((dim) => this.outerDims.includes(dim));
    return names.flatMap((name) => stored.filter((coord) => coord.hasName(name))).find(isOuter);
  }

  /** Uses a coordinate, in the units that the header has for it. */
  take(coord: Coord, units?: Unit | string): Series {
    this.markUsed(coord);
    if (coord.dtype === "string") this.refuse(`its coordinate "${coord.name}" is text`);
    if (units !== undefined && !coord.units.isConvertible(units)) {
      this.refuse(`its coordinate "${coord.name}" is in "${coord.units}", which cannot be converted to "${units}"`);
    }
    const dims = this.cube.coordDims(coord);
    const strides = stridesOf(coord.shape);
    const places = Array.from(indicesOf(this.outerDims.map((dim) => this.cube.shape[dim])), (index) =>
      dims.reduce((sum, dim, axis) => sum + index[this.outerDims.indexOf(dim)] * strides[axis], 0),
    );
    const spread = (array: NdArray, width: number, column: number) => {
      let values = toFloat64(array);
      if (!values.every(Number.isFinite)) this.refuse(`its coordinate "${coord.name}" has missing values`);
      if (units !== undefined && !coord.units.equals(units))
        values = values.map((value) => coord.units.convert(value, units));
      return Float64Array.from(places, (place) => values[place * width + column]);
    };
    const { points, bounds } = coord;
    if (bounds && bounds.shape.at(-1) !== 2) this.refuse(`the cells of "${coord.name}" do not have two bounds each`);
    return {
      coord,
      points: spread(points, 1, 0),
      lower: bounds && spread(bounds, 2, 0),
      upper: bounds && spread(bounds, 2, 1),
    };
  }

  /** The points of a coordinate that an integer word holds. */
  takeIntegers(coord: Coord): Float64Array {
    const { points } = this.take(coord);
    if (!points.every(Number.isInteger)) this.refuse(`the points of "${coord.name}" are not whole numbers`);
    return points;
  }

  /** Refuses a cube whose fields could not be told apart, and warns of whatever else is left out. */
  accountForRest(): void {
    const { cube, used } = this;
    for (const dim of this.outerDims) {
      if (cube.shape[dim] === 1 || [...used].some((coord) => cube.coordDims(coord).includes(dim))) continue;
      const name = cube.coords().find((coord) => cube.coordDims(coord).includes(dim))?.name;
      this.refuse(`no header word can hold ${name ? `"${name}", along` : "the position along"} its dimension ${dim}`);
    }
    const rest = [...cube.dimCoords, ...cube.auxCoords].filter((coord) => !used.has(coord));
    const names = [...rest, ...cube.cellMeasures, ...cube.ancillaryVariables].map((part) => `"${part.name}"`);
    if (names.length > 0) this.warn(`the format cannot hold ${names.join(", ")}`);
  }
}

export function refuse(cube: Cube, reason: string): never {
  throw new CubesError("cannot-save", `"${cube.name}" cannot be saved as Unified Model fields: ${reason}`);
}
