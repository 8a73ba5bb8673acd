// Cell measures that are in another file (CF section 2.6.3).
import { roundingAlong } from "@cubes/core/grid";
import { isLazy, type NdArray, sameShape, toFloat64 } from "@cubes/lazy";
import { wordsOf } from "../dataset/references.js";
import { sameValues } from "../dataset/values.js";
import type { DatasetFile } from "./context.js";
import { type Field, placeOn } from "./field.js";
import type { CfFile } from "./file.js";
import type { Outline } from "./outline.js";
import { coordinateVariablesOf } from "./roles.js";

/** Whether any of the datasets has a variable that another calls external. */
export function needEachOther(sources: readonly DatasetFile[]): boolean {
  const names = new Set(sources.flatMap(({ dataset }) => wordsOf(dataset.attributes, "external_variables")));
  if ([...names].some((name) => name.includes("/"))) return true;
  return names.size > 0 && sources.some(({ dataset }) => dataset.variables.some(({ name }) => names.has(name)));
}

/** Finds, among the files of one load, the only variable of a name. */
export function externalFinder(files: readonly CfFile[]): (name: string) => Field | undefined {
  const found = new Map<string, Field | undefined>();
  return (name) => {
    if (!found.has(name)) {
      const candidates = files.flatMap((file) => file.field(file.root, name) ?? []);
      found.set(name, candidates.length === 1 && !candidates[0].isAggregation ? candidates[0] : undefined);
    }
    return found.get(name);
  };
}

/** Cell areas are often written by other code than the fields, which rounds their coordinates another way. */
function areAlike(ours: NdArray, theirs: NdArray): boolean {
  if (sameValues(ours, theirs)) return true;
  if (!sameShape(ours.shape, theirs.shape) || ours.dtype === "string" || theirs.dtype === "string") return false;
  const [a, b] = [toFloat64(ours), toFloat64(theirs)];
  const rounding = roundingAlong(a);
  return a.every((value, i) => Math.abs(value - b[i]) <= rounding);
}

/** The axes of the outline's cube that an external variable follows; undefined unless it is on the same grid. */
export function placeExternal({ field, coords }: Outline, external: Field): number[] | undefined {
  const twins = external.dims.flatMap(
    ({ name, length }) => field.dims.find((dim) => dim.name === name && dim.length === length) ?? [],
  );
  const agrees = coordinateVariablesOf(external).every((theirs) => {
    const ours = coords.find((coord) => coord.name === theirs.name)?.values;
    return !ours || (!isLazy(ours) && !isLazy(theirs.values) && areAlike(ours, theirs.values));
  });
  return agrees && twins.length === external.dims.length ? placeOn(field.dims, twins) : undefined;
}
