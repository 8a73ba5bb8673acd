// Passing a chunk through its filters, in either direction.
import {
  decodeBlosc,
  decompressInto,
  deflate,
  discard,
  fletcher32,
  inflate,
  shuffle,
  unshuffle,
} from "@cubes/lazy/plugin";
import { putUint } from "../bytes/builder.js";
import { trailingWord } from "../hdf5/checksums.js";
import type { Filter } from "../hdf5/layout.js";
import { corrupt } from "../limits.js";
import { FILTER } from "./filter-ids.js";
import { checkStatedSize } from "./stated-size.js";

/** Smaller buffers may be parts of a pool, and cost the collector little. */
const LARGE_BUFFER = 1 << 16;

export const isOwnFilter = ({ id }: Filter): boolean => id >= FILTER.deflate && id <= FILTER.fletcher32;

const BLOSC = 32001;
/** BloscLZ, LZ4 and zlib, by the top bits of a Blosc header's flags. Its plugin has Zstandard, but not zlib. */
const OWN_BLOSC_METHODS = [0, 1, 3];

/** Whether the chunk begins with the header of Blosc data that needs no plugin. */
function isOwnBlosc(stored: Uint8Array, filters: readonly Filter[]): boolean {
  const outermost = filters.findLast(({ id }) => id !== FILTER.fletcher32);
  const isOnlyOther = filters.every((filter) => filter === outermost || isOwnFilter(filter));
  return outermost?.id === BLOSC && isOnlyOther && OWN_BLOSC_METHODS.includes(stored[2] >> 5);
}

function stripChecksum(bytes: Uint8Array): Uint8Array {
  const body = bytes.subarray(0, -4);
  const [sum, stored] = [fletcher32(body), trailingWord(bytes)];
  // HDF5 before 1.6.3 swapped the bytes of each half.
  const swapped = (((sum & 0x00ff00ff) << 8) | ((sum >>> 8) & 0x00ff00ff)) >>> 0;
  if (bytes.length < 4 || (stored !== sum && stored !== swapped))
    throw corrupt("a chunk fails its Fletcher-32 checksum");
  return body;
}

export interface StoredChunk {
  readonly bytes: Uint8Array;
  /** A bit for each filter that this chunk bypassed. */
  readonly skipped: number;
}

/** The usual filters, a deflate with or without a shuffle before it, undone in one step. */
function inflateWhole(bytes: Uint8Array, filters: readonly Filter[], into: Uint8Array): boolean {
  const isShuffled = filters.length === 2 && filters[0].id === FILTER.shuffle && filters[0].parameters[0] > 0;
  if (filters.length > 1 && !isShuffled) return false;
  return decompressInto(
    [{ method: "zlib", bytes, size: into.length }],
    into,
    isShuffled ? filters[0].parameters[0] : 1,
  );
}

/** The `size` bytes of a chunk. They are in `into` if the last step could put them there at no cost. */
export async function decodeChunk(
  { bytes: stored, skipped }: StoredChunk,
  all: readonly Filter[],
  size: number,
  into?: Uint8Array,
): Promise<Uint8Array> {
  const filters = all.filter((_, i) => !((skipped >>> i) & 1));
  if (!filters.every(isOwnFilter)) {
    checkStatedSize(stored, filters, size);
    if (!isOwnBlosc(stored, filters)) return (await import("./other-filters.js")).decodeWithHdf5(stored, filters, size);
  }
  let bytes = stored;
  for (let i = filters.length - 1; i >= 0; i--) {
    const { id, parameters } = filters[i];
    if (id === FILTER.fletcher32) bytes = stripChecksum(bytes);
    else if (id === BLOSC) bytes = await decodeBlosc(bytes, size + 4 * i, { into: i === 0 ? into : undefined });
    else if (id === FILTER.deflate) {
      const whole = into ?? new Uint8Array(size);
      if (inflateWhole(bytes, filters.slice(0, i + 1), whole)) return whole;
      // Room for the checksums of earlier filters, and for the little that an earlier deflate can add.
      const twice = filters.findIndex((filter) => filter.id === id) < i;
      bytes = await inflate(bytes, { maxSize: size + 4 * i + (twice ? 1024 + (size >> 8) : 0) });
    } else {
      if (!(parameters[0] > 0)) throw corrupt("its shuffle filter has no item size");
      const target = i === 0 && into?.length === bytes.length ? into : new Uint8Array(bytes.length);
      const shuffled = bytes;
      bytes = unshuffle(shuffled, target, parameters[0]);
      if (shuffled.length >= LARGE_BUFFER && shuffled.buffer !== stored.buffer) discard(shuffled);
    }
  }
  if (bytes.length !== size) throw corrupt(`a chunk holds ${bytes.length} bytes in place of ${size}`);
  return bytes;
}

let scratch: Uint8Array | undefined;

/** Applies the filters that are built in, and marks any others as bypassed. */
export async function encodeChunk(plain: Uint8Array, filters: readonly Filter[]): Promise<StoredChunk> {
  let bytes = plain;
  let skipped = 0;
  let borrowed: Uint8Array | undefined;
  for (const [i, { id, parameters }] of filters.entries()) {
    if (id === FILTER.deflate) bytes = await deflate(bytes, parameters[0] ?? 4);
    else if (id === FILTER.shuffle) {
      const transient = filters[i + 1]?.id === FILTER.deflate;
      const target = transient && scratch?.length === bytes.length ? scratch : new Uint8Array(bytes.length);
      if (transient) [borrowed, scratch] = [target, undefined];
      bytes = shuffle(bytes, target, parameters[0]);
    } else if (id === FILTER.fletcher32) {
      const summed = new Uint8Array(bytes.length + 4);
      summed.set(bytes);
      putUint(summed, bytes.length, 4, fletcher32(bytes));
      bytes = summed;
    } else skipped += 2 ** i;
  }
  if (borrowed && borrowed.length <= 1 << 24) scratch = borrowed;
  return { bytes, skipped };
}
