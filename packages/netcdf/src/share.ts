// The files of a series, and the variables of a file, repeat nearly all of each other's headers,
// and thousands of copies would fill memory.
import type { TypedArray } from "@cubes/lazy";
import { bytesOf, sameBytes } from "@cubes/lazy/plugin";

/** Plain data equal to `value`, in which every part that `earlier` has in the same place is `earlier`'s own. */
export function sharedWith<T>(earlier: unknown, value: T): T {
  if (earlier === value || typeof value !== "object" || typeof earlier !== "object" || !value || !earlier) return value;
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== Object.getPrototypeOf(earlier)) return value;
  if (ArrayBuffer.isView(value))
    return sameBytes(bytesOf(value as unknown as TypedArray), bytesOf(earlier as TypedArray)) ? (earlier as T) : value;
  if (prototype !== Object.prototype && prototype !== Array.prototype) return value;
  const [ours, theirs] = [value, earlier] as Record<string, unknown>[];
  const [keys, theirKeys] = [Object.keys(ours), Object.keys(theirs)];
  let isSame = keys.length === theirKeys.length;
  let result = ours;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const other = Object.hasOwn(theirs, key) ? theirs[key] : undefined;
    const part = sharedWith(other, ours[key]);
    isSame &&= key === theirKeys[i] && Object.is(part, other);
    if (Object.is(part, ours[key])) continue;
    if (result === ours) result = (Array.isArray(value) ? value.slice() : { ...ours }) as typeof ours;
    result[key] = part;
  }
  return (isSame ? earlier : result) as T;
}
