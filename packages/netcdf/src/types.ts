// What NetCDF's types have in common across its formats.
import type { DatasetAttribute, VariableType } from "@cubes/cf";
import { itemSize, type NumericDType, type TypedArray } from "@cubes/lazy";

export type FixedType = Exclude<VariableType, "string">;

export const numericType = (type: FixedType): NumericDType => (type === "char" ? "uint8" : type);
export const sizeOfType = (type: FixedType): number => itemSize(numericType(type));

/** A lone double is a plain number; anything else keeps its type. */
export const numericAttribute = (values: TypedArray): DatasetAttribute =>
  values instanceof Float64Array && values.length === 1 ? values[0] : values;
