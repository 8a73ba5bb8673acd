// Arrays stored as plain row-major bytes. Only the bytes that a box needs are read.

import { type Box, indicesOf } from "../array/box.js";
import { bytesOf, itemSize, type NumericDType, type TypedArray, type Values } from "../array/dtype.js";
import { type Shape, sizeOf, stridesOf } from "../array/ndarray.js";
import { engineKernel, type LazyArray, lazyArray, type StoredTile, type TaskContext } from "../expression/node.js";
import { swapBytes } from "../simd/scan.js";
import type { ByteSource, SourceRef } from "../sources/source.js";

export interface ContiguousLayout {
  readonly source: SourceRef;
  readonly offset: number;
  readonly littleEndian: boolean;
  /** The bytes from one index of the first axis to the next, where other data lies between. */
  readonly recordStride?: number;
}

/** Copying this many unwanted bytes is cheaper than a separate read. */
const CHEAP_GAP = 1024;
const LONGEST_SPAN = 1 << 18;
/** Reads are issued together so that a remote source can overlap them. */
const READS_AT_ONCE = 64;
const REMOTE_RUN_VALUES = 1 << 20;

async function readRuns(source: ByteSource, offsets: readonly number[], run: number, into: Uint8Array): Promise<void> {
  const readSpan = async (first: number, end: number) => {
    const offset = offsets[first];
    const bytes = await source.read({ offset, length: offsets[end - 1] + run - offset });
    for (let i = first; i < end; i++) into.set(bytes.subarray(offsets[i] - offset, offsets[i] - offset + run), i * run);
  };
  const pending: Promise<unknown>[] = [];
  for (let first = 0, end = 1; first < offsets.length; first = end++) {
    const near = (i: number) => offsets[i] - offsets[i - 1] - run <= CHEAP_GAP;
    while (end < offsets.length && near(end) && offsets[end] + run - offsets[first] <= LONGEST_SPAN) end++;
    if (end > first + 1) pending.push(readSpan(first, end));
    else pending.push(source.read({ offset: offsets[first], length: run }, into.subarray(first * run, end * run)));
    if (pending.length === READS_AT_ONCE) await Promise.all(pending.splice(0));
  }
  await Promise.all(pending);
}

async function readTile(
  { dtype, shape, params }: LazyArray<ContiguousLayout>,
  box: Box,
  context: TaskContext,
  values: Values,
): Promise<StoredTile> {
  const size = itemSize(dtype);
  const strides = stridesOf(shape).map((stride, axis) => (axis === 0 && params.recordStride) || stride * size);
  let [outerRank, run] = [shape.length, size];
  while (outerRank > 0 && (strides[outerRank - 1] === run || box.shape[outerRank - 1] === 1)) {
    run *= box.shape[--outerRank];
  }
  const dot = (index: readonly number[]) => index.reduce((sum, at, axis) => sum + at * strides[axis], 0);
  const origin = params.offset + dot(box.start);
  const offsets = Array.from(indicesOf(box.shape.slice(0, outerRank)), (index) => origin + dot(index));
  await readRuns(context.open(params.source), offsets, run, bytesOf(values as TypedArray));
  return { array: { dtype, shape: box.shape, values }, swapped: !params.littleEndian && size > 1 };
}

const contiguousKernel = engineKernel<ContiguousLayout>("contiguous", {
  async read(node, box, context, allocate) {
    const { array, swapped } = await readTile(node, box, context, allocate());
    if (swapped) swapBytes(bytesOf(array.values as TypedArray), itemSize(array.dtype));
    return array;
  },
  readStored: (node, box, context, allocator) => readTile(node, box, context, allocator(node.dtype, sizeOf(box.shape))),
});

/** An uncompressed row-major array in a file. */
export function contiguousArray(options: ContiguousLayout & { dtype: NumericDType; shape: Shape }): LazyArray {
  const { dtype, shape, ...params } = options;
  // Each remote read costs a round trip, so whole passes take large runs. A selection still reads only its own bytes.
  const run = params.source.kind === "url" ? REMOTE_RUN_VALUES : 1;
  const chunks = stridesOf(shape).map((stride, axis) =>
    Math.max(1, Math.min(shape[axis], Math.floor(run / (stride || 1)))),
  );
  return lazyArray(contiguousKernel, { dtype, shape, chunks, params });
}
