import { CubesError, sameShape } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkObject } from "../arguments.js";
import { type CoordSystem, coordSystemsEqual } from "../coord-systems/index.js";
import type { Axis } from "../coords/axis.js";
import { Coord } from "../coords/coord.js";
import type { CubeVariable } from "../coords/cube-variables.js";
import { derivedName } from "../derived/derivation.js";
import { DerivedCoord } from "../derived/derived-coord.js";
import { MeshCoord } from "../mesh/mesh-coord.js";
import { type Attributes, attributeOf, attributeValuesEqual } from "../metadata/attributes.js";
import { sameDescription } from "../metadata/described.js";
import { type Placed, sameCoordDescription } from "./parts.js";
import type { CubeState } from "./state.js";

/** Tests that a coordinate must all pass. */
export interface CoordFilter {
  readonly name?: string;
  readonly standardName?: string;
  readonly longName?: string;
  readonly varName?: string;
  readonly axis?: Axis | Lowercase<Axis>;
  /** Attributes that it must have, among any others. */
  readonly attributes?: Attributes;
  /** A system, or the CF name of a grid mapping. */
  readonly coordSystem?: CoordSystem | string;
  /** Exactly the dimensions that it spans; `[]` for scalars. */
  readonly dimensions?: readonly number[];
  readonly containsDimension?: number;
  /** Whether it is the coordinate that describes a dimension. */
  readonly dimCoords?: boolean;
  readonly meshCoords?: boolean;
}

/**
 * A name, a coordinate (this one, or else one with the same metadata) or a filter. A name is sought among the
 * coordinates' `name`s and, if none has it, among their other names. Failing those, "T", "X", "Y" and "Z" are axes.
 */
export type CoordQuery = string | Coord | CoordFilter;

type Tests = {
  [Key in keyof CoordFilter]-?: (wanted: NonNullable<CoordFilter[Key]>, coord: Coord, cube: CubeState) => boolean;
};

const tests: Tests = {
  name: (name, coord) => coord.name === name,
  standardName: (name, coord) => coord.standardName === name,
  longName: (name, coord) => coord.longName === name,
  varName: (name, coord) => coord.varName === name,
  axis: (axis, coord) => coord.axis === axis.toUpperCase(),
  attributes: (wanted, { attributes }) =>
    Object.entries(wanted).every(([key, value]) => attributeValuesEqual(attributeOf(attributes, key), value)),
  coordSystem: (system, { coordSystem }) =>
    typeof system === "string" ? coordSystem?.gridMappingName === system : coordSystemsEqual(system, coordSystem),
  dimensions: (dims, coord, cube) => sameShape(cube.coordDims(coord), dims),
  containsDimension: (dim, coord, cube) => cube.coordDims(coord).includes(dim),
  dimCoords: (wanted, coord, cube) => cube.parts.dimCoords.some(([own]) => own === coord) === wanted,
  meshCoords: (wanted, coord) => coord instanceof MeshCoord === wanted,
};

function coordsNamed(cube: CubeState, name: string): Coord[] {
  const { dimCoords, auxCoords, derived } = cube.parts;
  const found: Coord[] = [];
  for (const pair of dimCoords) if (pair[0].name === name) found.push(pair[0]);
  for (const pair of auxCoords) if (pair[0].name === name) found.push(pair[0]);
  for (let i = 0; i < derived.length; i++) if (derivedName(derived[i]) === name) found.push(cube.derivedCoords[i]);
  if (found.length > 0) return found;
  const stored = [...cube.dimCoords, ...cube.auxCoords];
  const others = stored.filter((coord) => coord.longName === name || coord.varName === name);
  return others.length === 0 && /^[TXYZ]$/.test(name) ? coordsOfAxis(cube, stored, name) : others;
}

/** Best the one that describes a dimension. Longitudes that span two dimensions are no axis. */
function coordsOfAxis(cube: CubeState, stored: readonly Coord[], axis: string): Coord[] {
  const found = stored.filter((coord) => coord.axis === axis && coord.ndim === 1);
  const describing = found.filter((coord) => cube.parts.dimCoords.some(([own]) => own === coord));
  const times = found.filter(({ name }) => name === "time");
  return [describing, times].find(({ length }) => length > 0) ?? found;
}

export function findCoords(cube: CubeState, query: CoordQuery | undefined): Coord[] {
  if (typeof query === "string") return coordsNamed(cube, query);
  if (query instanceof Coord && ownDims(cube, query)) return [query];
  const all = [...cube.dimCoords, ...cube.auxCoords, ...cube.derivedCoords];
  if (query === undefined) return all;
  if (query instanceof Coord) return all.filter((coord) => sameCoordDescription(coord, query));
  checkOptions("A coordinate query", query, Object.keys(tests));
  const given = Object.entries(query).filter(([, wanted]) => wanted !== undefined);
  return all.filter((coord) => given.every(([key, wanted]) => tests[key as keyof Tests](wanted as never, coord, cube)));
}

/** The dimensions of this very object, if it is on the cube. */
export function ownDims(cube: CubeState, coord: Coord): readonly number[] | undefined {
  for (const pair of cube.parts.auxCoords) if (pair[0] === coord) return pair[1];
  for (const pair of cube.parts.dimCoords) if (pair[0] === coord) return [pair[1]];
  return coord instanceof DerivedCoord && cube.derivedCoords.includes(coord) ? coord.dims : undefined;
}

const describe = (query: CoordQuery) =>
  JSON.stringify(query instanceof Coord ? query.name : query, (_, item) =>
    typeof item === "bigint" ? `${item}` : item,
  );
const listNames = (parts: readonly { name: string }[]) => parts.map(({ name }) => name).join(", ") || "none";

export function findOneCoord(cube: CubeState, query: CoordQuery): Coord | undefined {
  const found = findCoords(cube, query);
  if (found.length <= 1) return found[0];
  // XIOS writes one time twice: for its dimension, and again as an auxiliary coordinate.
  const isTwin = (other: Coord) =>
    other.units.isTimeReference && sameShape(cube.coordDims(other), cube.coordDims(found[0]));
  if (query === "time" && cube.parts.dimCoords.some(([own]) => own === found[0]) && found.every(isTwin))
    return found[0];
  const message = `The cube "${cube.name}" has ${found.length} coordinates that match ${describe(query)}`;
  throw new CubesError("ambiguous-coord", `${message}: ${listNames(found)}`);
}

export function noSuchCoord(cube: CubeState, query: CoordQuery): never {
  const message = `The cube "${cube.name}" has no coordinate ${describe(query)}; it has ${listNames(cube.coords())}`;
  throw new CubesError("no-coord", message);
}

export function findVariable<Variable extends CubeVariable>(
  cube: CubeState,
  placed: readonly Placed<Variable>[],
  query: string | Variable,
  kind: string,
): Placed<Variable> {
  if (typeof query !== "string") checkObject(`Finding a ${kind}`, "its name", query);
  const exact = placed.filter(([own]) => own === query || own.name === query);
  const alike = (own: Variable) => (typeof query === "string" ? own.hasName(query) : sameDescription(own, query));
  const found = exact.length > 0 ? exact : placed.filter(([own]) => alike(own));
  if (found.length === 1) return found[0];
  const [name, count] = [typeof query === "string" ? query : query.name, found.length ? "more than one" : "no"];
  const message = `The cube "${cube.name}" has ${count} ${kind} "${name}"; it has ${listNames(placed.map(([own]) => own))}`;
  throw new CubesError("no-variable", message);
}

/** A dimension by its number (negative from the end), or by a 1-D coordinate that follows it. */
export type DimQuery = number | CoordQuery;

export function findDims(cube: CubeState, query: DimQuery): readonly number[] {
  if (typeof query !== "number") return cube.coordDims(query);
  if (Number.isInteger(query) && query >= -cube.ndim && query < cube.ndim)
    return [query < 0 ? query + cube.ndim : query];
  throw new CubesError("bad-index", `The cube "${cube.name}" has ${cube.ndim} dimensions, and none numbered ${query}`);
}

export function findDim(cube: CubeState, query: DimQuery): number {
  const dims = findDims(cube, query);
  if (dims.length === 1) return dims[0];
  const fault = dims.length === 0 ? "is scalar" : `spans ${dims.length} dimensions`;
  throw new CubesError("bad-coord", `${describe(query as CoordQuery)} ${fault}, so it does not name one dimension`);
}
