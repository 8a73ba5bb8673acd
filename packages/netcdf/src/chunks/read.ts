// Reading any box of a chunked dataset.
import type { Box, ByteSource } from "@cubes/lazy";
import { readAhead, type TaskContext } from "@cubes/lazy/plugin";
import { repeatInto } from "../bytes/numbers.js";
import { Hdf5File } from "../hdf5/file.js";
import { LARGEST_CHUNK, tooLarge } from "../limits.js";
import { decodeChunk } from "./filters.js";
import { locateChunks } from "./locate.js";
import { chunkStarts, copyOverlap, forEachRun, type Overlap, overlapOf } from "./overlap.js";
import { type ChunkEntry, type ChunkedStorage, chunkBytes } from "./storage.js";

/** The bytes of one chunk that a box needs. */
interface Piece {
  readonly offset: number;
  readonly length: number;
  readonly entry: ChunkEntry;
  readonly overlap: Overlap;
  /** The box leaves some of a filtered chunk for another to use. */
  readonly partial: boolean;
}

/** Reading this many unwanted bytes is cheaper than a separate read. */
const CHEAP_GAP = 4096;
const LONGEST_JOINED_READ = 1 << 20;
/** Pieces at least this long are read alone, straight into place if they can be. */
const LONG_PIECE = 1 << 15;
/** Reads are issued together so that a remote source can overlap them. */
const BYTES_AT_ONCE = 1 << 22;
const READS_AT_ONCE = 64;

// Names cannot tell sources apart, since bytes in memory have none.
const identities = new WeakMap<ChunkedStorage, string>();
let identityCount = 0;

function cacheKey(storage: ChunkedStorage, kind: string, address: number): string {
  const identity = identities.get(storage) ?? `netcdf ${identityCount++}`;
  identities.set(storage, identity);
  return `${identity} ${kind} ${address}`;
}

/** Cuts the piece of an unfiltered chunk into its runs, or rows of runs, where those lie far apart. */
function splitSparse(piece: Piece, into: Piece[]): void {
  const { overlap } = piece;
  const { run, steps } = overlap;
  let span = run;
  let dense = 0;
  for (; dense < steps.length && steps[dense].from - span <= CHEAP_GAP; dense++) {
    span += (steps[dense].count - 1) * steps[dense].from;
  }
  if (dense === steps.length) into.push(piece);
  else {
    forEachRun({ ...overlap, steps: steps.slice(dense) }, (from, to) => {
      const part = { from, to, fromEnd: from + span, run, steps: steps.slice(0, dense) };
      into.push({ ...piece, offset: piece.offset + from - overlap.from, length: span, overlap: part });
    });
  }
}

/** Groups pieces that lie close together in the file. */
function joinNeighbours(pieces: Piece[]): Piece[][] {
  const groups: Piece[][] = [];
  let group: Piece[] = [];
  let end = Number.NEGATIVE_INFINITY;
  for (const piece of pieces.sort((a, b) => a.offset - b.offset)) {
    const isLong = piece.length >= LONG_PIECE;
    const isNear = piece.offset >= end && piece.offset - end <= CHEAP_GAP;
    if (isLong || !isNear || piece.offset - group[0].offset > LONGEST_JOINED_READ) {
      group = [];
      groups.push(group);
    }
    group.push(piece);
    end = isLong ? Number.NEGATIVE_INFINITY : piece.offset + piece.length;
  }
  return groups;
}

let spare: Uint8Array | undefined;

/** Reads into a buffer that is used again afterwards, which spares the allocator and the collector. */
async function withBytes<T>(
  source: ByteSource,
  { offset, length }: Pick<Piece, "offset" | "length">,
  use: (bytes: Uint8Array) => Promise<T>,
): Promise<T> {
  const buffer = spare && spare.length >= length ? spare : new Uint8Array(length + (length >>> 3));
  if (buffer === spare) spare = undefined;
  const result = await use(await source.read({ offset, length }, buffer.subarray(0, length)));
  if (buffer.length <= 1 << 24 && buffer.length > (spare?.length ?? 0)) spare = buffer;
  return result;
}

async function readGroup(
  storage: ChunkedStorage,
  group: readonly Piece[],
  source: ByteSource,
  context: Pick<TaskContext, "cached">,
  target: Uint8Array,
): Promise<unknown> {
  const { filters, layout } = storage;
  const size = chunkBytes(layout);
  const [first, last] = [group[0], group[group.length - 1]];
  const placeOf = ({ to, run, steps }: Overlap) => (steps.length === 0 ? target.subarray(to, to + run) : undefined);
  if (group.length === 1 && filters.length === 0 && first.overlap.steps.length === 0) {
    return source.read({ offset: first.offset, length: first.length }, placeOf(first.overlap));
  }
  if (group.length === 1 && first.partial) {
    const { offset, length, entry } = first;
    const decode = async () =>
      decodeChunk({ bytes: await source.read({ offset, length }), skipped: entry.skipped }, filters, size);
    return copyOverlap(
      first.overlap,
      await context.cached(cacheKey(storage, "chunk", offset), decode, () => size),
      target,
    );
  }
  return withBytes(
    source,
    { offset: first.offset, length: last.offset + last.length - first.offset },
    async (bytes) => {
      for (const { offset, length, entry, overlap } of group) {
        const at = offset - first.offset;
        if (filters.length === 0) {
          copyOverlap(overlap, bytes, target, at - overlap.from);
          continue;
        }
        const place = overlap.run === size ? placeOf(overlap) : undefined;
        const stored = { bytes: bytes.subarray(at, at + length), skipped: entry.skipped };
        const plain = await decodeChunk(stored, filters, size, place);
        if (plain !== place) copyOverlap(overlap, plain, target);
      }
    },
  );
}

function fillOverlap(overlap: Overlap, target: Uint8Array, value: Uint8Array | undefined): void {
  const first = repeatInto(target.subarray(overlap.to, overlap.to + overlap.run), value);
  forEachRun(overlap, (_, to) => target.set(first, to));
}

/** What to read of each chunk. The places of those that were never written are filled at once. */
function piecesOf(
  storage: ChunkedStorage,
  box: Box,
  starts: readonly number[][],
  entries: readonly (ChunkEntry | undefined)[],
  target: Uint8Array,
): Piece[] {
  const { layout, extent, addressing } = storage;
  const { chunk, elementSize } = layout;
  const filtered = storage.filters.length > 0;
  const pieces: Piece[] = [];
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    const entry = entries[i];
    const overlap = overlapOf({ start, shape: chunk }, box, extent, elementSize);
    if (!entry) fillOverlap(overlap, target, storage.fill);
    else if (filtered) {
      const leavesSome = (at: number, axis: number) =>
        at < box.start[axis] || Math.min(at + chunk[axis], extent[axis]) > box.start[axis] + box.shape[axis];
      const offset = addressing.base + entry.address;
      pieces.push({ offset, length: entry.size, entry, overlap, partial: start.some(leavesSome) });
    } else {
      const offset = addressing.base + entry.address + overlap.from;
      splitSparse({ offset, length: overlap.fromEnd - overlap.from, entry, overlap, partial: false }, pieces);
    }
  }
  return pieces;
}

/** Fills `target` with the stored bytes of `box`. */
export async function readChunked(
  storage: ChunkedStorage,
  box: Box,
  context: Pick<TaskContext, "open" | "cached">,
  target: Uint8Array,
): Promise<void> {
  const { layout, extent, addressing } = storage;
  const { chunk } = layout;
  const filtered = storage.filters.length > 0;
  const size = chunkBytes(layout);
  if (filtered && size > LARGEST_CHUNK) throw tooLarge(`its chunks exceed the limit of ${LARGEST_CHUNK} bytes`);
  if (box.start.some((at, axis) => at + box.shape[axis] > extent[axis])) repeatInto(target, storage.padding);

  const source = context.open(storage.source);
  const file = new Hdf5File(readAhead(source, 4096), addressing);
  const keep = <T>(address: number, bytes: number, read: () => Promise<T>) =>
    context.cached(cacheKey(storage, "index", address), read, () => bytes);
  const starts = chunkStarts(box, chunk, extent);
  const entries = await locateChunks({ file, storage, keep }, starts);
  const pieces = piecesOf(storage, box, starts, entries, target);

  const pending: Promise<unknown>[] = [];
  let bytes = 0;
  for (const group of joinNeighbours(pieces)) {
    pending.push(readGroup(storage, group, source, context, target));
    bytes += group.length * (filtered ? size : group[0].length);
    if (bytes < BYTES_AT_ONCE && pending.length < READS_AT_ONCE) continue;
    await Promise.all(pending.splice(0));
    bytes = 0;
  }
  await Promise.all(pending);
}
