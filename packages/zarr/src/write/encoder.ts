// Turning blocks into stored chunks where they were computed. Workers import this, so it must not import @cubes/core.
import { type BlockEncoding, encodeBlock } from "@cubes/cf/blocks";
import {
  type AnyArray,
  type Box,
  type NdArray,
  type Place,
  type Scalar,
  type Shape,
  sameShape,
  sizeOf,
} from "@cubes/lazy";
import { allocate, defineTaskFunction, indicesOf, joinBytes, Mosaic, type TaskContext } from "@cubes/lazy/plugin";
import { CHECKSUMS } from "../chunks/checksums.js";
import type { Layout } from "../metadata/layout.js";
import { keyIn } from "../store/keys.js";
import { encodeChunk } from "./compress.js";

export interface ChunkEncoding {
  readonly path: string;
  readonly layout: Layout;
  readonly encoding: BlockEncoding | undefined;
  /** Where the array that is computed starts in the stored one: at the corner of a chunk or shard. */
  readonly origin?: Shape;
  /** Stored values to keep in place of the first that are computed, when an append completes a chunk. */
  readonly kept?: AnyArray | undefined;
  /** A stored value whose presence is to be reported. */
  readonly sought?: Scalar | undefined;
  /** Has the task write the chunks itself. */
  readonly folder?: Place | undefined;
}

export interface StoredChunks {
  readonly findings: number;
  readonly hasSought: boolean;
  readonly chunks: readonly { readonly key: string; readonly bytes: Uint8Array }[];
}

/** What one file holds. */
export const unitOf = ({ shard, chunk }: Layout): Shape => shard?.shape ?? chunk;

function chunkKey({ keys: { name, separator } }: Layout, position: readonly number[]): string {
  return name === "default" ? ["c", ...position].join(separator) : position.join(separator) || "0";
}

/** What overhangs the block is the fill value. */
function cutChunk(block: NdArray, start: readonly number[], { chunk, fill }: Layout): NdArray {
  if (sameShape(block.shape, chunk)) return block;
  const values = allocate(block.dtype, sizeOf(chunk));
  if (start.some((at, axis) => at + chunk[axis] > block.shape[axis])) (values as Scalar[]).fill(fill);
  new Mosaic(block.dtype, chunk, values).place(
    block,
    start.map((at) => 0 - at),
  );
  return { dtype: block.dtype, shape: chunk, values };
}

const NOT_STORED = 2n ** 64n - 1n;

async function encodeUnit(block: NdArray, start: readonly number[], layout: Layout): Promise<Uint8Array> {
  const { chunk, shard } = layout;
  if (!shard) return encodeChunk(cutChunk(block, start, layout), layout);
  const counts = shard.shape.map((length, axis) => length / chunk[axis]);
  const index = new BigUint64Array(2 * sizeOf(counts)).fill(NOT_STORED);
  const indexBytes = index.byteLength + 4 * shard.index.steps.filter(({ name }) => CHECKSUMS.has(name)).length;
  const parts: Uint8Array[] = [];
  let offset = shard.indexAt === "start" ? indexBytes : 0;
  for (const [i, corner] of Array.from(indicesOf(counts), (at) =>
    at.map((n, a) => start[a] + n * chunk[a]),
  ).entries()) {
    if (corner.some((at, axis) => at >= block.shape[axis])) continue;
    const bytes = await encodeChunk(cutChunk(block, corner, layout), layout);
    index.set([BigInt(offset), BigInt(bytes.length)], 2 * i);
    offset += bytes.length;
    parts.push(bytes);
  }
  const table = await encodeChunk({ dtype: "uint64", shape: [...counts, 2], values: index }, shard.index);
  return joinBytes(shard.indexAt === "start" ? [table, ...parts] : [...parts, table]);
}

async function withKept(block: NdArray, box: Box, kept: AnyArray, context: TaskContext): Promise<NdArray> {
  const shape = box.shape.map((length, axis) => Math.min(length, kept.shape[axis] - box.start[axis]));
  if (shape.some((length) => length <= 0)) return block;
  const both = new Mosaic(block.dtype, block.shape, block.values.slice());
  both.place(
    await context.read(kept, { start: box.start, shape }),
    shape.map(() => 0),
  );
  return both.finish();
}

/** Each block starts at the corner of a chunk or shard. */
export const storeChunks = defineTaskFunction<
  { readonly block: NdArray; readonly box: Box; readonly params: ChunkEncoding },
  StoredChunks
>({ module: "@cubes/zarr", name: "store", url: import.meta.url }, async ({ block, box, params }, context) => {
  const { path, layout, encoding, origin, kept, sought, folder } = params;
  const { stored: fresh, findings } = encodeBlock(block, encoding);
  const hasSought = sought !== undefined && (fresh.values as Scalar[]).includes(sought);
  const stored = kept ? await withKept(fresh, box, kept, context) : fresh;
  const unit = unitOf(layout);
  const chunks: StoredChunks["chunks"][number][] = [];
  for (const index of indicesOf(box.shape.map((length, axis) => Math.ceil(length / unit[axis])))) {
    const start = index.map((i, axis) => i * unit[axis]);
    const position = start.map((at, axis) => ((origin?.[axis] ?? 0) + box.start[axis] + at) / unit[axis]);
    const [key, bytes] = [keyIn(path, chunkKey(layout, position)), await encodeUnit(stored, start, layout)];
    if (folder) await context.put(folder, key, bytes);
    else chunks.push({ key, bytes });
  }
  return { findings, hasSought, chunks };
});
