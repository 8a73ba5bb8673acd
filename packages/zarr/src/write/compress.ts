// From a chunk's values to its stored bytes, by the same description that reading undoes.
import { CubesError, type NdArray, transpose } from "@cubes/lazy";
import { bytesOf, deflate, joinBytes, shuffle, swapBytes } from "@cubes/lazy/plugin";
import type { Step } from "../chunks/byte-codecs.js";
import { CHECKSUMS } from "../chunks/checksums.js";
import { compressor } from "../chunks/compressors.js";
import { encodeTexts, viewOf } from "../chunks/items.js";
import type { ItemType } from "../metadata/item-type.js";
import type { Pipeline } from "../metadata/layout.js";

function encodeFixedTexts(texts: readonly string[], { kind, size }: ItemType): Uint8Array {
  const bytes = new Uint8Array(texts.length * size);
  for (const [i, text] of texts.entries()) {
    const points = () => Uint32Array.from(text, (letter) => letter.codePointAt(0) ?? 0);
    const item = kind === "utf32" ? bytesOf(points()) : new TextEncoder().encode(text);
    if (item.length > size) throw new CubesError("does-not-fit", `the text "${text}" is longer than the store allows`);
    bytes.set(item, i * size);
  }
  return bytes;
}

function toBytes(chunk: NdArray, { type, order, bigEndian }: Pipeline["values"]): Uint8Array {
  const { values } = order.every((axis, i) => axis === i) ? chunk : (transpose(chunk, order) as NdArray);
  if (Array.isArray(values) && type.kind === "vlen") return encodeTexts(values);
  const bytes = Array.isArray(values) ? encodeFixedTexts(values, type) : bytesOf(values);
  if (!bigEndian || type.kind === "bytes") return bytes;
  const swapped = bytes.slice();
  swapBytes(swapped, type.kind === "utf32" ? 4 : type.size);
  return swapped;
}

async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([new Uint8Array(bytes)]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function encodeStep(bytes: Uint8Array, step: Step): Promise<Uint8Array> {
  const { name, elementSize = 1, location, level = 3, blosc } = step;
  const checksum = CHECKSUMS.get(name);
  if (checksum) {
    const sum = new Uint8Array(4);
    viewOf(sum).setUint32(0, checksum.of(bytes), true);
    return joinBytes((location ?? checksum.location) === "start" ? [sum, bytes] : [bytes, sum]);
  }
  if (name === "shuffle") return elementSize > 1 ? shuffle(bytes, new Uint8Array(bytes.length), elementSize) : bytes;
  if (name === "zlib") return deflate(bytes, level);
  if (name === "gzip") return gzip(bytes);
  const settings = name === "blosc" ? { ...blosc, clevel: level } : name === "zstd" ? { level } : {};
  return (await compressor(name as "blosc" | "zstd" | "lz4", settings)).encode(bytes);
}

/** The result may be the chunk's own memory. */
export async function encodeChunk(chunk: NdArray, { values, steps }: Pipeline): Promise<Uint8Array> {
  let bytes = toBytes(chunk, values);
  for (const step of steps) bytes = await encodeStep(bytes, step);
  return bytes;
}
