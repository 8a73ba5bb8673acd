// Arithmetic on whole columns of doubles. A plain loop that runs only a few times is over before it has been optimised.
import type { NumberArray } from "../array/dtype.js";
import { runByStrips } from "./strips.js";

/** Each with its number in assembly/arithmetic.ts. */
const operations = {
  add: [0, (a, b) => a + b],
  subtract: [1, (a, b) => a - b],
  divide: [3, (a, b) => a / b],
  minimum: [4, Math.min],
} satisfies Record<string, [number, (a: number, b: number) => number]>;

/** Shorter columns do not repay the copying. */
const SHORTEST_FOR_SIMD = 1 << 10;

/** Changes `left`. `right` is as long as that, or is one value. */
export function updateInPlace(operation: keyof typeof operations, left: Float64Array, right: NumberArray): void {
  const [code, of] = operations[operation];
  const plainly = (a: Float64Array, b: NumberArray) => {
    for (let i = 0; i < a.length; i++) a[i] = of(a[i], b[b.length > 1 ? i : 0]);
  };
  if (left.length < SHORTEST_FOR_SIMD) plainly(left, right);
  else {
    runByStrips(
      (a, b, simd) => (simd ? simd.operate(code, a.byteOffset, b.byteOffset, a.length) : plainly(a, b)),
      [left, right],
      left,
    );
  }
}
