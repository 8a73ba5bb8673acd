// What the kinds of grid have in common, in both editions.
import type { CellMeasure, Coord, DimCoord } from "@cubes/core";
import { corrupt } from "../errors.js";
import { type GribKeys, optional, required } from "../layout/keys.js";
import type { Rows } from "../packing/rows.js";

export interface Grid {
  readonly shape: readonly number[];
  readonly dimCoords: readonly (readonly [DimCoord, number])[];
  readonly auxCoords: readonly (readonly [Coord, readonly number[]])[];
  readonly rows: Rows;
  readonly alternates: boolean;
  readonly cellMeasures?: readonly (readonly [CellMeasure, readonly number[]])[];
  /** They identify a grid that has no coordinates. */
  readonly attributes?: Readonly<Record<string, string | number>>;
}

export const [WESTWARDS, NORTHWARDS, BY_COLUMNS, ALTERNATING] = [128, 64, 32, 16];

/** In the resolution and component flags. */
export const RELATIVE_TO_GRID = 8;

/** A grid's keys, with what differs between the editions settled. */
export class GridKeys {
  readonly keys: GribKeys;
  readonly edition: 1 | 2;
  /** An angle is its key times the first of these, over the second. */
  readonly #degrees: readonly [number, number];
  readonly scanning: number;

  constructor(keys: GribKeys, edition: 1 | 2) {
    this.keys = keys;
    this.edition = edition;
    const basicAngle = optional(keys, "basicAngleOfTheInitialProductionDomain") || 1;
    this.#degrees = edition === 1 ? [1, 1e3] : [basicAngle, optional(keys, "subdivisionsOfBasicAngle") || 1e6];
    this.scanning = this.number("scanningMode") & (edition === 1 ? 0xe0 : 0xff);
  }

  number(name: string): number {
    return required(this.keys, name);
  }

  degrees(coded: number): number {
    return (coded * this.#degrees[0]) / this.#degrees[1];
  }

  angle(name: string): number {
    return this.degrees(this.number(name));
  }

  /** A grid length in metres, by its name in GRIB 2. */
  metres(name: string): number {
    return this.edition === 1 ? this.number(`${name}InMetres`) : this.number(name) / 1000;
  }

  get xDirection(): number {
    return this.scanning & WESTWARDS ? -1 : 1;
  }

  get yDirection(): number {
    return this.scanning & NORTHWARDS ? 1 : -1;
  }

  /** The numbers of points along x and y. Only y is counted on a reduced grid. */
  get counts(): [x: number | undefined, y: number | undefined] {
    const count = (...names: string[]) => names.map((name) => optional(this.keys, name)).find((n) => n !== undefined);
    return [count("Ni", "Nx", "numberOfPointsAlongXAxis"), count("Nj", "Ny", "numberOfPointsAlongYAxis")];
  }

  /** Throws unless the grid has as many points as the message says. */
  checkSize(size: number): void {
    const stated = optional(this.keys, "numberOfDataPoints") ?? size;
    if (size === 0 || stated !== size) throw corrupt(`its grid has ${size} points, where it says ${stated || "some"}`);
  }

  /** The grid of two axes, in the order that the values are stored. */
  rectangle(x: DimCoord, y: DimCoord): Grid {
    const axes = this.scanning & BY_COLUMNS ? [x, y] : [y, x];
    const shape = axes.map((axis) => axis.shape[0]);
    const dimCoords = axes.map((axis, dim) => [axis, dim] as const);
    return { shape, dimCoords, auxCoords: [], rows: shape[1], alternates: (this.scanning & ALTERNATING) > 0 };
  }
}

export const evenlySpaced = (first: number, step: number, count: number): Float64Array =>
  new Float64Array(count).map((_, i) => first + i * step);
