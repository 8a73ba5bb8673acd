import {
  type AnyArray,
  type ComputeOptions,
  compute,
  type DType,
  isLazy,
  type Key,
  type NdArray,
  type Shape,
} from "@cubes/lazy";
import type { CellMethod } from "../cell-methods/index.js";
import type { Constraint } from "../constraints/constraint.js";
import { type ExtractOptions, extract, tryExtract } from "../constraints/extract.js";
import type { CoordSystem } from "../coord-systems/index.js";
import { type ArrayInput, toArray } from "../coords/arrays.js";
import { convertArray, targetUnits } from "../coords/convert.js";
import type { Coord } from "../coords/coord.js";
import type { AncillaryVariable, CellMeasure } from "../coords/cube-variables.js";
import type { DimCoord } from "../coords/dim-coord.js";
import type { Derivation } from "../derived/derivation.js";
import { DerivedCoord } from "../derived/derived-coord.js";
import type { MeshLocation } from "../mesh/connectivity.js";
import type { Mesh } from "../mesh/mesh.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import { type Attributes, type AttributeValue, attributeOf, noAttributes } from "../metadata/attributes.js";
import { checkKeys, Described, type MetadataOptions, metadataKeys } from "../metadata/described.js";
import type { TimeOptions } from "../time/index.js";
import type { Unit } from "../units/index.js";
import { alignArray } from "./align.js";
import { computeCube, demoteCoord, mapParts, type PartMapper, promoteCoord, swapCoord } from "./edit.js";
import { indexCube, keysByName } from "./indexing.js";
import { type CubeParts, checkParts } from "./parts.js";
import {
  type CoordQuery,
  type DimQuery,
  findCoords,
  findDim,
  findOneCoord,
  findVariable,
  noSuchCoord,
  ownDims,
} from "./queries.js";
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

export interface CubeOptions extends MetadataOptions, Partial<CubeParts> {
  readonly data: ArrayInput;
  /** The attributes of the file. `attributes` are those of the variable. */
  readonly globalAttributes?: Attributes | undefined;
  readonly cellMethods?: readonly CellMethod[] | undefined;
  /** The files that the cube came from, for messages. It plays no part in equality. */
  readonly origin?: readonly string[] | undefined;
}

const partKeys = ["dimCoords", "auxCoords", "cellMeasures", "ancillaryVariables", "derived"];
const known = new Set([...metadataKeys, ...partKeys, "data", "globalAttributes", "cellMethods", "origin"]);
const none: readonly never[] = Object.freeze([]);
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
export class Cube extends Described {
  /** The values, in memory or lazy. */
  readonly data: AnyArray;
  readonly globalAttributes: Attributes;
  readonly cellMethods: readonly CellMethod[];
  /** The coordinates and the rest, each with its dimensions. */
  readonly parts: CubeParts;
  readonly origin: readonly string[];
  #derivedCoords: readonly DerivedCoord[] | undefined;

  constructor(options: CubeOptions) {
    checkKeys("Cube", options, known);
    super(options);
    this.data = toArray(options.data, "the data of a cube");
    this.globalAttributes = options.globalAttributes ?? noAttributes;
    this.cellMethods = options.cellMethods ?? none;
    this.origin = options.origin ?? none;
    const {
      dimCoords = none,
      auxCoords = none,
      cellMeasures = none,
      ancillaryVariables = none,
      derived = none,
    } = options;
    const ordered = dimCoords.every((pair, i) => i === 0 || pair[1] > dimCoords[i - 1][1]);
    const sorted = ordered ? dimCoords : dimCoords.toSorted((a, b) => a[1] - b[1]);
    this.parts = { dimCoords: sorted, auxCoords, cellMeasures, ancillaryVariables, derived };
    checkParts(this.parts, this.data.shape);
  }

  get shape(): Shape {
    return this.data.shape;
  }

  get ndim(): number {
    return this.data.shape.length;
  }

  get dtype(): DType {
    return this.data.dtype;
  }

  /** Whether the data have yet to be read or computed. */
  get isLazy(): boolean {
    return isLazy(this.data);
  }

  /** The coordinates that describe dimensions, in the order of those. */
  get dimCoords(): DimCoord[] {
    return this.parts.dimCoords.map((pair) => pair[0]);
  }

  /** The other stored coordinates, scalar and mesh coordinates among them. */
  get auxCoords(): Coord[] {
    return this.parts.auxCoords.map((pair) => pair[0]);
  }

  /** The coordinates that `parts.derived` describes. */
  get derivedCoords(): readonly DerivedCoord[] {
    this.#derivedCoords ??= this.parts.derived.map((own) => new DerivedCoord(own, (term) => this.coordDims(term)));
    return this.#derivedCoords;
  }

  get cellMeasures(): CellMeasure[] {
    return this.parts.cellMeasures.map((pair) => pair[0]);
  }

  get ancillaryVariables(): AncillaryVariable[] {
    return this.parts.ancillaryVariables.map((pair) => pair[0]);
  }

  get mesh(): Mesh | undefined {
    return this.#meshCoord?.mesh;
  }

  /** The elements of the mesh on which the data lie. */
  get location(): MeshLocation | undefined {
    return this.#meshCoord?.location;
  }

  /** The dimension that runs over the mesh. */
  get meshDim(): number | undefined {
    return this.parts.auxCoords.find(([coord]) => coord instanceof MeshCoord)?.[1][0];
  }

  get #meshCoord(): MeshCoord | undefined {
    return this.auxCoords.find((coord) => coord instanceof MeshCoord);
  }

  /** The system of the first coordinate that has one. */
  get coordSystem(): CoordSystem | undefined {
    return [...this.dimCoords, ...this.auxCoords].find((coord) => coord.coordSystem)?.coordSystem;
  }

  /** The local attribute of this name, or else the global one. */
  attribute(name: string): AttributeValue | undefined {
    return attributeOf(this.attributes, name) ?? attributeOf(this.globalAttributes, name);
  }

  /** The coordinates that match, or all of them: dimension, auxiliary and then derived. */
  coords(query?: CoordQuery): Coord[] {
    return findCoords(this, query);
  }

  /** The coordinate that matches. Throws unless there is exactly one. */
  coord(query: CoordQuery): Coord {
    return findOneCoord(this, query) ?? noSuchCoord(this, query);
  }

  /** The coordinate that matches, if there is one. Throws if there are several. */
  findCoord(query: CoordQuery): Coord | undefined {
    return findOneCoord(this, query);
  }

  /** The dimensions that a coordinate's axes follow; none for a scalar. */
  coordDims(query: CoordQuery): readonly number[] {
    return ownDims(this, this.coord(query)) ?? none;
  }

  /** The coordinate that describes a dimension, unless that is anonymous. */
  dimCoordOf(dim: DimQuery): DimCoord | undefined {
    const wanted = findDim(this, dim);
    return this.parts.dimCoords.find((pair) => pair[1] === wanted)?.[0];
  }

  /** A coordinate's points with the cube's rank and order of dimensions, ready to broadcast against the data. */
  alignedPoints(query: CoordQuery): AnyArray {
    return alignArray(this.coord(query).lazyPoints, this.coordDims(query), this.ndim);
  }

  cellMeasure(query: string | CellMeasure): CellMeasure {
    return findVariable(this, this.parts.cellMeasures, query, "cell measure")[0];
  }

  cellMeasureDims(query: string | CellMeasure): readonly number[] {
    return findVariable(this, this.parts.cellMeasures, query, "cell measure")[1];
  }

  ancillaryVariable(query: string | AncillaryVariable): AncillaryVariable {
    return findVariable(this, this.parts.ancillaryVariables, query, "ancillary variable")[0];
  }

  ancillaryVariableDims(query: string | AncillaryVariable): readonly number[] {
    return findVariable(this, this.parts.ancillaryVariables, query, "ancillary variable")[1];
  }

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

  addAuxCoord(coord: Coord, dims: number | readonly number[] = none): Cube {
    return this.with({ auxCoords: [...this.parts.auxCoords, [coord, listOf(dims)]] });
  }

  addDerivedCoord(derivation: Derivation): Cube {
    return this.with({ derived: [...this.parts.derived, derivation] });
  }

  addCellMeasure(measure: CellMeasure, dims: number | readonly number[] = none): Cube {
    return this.with({ cellMeasures: [...this.parts.cellMeasures, [measure, listOf(dims)]] });
  }

  addAncillaryVariable(variable: AncillaryVariable, dims: number | readonly number[] = none): Cube {
    return this.with({ ancillaryVariables: [...this.parts.ancillaryVariables, [variable, listOf(dims)]] });
  }

  addCellMethod(cellMethod: CellMethod): Cube {
    return this.with({ cellMethods: [...this.cellMethods, cellMethod] });
  }

  /** Removes a coordinate, and any that is derived from it. */
  removeCoord(query: CoordQuery): Cube {
    return swapCoord(this, this.coord(query), undefined);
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

  /** Converts the data, lazily if they are lazy. To relabel them, use `with({ units })`. */
  convertUnits(to: Unit | string, options?: TimeOptions): Cube {
    const units = targetUnits(this.units, to);
    return this.with({ units, data: convertArray(this.data, this, units, options) });
  }

  /** Takes a position (which leaves scalar coordinates), a slice, a list or all (`null`) of each leading dimension. */
  index(...keys: Key[]): Cube {
    return indexCube(this, keys);
  }

  /** `index`, with each dimension named by a coordinate: `indexBy({ time: 0 })`. */
  indexBy(keys: Readonly<Record<string, Key>>): Cube {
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
}
