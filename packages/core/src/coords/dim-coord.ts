import { type AnyArray, CubesError, isLazy, type Key, ndarray, select } from "@cubes/lazy";
import { checkKeys } from "../metadata/described.js";
import { AuxCoord } from "./aux-coord.js";
import { Coord, type CoordOptions, coordKeys } from "./coord.js";
import { dimCoordFault, directionOf, orientBounds } from "./monotonic.js";

export interface DimCoordOptions extends CoordOptions {
  /** Whether the last cell adjoins the first, as with global longitudes. */
  readonly circular?: boolean | undefined;
}

const known = new Set([...coordKeys, "circular"]);

/**
 * ```ts
 * import { DimCoord } from "@cubes/core";
 * new DimCoord({ standardName: "latitude", units: "degrees", points: [-60, 0, 60] }).guessBounds();
 * ```
 * A coordinate that can describe a dimension: numeric, 1-D and strictly monotonic, with nothing missing. Lazy values
 * are checked when they are computed.
 */
export class DimCoord extends Coord {
  declare readonly lazyBounds: AnyArray | undefined;
  // Keeps the type checker from taking any coordinate for a DimCoord.
  declare private readonly monotonic: true;

  constructor(options: DimCoordOptions) {
    checkKeys("DimCoord", options, known);
    super(options, options.circular);
    const fault = dimCoordFault(this.lazyPoints, this.lazyBounds);
    if (fault) throw new CubesError("bad-coord", `"${this.name}" cannot be a DimCoord: ${fault}`);
    if (this.lazyBounds) this.lazyBounds = orientBounds(this.lazyBounds);
  }

  /** Any coordinate as a `DimCoord`. Throws, with the reason, if it cannot be one. */
  static from(coord: Coord): DimCoord {
    return coord instanceof DimCoord ? coord : new DimCoord(coord.toOptions());
  }

  /** A `DimCoord` if the values are in memory and allow it, and otherwise an `AuxCoord`, which is never circular. */
  static orAux({ circular, ...options }: DimCoordOptions): DimCoord | AuxCoord {
    const coord = new AuxCoord(options);
    if (coord.isLazy || dimCoordFault(coord.lazyPoints, coord.lazyBounds)) return coord;
    return new DimCoord({ ...coord.toOptions(), circular });
  }

  with(changes: Partial<DimCoordOptions>): DimCoord {
    return new DimCoord({ circular: this.circular, ...this.changed(changes) });
  }

  protected override withSelection(points: AnyArray, bounds: AnyArray | undefined, keys: readonly Key[]): Coord {
    const [length] = this.shape;
    const picked = isLazy(points) ? select(ndarray(new Int32Array(length).map((_, i) => i)), keys) : points;
    if (directionOf(picked.values) === 0) return new AuxCoord({ ...this.toOptions(), points, bounds });
    return this.with({ points, bounds, circular: this.circular && (points.shape[0] ?? 1) === length });
  }
}
