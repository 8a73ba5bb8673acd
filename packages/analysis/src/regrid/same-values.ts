// Workers import this module, so it must not reach @cubes/core.
import { CubesError, defineBlockFunction, type NdArray, toFloat64 } from "@cubes/lazy";

/** Equal, but for `rounding`, or for one of them having been stored in single precision. */
export function sameValues(a: NdArray, b: NdArray, rounding: number): boolean {
  const [left, right] = [toFloat64(a), toFloat64(b)];
  const round = a.dtype === "float32" || b.dtype === "float32" ? Math.fround : Number;
  return left.every(
    (value, i) =>
      Math.abs(value - right[i]) <= rounding ||
      round(value) === round(right[i]) ||
      (Number.isNaN(value) && Number.isNaN(right[i])),
  );
}

/** Gives a single false, or throws `message` if its two arrays differ. */
export const requireSame = defineBlockFunction<{ message: string; rounding: number }>(
  { module: "@cubes/analysis", name: "requireSame", url: import.meta.url },
  ([a, b], { message, rounding }, { shape }) => {
    if (!sameValues(a, b, rounding)) throw new CubesError("grid-mismatch", message);
    return { dtype: "bool", shape, values: new Uint8Array(1) };
  },
);
