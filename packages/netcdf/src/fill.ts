import { defaultFillValue } from "@cubes/cf/blocks";
import type { Scalar } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import { toBytes } from "./bytes/numbers.js";
import { type FixedType, numericType } from "./types.js";

/** NetCDF's default fill value for a type, as stored. */
export function defaultFillBytes(type: FixedType, bigEndian: boolean): Uint8Array {
  const values = allocate(numericType(type), 1);
  (values as { [index: number]: Scalar })[0] = defaultFillValue(type) ?? 0;
  return toBytes(values, bigEndian);
}
