// Putting unpacked values in their places: bitmaps, and rows that run backwards.
import { corrupt } from "../errors.js";

/** The one length of a grid's rows, or each row's length on a reduced grid. */
export type Rows = number | readonly number[];

export const rowLengths = (rows: Rows, size: number): readonly number[] =>
  typeof rows === "number" ? new Array<number>(size / rows).fill(rows) : rows;

/** The mask that a bitmap gives, and the number of points that have values. */
export function readBitmap(bitmap: Uint8Array, size: number): { mask: Uint8Array; count: number } {
  if (bitmap.length * 8 < size) throw corrupt(`its bitmap is too short for ${size} points`);
  const mask = new Uint8Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) {
    const bit = (bitmap[i >>> 3] >>> (7 - (i & 7))) & 1;
    mask[i] = bit ^ 1;
    count += bit;
  }
  return { mask, count };
}

/** Moves the first `count` values to the points that are not masked. */
export function spread(values: Float64Array, count: number, mask: Uint8Array): void {
  for (let to = values.length - 1, from = count; to >= from; to--) values[to] = mask[to] ? 0 : values[--from];
}

/** Adds the NaNs to the mask. */
export function maskNaN(values: Float64Array, known: Uint8Array | undefined): Uint8Array | undefined {
  let mask = known;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    mask ??= new Uint8Array(values.length);
    mask[i] = 1;
  }
  return mask;
}

export function presentInEachRow(lengths: readonly number[], mask: Uint8Array | undefined): readonly number[] {
  if (!mask) return lengths;
  let at = 0;
  return lengths.map((length) => {
    at += length;
    return length - mask.subarray(at - length, at).reduce((sum, isMissing) => sum + isMissing, 0);
  });
}

export function reverseAlternateRows(values: Float64Array | Uint8Array, lengths: readonly number[]): void {
  let at = 0;
  for (const [row, length] of lengths.entries()) {
    if (row % 2 === 1) values.subarray(at, at + length).reverse();
    at += length;
  }
}
