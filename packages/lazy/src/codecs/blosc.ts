// The Blosc container: blocks, each shuffled and perhaps split into a stream for each byte of an item.
// The build that zarrita loads returns a damaged chunk as zeros, and h5wasm's plugin lacks zlib.
import { inflate } from "#platform";
import { CubesError } from "../errors.js";
import { unshuffleBits } from "./bit-shuffle.js";
import { type CompressedStream, decompressInto } from "./decompress.js";
import { decodeBloscLz, decodeLz4 } from "./lz.js";
import { unshuffle } from "./shuffle.js";

export interface BloscOptions {
  /** Receives the result, if it has the right length. */
  readonly into?: Uint8Array;
  /** Without it, Blosc with Zstandard is refused. */
  readonly decodeZstd?: (bytes: Uint8Array) => Promise<Uint8Array>;
}

/** What a header says of its streams, by number, and the caller's decoder for the one that is not built in. */
interface Compressor extends Pick<BloscOptions, "decodeZstd"> {
  readonly method: number;
}

const corrupt = (message: string) => new CubesError("corrupt", message);

const HEADER_SIZE = 16;
const FLAG = { shuffle: 1, stored: 2, bitShuffle: 4, unsplit: 16 };
const LARGEST_SPLIT_ITEM = 16;
const SHORTEST_SPLIT = 128;
const FAST_METHODS: Partial<Record<number, CompressedStream["method"]>> = { 1: "lz4", 3: "zlib" };

async function decodeStream(bytes: Uint8Array, { method, decodeZstd }: Compressor, into: Uint8Array): Promise<void> {
  if (bytes.length === into.length) return into.set(bytes);
  if (method === 0) return decodeBloscLz(bytes, into);
  if (method === 1) return decodeLz4(bytes, into);
  let plain: Uint8Array;
  if (method === 3) plain = await inflate(bytes, { maxSize: into.length });
  else if (method === 4 && decodeZstd) plain = await decodeZstd(bytes);
  else throw new CubesError("unsupported", `Blosc with ${method === 4 ? "Zstandard" : "Snappy"} is not supported`);
  if (plain.length !== into.length) throw corrupt("one of its Blosc blocks has the wrong size");
  into.set(plain);
}

/** A block's streams give equal parts of it. */
async function decodeBlock(
  parts: readonly Uint8Array[],
  compressor: Compressor,
  block: Uint8Array,
  shuffledBy: number,
) {
  const size = block.length / parts.length;
  const fast = FAST_METHODS[compressor.method];
  const streamOf = (bytes: Uint8Array, method: CompressedStream["method"]): CompressedStream => ({
    method: bytes.length === size ? "stored" : method,
    bytes,
    size,
  });
  const streams = fast && parts.map((bytes) => streamOf(bytes, fast));
  if (streams && decompressInto(streams, block, shuffledBy)) return;
  const shuffled = shuffledBy > 1 ? new Uint8Array(block.length) : block;
  for (const [i, bytes] of parts.entries())
    await decodeStream(bytes, compressor, shuffled.subarray(i * size, (i + 1) * size));
  if (shuffledBy > 1) unshuffle(shuffled, block, shuffledBy);
}

/** Decodes one chunk of Blosc 1, and refuses one that would expand beyond `maxSize` bytes. */
export async function decodeBlosc(bytes: Uint8Array, maxSize: number, options: BloscOptions = {}): Promise<Uint8Array> {
  const { into, decodeZstd } = options;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const part = (at: number, length: number) => {
    if (at + length > bytes.length) throw corrupt("its Blosc data is truncated or not valid");
    return bytes.subarray(at, at + length);
  };
  const word = (at: number) => part(at, 4) && view.getUint32(at, true);
  const [version, , flags, itemSize] = part(0, HEADER_SIZE);
  const [size, blockSize] = [word(4), word(8)];
  if (version > 2 || itemSize === 0 || blockSize === 0) throw corrupt("it is not Blosc 1 data");
  if (size > maxSize) throw corrupt(`it expands beyond ${maxSize} bytes`);
  if (flags & FLAG.stored) return part(HEADER_SIZE, size);

  const shuffledBy = flags & FLAG.shuffle ? itemSize : 1;
  const isSplit = !(flags & FLAG.unsplit) && itemSize <= LARGEST_SPLIT_ITEM && blockSize / itemSize >= SHORTEST_SPLIT;
  const plain = into?.length === size ? into : new Uint8Array(size);
  const bits = shuffledBy === 1 && flags & FLAG.bitShuffle ? new Uint8Array(Math.min(size, blockSize)) : undefined;
  for (let index = 0; index * blockSize < size; index++) {
    const block = plain.subarray(index * blockSize, (index + 1) * blockSize);
    const count = isSplit && block.length === blockSize ? itemSize : 1;
    if (block.length % count !== 0) throw corrupt("it is not Blosc 1 data");
    const parts: Uint8Array[] = [];
    for (let at = word(HEADER_SIZE + 4 * index); parts.length < count; at += 4 + word(at)) {
      parts.push(part(at + 4, word(at)));
    }
    const target = bits?.subarray(0, block.length) ?? block;
    await decodeBlock(parts, { method: flags >> 5, decodeZstd }, target, shuffledBy);
    if (bits) unshuffleBits(target, itemSize, block);
  }
  return plain;
}
