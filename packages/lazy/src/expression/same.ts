import { bytesOf, type TypedArray } from "../array/dtype.js";
import { sameBytes } from "../codecs/bytes.js";
import type { AnyArray } from "./node.js";

/** Deep equality of plain data, however deep. Shared parts are compared once. */
export function sameData(first: unknown, second: unknown): boolean {
  if (Object.is(first, second)) return true;
  const paired = new Map<unknown, unknown>();
  const pending = [first, second];
  while (pending.length > 0) {
    const b = pending.pop();
    const a = pending.pop();
    if (Object.is(a, b)) continue;
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
    if (paired.get(a) === b) continue;
    if (a.constructor !== b.constructor) return false;
    paired.set(a, b);
    if (ArrayBuffer.isView(a)) {
      if (!sameBytes(bytesOf(a as TypedArray), bytesOf(b as TypedArray))) return false;
    } else if (Array.isArray(a) || a.constructor === Object) {
      const [left, right] = [a, b] as Record<string, unknown>[];
      const keys = Object.keys(left);
      if (keys.length !== Object.keys(right).length) return false;
      for (const key of keys.reverse()) pending.push(left[key], right[key]);
    } else return false;
  }
  return true;
}

/** Whether two arrays are the same steps on the same sources, and so equal. It reads nothing; `false` proves nothing. */
export const sameExpression = (a: AnyArray, b: AnyArray): boolean => sameData(a, b);
