// Workers import this file, so it keeps clear of the rest of the model.
import { defineBlockFunction, type NdArray, type Scalar } from "@cubes/lazy";

export interface Tolerance {
  readonly rtol: number;
  readonly atol: number;
}

function gap(a: Scalar, b: Scalar, { rtol, atol }: Tolerance): number {
  if (a === b || Object.is(a, b)) return 0;
  if (typeof a === "string" || typeof b === "string") return Infinity;
  const whole = (value: number | bigint) => typeof value === "bigint" || Number.isInteger(value);
  const exact = (typeof a === "bigint" || typeof b === "bigint") && whole(a) && whole(b);
  const size = Math.abs(exact ? Number(BigInt(a) - BigInt(b)) : Number(a) - Number(b));
  if (!Number.isFinite(size)) return Infinity;
  return size <= atol + rtol * Math.max(Math.abs(Number(a)), Math.abs(Number(b))) ? 0 : size;
}

/** How far apart each pair of values is: 0 within the tolerance, and infinite if only one is a number. */
export function gaps([a, b]: readonly NdArray[], tolerance: Tolerance): NdArray & { readonly values: Float64Array } {
  const values = new Float64Array(a.values.length);
  for (let i = 0; i < values.length; i++) {
    if (a.mask?.[i] || b.mask?.[i]) values[i] = a.mask?.[i] && b.mask?.[i] ? 0 : Infinity;
    else values[i] = gap(a.values[i], b.values[i], tolerance);
  }
  return { dtype: "float64", shape: a.shape, values };
}

export const gapsBlock = defineBlockFunction<Tolerance>(
  { module: "@cubes/core", name: "gaps", url: import.meta.url },
  gaps,
);
