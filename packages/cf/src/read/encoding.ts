// What a variable's attributes say about its stored values.
import { type DType, dtypeOf, isFloat, isInteger, itemSize, promote } from "@cubes/lazy";
import { type Encoding, integerRange } from "@cubes/lazy/plugin";
import { numberOf, numbersOf, textOf } from "../dataset/attributes.js";
import { defaultFillValue } from "../dataset/fill.js";
import type { DatasetAttribute, Variable } from "../dataset/model.js";
import { isUnsigned } from "../dataset/unsigned.js";

export interface StoredEncoding {
  readonly encoding: Encoding;
  /** The type of the decoded values. */
  readonly dtype: DType;
  /** The attributes that could not be used, as clauses. */
  readonly faults: readonly string[];
}

/** Attributes that describe stored values, and are spent once those are decoded. */
export const encodingKeys = ["_FillValue", "missing_value", "scale_factor", "add_offset", "_Unsigned", "_Encoding"];
export const validRangeKeys = ["valid_range", "valid_min", "valid_max"];

export const isFillKey = (key: string): boolean => key.length === 10 && key.toLowerCase() === "_fillvalue";

const typeOf = (value: DatasetAttribute | undefined): DType => (ArrayBuffer.isView(value) ? dtypeOf(value) : "float64");

/** xarray stores a missing date or duration as NumPy's "not a time", and declares no fill value for it. */
const NOT_A_TIME = -(2n ** 63n);
const TIME_UNITS = /^(day|hour|minute|(milli|micro|nano)?second)s?( since |$)/i;

type Limit = number | bigint | undefined;

/**
 * CF gives a valid range in stored values, but many packed files give it unpacked, and show that by its float type.
 * It is taken at its word if it would then be absurd, or if it spans the stored type.
 */
function storedLimits(limits: Limit[], dtype: DType, scale: number, offset: number): Limit[] {
  const [least, greatest] = integerRange(dtype).map(Number);
  const packed = limits.map((limit) => (limit === undefined ? limit : (Number(limit) - offset) / scale));
  const [low, high] = scale < 0 ? packed.reverse() : packed;
  const spansType = Math.abs(Number(limits[1]) - greatest) <= 3;
  if (spansType || (low ?? least) > greatest || (high ?? greatest) < least) return limits;
  return [low === undefined ? low : Math.ceil(low - 0.5), high === undefined ? high : Math.floor(high + 0.5)];
}

/** The stored value that a float `missing_value` may also mean, when it is not of the variable's own type. */
function storedMissing(value: number, given: DType, stored: DType, scale: number, offset: number): number[] {
  if (given === "float32" && stored === "float64") {
    // 1e20 in single precision is not 1e20 in double.
    const written = [1, 2, 3, 4, 5, 6, 7, 8].map((digits) => Number(value.toPrecision(digits)));
    return written.filter((other) => Math.fround(other) === value).slice(0, 1);
  }
  if (!isInteger(stored)) return [];
  // One that cannot be a stored value is an unpacked one.
  const [least, greatest] = integerRange(stored).map(Number);
  const fits = (number: number) => Number.isInteger(number) && number >= least && number <= greatest;
  const packed = (value - offset) / scale;
  const isWhole = Math.abs(packed - Math.round(packed)) < 0.05;
  return (scale !== 1 || offset !== 0) && !fits(value) && isWhole && fits(Math.round(packed))
    ? [Math.round(packed)]
    : [];
}

let latest: { readonly key: string; readonly encoding: Encoding } | undefined;

/** The files of a series then have one object for their encoding, in place of thousands. */
function shared(encoding: Encoding): Encoding {
  const { unsigned, missing = [], validMin, validMax, scale, offset } = encoding;
  const numbers = [validMin, validMax, scale, offset, ...missing];
  const key = `${unsigned} ${numbers.map((value) => (Object.is(value, -0) ? "-0" : `${typeof value}${value}`))}`;
  if (latest?.key !== key) latest = { key, encoding };
  return latest.encoding;
}

/** The encoding of a numeric variable. */
export function encodingOf({ attributes, data, dtype: type, defaultFill }: Variable): StoredEncoding {
  const faults: string[] = [];
  const unsigned = isUnsigned(attributes, data.dtype);
  const stored = unsigned ? (`u${data.dtype}` as DType) : data.dtype;
  const asUnsigned = (value: number | bigint) => {
    if (!unsigned || !(value < 0) || !Number.isInteger(Number(value))) return value;
    const bits = BigInt.asUintN(itemSize(stored) * 8, BigInt(value));
    return value < integerRange(data.dtype)[0] ? value : stored === "uint64" ? bits : Number(bits);
  };
  const read = (key: string) => {
    if (attributes[key] === undefined) return [];
    const numbers = numbersOf(attributes, key);
    if (!numbers) faults.push(`its ${key} is not a number, so nothing is masked by it`);
    return numbers?.map(asUnsigned) ?? [];
  };

  const missing: (number | bigint)[] = [];
  for (const key in attributes) if (isFillKey(key)) missing.push(...read(key));
  // Every value of a byte is needed, so NetCDF gives it no default; nor has an unsigned reading one.
  const fallback = defaultFill && missing.length === 0 && itemSize(stored) > 1 && !unsigned && defaultFillValue(type);
  if (fallback) missing.push(fallback);
  const declared = read("missing_value");
  missing.push(...declared);
  if (stored === "int64" && TIME_UNITS.test(textOf(attributes, "units") ?? "")) missing.push(NOT_A_TIME);

  let dtype = stored;
  const [scale, offset] = ["scale_factor", "add_offset"].map((key) => {
    if (attributes[key] === undefined) return undefined;
    dtype = promote(dtype, typeOf(attributes[key]));
    return new Set(numbersOf(attributes, key)).size === 1 ? numberOf(attributes, key) : Number.NaN;
  });
  const isPacked = (scale ?? 1) !== 1 || (offset ?? 0) !== 0;
  if (isPacked && !isFloat(dtype)) dtype = "float64";
  const declaredType = typeOf(attributes.missing_value);
  for (const value of isFloat(declaredType) ? declared : []) {
    missing.push(...storedMissing(Number(value), declaredType, stored, scale ?? 1, offset ?? 0));
  }

  const range = read("valid_range");
  if (range.length !== 0 && range.length !== 2)
    faults.push("its valid_range is not two numbers, so nothing is masked by it");
  let limits: Limit[] = range.length === 2 ? range : [read("valid_min")[0], read("valid_max")[0]];
  const given = attributes.valid_range ?? attributes.valid_min ?? attributes.valid_max;
  if (given !== undefined && isPacked && isInteger(stored) && isFloat(typeOf(given))) {
    limits = storedLimits(limits, stored, scale ?? 1, offset ?? 0);
  }
  if (Number(limits[0]) > Number(limits[1])) {
    faults.push("its valid range is empty, so nothing is masked by it");
    limits = [];
  }
  const [validMin, validMax] = limits;
  const encoding: { -readonly [Key in keyof Encoding]: Encoding[Key] } = {};
  if (unsigned) encoding.unsigned = true;
  if (missing.length > 0) encoding.missing = missing.length > 1 ? [...new Set(missing)] : missing;
  if (validMin !== undefined) encoding.validMin = validMin;
  if (validMax !== undefined) encoding.validMax = validMax;
  if (isPacked) [encoding.scale, encoding.offset] = [scale, offset];
  // Coordinates, which come between the data variables, seldom have one of their own.
  return { encoding: data.shape.length > 1 ? shared(encoding) : encoding, dtype, faults };
}
