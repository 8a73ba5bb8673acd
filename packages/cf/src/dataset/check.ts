import { CubesError, isLazy, sameShape } from "@cubes/lazy";
import type { Dataset, DatasetAttributes, Variable } from "./model.js";
import { type Scope, scopeOf } from "./scope.js";

/** Whether NetCDF allows this as the name of a dimension, variable, attribute or group. */
export const isLegalName = (name: string): boolean => /^[\w\P{ASCII}][^\p{Cc}/]*$/u.test(name) && !name.endsWith(" ");

function* nameFaults(kind: string, place: string, items: readonly { readonly name: string }[]): Generator<string> {
  const seen = new Set<string>();
  for (const { name } of items) {
    if (!isLegalName(name)) yield `${JSON.stringify(name)} is not a legal name for a ${kind}`;
    if (seen.has(name)) yield `the ${kind} "${place}/${name}" is defined twice`;
    seen.add(name);
  }
}

function* attributeFaults(owner: string, attributes: DatasetAttributes): Generator<string> {
  for (const [key, value] of Object.entries(attributes)) {
    const isText =
      typeof value === "string" || (Array.isArray(value) && value.every((item) => typeof item === "string"));
    if (!isLegalName(key)) yield `${JSON.stringify(key)} is not a legal name for an attribute of ${owner}`;
    if (!isText && typeof value !== "number" && !ArrayBuffer.isView(value)) {
      yield `the attribute "${key}" of ${owner} must be text, a list of texts, a number or a typed array`;
    }
  }
}

function* variableFaults(
  { name, dimensions, dtype, data, attributes, storage }: Variable,
  scope: Scope,
): Generator<string> {
  const owner = `the variable "${scope.path}/${name}"`;
  const shape = dimensions.map((dimension) => scope.dimension(dimension)?.item.length ?? -1);
  if (shape.includes(-1)) yield `${owner} uses the dimension "${dimensions[shape.indexOf(-1)]}", which is not defined`;
  else if (!sameShape(shape, data.shape)) {
    yield `${owner} has data of shape (${data.shape.join(", ")}), but its dimensions give (${shape.join(", ")})`;
  }
  if (data.dtype !== (dtype === "char" ? "uint8" : dtype)) yield `${owner} is ${dtype}, but its data is ${data.dtype}`;
  if (!isLazy(data) && data.mask)
    yield `${owner} has masked data, but a variable holds stored values: use a _FillValue`;
  if (storage?.chunks && storage.chunks.length !== dimensions.length)
    yield `${owner} needs a chunk length for each dimension`;
  yield* attributeFaults(owner, attributes);
}

function* groupFaults(scope: Scope): Generator<string> {
  const { group, path } = scope;
  yield* nameFaults("dimension", path, group.dimensions);
  yield* nameFaults("variable or group", path, [...group.variables, ...group.groups]);
  for (const { name, length } of group.dimensions) {
    if (!Number.isSafeInteger(length) || length < 0)
      yield `the dimension "${path}/${name}" cannot have length ${length}`;
  }
  yield* attributeFaults(`the group "${path || "/"}"`, group.attributes);
  for (const variable of group.variables) yield* variableFaults(variable, scope);
}

/** Throws, listing the faults, if a dataset could not be written: bad or repeated names, or shapes that disagree. */
export function checkDataset(dataset: Dataset): void {
  const faults = scopeOf(dataset)
    .all()
    .flatMap((scope) => [...groupFaults(scope)]);
  if (faults.length === 0) return;
  const rest = faults.length > 5 ? `; and ${faults.length - 5} more` : "";
  throw new CubesError("bad-dataset", `the dataset is not consistent: ${faults.slice(0, 5).join("; ")}${rest}`);
}
