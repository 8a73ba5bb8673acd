import { allocate, integerRange, isBigInt, isFloat, type Scalar } from "@cubes/lazy";
import { toBytes } from "./bytes/numbers.js";
import type { FixedType } from "./types.js";

/** NetCDF's default fill value for a type, as stored. */
export function defaultFillBytes(type: FixedType, bigEndian: boolean): Uint8Array {
  if (type === "char") return new Uint8Array(1);
  const values = allocate(type, 1);
  const [least, greatest] = integerRange(type);
  const edge = least < 0n ? least + 1n : greatest;
  const integer = isBigInt(type) ? edge + (least < 0n ? 1n : -1n) : Number(edge);
  (values as { [index: number]: Scalar })[0] = isFloat(type) ? 15 * 2 ** 119 : integer;
  return toBytes(values, bigEndian);
}
