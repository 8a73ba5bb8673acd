// Cubes as a tree of CML elements.
import {
  type Attributes,
  type AttributeValue,
  type Coord,
  Cube,
  type CubeVariable,
  coordSystemToCf,
  type Described,
  formatCellMethods,
  type Mesh,
} from "@cubes/core";
import { type AnyArray, type ComputeOptions, CubesError, dtypeOf, type Scalar } from "@cubes/lazy";
import { checkOptions, computeOptionNames } from "@cubes/lazy/plugin";
import { summarise } from "../arrays/summarise.js";
import { formatValue } from "./numbers.js";
import { CML_VERSION, type CmlElement, element, formatCml } from "./xml.js";

export type Cubes = Cube | Iterable<Cube>;

export interface CmlOptions extends ComputeOptions {
  /** Attributes to leave out wherever they are, such as `history`. */
  readonly ignoreAttributes?: readonly string[];
}

export const cmlOptionNames = ["ignoreAttributes", ...computeOptionNames];

export interface CmlDocument {
  readonly root: CmlElement;
  /** The array that an element summarises. */
  readonly arrays: ReadonlyMap<CmlElement, AnyArray>;
}

function valueAttributes(value: AttributeValue): { type: string; value: string } {
  if (typeof value === "string") return { type: "text", value };
  if (typeof value === "number") return { type: "float64", value: String(value) };
  if (!ArrayBuffer.isView(value)) return { type: "list", value: JSON.stringify(value) };
  const type = dtypeOf(value);
  return { type, value: Array.from(value as ArrayLike<Scalar>, (item) => formatValue(item, type)).join(" ") };
}

const compareText = (a = "", b = "") => (a < b ? -1 : Number(a > b));
const sortKey = ({ attributes: { name, dims, varName, units } }: CmlElement) => [name, dims, varName, units].join("\n");
const sorted = (elements: readonly CmlElement[]) => elements.toSorted((a, b) => compareText(sortKey(a), sortKey(b)));

class Builder {
  readonly arrays = new Map<CmlElement, AnyArray>();
  readonly #ignored: readonly string[];

  constructor(ignored: readonly string[]) {
    this.#ignored = ignored;
  }

  /** An element that is filled in once all the arrays have been read together. */
  #array(tag: string, array: AnyArray): CmlElement {
    const made = element(tag, {});
    this.arrays.set(made, array);
    return made;
  }

  #attributes(tag: string, attributes: Attributes): CmlElement[] {
    const entries = Object.entries(attributes).filter(([name]) => !this.#ignored.includes(name));
    return sorted(entries.map(([name, value]) => element(tag, { name, ...valueAttributes(value) })));
  }

  #described(
    tag: string,
    item: Described,
    more: Record<string, string | undefined>,
    children: (CmlElement | undefined)[],
  ) {
    const { name, standardName, longName, varName, units } = item;
    const names = { name, standardName, longName, varName, units: units.text, calendar: units.calendar };
    return element(tag, { ...names, ...more }, [...this.#attributes("attribute", item.attributes), ...children]);
  }

  #coord(coord: Coord, place: Record<string, string | undefined>, terms: CmlElement[] = []): CmlElement {
    const flags = {
      circular: coord.circular ? "true" : undefined,
      climatological: coord.climatological ? "true" : undefined,
    };
    const system = coord.coordSystem && coordSystemToCf(coord.coordSystem);
    return this.#described("coord", coord, { ...place, ...flags }, [
      system && element("coordSystem", {}, this.#attributes("parameter", system as Attributes)),
      ...terms,
      this.#array("points", coord.lazyPoints),
      coord.lazyBounds && this.#array("bounds", coord.lazyBounds),
    ]);
  }

  #variable(tag: string, variable: CubeVariable, dims: readonly number[], measure?: string): CmlElement {
    return this.#described(tag, variable, { measure, dims: dims.join(" ") }, [this.#array("values", variable.data)]);
  }

  #mesh(mesh: Mesh, { location, meshDim }: Cube): CmlElement {
    const coords = (["node", "edge", "face"] as const).flatMap((at) =>
      mesh.coordsAt(at).map((coord) => this.#coord(coord, { kind: at })),
    );
    const tables = mesh.connectivities.map(({ cfRole, startIndex, indicesByLocation }) =>
      element("connectivity", { name: cfRole, startIndex: String(startIndex) }, [
        this.#array("indices", indicesByLocation),
      ]),
    );
    const place = { topologyDimension: String(mesh.topologyDimension), location, dims: String(meshDim) };
    return this.#described("mesh", mesh, place, [...coords, ...sorted(tables)]);
  }

  cube(cube: Cube): CmlElement {
    const { dimCoords, auxCoords, cellMeasures, ancillaryVariables } = cube.parts;
    const derived = cube.derivedCoords.map((coord) => {
      const { formula, terms } = coord.derivation;
      const named = Object.entries(terms).map(([name, term]) => element("term", { name, coord: term.name }));
      return this.#coord(coord, { kind: "derived", dims: cube.coordDims(coord).join(" "), formula }, sorted(named));
    });
    const aux = auxCoords.map(([coord, dims]) =>
      this.#coord(coord, dims.length > 0 ? { kind: "aux", dims: dims.join(" ") } : { kind: "scalar" }),
    );
    return this.#described("cube", cube, { cellMethods: formatCellMethods(cube.cellMethods) || undefined }, [
      ...this.#attributes("globalAttribute", cube.globalAttributes),
      ...dimCoords.map(([coord, dim]) => this.#coord(coord, { kind: "dim", dims: String(dim) })),
      ...sorted(aux),
      ...sorted(derived),
      ...sorted(cellMeasures.map(([measure, dims]) => this.#variable("cellMeasure", measure, dims, measure.measure))),
      ...sorted(ancillaryVariables.map(([variable, dims]) => this.#variable("ancillaryVariable", variable, dims))),
      cube.mesh && this.#mesh(cube.mesh, cube),
      this.#array("data", cube.data),
    ]);
  }
}

export async function documentOf(
  cubes: Cubes,
  { ignoreAttributes = [], ...compute }: CmlOptions,
): Promise<CmlDocument> {
  const list = cubes instanceof Cube || !(Symbol.iterator in Object(cubes)) ? [cubes] : [...cubes];
  if (!list.every((cube) => cube instanceof Cube))
    throw new CubesError("bad-cube", "expected a cube or a list of cubes; is an await missing?");
  if (!Array.isArray(ignoreAttributes)) throw new CubesError("bad-option", "ignoreAttributes must be a list of names");
  const builder = new Builder(ignoreAttributes);
  const root = element(
    "cubes",
    { cml: CML_VERSION },
    list.map((cube) => builder.cube(cube)),
  );
  const summaries = await summarise([...builder.arrays.values()], compute);
  for (const [made, array] of builder.arrays)
    Object.assign(made.attributes, element("", summaries.get(array) ?? {}).attributes);
  return { root, arrays: builder.arrays };
}

/**
 * ```ts
 * import { stockCube, toCml } from "@cubes/cml-testing";
 * console.log(await toCml(stockCube("global")));
 * ```
 * A snapshot of cubes as readable XML: all their metadata, and a summary of every array. Arrays are read in blocks.
 */
export async function toCml(cubes: Cubes, options: CmlOptions = {}): Promise<string> {
  checkOptions("toCml", options, cmlOptionNames);
  return formatCml((await documentOf(cubes, options)).root);
}
