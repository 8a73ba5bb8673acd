import {
  type AnyArray,
  type ComputeOptions,
  CubesError,
  compute,
  type DType,
  isLazy,
  type Key,
  type NdArray,
  reshape,
  type Scalar,
  type Shape,
  select,
  toList,
} from "@cubes/lazy";
import type { CoordSystem } from "../coord-systems/index.js";
import { Described, type MetadataOptions, metadataKeys } from "../metadata/described.js";
import { summarisePart } from "../summary/part-summary.js";
import { formatCoordSystem } from "../summary/values.js";
import { dateScaleOf } from "../time/date-scale.js";
import type { CalendarDate, TimeOptions } from "../time/index.js";
import type { Unit } from "../units/index.js";
import { type ArrayInput, formatShape, inMemory, toArray, toVector } from "./arrays.js";
import { type Axis, guessAxis } from "./axis.js";
import { attributesIn, convertArray, systemIn, targetUnits } from "./convert.js";
import { type GuessBoundsOptions, guessedBounds, hasContiguousBounds } from "./guess-bounds.js";

export interface CoordOptions extends MetadataOptions {
  /** Plain numbers become float64. A single value makes a scalar coordinate, of shape (1). */
  readonly points: ArrayInput;
  /** The shape of the points, with one more axis for the ends or corners of each cell. */
  readonly bounds?: ArrayInput | undefined;
  readonly coordSystem?: CoordSystem | undefined;
  /** Whether the bounds of a time are those of a climatology. */
  readonly climatological?: boolean | undefined;
}

export const coordKeys = [...metadataKeys, "points", "bounds", "coordSystem", "climatological"];

/** One point of a coordinate, with its bounds if it has any. `null` is a missing value. */
export interface Cell {
  readonly point: Scalar | null;
  readonly bounds?: readonly (Scalar | null)[];
}

function boundsFor(points: AnyArray, input: ArrayInput, name: string): AnyArray {
  const bounds = toArray(input, "bounds");
  const { shape } = points;
  if (bounds.shape.length === shape.length + 1 && shape.every((n, i) => n === bounds.shape[i])) return bounds;
  if (bounds.shape.length === 1 && shape.length === 1 && shape[0] === 1) {
    return isLazy(bounds) ? reshape(bounds, [1, bounds.shape[0]]) : { ...bounds, shape: [1, bounds.shape[0]] };
  }
  const shapes = `${formatShape(bounds.shape)}, which is not that of its points, ${formatShape(shape)}`;
  throw new CubesError("bad-shape", `The bounds of "${name}" have the shape ${shapes}, with one more axis`);
}

/** What `DimCoord` and `AuxCoord` share. Coordinates are immutable, and do not copy the arrays that they are given. */
export abstract class Coord extends Described {
  /** The points, whether they are in memory or not. */
  declare readonly lazyPoints: AnyArray;
  /** The bounds, whether they are in memory or not. */
  declare readonly lazyBounds: AnyArray | undefined;
  declare readonly coordSystem: CoordSystem | undefined;
  declare readonly climatological: boolean;
  /** Whether the last cell adjoins the first, as with global longitudes. Only a `DimCoord` can be circular. */
  declare readonly circular: boolean;

  constructor(options: CoordOptions, circular = false) {
    super(options);
    this.lazyPoints = toVector(options.points, "the points of a coordinate");
    this.lazyBounds = options.bounds === undefined ? undefined : boundsFor(this.lazyPoints, options.bounds, this.name);
    this.coordSystem = options.coordSystem;
    this.climatological = options.climatological ?? false;
    this.circular = circular;
    if (this.climatological && !(this.lazyBounds && this.units.isTimeReference)) {
      throw new CubesError("bad-coord", `"${this.name}" cannot be climatological without bounds and time units`);
    }
  }

  get shape(): Shape {
    return this.lazyPoints.shape;
  }

  get ndim(): number {
    return this.lazyPoints.shape.length;
  }

  get dtype(): DType {
    return this.lazyPoints.dtype;
  }

  /** The points. Throws if they are lazy: see `compute`. */
  get points(): NdArray {
    return inMemory(this.lazyPoints, "points", this);
  }

  /** The bounds, if there are any. Throws if they are lazy: see `compute`. */
  get bounds(): NdArray | undefined {
    return this.lazyBounds && inMemory(this.lazyBounds, "bounds", this);
  }

  get hasBounds(): boolean {
    return this.lazyBounds !== undefined;
  }

  /** Whether the points or the bounds have yet to be read or computed. */
  get isLazy(): boolean {
    return isLazy(this.lazyPoints) || (this.lazyBounds !== undefined && isLazy(this.lazyBounds));
  }

  /** A guess from the standard name, the units, and the attributes `positive` and `axis`. */
  get axis(): Axis | undefined {
    return guessAxis(this);
  }

  abstract override with(changes: Partial<CoordOptions>): Coord;

  /** The options that make an `AuxCoord`, or a `DimCoord` that is not circular, like this one. */
  toOptions(): CoordOptions {
    const { standardName, longName, varName, units, attributes, coordSystem, climatological } = this;
    const [points, bounds] = [this.lazyPoints, this.lazyBounds];
    return { standardName, longName, varName, units, attributes, points, bounds, coordSystem, climatological };
  }

  protected changed(changes: Partial<CoordOptions>): CoordOptions {
    const options = { ...this.toOptions(), ...changes };
    return options.bounds === undefined && !changes.climatological ? { ...options, climatological: false } : options;
  }

  /** The same coordinate with its points and bounds in memory. */
  async compute(options?: ComputeOptions): Promise<this> {
    if (!this.isLazy) return this;
    const [points, bounds] = await compute([this.lazyPoints, ...(this.lazyBounds ? [this.lazyBounds] : [])], options);
    return this.with({ points, bounds }) as this;
  }

  /** Part of the coordinate, by the keys of `Cube.index`. A `DimCoord` that loses its order becomes an `AuxCoord`. */
  index(...keys: Key[]): Coord {
    const points = select(this.lazyPoints, keys);
    if (points === this.lazyPoints) return this;
    return this.withSelection(points, this.lazyBounds && select(this.lazyBounds, keys), keys);
  }

  protected withSelection(points: AnyArray, bounds: AnyArray | undefined, _keys: readonly Key[]): Coord {
    return this.with({ points, bounds });
  }

  /** The cell at a position, counted in row-major order, or from the end if negative. */
  cell(index: number): Cell {
    const { points, bounds } = this;
    const count = points.values.length;
    if (!Number.isInteger(index) || index < -count || index >= count) {
      throw new CubesError("bad-index", `"${this.name}" has ${count} cells, and none at ${index}`);
    }
    const at = index < 0 ? index + count : index;
    const item = (array: NdArray, i: number) => (array.mask?.[i] ? null : array.values[i]);
    if (!bounds) return { point: item(points, at) };
    const length = bounds.shape[this.ndim];
    return { point: item(points, at), bounds: Array.from({ length }, (_, i) => item(bounds, at * length + i)) };
  }

  /** Every cell, in row-major order. */
  cells(): Cell[] {
    return Array.from({ length: this.points.values.length }, (_, i) => this.cell(i));
  }

  /** The points of a time coordinate as dates of its calendar. */
  dates(options?: TimeOptions): CalendarDate[] {
    const scale = this.dtype === "string" ? this.units : dateScaleOf(this, options);
    return toList(this.points).map((value) => {
      if (value === null || typeof value === "string") {
        throw new CubesError("bad-coord", `"${this.name}" has a point that is not a time`);
      }
      return scale.toDate(value);
    });
  }

  /** Adds bounds, by default halfway between the points. Latitudes stop at the poles. Throws if it has bounds. */
  guessBounds(options: GuessBoundsOptions = {}): this {
    return this.with({ bounds: guessedBounds(this, options) }) as this;
  }

  summary({ oneLine = false } = {}): string {
    const { lazyPoints, lazyBounds: bounds, circular, climatological } = this;
    const details = { coordSystem: this.coordSystem && formatCoordSystem(this.coordSystem), circular, climatological };
    return summarisePart(
      this,
      { kind: this.constructor.name, values: ["points", lazyPoints], bounds, details },
      oneLine,
    );
  }

  /** Whether a 1-D coordinate has bounds, and each cell ends where the next begins. */
  isContiguous(): boolean {
    return hasContiguousBounds(this);
  }

  /** Converts the points and bounds, lazily if they are lazy. To relabel them, use `with({ units })`. */
  convertUnits(to: Unit | string, options?: TimeOptions): this {
    const units = targetUnits(this.units, to);
    const convert = (array: AnyArray) => convertArray(array, this, units, options);
    const [points, bounds] = [convert(this.lazyPoints), this.lazyBounds && convert(this.lazyBounds)];
    const coordSystem = systemIn(this.coordSystem, this.units, units);
    return this.with({ units, coordSystem, attributes: attributesIn(this, units), points, bounds }) as this;
  }
}
