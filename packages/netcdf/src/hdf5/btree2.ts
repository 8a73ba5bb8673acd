// Version 2 B-trees, which index dense links and attributes, huge heap objects and chunks.
import { type Cursor, UNDEFINED } from "../bytes/cursor.js";
import { corrupt, DEEPEST_NESTING } from "../limits.js";
import type { Hdf5File } from "./file.js";

export interface NodePointer {
  readonly address: number;
  readonly count: number;
  readonly depth: number;
}

export interface Btree2 {
  readonly recordSize: number;
  readonly root: NodePointer;
  /** The width of a child's record count, and by depth the width of its count of all records below. */
  readonly countSize: number;
  readonly totalSizes: readonly number[];
}

/** A node's signature, version, type and checksum. */
export const NODE_OVERHEAD = 10;

export const bytesToHold = (value: number): number => Math.floor(Math.log2(Math.max(1, value)) / 8) + 1;

export async function readBtree2(file: Hdf5File, address: number): Promise<Btree2> {
  const { addressSize, lengthSize } = file.addressing;
  const cursor = await file.checked("BTHD", address, 18 + addressSize + lengthSize);
  const nodeSize = cursor.skip(2).uint(4);
  const recordSize = cursor.uint(2);
  const depth = cursor.uint(2);
  if (recordSize === 0 || depth > DEEPEST_NESTING) throw corrupt(`the B-tree at ${address} is malformed`);
  const root = { address: cursor.skip(2).address(), count: cursor.uint(2), depth };
  let below = Math.floor((nodeSize - NODE_OVERHEAD) / recordSize);
  const countSize = bytesToHold(below);
  const totalSizes = [0];
  for (let level = 1; level < depth; level++) {
    const pointerSize = addressSize + countSize + totalSizes[level - 1];
    const most = Math.floor((nodeSize - NODE_OVERHEAD - pointerSize) / (recordSize + pointerSize));
    below = (most + 1) * below + most;
    totalSizes.push(bytesToHold(below));
  }
  return { recordSize, root, countSize, totalSizes };
}

/** A node's records, and the children that lie before, between and after them. */
export async function readBtree2Node(
  file: Hdf5File,
  { recordSize, countSize, totalSizes }: Btree2,
  { address, count, depth }: NodePointer,
): Promise<{ records: Cursor[]; children: NodePointer[] }> {
  if (address === UNDEFINED) return { records: [], children: [] };
  const pointers = depth > 0 ? (count + 1) * (file.addressing.addressSize + countSize + totalSizes[depth - 1]) : 0;
  const cursor = await file.checked(depth > 0 ? "BTIN" : "BTLF", address, 6 + count * recordSize + pointers);
  const records = cursor.skip(2).list(count, () => cursor.part(recordSize));
  const children = cursor.list(depth > 0 ? count + 1 : 0, () => {
    const child = { address: cursor.address(), count: cursor.uint(countSize), depth: depth - 1 };
    cursor.skip(totalSizes[depth - 1]);
    return child;
  });
  return { records, children };
}

/** All of a tree's records, in no particular order. */
export async function readAllRecords(file: Hdf5File, address: number): Promise<Cursor[]> {
  const tree = await readBtree2(file, address);
  const all: Cursor[] = [];
  const pending = new Map([[tree.root.address, tree.root]]);
  for (const pointer of pending.values()) {
    const { records, children } = await readBtree2Node(file, tree, pointer);
    for (const record of records) all.push(record);
    for (const child of children) {
      if (pending.has(child.address)) throw corrupt(`the B-tree at ${address} is tangled`);
      pending.set(child.address, child);
    }
  }
  return all;
}
