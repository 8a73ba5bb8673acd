// Decompressing data of a known size in WebAssembly, with no fresh buffer on the way.
import { fastCrc32 } from "#platform";
import { type Room, withRoom } from "./instance.js";
import { PIECE_BYTES, unshuffleFromRoom } from "./shuffle.js";

export interface CompressedStream {
  /** "lz4" is one block, without a frame. */
  readonly method: "zlib" | "gzip" | "lz4" | "stored";
  readonly bytes: Uint8Array;
  /** Exactly how many bytes it gives. */
  readonly size: number;
}

/** WebAssembly's memory never shrinks, so larger data is left to the plain decoders. */
const LARGEST_BYTES = 256 << 20;

const wordAt = (bytes: Uint8Array, at: number, isLittleEndian: boolean) =>
  at + 4 <= bytes.length ? new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, isLittleEndian) : undefined;

/** Deflate with the usual window, and no preset dictionary. */
const hasZlibHeader = ([method, flags]: Uint8Array) =>
  (method & 0x8f) === 8 && !(flags & 0x20) && (256 * method + flags) % 31 === 0;

/** Without a name or a comment, as chunks are written. */
const hasGzipHeader = ([first, second, method, flags]: Uint8Array) =>
  first === 0x1f && second === 0x8b && method === 8 && flags === 0;

function decodeStream(
  { codecs, heap, areas: [, , from] }: Room,
  { method, bytes, size }: CompressedStream,
  to: number,
) {
  if (method === "stored") {
    if (bytes.length === size) heap.set(bytes, to);
    return bytes.length === size;
  }
  heap.set(bytes, from);
  if (method === "lz4") return codecs.decodeLz4(from, bytes.length, to, size) === size;
  const header = method === "zlib" ? 2 : 10;
  const isPlain = bytes.length > header && (method === "zlib" ? hasZlibHeader(bytes) : hasGzipHeader(bytes));
  if (!isPlain || codecs.inflateRaw(from + header, bytes.length - header, to, size) !== size) return false;
  const trailer = codecs.inflatedUpTo() - from;
  if (method === "zlib") return wordAt(bytes, trailer, false) === codecs.adler32(to, size) >>> 0;
  const isLastMember = trailer + 8 === bytes.length && wordAt(bytes, trailer + 4, true) === size;
  return isLastMember && wordAt(bytes, trailer, true) === fastCrc32?.(heap.subarray(to, to + size));
}

/**
 * Fills `into` from streams that follow one another, verifying their checksums, and undoes a shuffle of items of
 * `shuffledBy` bytes. Gives false for damaged or unusual data, and where there is no SIMD: the caller's plain decoder,
 * such as `inflate`, then decodes it or says what is wrong.
 */
export function decompressInto(streams: readonly CompressedStream[], into: Uint8Array, shuffledBy = 1): boolean {
  const longest = streams.reduce((most, { bytes }) => Math.max(most, bytes.length), 0);
  const size = streams.reduce((sum, stream) => sum + stream.size, 0);
  if (size !== into.length || size + longest > LARGEST_BYTES) return false;
  if (!fastCrc32 && streams.some(({ method }) => method === "gzip")) return false;
  const isDone = withRoom([size, PIECE_BYTES, longest], (room) => {
    const [start] = room.areas;
    let to = start;
    for (const stream of streams) {
      if (!decodeStream(room, stream, to)) return false;
      to += stream.size;
    }
    if (shuffledBy > 1) unshuffleFromRoom(room, into, shuffledBy);
    else into.set(room.heap.subarray(start, to));
    return true;
  });
  return isDone === true;
}
