// The members of a group.
import { Cursor, UNDEFINED } from "../bytes/cursor.js";
import { decodeText } from "../bytes/text.js";
import { corrupt } from "../limits.js";
import { readBtree1Node, TREE_TYPE } from "./btree1.js";
import { readAllRecords } from "./btree2.js";
import type { Hdf5File } from "./file.js";
import { readHeapObjects } from "./fractal-heap.js";
import { readLocalHeap } from "./local-heap.js";
import { findMessage, MESSAGE, type Message } from "./object-header.js";

/** A hard link has an address and a soft one a path. One with neither leads to another file. */
export interface Link {
  readonly name: string;
  readonly order?: number;
  readonly address?: number;
  readonly path?: string;
}

function parseLink(cursor: Cursor): Link {
  const flags = cursor.skip(1).uint(1);
  const kind = flags & 8 ? cursor.uint(1) : 0;
  const order = flags & 4 ? cursor.uint(8) : undefined;
  if (flags & 16) cursor.skip(1);
  const name = decodeText(cursor.take(cursor.uint(1 << (flags & 3))));
  if (kind === 0) return { name, order, address: cursor.address() };
  return { name, order, path: kind === 1 ? decodeText(cursor.take(cursor.uint(2))) : undefined };
}

async function readSymbolTable(file: Hdf5File, pointers: Cursor): Promise<Link[]> {
  const { addressSize, lengthSize } = file.addressing;
  const root = pointers.address();
  const nameAt = await readLocalHeap(file, pointers.address());
  const links: Link[] = [];
  const seen = new Set<number>();

  async function readSymbols(address: number): Promise<void> {
    const count = (await file.signed("SNOD", address, 8)).skip(2).uint(2);
    const entries = await file.signed("", address + 8, count * (lengthSize + addressSize + 24));
    while (entries.remaining > 0) {
      const name = nameAt(entries.length());
      const target = entries.address();
      const isSoft = entries.uint(4) === 2;
      const scratch = entries.skip(4).part(16);
      links.push(isSoft ? { name, path: nameAt(scratch.uint(4)) } : { name, address: target });
    }
  }

  async function walk(address: number, expected: number | undefined): Promise<void> {
    if (seen.has(address)) throw corrupt(`the B-tree at ${root} is tangled`);
    seen.add(address);
    if (expected === -1) return readSymbols(address);
    const node = await readBtree1Node(file, address, { type: TREE_TYPE.group, keySize: lengthSize, level: expected });
    for (let i = 0; i < node.count; i++) await walk(node.entries.skip(lengthSize).address(), node.level - 1);
  }

  await walk(root, undefined);
  return links;
}

/** In the order of creation if that is tracked, and otherwise by name. */
export function inCreationOrder<T extends { readonly name: string; readonly order?: number }>(items: T[]): T[] {
  return items.toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0) || (a.name < b.name ? -1 : 1));
}

export const isGroup = (messages: readonly Message[]): boolean =>
  messages.some(({ type }) => type === MESSAGE.linkInfo || type === MESSAGE.symbolTable);

export async function readLinks(file: Hdf5File, messages: readonly Message[]): Promise<Link[]> {
  const over = (bytes: Uint8Array) => new Cursor(bytes, file.addressing);
  const table = findMessage(messages, MESSAGE.symbolTable);
  if (table) return readSymbolTable(file, over(table.body));
  const info = findMessage(messages, MESSAGE.linkInfo);
  if (!info) throw corrupt("a group has no list of members");
  const cursor = over(info.body).skip(info.body[1] & 1 ? 10 : 2);
  const heap = cursor.address();
  let bodies = messages.filter(({ type }) => type === MESSAGE.link).map(({ body }) => body);
  if (heap !== UNDEFINED) {
    // Each record is the hash of a name and then a heap ID.
    const ids = (await readAllRecords(file, cursor.address())).map((record) => record.skip(4));
    bodies = await readHeapObjects(file, heap, ids);
  }
  return inCreationOrder(bodies.map((body) => parseLink(over(body))));
}
