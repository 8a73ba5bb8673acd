import { itemSize, type NumericDType, type TypedArray } from "@cubes/lazy";
import { allocate, bytesOf, swapBytes } from "@cubes/lazy/plugin";

/** A copy of stored bytes as values. */
export function toValues(bytes: Uint8Array, dtype: NumericDType, bigEndian: boolean): TypedArray {
  const values = allocate(dtype, bytes.length / itemSize(dtype));
  const copy = bytesOf(values);
  copy.set(bytes);
  if (bigEndian) swapBytes(copy, itemSize(dtype));
  return values;
}

/** Values as stored bytes. They share the values' storage unless they had to be swapped. */
export function toBytes(values: TypedArray, bigEndian: boolean): Uint8Array {
  if (!bigEndian || values.BYTES_PER_ELEMENT === 1) return bytesOf(values);
  const copy = bytesOf(values).slice();
  swapBytes(copy, values.BYTES_PER_ELEMENT);
  return copy;
}

/** Fills `target` with copies of `pattern`, or with zeros if there is none. */
export function repeatInto(target: Uint8Array, pattern: Uint8Array | undefined): Uint8Array {
  if (!pattern || target.length === 0) return target.fill(0);
  target.set(pattern);
  for (let done = pattern.length; done < target.length; done *= 2) target.copyWithin(done, 0, done);
  return target;
}

export const roundUp = (length: number, multiple: number): number => Math.ceil(length / multiple) * multiple;
