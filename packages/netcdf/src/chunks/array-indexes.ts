// Chunk indexes that are arrays with a slot for every chunk the dataset could have.
import { stridesOf } from "@cubes/lazy/plugin";
import { Cursor, UNDEFINED } from "../bytes/cursor.js";
import { corrupt } from "../limits.js";
import { type ChunkIndex, chunkBytes, emptyPage, gridOf, type IndexContext, type IndexPage } from "./storage.js";

/** Row-major over the greatest extent, with the unlimited axis, if there is one, outermost. */
function slotStrides({ storage: { maxExtent, layout } }: IndexContext): number[] {
  const grid = gridOf(maxExtent, layout.chunk);
  const unlimited = maxExtent.indexOf(UNDEFINED);
  if (unlimited < 0) return stridesOf(grid);
  const [outer, ...others] = stridesOf([1, ...grid.toSpliced(unlimited, 1)]);
  return others.toSpliced(unlimited, 0, outer);
}

/** Reads checksummed blocks, each once, and the slots in them. */
function blockReader({ file, keep, storage }: IndexContext) {
  const { addressSize } = file.addressing;
  async function block(signature: string, address: number, length: number): Promise<Cursor> {
    const { bytes } = await keep(address, length, () => file.checked(signature, address, length));
    return new Cursor(bytes, file.addressing, signature.length);
  }
  function slots(cursor: Cursor, slotSize: number, first: number, count: number): IndexPage {
    const bytes = cursor.take(count * slotSize);
    const get = (key: number) => {
      const slot = new Cursor(bytes, file.addressing, (key - first) * slotSize);
      const address = slot.address();
      if (address === UNDEFINED) return undefined;
      if (storage.filters.length === 0) return { address, size: chunkBytes(storage.layout), skipped: 0 };
      return { address, size: slot.uint(slotSize - addressSize - 4), skipped: slot.uint(4) };
    };
    return { first, end: first + count, get };
  }
  return { block, slots };
}

const isSet = (bitmap: Uint8Array, bit: number) => (bitmap[Math.floor(bit / 8)] & (128 >> (bit % 8))) !== 0;

/** For a dataset of one chunk, or one whose chunks were all laid out in order when it was made. */
export function implicitIndex(context: IndexContext): ChunkIndex {
  const { layout } = context.storage;
  const { size, skipped } = layout.single ?? { size: chunkBytes(layout), skipped: 0 };
  const end = layout.index === "single" ? 1 : Number.POSITIVE_INFINITY;
  const page = { first: 0, end, get: (key: number) => ({ address: layout.address + key * size, size, skipped }) };
  return { strides: slotStrides(context), pageOf: async () => page };
}

export function fixedArrayIndex(context: IndexContext): ChunkIndex {
  const { addressSize, lengthSize } = context.file.addressing;
  const { block, slots } = blockReader(context);

  async function pageOf(key: number): Promise<IndexPage> {
    const header = await block("FAHD", context.storage.layout.address, 8 + lengthSize + addressSize);
    const [slotSize, pageBits] = header.skip(2).take(2);
    const [count, address, perPage, prefix] = [header.length(), header.address(), 2 ** pageBits, 6 + addressSize];
    if (address === UNDEFINED) return emptyPage(0, count);
    if (count <= perPage) {
      return slots((await block("FADB", address, prefix + count * slotSize)).skip(prefix - 4), slotSize, 0, count);
    }
    const bitmapSize = Math.ceil(count / perPage / 8);
    const bitmap = (await block("FADB", address, prefix + bitmapSize)).skip(prefix - 4).take(bitmapSize);
    const page = Math.floor(key / perPage);
    const [first, length] = [page * perPage, Math.min(perPage, count - page * perPage)];
    if (!isSet(bitmap, page)) return emptyPage(first, first + length);
    const at = address + prefix + bitmapSize + 4 + page * (perPage * slotSize + 4);
    return slots(await block("", at, length * slotSize), slotSize, first, length);
  }

  return { strides: slotStrides(context), pageOf };
}

/** Slots are in an index block, then in data blocks of growing size, which come in runs ("super blocks"). */
export function extensibleArrayIndex(context: IndexContext): ChunkIndex {
  const { addressSize, lengthSize } = context.file.addressing;
  const { block, slots } = blockReader(context);

  async function pageOf(key: number): Promise<IndexPage> {
    const header = await block("EAHD", context.storage.layout.address, 12 + 6 * lengthSize + addressSize);
    const [slotSize, keyBits, ownSlots, fewestSlots, fewestBlocks, pageBits] = header.skip(2).take(6);
    const rootAddress = header.skip(6 * lengthSize).address();
    if (rootAddress === UNDEFINED) return emptyPage(0, Number.POSITIVE_INFINITY);
    const [runs, ownRuns] = [1 + keyBits - Math.log2(fewestSlots), 2 * Math.log2(fewestBlocks)];
    if (!Number.isInteger(runs) || !Number.isInteger(ownRuns)) throw corrupt("a chunk index is malformed");
    const ownBlocks = 2 * (fewestBlocks - 1);
    const rootLength = 6 + addressSize + ownSlots * slotSize + (ownBlocks + runs - ownRuns) * addressSize;
    const root = (await block("EAIB", rootAddress, rootLength)).skip(2 + addressSize);
    const own = slots(root, slotSize, 0, ownSlots);
    if (key < ownSlots) return own;

    let [run, first, blocksBefore, blocks, perBlock] = [0, ownSlots, 0, 1, fewestSlots];
    while (key >= first + blocks * perBlock) {
      [first, blocksBefore] = [first + blocks * perBlock, blocksBefore + blocks];
      if (++run % 2 === 1) perBlock *= 2;
      else blocks *= 2;
    }
    const position = Math.floor((key - first) / perBlock);
    first += position * perBlock;
    const [prefix, perPage] = [6 + addressSize + Math.ceil(keyBits / 8), 2 ** pageBits];
    const pages = perBlock > perPage ? perBlock / perPage : 0;
    let address = root
      .skip((run < ownRuns ? blocksBefore + position : ownBlocks + run - ownRuns) * addressSize)
      .address();
    let bitmap: Uint8Array | undefined;
    if (run >= ownRuns && address !== UNDEFINED) {
      const bitmapSize = blocks * Math.ceil(pages / 8);
      const table = (await block("EASB", address, prefix + bitmapSize + blocks * addressSize)).skip(prefix - 4);
      bitmap = table.take(bitmapSize);
      address = table.skip(position * addressSize).address();
    }
    if (address === UNDEFINED) return emptyPage(first, first + perBlock);
    if (pages === 0) {
      const data = await block("EADB", address, prefix + perBlock * slotSize);
      return slots(data.skip(prefix - 4), slotSize, first, perBlock);
    }
    const page = Math.floor((key - first) / perPage);
    first += page * perPage;
    if (bitmap && !isSet(bitmap, position * pages + page)) return emptyPage(first, first + perPage);
    const at = address + prefix + 4 + page * (perPage * slotSize + 4);
    return slots(await block("", at, perPage * slotSize), slotSize, first, perPage);
  }

  return { strides: slotStrides(context), pageOf };
}
