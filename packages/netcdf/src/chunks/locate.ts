import { UNDEFINED } from "../bytes/cursor.js";
import type { ChunkedLayout } from "../hdf5/layout.js";
import { corrupt } from "../limits.js";
import { extensibleArrayIndex, fixedArrayIndex, implicitIndex } from "./array-indexes.js";
import { type ChunkEntry, type ChunkIndex, chunkBytes, emptyPage, type IndexContext } from "./storage.js";
import { btree1Index, btree2Index } from "./tree-indexes.js";

const indexes: Record<ChunkedLayout["index"], (context: IndexContext) => ChunkIndex> = {
  btree1: btree1Index,
  btree2: btree2Index,
  single: implicitIndex,
  implicit: implicitIndex,
  "fixed-array": fixedArrayIndex,
  "extensible-array": extensibleArrayIndex,
};

/** Where the chunks that begin at `starts` are stored; undefined for those that were never written. */
export async function locateChunks(
  context: IndexContext,
  starts: readonly (readonly number[])[],
): Promise<(ChunkEntry | undefined)[]> {
  const { layout, filters, extent } = context.storage;
  if (layout.address === UNDEFINED) return starts.map(() => undefined);
  const { strides, pageOf } = indexes[layout.index](context);
  const plainSize = chunkBytes(layout);
  const entries: (ChunkEntry | undefined)[] = [];
  let page = emptyPage(0, 0);
  for (const start of starts) {
    let key = 0;
    for (let axis = 0; axis < start.length; axis++) key += (start[axis] / layout.chunk[axis]) * strides[axis];
    if (!Number.isSafeInteger(key)) throw corrupt("a chunk lies outside its index");
    if (key < page.first || key >= page.end) page = await pageOf(key);
    if (key < page.first || key >= page.end) throw corrupt("a chunk lies outside its index");
    const entry = page.get(key);
    if (entry && (entry.address < 0 || entry.size > context.file.available(entry.address))) {
      throw corrupt("a chunk lies outside the file");
    }
    if (entry && filters.length === 0 && entry.size !== plainSize) throw corrupt("a chunk has the wrong size");
    const isPlain = layout.plainEdges && start.some((at, axis) => at + layout.chunk[axis] > extent[axis]);
    entries.push(entry && isPlain ? { ...entry, skipped: 0xffffffff } : entry);
  }
  return entries;
}
