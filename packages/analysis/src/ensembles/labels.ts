// What to call each member of a stack.
import { AuxCoord, type Coord, type Cube, DimCoord } from "@cubes/core";
import { CubesError, ndarray } from "@cubes/lazy";

export type MemberLabel = string | number;

/** The attributes in which CMIP and CORDEX say what some usual dimensions do. */
const attributesFor = new Map([
  ["model", ["source_id", "model_id"]],
  ["member", ["variant_label"]],
  ["realization", ["realization_index"]],
  ["experiment", ["experiment_id"]],
  ["scenario", ["experiment_id"]],
]);

function asLabel(value: unknown): MemberLabel | undefined {
  const isOneNumber = ArrayBuffer.isView(value) && "length" in value && value.length === 1;
  if (isOneNumber) return Number((value as Float64Array)[0]);
  return typeof value === "string" || typeof value === "number" ? value : undefined;
}

const tellApart = (labels: readonly unknown[]): labels is MemberLabel[] =>
  labels.every((label) => asLabel(label) === label && label !== undefined && typeof label === typeof labels[0]) &&
  new Set(labels).size === labels.length;

const fileStem = ({ origin }: Cube) => (origin.length === 1 ? /([^/\\]+?)(\.\w+)?$/.exec(origin[0])?.[1] : undefined);

/** From an attribute, or else the names of the files, or else the positions. CF's realizations are numbers. */
export function defaultLabels(cubes: readonly Cube[], name: string): MemberLabel[] {
  const keys = [name, ...(attributesFor.get(name) ?? [])];
  const candidates = [...keys.map((key) => cubes.map((cube) => asLabel(cube.attribute(key)))), cubes.map(fileStem)];
  const suits = ([first]: readonly unknown[]) => name !== "realization" || typeof first === "number";
  return candidates.filter(suits).find(tellApart) ?? [...cubes.keys()];
}

export function labelCoord(name: string, labels: readonly MemberLabel[], count: number): Coord {
  if (!Array.isArray(labels) || labels.length !== count || !tellApart(labels)) {
    throw new CubesError("bad-option", `stack needs ${count} different labels, all of them text or all numbers`);
  }
  if (typeof labels[0] === "string") return new AuxCoord({ points: labels, units: "no_unit" }).rename(name);
  const areWhole = labels.every((label) => label === (Number(label) | 0));
  const points = ndarray(labels, { dtype: areWhole ? "int32" : "float64" });
  return DimCoord.orAux({ points, units: "1" }).rename(name);
}
