// TIFF's predictors store each value as its difference from the one before, which compresses better.
import type { NumberArray, NumericDType } from "@cubes/lazy";
import { viewBytes } from "@cubes/lazy/plugin";

/** For floats: each row's bytes are sorted into planes, the most significant first, and then differenced. */
export function predictFloats(bytes: Uint8Array, rowValues: number, size: number): Uint8Array {
  const planes = new Uint8Array(bytes.length);
  for (let row = 0, to = 0; row < bytes.length; row += rowValues * size) {
    let before = 0;
    for (let plane = size - 1; plane >= 0; plane--) {
      for (let i = 0, from = row + plane; i < rowValues; i++, from += size) {
        planes[to++] = bytes[from] - before;
        before = bytes[from];
      }
    }
  }
  return planes;
}

/** Gives little-endian floats, and uses up `planes`. A pixel has `samples` values. */
export function restoreFloats(planes: Uint8Array, rowValues: number, size: number, samples: number): Uint8Array {
  const bytes = new Uint8Array(planes.length);
  for (let row = 0; row < planes.length; row += rowValues * size) {
    for (let at = row + samples; at < row + rowValues * size; at++) planes[at] += planes[at - samples];
    for (let plane = size - 1, from = row; plane >= 0; plane--) {
      for (let i = 0; i < rowValues; i++) bytes[row + i * size + plane] = planes[from++];
    }
  }
  return bytes;
}

/** In place. The differences are those of unsigned integers, whatever the values are. */
export function restoreIntegers(bytes: Uint8Array, rowValues: number, size: number, samples: number): void {
  // Sums of 64-bit integers are spelt as those of numbers are.
  const values = viewBytes(bytes, `uint${8 * size}` as NumericDType) as NumberArray;
  for (let row = 0; row < values.length; row += rowValues) {
    for (let at = row + samples; at < row + rowValues; at++) values[at] += values[at - samples];
  }
}
