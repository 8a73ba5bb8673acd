// Turning blocks into stored chunks where they were computed. Workers import this, so it must not import @cubes/core.
import { type BlockEncoding, encodeBlock } from "@cubes/cf/blocks";
import {
  allocate,
  type Box,
  bytesOf,
  defineTaskFunction,
  indicesOf,
  Mosaic,
  type NdArray,
  type Scalar,
  type Shape,
  sameShape,
  sizeOf,
  type Values,
} from "@cubes/lazy";
import { compressor } from "../chunks/compressors.js";
import { encodeTexts } from "../chunks/items.js";

export interface Compression {
  readonly name: "zstd" | "blosc";
  readonly level: number;
}

export interface ChunkEncoding {
  readonly encoding: BlockEncoding | undefined;
  readonly chunk: Shape;
  /** For the part of a chunk that overhangs the array. */
  readonly fill: Scalar;
  readonly compression: Compression | undefined;
}

export interface StoredChunks {
  readonly findings: number;
  readonly chunks: readonly { readonly key: string; readonly bytes: Uint8Array }[];
}

function cutChunk(block: NdArray, index: readonly number[], { chunk, fill }: ChunkEncoding): Values {
  if (sameShape(block.shape, chunk)) return block.values;
  const values = allocate(block.dtype, sizeOf(chunk));
  if (index.some((i, axis) => (i + 1) * chunk[axis] > block.shape[axis])) (values as Scalar[]).fill(fill);
  new Mosaic(block.dtype, chunk, values).place(
    block,
    index.map((i, axis) => -i * chunk[axis]),
  );
  return values;
}

/** Each block starts at the corner of a chunk. */
export const storeChunks = defineTaskFunction<
  { readonly block: NdArray; readonly box: Box; readonly params: ChunkEncoding },
  StoredChunks
>({ module: "@cubes/zarr", name: "store", url: import.meta.url }, async ({ block, box, params }) => {
  const { encoding, chunk, compression } = params;
  const { stored, findings } = encodeBlock(block, encoding);
  const { name, level } = compression ?? {};
  const codec =
    name && (await compressor(name, name === "zstd" ? { level } : { cname: "zstd", clevel: level, shuffle: 1 }));
  const chunks: StoredChunks["chunks"][number][] = [];
  for (const index of indicesOf(box.shape.map((length, axis) => Math.ceil(length / chunk[axis])))) {
    const values = cutChunk(stored, index, params);
    const bytes = Array.isArray(values) ? encodeTexts(values) : bytesOf(values);
    const key = ["c", ...index.map((i, axis) => box.start[axis] / chunk[axis] + i)].join("/");
    chunks.push({ key, bytes: codec ? await codec.encode(bytes) : bytes });
  }
  return { findings, chunks };
});
