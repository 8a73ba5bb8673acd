// Codecs from bytes to bytes. Unlike zarrita's own, these verify checksums and report damage.
import { decodeBlosc, decodeLz4, decompressInto, inflate, unshuffle } from "@cubes/lazy/plugin";
import { CHECKSUMS } from "./checksums.js";
import { decodeZstd } from "./compressors.js";
import { corrupt, viewOf } from "./items.js";

export interface Step {
  readonly name: string;
  /** Of "shuffle". */
  readonly elementSize?: number;
  /** Of a checksum. */
  readonly location?: string;
  /** Of a compressor. Only writing needs these. */
  readonly level?: number;
  readonly blosc?: { readonly cname: string; readonly shuffle: number };
}

export const BYTE_CODECS: readonly string[] = ["blosc", "zstd", "lz4", "zlib", "gzip", "shuffle", ...CHECKSUMS.keys()];

const LARGEST_TEXT_CHUNK = 2 ** 30;

function decodeShuffle(bytes: Uint8Array, size: number): Uint8Array {
  if (size <= 1) return bytes;
  if (bytes.length % size !== 0) throw corrupt(`it is not a whole number of shuffled items of ${size} bytes`);
  return unshuffle(bytes, new Uint8Array(bytes.length), size);
}

/** numcodecs puts the plain size before an LZ4 block. */
function decodeSizedLz4(bytes: Uint8Array, maxSize: number): Uint8Array {
  const size = bytes.length < 4 ? Infinity : viewOf(bytes).getUint32(0, true);
  if (size > maxSize) throw corrupt("it is not valid LZ4 data");
  const plain = new Uint8Array(size);
  const block = bytes.subarray(4);
  if (!decompressInto([{ method: "lz4", bytes: block, size }], plain)) decodeLz4(block, plain);
  return plain;
}

export async function decodeStep(
  bytes: Uint8Array,
  { name, elementSize = 1, location }: Step,
  maxSize: number,
  into?: Uint8Array,
): Promise<Uint8Array> {
  const checksum = CHECKSUMS.get(name);
  if (checksum) {
    const isFirst = (location ?? checksum.location) === "start";
    const content = isFirst ? bytes.subarray(4) : bytes.subarray(0, -4);
    if (bytes.length >= 4 && viewOf(bytes).getUint32(isFirst ? 0 : content.length, true) === checksum.of(content))
      return content;
    throw corrupt(`its ${name} checksum is wrong`);
  }
  if (name === "shuffle") return decodeShuffle(bytes, elementSize);
  if (name === "zlib" || name === "gzip")
    return inflate(bytes, { maxSize, format: name === "gzip" ? name : "deflate" });
  if (name === "blosc") return decodeBlosc(bytes, maxSize, { into, decodeZstd });
  return name === "lz4" ? decodeSizedLz4(bytes, maxSize) : decodeZstd(bytes);
}

/** Undoes a deflate, and any shuffle before it, in one step. It is the last of `steps`. */
function inflateWhole(bytes: Uint8Array, steps: readonly Step[], size: number, into?: Uint8Array) {
  const { name } = steps[steps.length - 1];
  const { name: first, elementSize = 1 } = steps[0];
  const isShuffled = steps.length === 2 && first === "shuffle" && size % elementSize === 0;
  // A size that the data cannot reach is refused later, and must not be allocated.
  const isPossible = size > 0 && size <= 1032 * bytes.length;
  if ((name !== "zlib" && name !== "gzip") || (steps.length > 1 && !isShuffled) || !isPossible) return undefined;
  const plain = into ?? new Uint8Array(size);
  return decompressInto([{ method: name, bytes, size }], plain, isShuffled ? elementSize : 1) ? plain : undefined;
}

/** Undoes all the steps. `size` is that of the result, or 0 for text. The result may be `into`, which has that size. */
export async function decodeSteps(stored: Uint8Array, steps: readonly Step[], size: number, into?: Uint8Array) {
  let bytes = stored;
  for (let i = steps.length - 1; i >= 0; i--) {
    const whole = inflateWhole(bytes, steps.slice(0, i + 1), size, into);
    if (whole) return whole;
    // A step may give what an earlier compressor made, which can be a little longer than the values.
    const limit = size === 0 ? LARGEST_TEXT_CHUNK : i === 0 ? size : Math.ceil(1.01 * size) + 1024;
    bytes = await decodeStep(bytes, steps[i], limit, i === 0 ? into : undefined);
  }
  return bytes;
}
