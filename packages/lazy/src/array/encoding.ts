import { decodeWithSimd, type Rules } from "../simd/decode.js";
import { unionOf } from "../simd/masks.js";
import { includesValue } from "../simd/scan.js";
import { castValues } from "./cast.js";
import {
  allocate,
  bytesOf,
  type DType,
  isBigInt,
  isFloat,
  isInteger,
  type NumericDType,
  type TypedArray,
  viewBytes,
} from "./dtype.js";
import { assemble, type NdArray } from "./ndarray.js";

/** How a file stores missing and packed values. The steps apply in the order of the fields. */
export interface Encoding {
  /** Reads signed integers as unsigned ones of the same width. The fields below then speak of unsigned values. */
  readonly unsigned?: boolean;
  /** Stored values that mean "missing". NaN may be one. */
  readonly missing?: readonly (number | bigint)[];
  readonly validMin?: number | bigint;
  readonly validMax?: number | bigint;
  readonly scale?: number;
  readonly offset?: number;
}

export const isPacked = ({ scale = 1, offset = 0 }: Encoding): boolean => scale !== 1 || offset !== 0;

export const storedDType = (dtype: DType, { unsigned }: Encoding): DType =>
  unsigned && isInteger(dtype) && !dtype.startsWith("u") ? (`u${dtype}` as DType) : dtype;

/** A marker as the stored type holds it: a double 1e20 must find the float 1e20. */
function asStored(value: number | bigint, dtype: DType): number | bigint {
  if (isBigInt(dtype)) return Number.isInteger(value) ? BigInt(value) : value;
  return dtype === "float32" ? Math.fround(Number(value)) : Number(value);
}

/** 64-bit integers may lose digits here. */
export function rulesOf(encoding: Encoding, dtype: DType): Rules {
  const { missing = [], validMin = -Infinity, validMax = Infinity, scale = 1, offset = 0 } = encoding;
  const [least, greatest, ...markers] = [validMin, validMax, ...missing].map((value) => Number(asStored(value, dtype)));
  return { markers: [...new Set(markers)], least, greatest, scale, offset };
}

function findMissing(values: TypedArray, dtype: DType, encoding: Encoding): Uint8Array | undefined {
  const rules = rulesOf(encoding, dtype);
  const hasRange = encoding.validMin !== undefined || encoding.validMax !== undefined;
  // A search is quicker still where floats have nothing missing, and ends early where they have.
  if (!hasRange && !rules.markers.some((marker) => !isFloat(dtype) || includesValue(values, marker))) return undefined;
  const found = decodeWithSimd(values, dtype, rules);
  if (found) return found.mask;
  let mask: Uint8Array | undefined;
  for (const marker of new Set((encoding.missing ?? []).map((value) => asStored(value, dtype)))) {
    if (!includesValue(values, marker)) continue;
    mask ??= new Uint8Array(values.length);
    if (Number.isNaN(marker)) for (let i = 0; i < values.length; i++) mask[i] |= Number(Number.isNaN(values[i]));
    else for (let i = 0; i < values.length; i++) mask[i] |= Number(values[i] === marker);
  }
  if (!hasRange) return mask;
  const least = asStored(encoding.validMin ?? -Infinity, dtype);
  const greatest = asStored(encoding.validMax ?? Infinity, dtype);
  mask ??= new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) if (values[i] < least || values[i] > greatest) mask[i] = 1;
  return mask;
}

export function decodeArray(stored: NdArray, encoding: Encoding, dtype: DType): NdArray {
  const from = storedDType(stored.dtype, encoding) as NumericDType;
  const values = viewBytes(bytesOf(stored.values as TypedArray), from);
  const withMask = (found: Uint8Array | undefined) =>
    assemble(from, stored.shape, values, found && stored.mask ? unionOf(stored.mask, found) : (found ?? stored.mask));
  if (!isPacked(encoding)) {
    const masked = withMask(findMissing(values, from, encoding));
    return { ...masked, dtype, values: castValues(masked, dtype) };
  }
  const rules = rulesOf(encoding, from);
  const unpacked = allocate(dtype as NumericDType, values.length) as Float32Array | Float64Array;
  const fused = isFloat(from) ? undefined : decodeWithSimd(values, from, rules, unpacked);
  const masked = withMask(fused ? fused.mask : findMissing(values, from, encoding));
  const { scale, offset } = rules;
  if (!fused) for (let i = 0; i < values.length; i++) unpacked[i] = Number(values[i]) * scale + offset;
  return { ...masked, dtype, values: unpacked };
}
