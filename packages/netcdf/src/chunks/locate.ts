import { UNDEFINED } from "../bytes/cursor.js";
import type { ChunkedLayout } from "../hdf5/layout.js";
import { corrupt } from "../limits.js";
import { extensibleArrayIndex, fixedArrayIndex, implicitIndex } from "./array-indexes.js";
import { type ChunkEntry, type ChunkIndex, chunkBytes, type IndexContext } from "./storage.js";
import { btree1Index, btree2Index } from "./tree-indexes.js";

const indexes: Record<ChunkedLayout["index"], (context: IndexContext) => ChunkIndex> = {
  btree1: btree1Index,
  btree2: btree2Index,
  single: implicitIndex,
  implicit: implicitIndex,
  "fixed-array": fixedArrayIndex,
  "extensible-array": extensibleArrayIndex,
};

type Start = readonly number[];
type Page = Awaited<ReturnType<ChunkIndex["pageOf"]>>;

function keyOf(start: Start, chunk: Start, strides: readonly number[]): number {
  let key = 0;
  for (let axis = 0; axis < start.length; axis++) key += (start[axis] / chunk[axis]) * strides[axis];
  if (!Number.isSafeInteger(key)) throw corrupt("a chunk lies outside its index");
  return key;
}

function checked(entry: ChunkEntry, start: Start, { file, storage }: IndexContext, plainSize: number): ChunkEntry {
  const { layout, filters, extent } = storage;
  if (entry.address < 0 || entry.size > file.available(entry.address)) throw corrupt("a chunk lies outside the file");
  if (filters.length === 0 && entry.size !== plainSize) throw corrupt("a chunk has the wrong size");
  const isPlain = layout.plainEdges && start.some((at, axis) => at + layout.chunk[axis] > extent[axis]);
  return isPlain ? { ...entry, skipped: 0xffffffff } : entry;
}

/** Where the chunks that begin at `starts` are stored; undefined for those that were never written. */
export async function locateChunks(
  context: IndexContext,
  starts: readonly Start[],
): Promise<(ChunkEntry | undefined)[]> {
  const { layout } = context.storage;
  if (layout.address === UNDEFINED) return starts.map(() => undefined);
  const { strides, pageOf } = indexes[layout.index](context);
  const plainSize = chunkBytes(layout);
  const keys = starts.map((start) => keyOf(start, layout.chunk, strides));
  const entries: (ChunkEntry | undefined)[] = [];
  // The loop over chunks is kept out of this async function, which the engine would take long to optimise.
  function takeFrom(page: Page): void {
    const first = entries.length;
    for (let i = first; keys[i] >= page.first && keys[i] < page.end; i++) {
      const entry = page.get(keys[i]);
      entries.push(entry && checked(entry, starts[i], context, plainSize));
    }
    if (entries.length === first) throw corrupt("a chunk lies outside its index");
  }
  while (entries.length < keys.length) takeFrom(await pageOf(keys[entries.length]));
  return entries;
}
