import { type AnyArray, reshape, transpose } from "@cubes/lazy";

/**
 * Lines an array that spans `dims` up with `rank` dimensions, giving the others length 1. Any further axis that it
 * has, such as that of bounds, stays last.
 */
export function alignArray(array: AnyArray, dims: readonly number[], rank: number): AnyArray {
  const own = Math.max(1, dims.length);
  const order = array.shape.map((_, axis) => axis).sort((a, b) => (a < own && b < own ? dims[a] - dims[b] : a - b));
  const shape = Array.from({ length: rank }, (_, dim) => (dims.includes(dim) ? array.shape[dims.indexOf(dim)] : 1));
  return reshape(transpose(array, order), [...shape, ...array.shape.slice(own)]);
}
