import { type AnyArray, CubesError, type DType, isLazy, type Shape } from "@cubes/lazy";
import { type CellMethod, parseCellMethods } from "../cell-methods/index.js";
import type { CoordSystem } from "../coord-systems/index.js";
import { type ArrayInput, toArray } from "../coords/arrays.js";
import type { Coord } from "../coords/coord.js";
import type { AncillaryVariable, CellMeasure } from "../coords/cube-variables.js";
import type { DimCoord } from "../coords/dim-coord.js";
import { DerivedCoord } from "../derived/derived-coord.js";
import { swapEnds, termsOutOfStep } from "../derived/term-ends.js";
import type { MeshLocation } from "../mesh/connectivity.js";
import type { Mesh } from "../mesh/mesh.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import { type Attributes, type AttributeValue, attributeOf, noAttributes } from "../metadata/attributes.js";
import { checkKeys, Described, type MetadataOptions, metadataKeys } from "../metadata/described.js";
import { alignArray } from "./align.js";
import { mapParts } from "./edit.js";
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

export interface CubeOptions extends MetadataOptions, Partial<CubeParts> {
  readonly data: ArrayInput;
  /** The attributes of the file. `attributes` are those of the variable. */
  readonly globalAttributes?: Attributes | undefined;
  /** A list, or CF's text, such as `"time: mean"`. */
  readonly cellMethods?: readonly CellMethod[] | string | undefined;
  /** The files that the cube came from, for messages. It plays no part in equality. */
  readonly origin?: readonly string[] | undefined;
}

const partKeys = ["dimCoords", "auxCoords", "cellMeasures", "ancillaryVariables", "derived"];
const known = new Set([...metadataKeys, ...partKeys, "data", "globalAttributes", "cellMethods", "origin"]);
const none: readonly never[] = Object.freeze([]);

const isCellMethod = (item: Partial<CellMethod> | undefined) =>
  typeof item?.method === "string" && Array.isArray(item.coordNames);

function toCellMethods(given: readonly CellMethod[] | string): readonly CellMethod[] {
  if (typeof given === "string") return parseCellMethods(given);
  if (Array.isArray(given) && given.every(isCellMethod)) return given;
  throw new CubesError(
    "bad-option",
    'cellMethods must be text, such as "time: mean", or a list of { method, coordNames }',
  );
}

/** What a `Cube` holds, and the questions that it can answer. */
export abstract class CubeState extends Described {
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
    this.cellMethods = toCellMethods(options.cellMethods ?? none);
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
    const astray = derived.length > 0 ? derived.flatMap(termsOutOfStep) : none;
    if (astray.length === 0) return;
    this.parts = mapParts(this.parts, {
      coord: (coord, dims) => [astray.some((term) => term === coord) ? swapEnds(coord) : coord, dims],
    });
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
}
