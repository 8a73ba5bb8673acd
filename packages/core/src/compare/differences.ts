import { type AnyArray, type ComputeOptions, CubesError, isLazy, sameShape, sizeOf } from "@cubes/lazy";
import { checkOptions, computeOptionNames, sameExpression } from "@cubes/lazy/plugin";
import { formatCellMethods } from "../cell-methods/index.js";
import { coordSystemsEqual } from "../coord-systems/index.js";
import { formatShape } from "../coords/arrays.js";
import type { Coord } from "../coords/coord.js";
import type { CellMeasure } from "../coords/cube-variables.js";
import type { Cube } from "../cube/cube.js";
import type { Placed } from "../cube/parts.js";
import type { Derivation } from "../derived/derivation.js";
import type { Connectivity } from "../mesh/connectivity.js";
import type { Mesh } from "../mesh/mesh.js";
import { type Attributes, attributeOf, attributeValuesEqual } from "../metadata/attributes.js";
import type { Described } from "../metadata/described.js";
import { formatAttribute, formatCoordSystem, formatUnits, quoteText } from "../summary/values.js";
import type { Tolerance } from "./kernel.js";
import { type ArrayPair, compareInMemory, compareLazily } from "./values.js";

/** By default values must be exactly equal, though their dtypes may differ. NaN equals NaN, and missing equals missing. */
export interface CompareOptions {
  /** Data may differ by `atol` plus `rtol` times the greater magnitude. */
  readonly rtol?: number;
  readonly atol?: number;
  /** How far points and bounds may differ, in their own units. By default, not at all on a cube or mesh. */
  readonly coordTolerance?: number;
  /** Attributes to pass over, or `true` for all. */
  readonly ignoreAttributes?: readonly string[] | boolean;
  readonly ignoreVarNames?: boolean;
}

const optionNames = ["rtol", "atol", "coordTolerance", "ignoreAttributes", "ignoreVarNames"];

// The classes import this file, so it tells them apart by their fields.
function kindOf(item: Described): string {
  if ("parts" in item) return "cube";
  if ("lazyPoints" in item) return "coordinate";
  if ("connectivities" in item) return "mesh";
  if ("cfRole" in item) return "connectivity";
  return "measure" in item ? "cell measure" : "ancillary variable";
}

const show = (value: unknown) =>
  value === undefined ? "none" : typeof value === "string" ? quoteText(value) : `${value}`;
const everyCoord = ({ parts }: Cube): Placed<Coord>[] => [
  ...parts.dimCoords.map(([coord, dim]) => [coord, [dim]] as const),
  ...parts.auxCoords,
];
const formatDerivation = ({ formula, terms }: Derivation) =>
  `${formula} (${Object.entries(terms)
    .map(([term, coord]) => `${term}: ${coord.name}`)
    .sort()
    .join(", ")})`;

class Comparison {
  readonly lines: string[] = [];
  readonly unread: ArrayPair[] = [];
  readonly #options: CompareOptions;
  readonly #data: Tolerance;
  readonly #coords: Tolerance;

  constructor(a: Described, b: Described, options: CompareOptions) {
    const { rtol = 0, atol = 0, coordTolerance } = options;
    if (![rtol, atol, coordTolerance ?? 0].every((size) => typeof size === "number" && size >= 0)) {
      throw new CubesError("bad-option", "A tolerance must be a number, and not negative");
    }
    this.#options = options;
    this.#data = { rtol, atol };
    const alone = kindOf(a) === "coordinate" && coordTolerance === undefined;
    this.#coords = alone ? this.#data : { rtol: 0, atol: coordTolerance ?? 0 };
    this.#compare("", a, b);
  }

  #note(label: string, a: string, b: string, same = a === b): void {
    if (!same) this.lines.push(`${label}: ${a} vs ${b}`);
  }

  #fields<Item>(at: string, a: Item, b: Item, keys: readonly (keyof Item & string)[]): void {
    for (const key of keys) this.#note(at + key, show(a[key]), show(b[key]));
  }

  #attributes(label: string, a: Attributes, b: Attributes): void {
    const { ignoreAttributes } = this.#options;
    const ignored = ignoreAttributes || [];
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      const [ours, theirs] = [a, b].map((attributes) => attributeOf(attributes, key));
      if (ignored === true || ignored.includes(key) || attributeValuesEqual(ours, theirs)) continue;
      const [left, right] = [ours, theirs].map((value) => (value === undefined ? "none" : formatAttribute(value)));
      this.#note(`${label} "${key}"`, left, right, false);
    }
  }

  #arrays(
    label: string,
    a: AnyArray | undefined,
    b: AnyArray | undefined,
    tolerance: Tolerance,
    units?: Coord["units"],
  ): void {
    if (!a || !b || !sameShape(a.shape, b.shape)) {
      const [left, right] = [a, b].map((array) => (array ? `shape ${formatShape(array.shape)}` : "none"));
      this.#note(label, left, right);
    } else if (!isLazy(a) && !isLazy(b)) {
      if (a !== b) this.lines.push(...compareInMemory({ label, arrays: [a, b], tolerance, units }));
    } else if (sizeOf(a.shape) > 0 && !sameExpression(a, b)) {
      this.unread.push({ label, arrays: [a, b], tolerance, units });
    }
  }

  #compare(at: string, a: Described, b: Described): void {
    if (a === b) return;
    const kind = kindOf(a);
    this.#note(`${at}kind`, kind, kindOf(b));
    if (kind !== kindOf(b)) return;
    this.#fields(
      at,
      a,
      b,
      this.#options.ignoreVarNames ? ["standardName", "longName"] : ["standardName", "longName", "varName"],
    );
    this.#note(`${at}units`, formatUnits(a.units), formatUnits(b.units), a.units.equals(b.units));
    this.#attributes(`${at}attribute`, a.attributes, b.attributes);
    if (kind === "cube") this.#cubes(a as Cube, b as Cube);
    else if (kind === "coordinate") this.#coordinates(at, a as Coord, b as Coord);
    else if (kind === "mesh") this.#meshes(at, a as Mesh, b as Mesh);
    else if (kind === "connectivity") {
      const [ours, theirs] = [a as Connectivity, b as Connectivity];
      this.#fields(at, ours, theirs, ["cfRole", "startIndex"]);
      this.#arrays(`${at}indices`, ours.indicesByLocation, theirs.indicesByLocation, { rtol: 0, atol: 0 });
    } else {
      this.#fields(at, a as CellMeasure, b as CellMeasure, ["measure"]);
      this.#arrays(`${at}data`, (a as CellMeasure).data, (b as CellMeasure).data, this.#data);
    }
  }

  #coordinates(at: string, a: Coord, b: Coord): void {
    this.#fields(at, a, b, ["circular", "climatological"]);
    if (!coordSystemsEqual(a.coordSystem, b.coordSystem)) {
      this.#note(`${at}coordSystem`, formatCoordSystem(a.coordSystem), formatCoordSystem(b.coordSystem), false);
    }
    const units = a.units.equals(b.units) ? a.units : undefined;
    this.#arrays(`${at}points`, a.lazyPoints, b.lazyPoints, this.#coords, units);
    this.#arrays(`${at}bounds`, a.lazyBounds, b.lazyBounds, this.#coords, units);
  }

  /** Pairs parts by name, in any order. Among namesakes it takes the one that differs least. */
  #parts(kind: string, ours: readonly Placed<Described>[], theirs: readonly Placed<Described>[]): void {
    const left = new Set(theirs);
    const nameOf = (part: Described) => ("cfRole" in part ? part.cfRole : part.name);
    for (const [part, dims] of ours) {
      const namesakes = [...left].filter(([other]) => nameOf(other) === nameOf(part));
      const distance = ([other]: Placed<Described>) => new Comparison(part, other, this.#options).lines.length;
      const [match] = namesakes.sort((x, y) => distance(x) - distance(y));
      const at = `${kind} "${nameOf(part)}"`;
      if (!match) {
        this.lines.push(`${at}: only in the first`);
        continue;
      }
      left.delete(match);
      this.#note(`${at} dimensions`, `[${dims.join(", ")}]`, `[${match[1].join(", ")}]`);
      this.#compare(`${at} `, part, match[0]);
    }
    for (const [part] of left) this.lines.push(`${kind} "${nameOf(part)}": only in the second`);
  }

  #meshes(at: string, a: Mesh, b: Mesh): void {
    const unplaced = (parts: readonly Described[]) => parts.map((part) => [part, []] as const);
    this.#fields(at, a, b, ["topologyDimension"]);
    for (const location of ["node", "edge", "face"] as const) {
      this.#parts(`${at}${location} coordinate`, unplaced(a.coordsAt(location)), unplaced(b.coordsAt(location)));
    }
    this.#parts(`${at}table`, unplaced(a.connectivities), unplaced(b.connectivities));
  }

  #cubes(a: Cube, b: Cube): void {
    const both = (label: string, text: (cube: Cube) => string) =>
      this.#note(label, text(a) || "none", text(b) || "none");
    this.#attributes("global attribute", a.globalAttributes, b.globalAttributes);
    both("cell methods", (cube) => formatCellMethods(cube.cellMethods));
    both("dimension coordinates", (cube) => cube.dimCoords.map((coord) => coord.name).join(", "));
    this.#parts("coordinate", everyCoord(a), everyCoord(b));
    both("derived coordinates", (cube) =>
      cube.derivedCoords
        .map((coord) => `${coord.name} / (${coord.units}) by ${formatDerivation(coord.derivation)}`)
        .sort()
        .join("; "),
    );
    this.#parts("cell measure", a.parts.cellMeasures, b.parts.cellMeasures);
    this.#parts("ancillary variable", a.parts.ancillaryVariables, b.parts.ancillaryVariables);
    this.#fields("mesh ", a, b, ["location"]);
    if (a.mesh && b.mesh) this.#compare("mesh ", a.mesh, b.mesh);
    this.#arrays("data", a.data, b.data, this.#data);
  }
}

export function knownDifferences(a: Described, b: Described, options: CompareOptions): string[] {
  checkOptions("knownDifferences", options, optionNames);
  return new Comparison(a, b, options).lines;
}

/** With `enough`, nothing is read once a difference is known. */
export async function allDifferences(
  a: Described,
  b: Described,
  options: CompareOptions & ComputeOptions,
  enough = false,
): Promise<string[]> {
  checkOptions("A comparison", options, [...optionNames, ...computeOptionNames]);
  const { lines, unread } = new Comparison(a, b, options);
  if (unread.length === 0 || (enough && lines.length > 0)) return lines;
  const computing = Object.entries(options).filter(([key]) => computeOptionNames.includes(key));
  return [...lines, ...(await compareLazily(unread, Object.fromEntries(computing)))];
}
