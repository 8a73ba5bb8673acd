import { castValues } from "./cast.js";
import {
  allocate,
  bytesOf,
  type DType,
  isBigInt,
  isFloat,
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
function asStored(value: number | bigint, dtype: DType): number | bigint {
  if (isBigInt(dtype)) return Number.isInteger(value) ? BigInt(value) : value;
  return dtype === "float32" ? Math.fround(Number(value)) : Number(value);
}

/** An encoding, with its markers and limits as the stored type holds them. */
export interface Rules {
  readonly markers: readonly number[];
  readonly least: number;
  readonly greatest: number;
  readonly scale: number;
  readonly offset: number;
}

/** 64-bit integers may lose digits here. */
export function rulesOf(encoding: Encoding, dtype: DType): Rules {
  const { missing = [], validMin = -Infinity, validMax = Infinity, scale = 1, offset = 0 } = encoding;
  const [least, greatest, ...given] = [validMin, validMax, ...missing].map((value) => Number(asStored(value, dtype)));
  const markers = [...new Set(given)];
  if (isFloat(dtype)) return { markers, least, greatest, scale, offset };
  const whole = markers.filter(Number.isInteger);
  return { markers: whole, least: Math.ceil(least), greatest: Math.floor(greatest), scale, offset };
}

/** The plain twin of a program's load. */
export function decodePlainly(stored: NdArray, encoding: Encoding, dtype: DType): NdArray {
  const { missing = [], validMin = -Infinity, validMax = Infinity, scale = 1, offset = 0 } = encoding;
  const from = storedDType(stored.dtype, encoding) as NumericDType;
  const values = viewBytes(bytesOf(stored.values as TypedArray), from);
  const [least, greatest, ...markers] = [validMin, validMax, ...missing].map((value) => asStored(value, from));
  // A search is much quicker than the loop, and most blocks have no marker.
  const present = markers.filter((marker) => (values as NumberArray).includes(marker as number));
  let { mask } = stored;
  if (present.length > 0 || least > -Infinity || greatest < Infinity) {
    mask = mask ? new Uint8Array(mask) : new Uint8Array(values.length);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < least || value > greatest || present.includes(value)) mask[i] = 1;
    }
  }
  const masked = assemble(from, stored.shape, values, mask);
  if (!isPacked(encoding)) return { ...masked, dtype, values: castValues(masked, dtype) };
  const unpacked = allocate(dtype as NumericDType, values.length) as Float32Array | Float64Array;
  for (let i = 0; i < values.length; i++) unpacked[i] = Number(values[i]) * scale + offset;
  return { ...masked, dtype, values: unpacked };
}
