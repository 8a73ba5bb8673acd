// Values pass through doubles a strip at a time: the strips stay in cache, and one loop serves every dtype.
import type { NumberArray } from "../array/dtype.js";
import { borrow, type Loan, type Simd } from "./memory.js";

const STRIP = 2048;
const STRIP_BYTES = 8 * STRIP + 64;

/** Works in place on `left`. With `simd`, the strips are in its memory. */
export type StripOperation = (left: Float64Array, right: Float64Array, simd?: Simd) => void;

interface Strips {
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly singles: Float32Array;
  readonly simd?: Simd;
}

export function stripsIn(loan: Loan | undefined): Strips {
  const { buffer = new ArrayBuffer(3 * STRIP_BYTES), base = 0, simd } = loan ?? {};
  const [left, right] = [0, 1].map((i) => new Float64Array(buffer, base + i * STRIP_BYTES, STRIP));
  return { left, right, singles: new Float32Array(buffer, base + 2 * STRIP_BYTES, STRIP), simd };
}

let own: Strips | undefined;

function ownStrips(): Strips {
  own ??= stripsIn(borrow(3 * STRIP_BYTES));
  return own;
}

function load({ singles, simd }: Strips, strip: Float64Array, source: NumberArray, at: number, count: number): void {
  if (source.length === 1) strip.fill(source[0], 0, count);
  else if (simd && source instanceof Float32Array) {
    singles.set(source.subarray(at, at + count));
    simd.widen(singles.byteOffset, strip.byteOffset, count);
  } else strip.set(source.subarray(at, at + count));
}

/** Fills `result`, which is of floats or of flags. An operand is as long as that, or is one value. */
export function runByStrips(
  run: StripOperation,
  [left, right]: readonly NumberArray[],
  result: NumberArray,
  strips = ownStrips(),
): void {
  const { singles, simd } = strips;
  for (let at = 0; at < result.length; at += STRIP) {
    const count = Math.min(STRIP, result.length - at);
    const strip = strips.left.subarray(0, count);
    load(strips, strip, left, at, count);
    if (right && (at === 0 || right.length > 1)) load(strips, strips.right, right, at, count);
    run(strip, strips.right, simd);
    if (simd && result instanceof Float32Array) {
      simd.narrow(strip.byteOffset, singles.byteOffset, count);
      result.set(singles.subarray(0, count), at);
    } else if (simd && result instanceof Uint8Array) {
      simd.toFlags(strip.byteOffset, singles.byteOffset, count);
      result.set(new Uint8Array(singles.buffer, singles.byteOffset, count), at);
    } else result.set(strip, at);
  }
}

/** As `target.set(source)`, which is slow at rounding doubles to single precision. */
export function copyNumbers(source: NumberArray, target: NumberArray): void {
  const isNarrowing = source instanceof Float64Array && target instanceof Float32Array;
  if (isNarrowing && source.length >= STRIP) runByStrips(() => undefined, [source], target);
  else target.set(source);
}
