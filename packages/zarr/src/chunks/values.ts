// From a chunk's decompressed bytes to its values in row-major order.
import { cast, isBigInt, type NdArray, type Scalar, type Shape, sizeOf, transpose, type Values } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import type { ItemType } from "../metadata/item-type.js";
import type { MessageDecoder } from "./grib.js";
import { decodeItems } from "./items.js";

/** One of numcodecs' filters on numbers. Those other than "delta" and "fixedscaleoffset" are undone by a cast. */
export interface NumberFilter {
  readonly name: string;
  readonly decoded: ItemType;
  readonly encoded: ItemType;
  readonly scale: number;
  readonly offset: number;
}

export interface ValueCoding {
  readonly type: ItemType;
  /** The chunk's axes as they are stored, slowest first. */
  readonly order: readonly number[];
  readonly bigEndian: boolean;
  readonly filters: readonly NumberFilter[];
  /** Present if a chunk is a GRIB message. */
  readonly message?: MessageDecoder;
}

function undo(stored: Values, { name, decoded: { dtype }, encoded, scale, offset }: NumberFilter): Values {
  if (name === "fixedscaleoffset") {
    const values = allocate(dtype, stored.length);
    const slots: { [index: number]: Scalar } = values;
    for (let i = 0; i < stored.length; i++) {
      const value = Number(stored[i]) / scale + offset;
      slots[i] = isBigInt(dtype) ? BigInt(Math.trunc(value)) : value;
    }
    return values;
  }
  const { values } = cast({ dtype: encoded.dtype, shape: [stored.length], values: stored }, dtype) as NdArray;
  // The same sum serves bigints.
  if (name === "delta")
    for (let i = 1; i < values.length; i++) (values as Int32Array)[i] += (values as Int32Array)[i - 1];
  return values;
}

export function decodeValues(
  bytes: Uint8Array,
  { type, order, bigEndian, filters }: ValueCoding,
  chunk: Shape,
): Values {
  const stored = decodeItems(bytes, filters.at(-1)?.encoded ?? type, sizeOf(chunk), bigEndian);
  // Fixed bytes were characters in NetCDF, which Fortran pads with blanks.
  const isPadded = type.kind === "bytes" && Array.isArray(stored);
  const values = isPadded ? stored.map((text) => text.trimEnd()) : filters.reduceRight(undo, stored);
  if (order.every((axis, i) => axis === i)) return values;
  const array = { dtype: type.dtype, shape: order.map((axis) => chunk[axis]), values };
  return (
    transpose(
      array,
      chunk.map((_, axis) => order.indexOf(axis)),
    ) as NdArray
  ).values;
}
