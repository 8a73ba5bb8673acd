// Metadata as small integers that are equal when the metadata are, so that cubes are grouped without comparing pairs.
import { type DType, isBigInt } from "@cubes/lazy";
import { formatCellMethods } from "../cell-methods/index.js";
import { type CoordSystem, coordSystemsEqual } from "../coord-systems/index.js";
import { Coord } from "../coords/coord.js";
import { CellMeasure, type CubeVariable } from "../coords/cube-variables.js";
import type { Cube } from "../cube/cube.js";
import type { Mesh } from "../mesh/mesh.js";
import { type Attributes, itemsOf, noAttributes } from "../metadata/attributes.js";
import type { Described } from "../metadata/described.js";
import { hasFixedStep } from "../time/date-scale.js";
import type { Unit } from "../units/index.js";
import { cached, numberOf } from "./collections.js";
import { type CombineOptions, ignoresAttribute } from "./options.js";

/** Dtypes of one family widen to one another exactly. */
export const dtypeFamily = (dtype: DType): string =>
  isBigInt(dtype) || dtype === "string" || dtype === "bool" ? dtype : "number";

const boundsWidth = (coord: Coord) => coord.lazyBounds?.shape[coord.ndim] ?? 0;

/** A test by identity that most coordinates of most files pass, and that spares building their text. */
const namedAlike = (a: Described, b: Described) =>
  a.standardName === b.standardName && a.longName === b.longName && a.varName === b.varName && a.units === b.units;

const looksTheSame = (a: Coord, b: Coord) =>
  namedAlike(a, b) &&
  a.coordSystem === b.coordSystem &&
  a.climatological === b.climatological &&
  a.dtype === b.dtype &&
  boundsWidth(a) === boundsWidth(b);

export class Labeller {
  readonly #options: CombineOptions;
  readonly #numbers = new Map<string, number>();
  readonly #units = new Map<Unit, string>();
  readonly #systems: CoordSystem[] = [];
  readonly #ignored = new Map<string, boolean>();
  readonly #latestCoords = new Map<string, { coord: Coord; label: number }>();
  readonly #latestCubes = new Map<
    string,
    { cube: Cube; local: number; global: number; methods: string; label: number }
  >();
  /** By their first name. */
  readonly #latestAttributes = new Map<
    string | undefined,
    { attributes: Attributes; names: string[]; label: number }
  >();
  #last: { attributes: Attributes; label: number } | undefined;

  constructor(options: CombineOptions) {
    this.#options = options;
  }

  ofText(text: string): number {
    return numberOf(this.#numbers, text);
  }

  ignores(name: string): boolean {
    return cached(this.#ignored, name, () => ignoresAttribute(this.#options, name));
  }

  /** Whether any attribute met so far was ignored. If none was, cubes with equal labels have equal attributes. */
  get hasIgnored(): boolean {
    return [...this.#ignored.values()].includes(true);
  }

  #ofAttributes(attributes: Attributes): number {
    if (attributes === noAttributes) return -1;
    if (attributes === this.#last?.attributes) return this.#last.label;
    this.#last = { attributes, label: this.#ofOtherAttributes(attributes) };
    return this.#last.label;
  }

  #ofOtherAttributes(attributes: Attributes): number {
    const names = Object.keys(attributes);
    const latest = this.#latestAttributes.get(names[0]);
    const repeats = (name: string, i: number) =>
      name === latest?.names[i] && (attributes[name] === latest.attributes[name] || this.ignores(name));
    if (latest?.names.length === names.length && names.every(repeats)) return latest.label;
    const textOf = (item: string | number | bigint) => (typeof item === "string" ? JSON.stringify(item) : String(item));
    const kept = names.filter((name) => !this.ignores(name)).sort();
    const text = kept.map((name) => `${textOf(name)}=${Array.from(itemsOf(attributes[name]), textOf)}`).join(";");
    const label = text === "" ? -1 : this.ofText(text);
    this.#latestAttributes.set(names[0], { attributes, names, label });
    return label;
  }

  /** The same for time references that can be reconciled, if that is allowed. */
  ofCoordUnits(units: Unit): string {
    return cached(this.#units, units, () =>
      this.#options.reconcile && hasFixedStep(units) ? `time ${units.calendar}` : units.key,
    );
  }

  #ofSystem(system: CoordSystem | undefined): number {
    if (!system) return -1;
    const known = this.#systems.findIndex((other) => coordSystemsEqual(system, other));
    return known >= 0 ? known : this.#systems.push(system) - 1;
  }

  #describe({ standardName, longName, varName, attributes }: Described, units: string, ...rest: unknown[]): number {
    return this.ofText(JSON.stringify([standardName, longName, varName, units, this.#ofAttributes(attributes), rest]));
  }

  ofPart(part: Coord | CubeVariable): number {
    const text = part.dtype === "string";
    if (!(part instanceof Coord))
      return this.#describe(part, part.units.key, part instanceof CellMeasure && part.measure, text);
    const { name, attributes } = part;
    const latest = this.#latestCoords.get(name);
    if (latest && (latest.coord === part || looksTheSame(latest.coord, part))) {
      const others = latest.coord.attributes;
      if (attributes === others || this.#ofAttributes(attributes) === this.#ofAttributes(others)) return latest.label;
    }
    const rest = [this.#ofSystem(part.coordSystem), part.climatological, text, boundsWidth(part)];
    const label = this.#describe(part, this.ofCoordUnits(part.units), ...rest);
    this.#latestCoords.set(name, { coord: part, label });
    return label;
  }

  ofMesh(mesh: Mesh, location: string | undefined): number {
    const coords = [mesh.nodeCoords, mesh.edgeCoords, mesh.faceCoords].map((pair) =>
      pair.map((coord) => this.ofPart(coord)),
    );
    const tables = mesh.connectivities
      .map((table) => `${table.cfRole} ${table.startIndex} ${table.locationAxis}`)
      .sort();
    return this.#describe(mesh, "mesh", location, mesh.topologyDimension, coords, tables);
  }

  /** Everything but the shape and the parts. */
  ofCube(cube: Cube): number {
    const { name, dtype, cellMethods } = cube;
    const latest = this.#latestCubes.get(name);
    const shared = latest && latest.cube.cellMethods === cellMethods;
    const methods = shared ? latest.methods : formatCellMethods(cellMethods);
    const local = this.#ofAttributes(cube.attributes);
    const global = this.#ofAttributes(cube.globalAttributes);
    const repeats = latest?.local === local && latest.global === global && latest.methods === methods;
    if (repeats && namedAlike(cube, latest.cube) && dtype === latest.cube.dtype) return latest.label;
    const label = this.#describe(
      cube,
      cube.units.key,
      global,
      methods,
      this.#options.reconcile ? dtypeFamily(dtype) : dtype,
    );
    this.#latestCubes.set(name, { cube, local, global, methods, label });
    return label;
  }
}
