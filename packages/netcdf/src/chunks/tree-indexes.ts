// Chunk indexes that are B-trees, ordered by each chunk's position. Only the nodes on the way to a chunk are read.
import { stridesOf } from "@cubes/lazy/plugin";
import { readBtree1Node, TREE_TYPE } from "../hdf5/btree1.js";
import { type NodePointer, readBtree2, readBtree2Node } from "../hdf5/btree2.js";
import { corrupt } from "../limits.js";
import { type ChunkEntry, type ChunkIndex, chunkBytes, gridOf, type IndexContext } from "./storage.js";

const NODE_BYTES = 8192;

/** Keys that order as positions do. A position outside the grid falls between the keys of its neighbours. */
function keysFor({ storage: { extent, layout } }: IndexContext) {
  const grid = gridOf(extent, layout.chunk);
  const strides = stridesOf(grid);
  function keyOf(position: readonly number[]): number {
    let key = 0;
    for (let axis = 0; axis < grid.length; axis++) {
      if (position[axis] >= grid[axis]) return key + grid[axis] * strides[axis] - 0.5;
      key += position[axis] * strides[axis];
    }
    return key;
  }
  return { strides, keyOf };
}

/** How many of the ascending `keys` are no greater than `key`. */
function rank(keys: readonly number[], key: number): number {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (keys[middle] <= key) low = middle + 1;
    else high = middle;
  }
  return low;
}

function pageOver(keys: readonly number[], entries: readonly ChunkEntry[], first: number, end: number) {
  const get = (key: number) => {
    const at = rank(keys, key) - 1;
    return at >= 0 && keys[at] === key ? entries[at] : undefined;
  };
  return { first, end, get };
}

export function btree1Index(context: IndexContext): ChunkIndex {
  const { chunk, address: root } = context.storage.layout;
  const { strides, keyOf } = keysFor(context);

  async function readNode(address: number, expected: number | undefined) {
    const settings = { type: TREE_TYPE.chunk, keySize: 16 + 8 * chunk.length, level: expected };
    return parseNode(address, await readBtree1Node(context.file, address, settings));
  }

  function parseNode(address: number, { level, count, entries: cursor }: Awaited<ReturnType<typeof readBtree1Node>>) {
    const keys: number[] = [];
    const entries: ChunkEntry[] = [];
    const position = chunk.map(() => 0);
    const view = new DataView(cursor.bytes.buffer, cursor.bytes.byteOffset, cursor.bytes.length);
    for (let i = 0; i < count; i++) {
      const { at } = cursor;
      cursor.skip(16 + 8 * chunk.length);
      const size = view.getUint32(at, true);
      const skipped = view.getUint32(at + 4, true);
      for (let axis = 0, word = at + 8; axis < chunk.length; axis++, word += 8) {
        position[axis] = (view.getUint32(word, true) + 2 ** 32 * view.getUint32(word + 4, true)) / chunk[axis];
      }
      const key = keyOf(position);
      // These nodes have no checksum, and a damaged key would make a chunk seem unwritten.
      const ordered = i === 0 || key > keys[i - 1] || (key === keys[i - 1] && !Number.isInteger(key));
      if (!ordered || !position.every(Number.isInteger)) throw corrupt(`the chunk index at ${address} is out of order`);
      keys.push(key);
      entries.push({ address: cursor.address(), size, skipped });
    }
    return { level, keys, entries };
  }

  async function pageOf(key: number) {
    let [address, first, end] = [root, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (let expected: number | undefined; ; ) {
      const { level, keys, entries } = await context.keep(address, NODE_BYTES, () => readNode(address, expected));
      if (
        level !== (expected ?? level) ||
        keys[0] < first ||
        keys[keys.length - 1] > end ||
        (level > 0 && !entries[0])
      ) {
        throw corrupt(`the chunk index at ${address} is out of order`);
      }
      if (level === 0) return pageOver(keys, entries, first, end);
      const child = Math.max(0, rank(keys, key) - 1);
      if (child > 0) first = keys[child];
      [address, end, expected] = [entries[child].address, keys[child + 1] ?? end, level - 1];
    }
  }

  return { strides, pageOf };
}

export function btree2Index(context: IndexContext): ChunkIndex {
  const { file, keep, storage } = context;
  const { layout } = storage;
  const { strides, keyOf } = keysFor(context);
  const readTree = () => keep(layout.address, 256, () => readBtree2(file, layout.address));

  async function readNode(pointer: NodePointer) {
    const { records, children } = await readBtree2Node(file, await readTree(), pointer);
    const entries = records.map((record): ChunkEntry => {
      const address = record.address();
      if (storage.filters.length === 0) return { address, size: chunkBytes(layout), skipped: 0 };
      return { address, size: record.uint(record.remaining - 4 - 8 * strides.length), skipped: record.uint(4) };
    });
    const keys = records.map((record) => keyOf(record.list(strides.length, () => record.uint(8))));
    return { keys, entries, children, depth: pointer.depth };
  }

  async function pageOf(key: number) {
    let [pointer, first, end] = [(await readTree()).root, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (;;) {
      const { keys, entries, children, depth } = await keep(pointer.address, NODE_BYTES, () => readNode(pointer));
      if (depth !== pointer.depth) throw corrupt(`the chunk index at ${layout.address} is tangled`);
      if (children.length === 0) return pageOver(keys, entries, first, end);
      const child = rank(keys, key);
      if (keys[child - 1] === key) return pageOver(keys, entries, key, key + 1);
      if (child > 0) first = Math.floor(keys[child - 1]) + 1;
      [pointer, end] = [children[child], keys[child] ?? end];
    }
  }

  return { strides, pageOf };
}
