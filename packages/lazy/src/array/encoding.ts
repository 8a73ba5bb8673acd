import { includesValue } from "../simd/scan.js";
import { castValues } from "./cast.js";
import {
  allocate,
  bytesOf,
  type DType,
  isBigInt,
  isInteger,
  type NumberArray,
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
export function asStored(value: number | bigint, dtype: DType): number | bigint {
  if (isBigInt(dtype)) return Number.isInteger(value) ? BigInt(value) : value;
  return dtype === "float32" ? Math.fround(Number(value)) : Number(value);
}

function findMissing(values: TypedArray, dtype: DType, encoding: Encoding, given?: Uint8Array): Uint8Array | undefined {
  let mask = given?.slice();
  for (const marker of new Set((encoding.missing ?? []).map((value) => asStored(value, dtype)))) {
    if (!includesValue(values, marker)) continue;
    mask ??= new Uint8Array(values.length);
    if (Number.isNaN(marker)) for (let i = 0; i < values.length; i++) mask[i] |= Number(Number.isNaN(values[i]));
    else for (let i = 0; i < values.length; i++) mask[i] |= Number(values[i] === marker);
  }
  if (encoding.validMin === undefined && encoding.validMax === undefined) return mask;
  const least = asStored(encoding.validMin ?? -Infinity, dtype);
  const greatest = asStored(encoding.validMax ?? Infinity, dtype);
  mask ??= new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) if (values[i] < least || values[i] > greatest) mask[i] = 1;
  return mask;
}

export function decodeArray(stored: NdArray, encoding: Encoding, dtype: DType): NdArray {
  const from = storedDType(stored.dtype, encoding) as NumericDType;
  const values = viewBytes(bytesOf(stored.values as TypedArray), from);
  const masked = assemble(from, stored.shape, values, findMissing(values, from, encoding, stored.mask));
  if (!isPacked(encoding)) return { ...masked, dtype, values: castValues(masked, dtype) };
  const { scale = 1, offset = 0 } = encoding;
  const unpacked = allocate(dtype as NumericDType, values.length) as NumberArray;
  for (let i = 0; i < values.length; i++) unpacked[i] = Number(values[i]) * scale + offset;
  return { ...masked, dtype, values: unpacked };
}
