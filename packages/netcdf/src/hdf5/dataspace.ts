import { sizeOf } from "@cubes/lazy";
import { type Cursor, UNDEFINED } from "../bytes/cursor.js";
import { corrupt, MOST_AXES } from "../limits.js";

export interface Dataspace {
  readonly shape: readonly number[];
  /** UNDEFINED along an unlimited axis. */
  readonly maxShape: readonly number[];
  /** The number of values: 0 for HDF5's null dataspace, although that has no axes. */
  readonly count: number;
}

/** Where the lengths begin in a dataspace message. */
export const shapeOffset = (body: Uint8Array): number => (body[0] === 1 ? 8 : 4);

export function parseDataspace(cursor: Cursor): Dataspace {
  const { bytes } = cursor.skip(shapeOffset(cursor.bytes));
  const version = bytes[0];
  const rank = bytes[1];
  if (version < 1 || version > 2 || rank > MOST_AXES.hdf5) throw corrupt("a dataspace is malformed");
  const shape = cursor.list(rank, () => cursor.length());
  const maxShape = bytes[2] & 1 ? cursor.list(rank, () => cursor.optional(cursor.sizes.lengthSize)) : shape;
  const count = version === 2 && bytes[3] === 2 ? 0 : sizeOf(shape);
  const exceeds = (length: number, axis: number) =>
    !Number.isSafeInteger(length) || (maxShape[axis] !== UNDEFINED && length > maxShape[axis]);
  if (!Number.isSafeInteger(count) || shape.some(exceeds))
    throw corrupt(`the shape (${shape.join(", ")}) is impossible`);
  return { shape, maxShape, count };
}
