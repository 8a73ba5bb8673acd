import { bytesOf, type TypedArray } from "../array/dtype.js";
import type { AnyArray } from "./node.js";

/** Deep equality of plain data. `proven` spares comparing shared parts again. */
export function sameData(a: unknown, b: unknown, proven = new Map<unknown, unknown>()): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (proven.get(a) === b) return true;
  if (a.constructor !== b.constructor) return false;
  let same: boolean;
  if (ArrayBuffer.isView(a)) {
    const [left, right] = [bytesOf(a as TypedArray), bytesOf(b as TypedArray)];
    same = left.length === right.length && left.every((byte, i) => byte === right[i]);
  } else if (Array.isArray(a) || a.constructor === Object) {
    const [left, right] = [a, b] as Record<string, unknown>[];
    const keys = Object.keys(left);
    same = keys.length === Object.keys(right).length && keys.every((key) => sameData(left[key], right[key], proven));
  } else same = false;
  if (same) proven.set(a, b);
  return same;
}

/** Whether two arrays are the same steps on the same sources, and so equal. It reads nothing; `false` proves nothing. */
export const sameExpression = (a: AnyArray, b: AnyArray): boolean => sameData(a, b);
