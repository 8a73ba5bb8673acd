// Masking and unpacking with the loops of assembly/unpack.ts.
import { bytesOf, type DType, integerRange, isBigInt, isFloat, itemSize, type TypedArray } from "../array/dtype.js";
import type { Simd } from "./memory.js";
import { borrowPieces, PIECE } from "./pieces.js";

/** An encoding, with its markers and limits as the stored type holds them. */
export interface Rules {
  readonly markers: readonly number[];
  readonly least: number;
  readonly greatest: number;
  readonly scale: number;
  readonly offset: number;
}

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

function floatDecoder(dtype: DType, { markers, least, greatest }: Rules): Decoder | undefined {
  const [marker = Number.NaN, otherMarker = Number.NaN, ...more] = markers.filter((x) => !Number.isNaN(x));
  if (more.length > 0) return undefined;
  const [double, nanMissing] = [dtype === "float64", markers.includes(Number.NaN)];
  return (simd, count, { stored, mask }) =>
    simd.markFloats(count, stored, mask, double, nanMissing, marker, otherMarker, least, greatest);
}

/**
 * The mask of stored values, if any is missing. Integers are also unpacked into `unpacked`, if it is given. The result
 * is undefined where SIMD cannot do the work, or would not pay.
 */
export function decodeWithSimd(
  values: TypedArray,
  dtype: DType,
  rules: Rules,
  unpacked?: Float32Array | Float64Array,
): { mask?: Uint8Array } | undefined {
  const decoder = (isFloat(dtype) ? floatDecoder : integerDecoder)(dtype, rules);
  const loan = decoder && borrowPieces(values.length);
  if (!decoder || !loan) return undefined;
  const [stored, flags, result] = loan.addresses;
  const places = { stored, mask: flags, values: unpacked && result, double: unpacked instanceof Float64Array };
  const { heap } = loan;
  let mask: Uint8Array | undefined;
  for (let at = 0; at < values.length; at += PIECE) {
    const count = Math.min(PIECE, values.length - at);
    heap.set(bytesOf(values.subarray(at, at + count)), stored);
    decoder(loan.simd, count, places);
    heap.fill(0, flags + count, flags + count + 16);
    if (loan.simd.hasSetBit(flags, count)) {
      mask ??= new Uint8Array(values.length);
      mask.set(heap.subarray(flags, flags + count), at);
    }
    const target = unpacked && bytesOf(unpacked.subarray(at, at + count));
    target?.set(heap.subarray(result, result + target.length));
  }
  loan.giveBack();
  return { mask };
}
