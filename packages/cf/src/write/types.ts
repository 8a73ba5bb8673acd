// Fitting types to what a file's data model holds.
import {
  CubesError,
  type DType,
  dtypeOf,
  isBigInt,
  isFloat,
  type NumericDType,
  type Scalar,
  type TypedArray,
} from "@cubes/lazy";
import { allocate, bytesOf, integerRange, viewBytes } from "@cubes/lazy/plugin";
import type { DatasetAttribute } from "../dataset/model.js";
import type { WriteOptions } from "./options.js";

type Model = WriteOptions["model"];

const isClassic = (dtype: DType) => !dtype.startsWith("u") && dtype !== "int64";

function allWithin(values: ArrayLike<Scalar>, least: number, greatest: number, mask?: Uint8Array): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!mask?.[i] && ((values[i] as number) < least || (values[i] as number) > greatest)) return false;
  }
  return true;
}

/**
 * The type that values are stored in. The classic model gets int32 for its missing integer types, or doubles if known
 * values need them; a value that does not fit is an error when it is written. Unsigned bytes stay so, by `_Unsigned`.
 */
export function storedType(
  dtype: NumericDType,
  model: Model,
  known?: { values: ArrayLike<Scalar>; mask?: Uint8Array },
): NumericDType {
  if (dtype === "bool") return "int8";
  if (model !== "classic" || isClassic(dtype) || dtype === "uint8") return dtype;
  if (!known || allWithin(known.values, -(2 ** 31) + 2, 2 ** 31 - 1, known.mask)) return "int32";
  return allWithin(known.values, -(2 ** 53), 2 ** 53, known.mask) ? "float64" : "int32";
}

/** One value as `dtype` holds it; undefined if it cannot. */
export function asType(value: number | bigint, dtype: NumericDType): number | bigint | undefined {
  if (isFloat(dtype)) {
    const held = dtype === "float32" ? Math.fround(Number(value)) : Number(value);
    return Number.isFinite(held) === Number.isFinite(Number(value)) ? held : undefined;
  }
  const [least, greatest] = integerRange(dtype);
  if (!Number.isInteger(Number(value)) || value < least || value > greatest) return undefined;
  return isBigInt(dtype) ? BigInt(value) : Number(value);
}

/** An attribute of one value of type `dtype`, whose bits are then read as `stored`. */
export function typedAttribute(value: number | bigint, dtype: NumericDType, stored = dtype): TypedArray {
  const values = allocate(dtype, 1);
  (values as { [index: number]: Scalar })[0] = value;
  return viewBytes(bytesOf(values), stored);
}

export function storedAttribute(key: string, value: DatasetAttribute, model: Model): DatasetAttribute {
  if (Array.isArray(value)) return model === "classic" || model === "cdf5" ? value.join(" ") : value;
  if (model !== "classic" || !ArrayBuffer.isView(value) || isClassic(dtypeOf(value))) return value;
  const numbers = Array.from<number | bigint, number>(value, Number);
  if (allWithin(numbers, -(2 ** 31), 2 ** 31 - 1)) return Int32Array.from(numbers);
  if (allWithin(value, -(2 ** 53), 2 ** 53)) return Float64Array.from(numbers);
  throw new CubesError("overflow", `the attribute ${key} is too large for any type of the classic model`);
}
