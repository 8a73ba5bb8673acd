// Turning blocks into stored bytes where they were computed. Workers import this, so it must not import @cubes/core.

import { type BlockEncoding, encodeBlock } from "@cubes/cf/blocks";
import { type Box, CubesError, type NdArray, type Shape, type SinkRef, sizeOf, type TypedArray } from "@cubes/lazy";
import { defineTaskFunction, joinBytes } from "@cubes/lazy/plugin";
import { repeatInto, toBytes } from "../bytes/numbers.js";
import { encodeChunk } from "../chunks/filters.js";
import { chunkStarts, copyOverlap, overlapOf } from "../chunks/overlap.js";
import type { Filter } from "../hdf5/layout.js";
import { piecesIn, type Region } from "./region.js";

export interface Chunking {
  readonly chunk: Shape;
  readonly elementSize: number;
  readonly filters: readonly Filter[];
  /** The stored value for the part of a chunk that overhangs the edge. Zeros if absent. */
  readonly fill: Uint8Array | undefined;
}

export interface EncoderParams {
  readonly name: string;
  readonly encoding: BlockEncoding | undefined;
  readonly bigEndian: boolean;
  /** Cuts the block, which starts at the corner of a chunk, into finished chunks. */
  readonly chunking?: Chunking;
  /** Has the task write the block itself. */
  readonly direct?: { readonly sink: SinkRef; readonly region: Region; readonly wholePages: boolean };
}

/** Chunks one after another, in row-major order of their positions. */
export interface PackedChunks {
  readonly bytes: Uint8Array;
  readonly sizes: readonly number[];
  readonly skipped: number;
}

export type Content = Uint8Array | readonly string[] | PackedChunks;

export interface StoredBlock {
  readonly findings: number;
  /** Row-major bytes, or text that has yet to be put in a heap, unless `chunking` or `direct` was given. */
  readonly content?: Content;
  /** With `wholePages`, the bytes that are left for the saver to write, by offset. */
  readonly ends?: readonly (readonly [number, Uint8Array])[];
}

/** A network file system may write a whole page at once, so no two machines may write to the same one. */
const PAGE_BYTES = 4096;

export const endOf = ({ start, shape }: Box): number[] => start.map((at, axis) => at + shape[axis]);

export async function packChunks(stored: Uint8Array, box: Box, chunking: Chunking): Promise<PackedChunks> {
  const { chunk, elementSize, filters, fill } = chunking;
  const size = sizeOf(chunk) * elementSize;
  const end = endOf(box);
  const parts: Uint8Array[] = [];
  let skipped = 0;
  for (const start of chunkStarts(box, chunk, end)) {
    const overlap = overlapOf(box, { start, shape: chunk }, end, elementSize);
    let plain = stored.subarray(overlap.from, overlap.fromEnd);
    if (overlap.run < size) {
      plain = new Uint8Array(size);
      if (start.some((at, axis) => at + chunk[axis] > end[axis])) repeatInto(plain, fill);
      copyOverlap(overlap, stored, plain);
    }
    const encoded = await encodeChunk(plain, filters);
    parts.push(encoded.bytes);
    skipped = encoded.skipped;
  }
  return { bytes: joinBytes(parts), sizes: parts.map((part) => part.length), skipped };
}

export const storeBlock = defineTaskFunction<
  { readonly block: NdArray; readonly box: Box; readonly params: EncoderParams },
  StoredBlock
>({ module: "@cubes/netcdf", name: "store", url: import.meta.url }, async ({ block, box, params }, context) => {
  const { stored, findings } = encodeBlock(block, params.encoding);
  if (stored.mask?.includes(1)) {
    throw new CubesError("no-fill-value", `"${params.name}" has masked data, but a variable holds stored values`);
  }
  if (Array.isArray(stored.values)) return { findings, content: stored.values };
  const bytes = toBytes(stored.values as TypedArray, params.bigEndian);
  if (params.direct) {
    const { sink, region, wholePages } = params.direct;
    const page = wholePages ? PAGE_BYTES : 1;
    const ends: [number, Uint8Array][] = [];
    for (const [offset, piece] of piecesIn(region, box, bytes)) {
      const from = Math.min(piece.length, (page - (offset % page)) % page);
      const to = piece.length - ((piece.length - from) % page);
      if (to > from) await context.write(sink, offset + from, piece.subarray(from, to));
      if (from > 0) ends.push([offset, new Uint8Array(piece.subarray(0, from))]);
      if (to < piece.length) ends.push([offset + to, new Uint8Array(piece.subarray(to))]);
    }
    return { findings, ends };
  }
  return { findings, content: params.chunking ? await packChunks(bytes, box, params.chunking) : bytes };
});
