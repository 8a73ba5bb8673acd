// Signed integers that hold the bits of unsigned ones, since the classic model has no type for those.
import { type DType, dtypeOf, isInteger } from "@cubes/lazy";
import { integerRange } from "@cubes/lazy/plugin";
import { numberOf, numbersOf, textOf } from "./attributes.js";
import type { DatasetAttributes } from "./model.js";

/** CF 2.2: a valid range that only the unsigned type can hold says that the values are of that type. */
export function hasUnsignedRange(attributes: DatasetAttributes, dtype: DType): boolean {
  const given = attributes.valid_range ?? attributes.valid_max;
  if (given === undefined || (dtype !== "int8" && dtype !== "int16")) return false;
  const isPacked = (attributes.scale_factor ?? attributes.add_offset) !== undefined;
  // The float range of packed values is in unpacked units.
  if (isPacked && !(ArrayBuffer.isView(given) && isInteger(dtypeOf(given)))) return false;
  const [min, max = 0] = numbersOf(attributes, "valid_range") ?? [
    numberOf(attributes, "valid_min"),
    numberOf(attributes, "valid_max"),
  ];
  const signedMax = Number(integerRange(dtype)[1]);
  const unsignedMax = 2 * signedMax + 1;
  if (max <= signedMax || max > unsignedMax) return false;
  // With no minimum, negative values may be real, unless the maximum is plainly the unsigned type's own.
  return min === undefined ? max >= unsignedMax - 1 : min >= 0;
}

export function isUnsigned(attributes: DatasetAttributes, dtype: DType): boolean {
  if (!dtype.startsWith("int")) return false;
  const declared = textOf(attributes, "_Unsigned");
  return declared === undefined ? hasUnsignedRange(attributes, dtype) : declared.toLowerCase() === "true";
}
