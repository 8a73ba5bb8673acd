// Checking that a dataset suits a kind of file.
import type { Dataset, DatasetAttribute, DatasetAttributes, Dimension, Variable } from "@cubes/cf";
import { cast, dtypeOf, isFloat, ndarray, type TypedArray } from "@cubes/lazy";
import { encodeText } from "../bytes/text.js";
import { typesOf } from "../classic/layout.js";
import { unsupported } from "../limits.js";
import type { Variant } from "./options.js";

/** NetCDF has no fixed dimension of length 0. */
export const isUnlimited = ({ unlimited, length }: Dimension): boolean => unlimited === true || length === 0;

export const isTextList = (value: DatasetAttribute): value is readonly string[] => Array.isArray(value);

export const valuesOf = (value: TypedArray | number): TypedArray =>
  typeof value === "number" ? Float64Array.of(value) : value;

/** A variable's `_FillValue` in its own type, if it has one that fits. */
export function typedFill({ dtype, attributes: { _FillValue: given } }: Variable): TypedArray | undefined {
  if (given === undefined || dtype === "string" || isTextList(given)) return undefined;
  if (typeof given === "string") return dtype === "char" ? Uint8Array.of(given.charCodeAt(0) || 0) : undefined;
  const array = ndarray(valuesOf(given));
  if (dtype === "char" || array.values.length !== 1) return undefined;
  try {
    const values = cast(array, dtype).values as TypedArray;
    return isFloat(dtype) || Number(values[0]) === Number(array.values[0]) ? values : undefined;
  } catch {
    return undefined;
  }
}

/** Text to be stored as it is, a byte for each character. */
export interface Characters {
  readonly characters: Uint8Array;
}

/** A variable's attributes, with `_FillValue` in the variable's type, as netcdf-c requires. */
export function attributesToWrite(variable: Variable): [string, DatasetAttribute | Characters][] {
  return Object.entries(variable.attributes).map(([name, value]) => {
    if (name !== "_FillValue") return [name, value];
    if (variable.dtype === "string" && typeof value === "string") return [name, [value]];
    const fill = typedFill(variable);
    return [name, fill && variable.dtype === "char" ? { characters: fill as Uint8Array } : (fill ?? value)];
  });
}

/** netcdf-c's NC_MAX_NAME. It cannot open a file with a longer one. */
const LONGEST_NAME = 256;

export function checkNames({ dimensions, variables, groups, attributes }: Dataset): void {
  const keys = [attributes, ...variables.map((variable) => variable.attributes)].flatMap(Object.keys);
  const names = [...dimensions, ...variables, ...groups].map(({ name }) => name).concat(keys);
  const long = names.find((name) => 3 * name.length > LONGEST_NAME && encodeText(name).length > LONGEST_NAME);
  if (long)
    throw unsupported(`the name "${long.slice(0, 40)}..." is longer than NetCDF's limit of ${LONGEST_NAME} bytes`);
  groups.forEach(checkNames);
}

/** Throws unless the dataset keeps to the classic data model, where the variant demands that. */
export function checkModel(dataset: Dataset, { name: format, model }: Variant): void {
  if (model === "enhanced") return;
  const refuse = (what: string) => unsupported(`${format} files cannot hold ${what}; use NETCDF4`);
  const types: readonly string[] = typesOf(model === "cdf5" ? 5 : 1);
  function checkAttributes(owner: string, attributes: DatasetAttributes): void {
    for (const [name, value] of Object.entries(attributes)) {
      if (typeof value === "string") continue;
      const type = isTextList(value) ? "list of texts" : dtypeOf(valuesOf(value));
      const fits = isTextList(value) ? value.length <= 1 : types.includes(type);
      if (!fits) throw refuse(`the ${type} attribute "${owner}:${name}"`);
    }
  }
  if (dataset.groups.length > 0) throw refuse(`groups, such as "${dataset.groups[0].name}"`);
  const unlimited = dataset.dimensions.filter(isUnlimited).map(({ name }) => name);
  if (unlimited.length > 1) throw refuse(`several unlimited or empty dimensions (${unlimited.join(", ")})`);
  checkAttributes("", dataset.attributes);
  for (const { name, dtype, dimensions, attributes } of dataset.variables) {
    if (!types.includes(dtype)) throw refuse(`the ${dtype} variable "${name}"`);
    if (dimensions.slice(1).some((dimension) => dimension.split("/").at(-1) === unlimited[0])) {
      throw refuse(`"${name}", whose unlimited dimension "${unlimited[0]}" is not its first`);
    }
    checkAttributes(name, attributes);
  }
}
