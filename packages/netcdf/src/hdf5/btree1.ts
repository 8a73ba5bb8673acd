// Version 1 B-trees, which index chunks and the members of old-style groups.
import type { Cursor } from "../bytes/cursor.js";
import { corrupt } from "../limits.js";
import type { Hdf5File } from "./file.js";

export const TREE_TYPE = { group: 0, chunk: 1 };

export interface Btree1Node {
  /** 0 in a leaf. */
  readonly level: number;
  readonly count: number;
  readonly left: number;
  readonly right: number;
  /** Keys and children in turn, with a key at each end. */
  readonly entries: Cursor;
}

/** `level` is what the parent expects, which rules out circles. */
export async function readBtree1Node(
  file: Hdf5File,
  address: number,
  { type, keySize, level }: { type: number; keySize: number; level: number | undefined },
): Promise<Btree1Node> {
  const { addressSize } = file.addressing;
  const prefix = 8 + 2 * addressSize;
  const head = await file.signed("TREE", address, prefix);
  const [foundType, foundLevel] = head.take(2);
  if (foundType !== type || foundLevel !== (level ?? foundLevel))
    throw corrupt(`the B-tree at ${address} is malformed`);
  const count = head.uint(2);
  const entries = await file.signed("", address + prefix, count * (keySize + addressSize) + keySize);
  return { level: foundLevel, count, left: head.address(), right: head.address(), entries };
}
