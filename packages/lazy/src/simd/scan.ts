// Byte swapping and searching, which every value of most files goes through. The built-in ones take an item at a time.
import { swapBytes as plainSwap } from "#platform";
import { bytesOf, type NumberArray, type TypedArray } from "../array/dtype.js";
import { borrow, type Simd, simdAround } from "./memory.js";

const FEWEST_BYTES = 1 << 14;
const STEP = 64;
/** Bytes that lie elsewhere pass through WebAssembly's memory in pieces that stay in the cache. */
const PIECE = 1 << 16;

/** Visits all but a few of the bytes, until `visit` gives true. The result is how many it has dealt with, or else -1. */
function scan(bytes: Uint8Array, changes: boolean, visit: (simd: Simd, at: number, length: number) => unknown): number {
  if (bytes.length < FEWEST_BYTES) return 0;
  const length = bytes.length - (bytes.length % STEP);
  const around = simdAround(bytes);
  if (around) return visit(around, bytes.byteOffset, length) ? -1 : length;
  const loan = borrow(PIECE);
  if (!loan) return 0;
  const room = new Uint8Array(loan.buffer, loan.base, PIECE);
  let stopped: unknown = false;
  for (let at = 0; at < length && !stopped; at += PIECE) {
    const count = Math.min(PIECE, length - at);
    room.set(bytes.subarray(at, at + count));
    stopped = visit(loan.simd, loan.base, count);
    if (changes) bytes.set(room.subarray(0, count), at);
  }
  loan.giveBack();
  return stopped ? -1 : length;
}

/** Reverses the bytes of each `size`-byte item, in place. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  if (size !== 2 && size !== 4 && size !== 8) return;
  const done = scan(bytes, true, (simd, at, length) => simd.swapVectors(at, length, size));
  if (done < bytes.length) plainSwap(done > 0 ? bytes.subarray(done) : bytes, size);
}

/** As `values.includes(value)`, and several times quicker for floats. */
export function includesValue(values: TypedArray, value: number | bigint): boolean {
  const double = values instanceof Float64Array;
  const suits = (double || values instanceof Float32Array) && typeof value === "number";
  const done = suits ? scan(bytesOf(values), false, (simd, at, n) => simd.includesFloat(at, n, double, value)) : 0;
  return done < 0 || (values as NumberArray).includes(value as number, done / values.BYTES_PER_ELEMENT);
}
