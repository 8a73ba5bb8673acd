import { type NdArray, sameShape } from "@cubes/lazy";

/** Whether two arrays have the same shape, mask and values, whatever their numeric types. NaN equals NaN. */
export function sameValues(a: NdArray, b: NdArray): boolean {
  if (a === b) return true;
  if (!sameShape(a.shape, b.shape) || (a.dtype === "string") !== (b.dtype === "string")) return false;
  const [left, right] = [a.values, b.values];
  for (let i = 0; i < left.length; i++) {
    const isMissing = a.mask?.[i] ?? 0;
    if (isMissing !== (b.mask?.[i] ?? 0)) return false;
    if (isMissing || left[i] === right[i] || Object.is(left[i], right[i])) continue;
    if (!(left[i] <= right[i] && left[i] >= right[i])) return false;
  }
  return true;
}
