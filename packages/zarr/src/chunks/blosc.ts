// The Blosc container: blocks, each shuffled and perhaps split into a stream for each byte of an item.
// The build that zarrita loads returns a damaged chunk as zeros, so it only serves for writing.
import { CubesError, inflate } from "@cubes/lazy";
import { decodeZstd } from "./compressors.js";
import { corrupt, viewOf } from "./items.js";
import { decodeBloscLz, decodeLz4 } from "./lz.js";
import { unshuffleBits, unshuffleBytes } from "./shuffle.js";

const HEADER_SIZE = 16;
const FLAG = { shuffle: 1, stored: 2, bitShuffle: 4, unsplit: 16 };
const LARGEST_SPLIT_ITEM = 16;
const SHORTEST_SPLIT = 128;

async function decodeStream(bytes: Uint8Array, method: number, into: Uint8Array): Promise<void> {
  if (bytes.length === into.length) return into.set(bytes);
  if (method === 0) return decodeBloscLz(bytes, into);
  if (method === 1) return decodeLz4(bytes, into);
  if (method !== 3 && method !== 4) throw new CubesError("unsupported", "Blosc with Snappy is not supported");
  const plain = await (method === 3 ? inflate(bytes, { maxSize: into.length }) : decodeZstd(bytes));
  if (plain.length !== into.length) throw corrupt("one of its Blosc blocks has the wrong size");
  into.set(plain);
}

export async function decodeBlosc(bytes: Uint8Array, maxSize: number): Promise<Uint8Array> {
  const view = viewOf(bytes);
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

  const unshuffle =
    flags & FLAG.shuffle && itemSize > 1 ? unshuffleBytes : flags & FLAG.bitShuffle ? unshuffleBits : undefined;
  const isSplit = !(flags & FLAG.unsplit) && itemSize <= LARGEST_SPLIT_ITEM && blockSize / itemSize >= SHORTEST_SPLIT;
  const plain = new Uint8Array(size);
  const spare = unshuffle && new Uint8Array(Math.min(size, blockSize));
  for (let index = 0; index * blockSize < size; index++) {
    const block = plain.subarray(index * blockSize, (index + 1) * blockSize);
    const shuffled = spare?.subarray(0, block.length) ?? block;
    const streamSize = isSplit && block.length === blockSize ? blockSize / itemSize : block.length;
    if (!Number.isInteger(streamSize)) throw corrupt("it is not Blosc 1 data");
    for (let to = 0, at = word(HEADER_SIZE + 4 * index); to < block.length; to += streamSize, at += 4 + word(at)) {
      await decodeStream(part(at + 4, word(at)), flags >> 5, shuffled.subarray(to, to + streamSize));
    }
    unshuffle?.(shuffled, itemSize, block);
  }
  return plain;
}
