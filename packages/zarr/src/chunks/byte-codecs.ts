// Codecs from bytes to bytes. Unlike zarrita's own, these verify checksums and report damage.
import { inflate } from "@cubes/lazy";
import { decodeBlosc } from "./blosc.js";
import { CHECKSUMS } from "./checksums.js";
import { decodeZstd } from "./compressors.js";
import { corrupt, viewOf } from "./items.js";
import { decodeLz4 } from "./lz.js";
import { unshuffleBytes } from "./shuffle.js";

export interface Step {
  readonly name: string;
  /** Of "shuffle". */
  readonly elementSize?: number;
  /** Of a checksum. */
  readonly location?: string;
}

export const BYTE_CODECS: readonly string[] = ["blosc", "zstd", "lz4", "zlib", "gzip", "shuffle", ...CHECKSUMS.keys()];

function unshuffle(bytes: Uint8Array, size: number): Uint8Array {
  if (size <= 1) return bytes;
  if (bytes.length % size !== 0) throw corrupt(`it is not a whole number of shuffled items of ${size} bytes`);
  const plain = new Uint8Array(bytes.length);
  unshuffleBytes(bytes, size, plain);
  return plain;
}

/** numcodecs puts the plain size before an LZ4 block. */
function decodeSizedLz4(bytes: Uint8Array, maxSize: number): Uint8Array {
  const size = bytes.length < 4 ? Infinity : viewOf(bytes).getUint32(0, true);
  if (size > maxSize) throw corrupt("it is not valid LZ4 data");
  const plain = new Uint8Array(size);
  decodeLz4(bytes.subarray(4), plain);
  return plain;
}

export async function decodeStep(
  bytes: Uint8Array,
  { name, elementSize = 1, location }: Step,
  maxSize: number,
): Promise<Uint8Array> {
  const checksum = CHECKSUMS.get(name);
  if (checksum) {
    const isFirst = (location ?? checksum.location) === "start";
    const content = isFirst ? bytes.subarray(4) : bytes.subarray(0, -4);
    if (bytes.length >= 4 && viewOf(bytes).getUint32(isFirst ? 0 : content.length, true) === checksum.of(content))
      return content;
    throw corrupt(`its ${name} checksum is wrong`);
  }
  if (name === "shuffle") return unshuffle(bytes, elementSize);
  if (name === "zlib" || name === "gzip")
    return inflate(bytes, { maxSize, format: name === "gzip" ? name : "deflate" });
  if (name === "blosc") return decodeBlosc(bytes, maxSize);
  return name === "lz4" ? decodeSizedLz4(bytes, maxSize) : decodeZstd(bytes);
}
