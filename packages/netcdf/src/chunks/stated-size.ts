// HDF5 does not notice a filter that gives the wrong number of bytes: it fills the rest of the chunk from stale memory.
// Most compressed streams say how long they are, so that is checked before they are decoded.
import type { Filter } from "../hdf5/layout.js";
import { corrupt } from "../limits.js";

const [SHUFFLE, FLETCHER32] = [2, 3];
const ZSTD_MAGIC = 0xfd2fb528;

/** Gives undefined if the stream does not say. */
type SizeReader = (bytes: Uint8Array, filter: Filter) => number | undefined;

const bigEndian = (bytes: Uint8Array) => bytes.reduce((sum, byte) => 256 * sum + byte, 0);
const littleEndian = (bytes: Uint8Array) => bytes.reduceRight((sum, byte) => 256 * sum + byte, 0);

/** RFC 8878, section 3.1.1.1. */
const zstdSize: SizeReader = (bytes) => {
  const descriptor = bytes[4];
  const isSingleSegment = (descriptor & 0x20) !== 0;
  const width = [Number(isSingleSegment), 2, 4, 8][descriptor >> 6];
  if (littleEndian(bytes.subarray(0, 4)) !== ZSTD_MAGIC || width === 0) return undefined;
  const at = (isSingleSegment ? 5 : 6) + [0, 1, 2, 4][descriptor & 3];
  return littleEndian(bytes.subarray(at, at + width)) + (width === 2 ? 256 : 0);
};

/** LZF has no header, so its literal runs and copies are added up. */
const lzfSize: SizeReader = (bytes) => {
  let size = 0;
  for (let at = 0; at < bytes.length; ) {
    const control = bytes[at];
    const copied = control >> 5;
    size += copied === 0 ? control + 1 : copied + 2 + (copied === 7 ? bytes[at + 1] : 0);
    at += copied === 0 ? control + 2 : copied === 7 ? 3 : 2;
  }
  return size;
};

const sizeReaders = new Map<number, SizeReader>([
  [4, (szip) => littleEndian(szip.subarray(0, 4))],
  [32000, lzfSize],
  [32001, (blosc) => littleEndian(blosc.subarray(4, 8))],
  [32004, (lz4) => bigEndian(lz4.subarray(0, 8))],
  // Bitshuffle has a header only if it also compresses.
  [32008, (bytes, { parameters }) => (parameters[4] > 0 ? bigEndian(bytes.subarray(0, 8)) : bytes.length)],
  [32015, zstdSize],
]);

/** Refuses a chunk with one compressor, if that would not give `size` bytes. */
export function checkStatedSize(stored: Uint8Array, filters: readonly Filter[], size: number): void {
  const at = filters.findIndex(({ id }) => id !== SHUFFLE && id !== FLETCHER32);
  const [before, after] = [filters.slice(0, at), filters.slice(at + 1)];
  if (after.some(({ id }) => id !== FLETCHER32)) return;
  const stream = stored.subarray(0, Math.max(0, stored.length - 4 * after.length));
  const stated = sizeReaders.get(filters[at].id)?.(stream, filters[at]);
  const wanted = size + 4 * before.filter(({ id }) => id === FLETCHER32).length;
  if (stated !== undefined && stated !== wanted) throw corrupt(`a chunk holds ${stated} bytes in place of ${wanted}`);
}
