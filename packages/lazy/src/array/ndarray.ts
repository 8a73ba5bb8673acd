import { CubesError } from "../errors.js";
import { castValues } from "./cast.js";
import { type DType, dtypeOf, isBigInt, type Scalar, type TypedArray, type Values } from "./dtype.js";

export type Shape = readonly number[];

/** An array in memory: row-major values, and a mask beside them. Treat it as immutable. */
export interface NdArray {
  readonly dtype: DType;
  readonly shape: Shape;
  readonly values: Values;
  /** 1 where a value is missing; absent when none is. The value under a 1 means nothing. */
  readonly mask?: Uint8Array;
}

/** A value or nested lists of values, with `null` for a missing one. */
export type Nested = Scalar | boolean | null | readonly Nested[];

export function sizeOf(shape: Shape): number {
  let size = 1;
  for (const length of shape) size *= length;
  return size;
}

export const sameShape = (a: Shape, b: Shape): boolean => a.length === b.length && a.every((n, i) => n === b[i]);
export const formatShape = (shape: Shape): string => `(${shape.join(", ")})`;

export function stridesOf(shape: Shape): number[] {
  const strides = shape.map(() => 1);
  for (let axis = shape.length - 2; axis >= 0; axis--) strides[axis] = strides[axis + 1] * shape[axis + 1];
  return strides;
}

/** Builds an array from parts known to agree, dropping a mask that hides nothing. */
export function assemble(dtype: DType, shape: Shape, values: Values, mask?: Uint8Array): NdArray {
  return mask?.includes(1) ? { dtype, shape, values, mask } : { dtype, shape, values };
}

function fromNested(nested: Nested, dtype: DType | undefined): NdArray {
  const shape: number[] = [];
  let items: readonly Nested[] = [nested];
  while (Array.isArray(items[0])) {
    const { length } = items[0];
    if (!items.every((item) => Array.isArray(item) && item.length === length)) break;
    shape.push(length);
    items = (items as readonly Nested[][]).flat();
  }
  const kinds = new Set(items.filter((item) => item !== null).map((item) => typeof item));
  const [kind = dtype === "string" ? "string" : "number"] = kinds;
  if (kinds.size > 1 || !["number", "bigint", "string", "boolean"].includes(kind)) {
    throw new CubesError("bad-shape", "lists must be of equal length and hold values of one type");
  }
  const mask = items.includes(null) ? Uint8Array.from(items, (item) => Number(item === null)) : undefined;
  if (kind === "string") return assemble("string", shape, items.map((item) => item ?? "") as string[], mask);
  if (kind === "boolean") return assemble("bool", shape, Uint8Array.from(items, Number), mask);
  if (kind === "number") return assemble("float64", shape, Float64Array.from(items, Number), mask);
  const big = items.map((item) => (item ?? 0n) as bigint);
  const values = big.some((item) => item >= 1n << 63n) ? BigUint64Array.from(big) : BigInt64Array.from(big);
  if (big.some((item, i) => item !== values[i])) throw new CubesError("overflow", "values do not fit in 64 bits");
  return assemble(dtypeOf(values), shape, values, mask);
}

/**
 * Makes an array from nested lists, or from a typed array without copying it.
 *
 * ```ts
 * import { ndarray } from "@cubes/lazy";
 * ndarray([[1, 2], [3, null]], { dtype: "float32" });
 * ndarray(new Int16Array(6), { shape: [2, 3] });
 * ```
 */
export function ndarray(
  data: Nested | TypedArray,
  options: { readonly shape?: Shape; readonly dtype?: DType; readonly mask?: ArrayLike<number | boolean> } = {},
): NdArray {
  const given: NdArray = ArrayBuffer.isView(data)
    ? { dtype: dtypeOf(data), shape: [data.length], values: data }
    : fromNested(data, options.dtype);
  const { shape = given.shape, dtype = given.dtype } = options;
  const { length } = given.values;
  if (sizeOf(shape) !== length || !shape.every((n) => Number.isInteger(n) && n >= 0)) {
    throw new CubesError("bad-shape", `${length} values do not fill the shape ${formatShape(shape)}`);
  }
  let { mask } = given;
  if (options.mask) {
    if (options.mask.length !== length) {
      throw new CubesError("bad-shape", `a mask of ${options.mask.length} does not fit ${length} values`);
    }
    mask = new Uint8Array(length);
    for (let i = 0; i < length; i++) if (options.mask[i] || given.mask?.[i]) mask[i] = 1;
  }
  return assemble(dtype, shape, castValues({ ...given, mask }, dtype), mask);
}

/** The values as a flat row-major list, with `null` where one is missing. */
export function toList({ values, mask }: NdArray): (Scalar | null)[] {
  return Array.from(values as ArrayLike<Scalar>, (value, i) => (mask?.[i] ? null : value));
}

/** The values as doubles, with NaN where one is missing. The result may be the array's own storage. */
export function toFloat64({ dtype, values, mask }: NdArray): Float64Array {
  if (dtype === "string") throw new CubesError("bad-dtype", "text cannot be used as numbers");
  if (values instanceof Float64Array && !mask) return values;
  const numbers = isBigInt(dtype)
    ? Float64Array.from(values as BigInt64Array, Number)
    : new Float64Array(values as Float32Array);
  if (mask) for (let i = 0; i < mask.length; i++) if (mask[i]) numbers[i] = Number.NaN;
  return numbers;
}
