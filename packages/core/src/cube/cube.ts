import { type AnyArray, type ComputeOptions, compute, type Key, type NdArray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkObject, wrongArgument } from "../arguments.js";
import type { CellMethod } from "../cell-methods/index.js";
import type { Constraint } from "../constraints/constraint.js";
import { type ExtractOptions, extract, tryExtract } from "../constraints/extract.js";
import { attributesIn, convertArray, targetUnits } from "../coords/convert.js";
import type { Coord } from "../coords/coord.js";
import type { AncillaryVariable, CellMeasure } from "../coords/cube-variables.js";
import type { DimCoord } from "../coords/dim-coord.js";
import { type Derivation, withoutTerm } from "../derived/derivation.js";
import { DerivedCoord } from "../derived/derived-coord.js";
import { cutCube } from "../mesh/cut.js";
import { asWaterIn } from "../quantity/water.js";
import { type SummaryOptions, summariseCube } from "../summary/cube-summary.js";
import type { TimeOptions } from "../time/index.js";
import type { Unit } from "../units/index.js";
import { computeCube, demoteCoord, mapParts, type PartMapper, promoteCoord, swapCoord } from "./edit.js";
import { indexCube, keysByName } from "./indexing.js";
import { type Extent, type IntersectionOptions, intersect } from "./intersection.js";
import { maskCube, type ValueRange } from "./mask.js";
import type { CoordQuery, DimQuery } from "./queries.js";
import {
  addAxis,
  type ChunkLength,
  flipCube,
  rechunkCube,
  rollCube,
  slicesOf,
  slicesOver,
  transposeCube,
} from "./rearrange.js";
import { type CubeOptions, CubeState } from "./state.js";
import { subsetCube } from "./subset.js";

export type { CubeOptions };

const listOf = (dims: number | readonly number[]) => (typeof dims === "number" ? [dims] : dims);

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * const height = new DimCoord({ standardName: "height", units: "m", points: [2, 10, 50] });
 * const cube = new Cube({ standardName: "air_temperature", units: "K", data: [288, 287, 286], dimCoords: [[height, 0]] });
 * console.log(cube.index({ stop: 2 }).convertUnits("degC"));
 * ```
 * One phenomenon: an array with its coordinates and metadata. A cube is immutable. Its methods return new cubes, and
 * read no data unless they are asynchronous.
 */
export class Cube extends CubeState {
  with(changes: Partial<CubeOptions>): Cube {
    const { data, globalAttributes, cellMethods, origin } = this;
    return new Cube({ ...this.metadata, ...this.parts, data, globalAttributes, cellMethods, origin, ...changes });
  }

  /** Replaces, moves or drops every part at once, with any other `changes`. Derived coordinates follow their terms. */
  mapParts(mapper: PartMapper, changes?: Partial<CubeOptions>): Cube {
    return this.with({ ...mapParts(this.parts, mapper), ...changes });
  }

  addDimCoord(coord: DimCoord, dim: number): Cube {
    return this.with({ dimCoords: [...this.parts.dimCoords, [coord, dim]] });
  }

  addAuxCoord(coord: Coord, dims: number | readonly number[] = []): Cube {
    return this.with({ auxCoords: [...this.parts.auxCoords, [coord, listOf(dims)]] });
  }

  addDerivedCoord(derivation: Derivation): Cube {
    checkObject("addDerivedCoord", "a derivation", derivation);
    return this.with({ derived: [...this.parts.derived, derivation] });
  }

  addCellMeasure(measure: CellMeasure, dims: number | readonly number[] = []): Cube {
    return this.with({ cellMeasures: [...this.parts.cellMeasures, [measure, listOf(dims)]] });
  }

  addAncillaryVariable(variable: AncillaryVariable, dims: number | readonly number[] = []): Cube {
    return this.with({ ancillaryVariables: [...this.parts.ancillaryVariables, [variable, listOf(dims)]] });
  }

  addCellMethod(cellMethod: CellMethod): Cube {
    return this.with({ cellMethods: [...this.cellMethods, cellMethod] });
  }

  /** Removes a coordinate. One that is derived from it goes too, unless `keepDerived` makes that term zero, as Iris does. */
  removeCoord(query: CoordQuery, options: { readonly keepDerived?: boolean } = {}): Cube {
    checkOptions("removeCoord", options, ["keepDerived"]);
    const coord = this.coord(query);
    const keeps = options.keepDerived && !(coord instanceof DerivedCoord);
    return swapCoord(keeps ? this.with({ derived: withoutTerm(this.parts.derived, coord) }) : this, coord, undefined);
  }

  /** Puts `coord` in the place of `old`, which by default is the coordinate with its metadata, or else its name. */
  replaceCoord(coord: Coord, old?: CoordQuery): Cube {
    return swapCoord(this, this.coord(old ?? this.findCoord(coord) ?? coord.name), coord);
  }

  removeCellMeasure(query: string | CellMeasure): Cube {
    const measure = this.cellMeasure(query);
    return this.with({ cellMeasures: this.parts.cellMeasures.filter(([own]) => own !== measure) });
  }

  removeAncillaryVariable(query: string | AncillaryVariable): Cube {
    const variable = this.ancillaryVariable(query);
    return this.with({ ancillaryVariables: this.parts.ancillaryVariables.filter(([own]) => own !== variable) });
  }

  /** Makes a 1-D coordinate describe its dimension. The one that did becomes auxiliary. */
  promoteCoord(query: CoordQuery): Cube {
    return promoteCoord(this, this.coord(query));
  }

  /** Makes a coordinate auxiliary, which leaves its dimension anonymous. */
  demoteCoord(query: CoordQuery): Cube {
    return demoteCoord(this, this.coord(query));
  }

  /** Gives bounds to those of the coordinates that have none. */
  guessBounds(...queries: CoordQuery[]): Cube {
    const coords = new Set(queries.length > 0 ? queries.map((query) => this.coord(query)) : this.dimCoords);
    const lacking = [...coords].filter((coord) => !coord.hasBounds);
    return lacking.reduce<Cube>((cube, coord) => cube.replaceCoord(coord.guessBounds(), coord), this);
  }

  /**
   * Converts the data, lazily if they are lazy. Water converts between mass and depth, as from kg m-2 s-1 to mm/day,
   * and takes the standard name of the other form. To relabel the data, use `with({ units })`.
   */
  convertUnits(to: Unit | string, options?: TimeOptions): Cube {
    const units = targetUnits(this.units, to);
    const water = asWaterIn(this, units);
    const source = water ? this.with(water) : this;
    return source.with({
      units,
      attributes: attributesIn(this, units),
      data: convertArray(this.data, source, units, options),
    });
  }

  /** Takes a position (which leaves scalar coordinates), a slice, a list or all (`null`) of each leading dimension. */
  index(...keys: Key[]): Cube {
    return indexCube(this, keys);
  }

  /** `index`, with each dimension named by a coordinate: `indexBy({ time: 0 })`. */
  indexBy(keys: Readonly<Record<string, Key>>): Cube {
    checkObject("indexBy", "positions by coordinate name", keys);
    return indexCube(this, keysByName(this, keys));
  }

  /** The part that matches a constraint. Throws if none does. A dimension with one match becomes scalar. */
  extract(constraint: Constraint, options?: ExtractOptions): Cube {
    return extract(this, constraint, options);
  }

  /** `extract`, but gives nothing if nothing matches. */
  tryExtract(constraint: Constraint, options?: ExtractOptions): Cube | undefined {
    return tryExtract(this, constraint, options);
  }

  /**
   * The cells that overlap a range of each coordinate: `intersection({ longitude: [-20, 40], latitude: [30, 70] })`.
   * Angles are wrapped into the range. A mesh is cut, by its points, into a smaller mesh.
   */
  intersection(extents: Readonly<Record<string, Extent>>, options: IntersectionOptions = {}): Cube {
    checkObject("intersection", "ranges by coordinate name", extents);
    return intersect(this, extents, options);
  }

  /** The cells that the cube's coordinate of the same name shares with `coord`, in the order of `coord`. */
  subset(coord: Coord): Cube {
    return subsetCube(this, coord);
  }

  /** These positions along the mesh's dimension, on a smaller mesh. `index` would leave plain coordinates instead. */
  cutMesh(indices: readonly number[]): Cube {
    return cutCube(this, indices);
  }

  /**
   * Masks the data where a cube (lined up by its coordinates) or an array (by its last axes) is not zero or is missing,
   * or where the data or a coordinate's points are in a range: `maskWhere({ above: 60 }, "latitude")`.
   */
  maskWhere(condition: Cube | AnyArray | ValueRange, coord?: CoordQuery): Cube {
    checkObject("maskWhere", "a cube, an array or a range", condition);
    return maskCube(this, condition, coord);
  }

  /** Every sub-cube that has just these dimensions, in this order. */
  slices(...dims: DimQuery[]): Generator<Cube> {
    return slicesOf(this, dims);
  }

  /** A sub-cube for each position along these dimensions. */
  slicesOver(...dims: DimQuery[]): Generator<Cube> {
    return slicesOver(this, dims);
  }

  /** Reorders the dimensions; by default, reverses them. */
  transpose(order?: readonly DimQuery[]): Cube {
    if (order != null && !Array.isArray(order)) throw wrongArgument("transpose", "a list of dimensions", order);
    return transposeCube(this, order);
  }

  /** Drops the dimensions of length 1. Their coordinates become scalar. */
  squeeze(): Cube {
    return indexCube(
      this,
      this.shape.map((length) => (length === 1 ? 0 : null)),
    );
  }

  /** Adds a first dimension of length 1, described by a scalar coordinate if one is named. */
  newAxis(scalar?: CoordQuery): Cube {
    return addAxis(this, scalar);
  }

  /** Reverses the data and coordinates along dimensions. */
  flip(...dims: DimQuery[]): Cube {
    return flipCube(this, dims);
  }

  /** Moves the last `shift` cells to the front. A circular coordinate stays monotonic: those cells go back a turn. */
  roll(dim: DimQuery, shift: number): Cube {
    return rollCube(this, dim, shift);
  }

  /** Sets the lengths of the chunks that work is cut into, by coordinate name or as a list by dimension. */
  rechunk(lengths: Readonly<Record<string, ChunkLength>> | readonly (ChunkLength | null)[]): Cube {
    checkObject("rechunk", "chunk lengths", lengths);
    return rechunkCube(this, lengths);
  }

  /** The same cube with everything in memory. Derived coordinates are worked out only when they are read. */
  compute(options?: ComputeOptions): Promise<Cube> {
    return computeCube(this, options, true);
  }

  /** The same cube with its coordinates and mesh in memory, and its data as they were. */
  computeCoords(options?: ComputeOptions): Promise<Cube> {
    return computeCube(this, options, false);
  }

  /** The data alone, in memory. */
  values(options?: ComputeOptions): Promise<NdArray> {
    return compute(this.data, options);
  }

  summary(options: SummaryOptions = {}): string {
    checkOptions("summary", options, ["oneLine", "nameWidth"]);
    return summariseCube(this, options);
  }
}
