// Masking and unpacking with the loops of assembly/unpack.ts.
import { type DType, integerRange, isBigInt, isFloat, itemSize } from "../array/dtype.js";
import type { Rules } from "../array/encoding.js";
import type { Simd } from "./memory.js";

/** Addresses in the memory of a `Simd`. With `values`, integers are unpacked to there, as doubles if `double`. */
interface Places {
  readonly stored: number;
  readonly mask: number;
  readonly values?: number;
  readonly double?: boolean;
  readonly swapped?: boolean;
}

type Decoder = (simd: Simd, count: number, places: Places) => void;

/** Undefined if the loop cannot apply the rules. */
export function integerDecoder(dtype: DType, rules: Rules): Decoder | undefined {
  if (dtype === "string" || isFloat(dtype) || isBigInt(dtype)) return undefined;
  const [bottom, top] = integerRange(dtype === "bool" ? "uint8" : dtype).map(Number);
  const markers = rules.markers.filter((x) => Number.isInteger(x) && x >= bottom && x <= top);
  const least = Math.max(bottom, Math.ceil(rules.least));
  const greatest = Math.min(top, Math.floor(rules.greatest));
  if (markers.length > 2 || !(least <= greatest)) return undefined;
  const [marker = Number.NaN, otherMarker = Number.NaN] = markers;
  const bias = bottom === 0 ? (top + 1) / 2 : 0;
  const numbers = [bias, marker, otherMarker, least, greatest, rules.scale, rules.offset] as const;
  return (simd, count, { stored, mask, values = 0, double = false, swapped = false }) =>
    simd.unpackIntegers(count, stored, values, mask, double, itemSize(dtype), swapped, ...numbers);
}
