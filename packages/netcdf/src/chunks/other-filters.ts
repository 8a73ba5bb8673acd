// Filters that are not built in. The chunk is wrapped in a tiny HDF5 file in memory for h5wasm to read, so this
// works for any source. It is imported only when a chunk needs it.
import { CubesError } from "@cubes/lazy";
import { filterName, libraryWith } from "../h5wasm/library.js";
import type { Filter } from "../hdf5/layout.js";
import { MESSAGE } from "../hdf5/object-header.js";
import { ChunkTree } from "../hdf5-write/chunk-tree.js";
import * as encode from "../hdf5-write/messages.js";
import { addGroup, addObject, type EncodedMessage } from "../hdf5-write/objects.js";
import { Space, SUPERBLOCK_SIZE } from "../hdf5-write/space.js";

async function wrap(stored: Uint8Array, filters: readonly Filter[], size: number): Promise<Uint8Array> {
  const space = new Space(SUPERBLOCK_SIZE);
  const tree = new ChunkTree(space, { chunk: [size], elementSize: 1 });
  await tree.set({ start: [0], address: space.add(stored), size: stored.length, skipped: 0 });
  space.parts.push(...tree.changes());
  const messages: EncodedMessage[] = [
    [MESSAGE.dataspace, encode.dataspace([size])],
    [MESSAGE.datatype, encode.numberType("uint8")],
    [MESSAGE.fill, encode.fillValue(undefined, true)],
    [MESSAGE.layout, encode.chunkedLayout(tree.address, [size], 1)],
    [MESSAGE.filters, encode.filterList(filters)],
  ];
  return space.image(addGroup(space, [encode.link("chunk", 0, addObject(space, messages, []))], []));
}

const SCRATCH = "/cubes-chunk.h5";

export async function decodeWithHdf5(
  stored: Uint8Array,
  filters: readonly Filter[],
  size: number,
): Promise<Uint8Array> {
  const hdf5 = await libraryWith(filters);
  const image = await wrap(stored, filters, size);
  hdf5.module.FS.writeFile(SCRATCH, image, { canOwn: true } as object);
  try {
    const file = new hdf5.File(SCRATCH, "r");
    try {
      return (file.get("chunk") as { value: Uint8Array }).value;
    } finally {
      file.close();
    }
  } catch (cause) {
    const names = filters.map(filterName).join(", ");
    const message = `a chunk cannot be decoded by its filters (${names}): it is corrupt, or a plugin has failed`;
    throw new CubesError("corrupt", message, { cause });
  } finally {
    hdf5.module.FS.unlink(SCRATCH);
  }
}
