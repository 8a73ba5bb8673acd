// Extending a NetCDF-4 file in place. New chunks go at its end; then the superblock, the chunk indexes and last the
// shapes are patched, in that order, so that the earlier steps are readable at every moment.
import type { ByteSink, ByteSource } from "@cubes/lazy";
import { putUint } from "../bytes/builder.js";
import { Cursor, UNDEFINED } from "../bytes/cursor.js";
import { isOwnFilter } from "../chunks/filters.js";
import type { Extension } from "../classic/write.js";
import { shapeOffset } from "../hdf5/dataspace.js";
import type { Hdf5Dataset } from "../hdf5/hierarchy.js";
import type { ChunkedLayout } from "../hdf5/layout.js";
import {
  findMessage,
  type HeaderBlock,
  MESSAGE,
  type Message,
  readObjectHeader,
  SHARED,
} from "../hdf5/object-header.js";
import { ChunkTree } from "../hdf5-write/chunk-tree.js";
import { INDEX_ADDRESS_OFFSET } from "../hdf5-write/messages.js";
import { Space, seal } from "../hdf5-write/space.js";
import { unsupported } from "../limits.js";
import { type Destination, streamData, type WriteContext } from "../write/stream.js";
import { type ChunkedTarget, chunkedDestinations, writeTrees } from "./chunk-writer.js";
import { chunkedStorage } from "./data.js";
import { type Netcdf4File, variableName } from "./read.js";

const cannotAppend = (why: string) => unsupported(`cannot append: ${why}; a copy made by nccopy can be appended to`);

/** Half the capacity of the file's chunk index nodes, once the file is known to be one that we can extend. */
async function checkFile({ file, superblock }: Netcdf4File): Promise<number> {
  const { base, addressSize, lengthSize } = superblock.addressing;
  if (base !== 0 || superblock.storedBase !== 0) throw cannotAppend("the file has an HDF5 user block");
  if (addressSize !== 8 || lengthSize !== 8) throw cannotAppend("the file's addresses are not 8 bytes wide");
  const settings = superblock.extension === UNDEFINED ? [] : await readObjectHeader(file, superblock.extension);
  if (findMessage(settings, MESSAGE.fileSpace)) throw cannotAppend("the file has its own way of allocating space");
  const trees = findMessage(settings, MESSAGE.treeSettings);
  return trees ? new Cursor(trees.body, file.addressing).skip(1).uint(2) : superblock.chunkTreeK;
}

/** With its header, which reading does not keep. */
type OpenedDataset = Hdf5Dataset & { readonly messages: readonly Message[] };

function checkDataset(dataset: OpenedDataset, axis: number, { start, length }: Extension): ChunkedLayout {
  const { name, layout, messages, space, type, fill } = dataset;
  const limit = space.maxShape[axis];
  if (layout.kind !== "chunked" || (limit !== UNDEFINED && limit < start + length))
    throw cannotAppend(`"${name}" cannot grow`);
  const isShared = (findMessage(messages, MESSAGE.dataspace)?.flags ?? 0) & SHARED;
  if (findMessage(messages, MESSAGE.layout)?.body[0] !== 3 || isShared) {
    throw cannotAppend(`"${name}" is not stored in the HDF5 1.8 form that netcdf-c writes`);
  }
  if (type.kind === "fixed-text" && type.size > 1) throw cannotAppend(`"${name}" holds strings of a fixed length`);
  if (space.shape[axis] < start && type.kind === "number" && (!fill.value || fill.never)) {
    throw cannotAppend(`"${name}" is shorter than its dimension, and has no fill value for the gap`);
  }
  return layout;
}

/** Changes to 8-byte fields of object headers. */
class HeaderPatches {
  readonly #copies = new Map<HeaderBlock, Uint8Array>();

  set({ messages }: OpenedDataset, type: number, offsetIn: (body: Uint8Array) => number, value: number): void {
    const { block, body } = findMessage(messages, type) as Message;
    const copy = this.#copies.get(block) ?? block.bytes.slice();
    this.#copies.set(block, copy);
    putUint(copy, body.byteOffset - block.bytes.byteOffset + offsetIn(body), 8, value);
  }

  setLength(dataset: OpenedDataset, axis: number, length: number): void {
    this.set(dataset, MESSAGE.dataspace, (body) => shapeOffset(body) + 8 * axis, length);
  }

  async write(sink: ByteSink): Promise<void> {
    for (const [{ address, checksummed }, bytes] of this.#copies)
      await sink.write(address, checksummed ? seal(bytes) : bytes);
  }
}

export async function appendNetcdf4(
  existing: Netcdf4File,
  extension: Extension,
  { source, sink }: { readonly source: ByteSource; readonly sink: ByteSink },
  context: WriteContext,
): Promise<void> {
  const { file, root, superblock, dimensions } = existing;
  const k = await checkFile(existing);
  const output = { source, sink, space: new Space(source.size) };
  const byName = new Map(
    root.datasets.filter((one) => dimensions.ofVariable.has(one)).map((one) => [variableName(one), one]),
  );
  const open = async (dataset: Hdf5Dataset) => ({
    ...dataset,
    messages: await readObjectHeader(file, dataset.address),
  });
  const patches = new HeaderPatches();
  const targets: ChunkedTarget[] = [];
  const destinations: Destination[] = [];
  const total = extension.start + extension.length;
  for (const variable of extension.variables) {
    const dataset = await open(byName.get(variable.name) as Hdf5Dataset);
    const axis = variable.dimensions.indexOf(extension.dimension);
    const layout = checkDataset(dataset, axis, extension);
    if (dataset.space.shape.some((length, other) => other !== axis && length !== variable.data.shape[other])) {
      throw cannotAppend(`"${variable.name}" is shorter than another of its unlimited dimensions`);
    }
    const { filters, fill, bigEndian } = chunkedStorage(file, dataset, layout);
    if (!filters.every(isOwnFilter))
      context.warn(`the new steps of "${variable.name}" bypass a filter that can only be read`);
    // HDF5 frees the string that it overwrites, so no two places may share one.
    const chunking = { ...layout, filters, fill: variable.dtype === "string" ? undefined : fill };
    const tree = new ChunkTree(output.space, layout, { file, address: layout.address, k });
    const target = { variable, chunking, tree, bigEndian };
    targets.push(target);
    destinations.push(...chunkedDestinations(target, output, axis, extension.start));
    patches.set(dataset, MESSAGE.layout, () => INDEX_ADDRESS_OFFSET, tree.address);
    patches.setLength(dataset, axis, total);
  }
  const scale = dimensions.ofGroup.get(root)?.find(({ name }) => name === extension.dimension)?.scale;
  if (scale && !dimensions.ofVariable.has(scale)) patches.setLength(await open(scale), 0, total);

  await streamData(destinations, context);
  const patched = superblock.bytes.slice();
  putUint(patched, superblock.endField, 8, output.space.end);
  await sink.write(0, superblock.version >= 2 ? seal(patched) : patched);
  await writeTrees(targets, sink);
  await patches.write(sink);
}
