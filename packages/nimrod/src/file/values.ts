// Reads a field's values, with the south first and the west first.
import { itemSize, type NumberArray } from "@cubes/lazy";
import { allocate, bytesOf, defineRecordDecoder, swapBytes } from "@cubes/lazy/plugin";
import { isNear } from "./header.js";

export interface Storage {
  readonly stored: "int8" | "int16" | "int32" | "float32";
  readonly littleEndian: boolean;
  readonly rows: number;
  readonly columns: number;
  readonly startsInNorth: boolean;
  readonly startsInEast: boolean;
  /** Bytes have no marker. */
  readonly missing: number | undefined;
  /** A value is what is stored, plus this, and then over the divisor. */
  readonly shift: number;
  readonly divisor: number;
}

export const fieldDecoder = defineRecordDecoder<Storage>(
  { module: "@cubes/nimrod", name: "field", url: import.meta.url },
  async ({ ranges: [range], params }, into, context, first) => {
    const { stored, rows, columns, startsInNorth, startsInEast, missing = Number.NaN, shift, divisor } = params;
    const values = into as NumberArray;
    const [count, size] = [values.length / columns, itemSize(stored)];
    const firstRow = startsInNorth ? rows - first / columns - count : first / columns;
    const raw = allocate(stored, values.length) as NumberArray;
    const bytes = bytesOf(raw);
    const offset = range.offset + firstRow * columns * size;
    await context.open(range.source).read({ offset, length: bytes.length }, bytes);
    if (size > 1 && !params.littleEndian) swapBytes(bytes, size);
    const isReal = stored === "float32";
    const step = startsInEast ? -1 : 1;
    let mask: Uint8Array | undefined;
    for (let row = 0, to = 0; row < count; row++) {
      let from = (startsInNorth ? count - 1 - row : row) * columns + (startsInEast ? columns - 1 : 0);
      for (let column = 0; column < columns; column++, from += step, to++) {
        const value = raw[from];
        values[to] = (value + shift) / divisor;
        if (value === missing || (isReal && isNear(value, missing))) {
          mask ??= new Uint8Array(values.length);
          mask[to] = 1;
        }
      }
    }
    return mask;
  },
);
