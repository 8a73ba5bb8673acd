// Where the values of a variable that is not in chunks lie in a file. Workers import this.
import { type Box, type Shape, sizeOf } from "@cubes/lazy";
import { stridesOf } from "@cubes/lazy/plugin";

export interface Region {
  readonly offset: number;
  readonly shape: Shape;
  readonly itemSize: number;
  /** The bytes of each index of the first axis, and from one to the next, where other data lies between. */
  readonly records?: { readonly size: number; readonly stride: number };
}

export function endOfRegion({ offset, shape, itemSize, records }: Region): number {
  if (records) return offset + (shape[0] - 1) * records.stride + records.size;
  return offset + sizeOf(shape) * itemSize;
}

/** Cuts the bytes of a box that is an unbroken run of values into those that lie together, each with its offset. */
export function* piecesIn(region: Region, box: Box, bytes: Uint8Array): Generator<[number, Uint8Array]> {
  const { offset, shape, itemSize, records } = region;
  const first = stridesOf(shape).reduce((sum, stride, axis) => sum + stride * box.start[axis], 0) * itemSize;
  if (!records) return yield [offset + first, bytes];
  for (let at = 0; at < bytes.length; ) {
    const within = (first + at) % records.size;
    const part = bytes.subarray(at, at + records.size - within);
    yield [offset + ((first + at - within) / records.size) * records.stride + within, part];
    at += part.length;
  }
}
