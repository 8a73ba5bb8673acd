// Attributes to and from JSON. The type of a number is inferred where it is not noted.

import type { DatasetAttribute, DatasetAttributes } from "@cubes/cf";
import { defaultFillValue, storedTypeAttributes } from "@cubes/cf/blocks";
import { type DType, dtypeOf, isBigInt, isFloat, type NumericDType, type Scalar, type TypedArray } from "@cubes/lazy";
import { allocate, fromBase64, integerRange, toBase64 } from "@cubes/lazy/plugin";
import { formatJson, isList, isNumber, type Json, type JsonObject } from "../store/json.js";
import { NUMERIC, notedType, TYPES_NOTE } from "./attribute-types.js";
import { NOT_A_TIME } from "./item-type.js";
import type { Layout } from "./layout.js";
import { unroundedFills } from "./nczarr.js";

type Numbers = readonly (number | bigint)[];

const HIDDEN = /^(_ARRAY_DIMENSIONS|_NCProperties|_nczarr_.*)$/i;

function holds(dtype: DType, numbers: Numbers): boolean {
  if (isFloat(dtype)) return true;
  const [least, greatest] = integerRange(dtype);
  return numbers.every((n) => typeof n === "bigint" && n >= least && n <= greatest);
}

function typed(numbers: Numbers, dtype: NumericDType): DatasetAttribute {
  const values = allocate(dtype, numbers.length);
  const slots: { [index: number]: Scalar } = values;
  for (const [i, number] of numbers.entries()) slots[i] = isBigInt(dtype) ? BigInt(number) : Number(number);
  return dtype === "float64" && numbers.length === 1 ? Number(numbers[0]) : values;
}

/** Whether these were plainly singles before they were widened, as 0.01 is to 0.009999999776482582. */
function areSingles(numbers: readonly number[]): boolean {
  const isLong = (n: number) => Number(n.toPrecision(9)) !== n && !Number.isInteger(Math.log2(Math.abs(n)));
  return numbers.every((n) => Math.fround(n) === n) && numbers.some(isLong);
}

function attributeOf(value: Json, preferred: DType | undefined): DatasetAttribute {
  const spelt = (item: Json) => (preferred && /^(NaN|-?Infinity)$/.test(String(item)) ? Number(item) : item);
  const items = (isList(value) ? value : [value]).map(spelt);
  if (items.length > 0 && items.every(isNumber)) {
    const choices = [...NUMERIC.filter((dtype) => dtype === preferred), "int32", "int64", "uint64"] as const;
    return typed(
      items,
      choices.find((dtype) => holds(dtype, items)) ?? (areSingles(items.map(Number)) ? "float32" : "float64"),
    );
  }
  if (typeof value === "string") return value;
  return isList(value) && value.every((item) => typeof item === "string") ? value : formatJson(value);
}

function translate(given: JsonObject, typeOf: (key: string) => DType | undefined): DatasetAttributes {
  return Object.fromEntries(
    Object.entries(given).flatMap(([key, value]) =>
      value === null || value === undefined || key === TYPES_NOTE || HIDDEN.test(key)
        ? []
        : [[key, attributeOf(value, notedType(given, key) ?? typeOf(key))]],
    ),
  );
}

export const groupAttributes = (given: JsonObject): DatasetAttributes => translate(given, () => undefined);

/** xarray writes the fill value of a version 3 float array as the bytes of a double, in base 64. */
function decodeFill(given: Json | undefined, dtype: DType): Json | undefined {
  if (!isFloat(dtype) || typeof given !== "string" || !/^[\w+/]{11}=$/.test(given)) return given;
  return new DataView(fromBase64(given).buffer).getFloat64(0, true);
}

function withUnrounded(marker: Json | undefined, dtype: DType): Json | undefined {
  const whole = unroundedFills(marker, dtype);
  return whole.length > 0 ? [...whole, Number(marker)] : marker;
}

/** xarray declares NaN for floats that had no fill value, and leaves NetCDF's default among their values. */
const floatFills = (declared: Json | undefined, dtype: DType): Json | undefined =>
  String(declared) === "NaN" ? [Number.NaN, Number(defaultFillValue("float64"))] : withUnrounded(declared, dtype);

/** The attributes of an array. In version 2, xarray keeps `_FillValue` as the array's own fill value. */
export function arrayAttributes(
  given: JsonObject,
  { values: { type }, fill }: Layout,
  fillIsMissing: boolean,
): DatasetAttributes {
  const { dtype, kind, units } = type;
  const isNumeric = kind === "number" || kind === "half";
  const ownFill = isFloat(dtype) || !isNumeric ? fill : BigInt(fill);
  const implied = units ? NOT_A_TIME : fillIsMissing ? ownFill : undefined;
  const declared = isNumeric ? (decodeFill(given._FillValue, dtype) ?? implied) : undefined;
  const markers = isFloat(dtype)
    ? { _FillValue: floatFills(declared, dtype), missing_value: withUnrounded(given.missing_value, dtype) }
    : { _FillValue: declared };
  const calendar = units?.includes("since") ? "proleptic_gregorian" : undefined;
  const packing = areSingles([given.scale_factor ?? 1, given.add_offset ?? 0].map(Number)) ? "float32" : "float64";
  return translate({ ...given, ...markers, ...(units && { units, calendar }) }, (key) => {
    if (key === "scale_factor" || key === "add_offset") return typeof given[key] === "number" ? packing : undefined;
    return isNumeric && storedTypeAttributes.includes(key) ? dtype : undefined;
  });
}

function numbersToJson(values: TypedArray): (number | bigint)[] {
  return Array.from<number | bigint>(values).map((value) => (isFloat(dtypeOf(values)) ? value : BigInt(value)));
}

/** The attributes for a store. `_FillValue` is spelt as version 3 has it. */
export function attributesToJson(attributes: DatasetAttributes): JsonObject {
  const entries = Object.entries(attributes).map(([key, given]): [string, Json] => {
    const value = typeof given === "number" ? Float64Array.of(given) : given;
    if (!ArrayBuffer.isView(value)) return [key, value];
    const [dtype, numbers] = [dtypeOf(value), numbersToJson(value)];
    if (key === "_FillValue" && isFloat(dtype)) {
      const view = new DataView(new ArrayBuffer(8));
      view.setFloat64(0, Number(numbers[0]), true);
      return [key, toBase64(new Uint8Array(view.buffer))];
    }
    return [key, numbers.length === 1 ? numbers[0] : numbers];
  });
  return Object.fromEntries(entries);
}
