import { CubesError } from "../errors.js";
import {
  allocate,
  type DType,
  integerRange,
  isBigInt,
  isFloat,
  type NumberArray,
  type Slots,
  type TypedArray,
  type Values,
} from "./dtype.js";
import type { NdArray } from "./ndarray.js";

/** Converts values. Fractions are cut toward zero; a value that an integer dtype cannot hold is an error. */
export function castValues({ dtype: from, values, mask }: NdArray, dtype: DType): Values {
  if (from === dtype) return values;
  if (from === "string") throw new CubesError("bad-dtype", `cannot convert text to ${dtype}`);
  if (dtype === "string") return Array.from(values as ArrayLike<number | bigint>, String);
  const source = values as TypedArray;
  const result = allocate(dtype, source.length);
  const slots: Slots = result;
  if (isFloat(dtype) && !isBigInt(from)) (result as NumberArray).set(source as NumberArray);
  else if (isFloat(dtype)) for (let i = 0; i < source.length; i++) slots[i] = Number(source[i]);
  else if (dtype === "bool") for (let i = 0; i < source.length; i++) slots[i] = source[i] ? 1 : 0;
  else {
    const [least, greatest] = integerRange(dtype);
    const big = isBigInt(dtype);
    const [below, above] = big ? [least - 1n, greatest + 1n] : [Number(least) - 1, Number(greatest) + 1];
    for (let i = 0; i < source.length; i++) {
      if (mask?.[i]) continue;
      const value = source[i];
      if (!(value > below && value < above)) throw new CubesError("overflow", `${value} does not fit in ${dtype}`);
      if (big) slots[i] = typeof value === "bigint" ? value : BigInt(Math.trunc(value));
      else slots[i] = Number(value);
    }
  }
  return result;
}
