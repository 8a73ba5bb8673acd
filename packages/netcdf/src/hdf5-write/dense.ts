// Links and attributes that are too many or too large for an object header. Each is a "huge" object of a fractal
// heap, which is simply bytes at an address, and each index is one B-tree leaf made large enough.
import { Builder } from "../bytes/builder.js";
import { UNDEFINED } from "../bytes/cursor.js";
import { NODE_OVERHEAD } from "../hdf5/btree2.js";
import { lookup3 } from "../hdf5/checksums.js";
import { ID_KIND } from "../hdf5/fractal-heap.js";
import type { NamedMessage } from "./messages.js";
import { type Space, withChecksum } from "./space.js";

/** The settings that HDF5 itself uses, and the types of the two indexes. */
const KINDS = {
  links: { idSize: 7, startSize: 512, offsetBits: 32, byName: 5, byOrder: 6 },
  attributes: { idSize: 8, startSize: 1024, offsetBits: 40, byName: 8, byOrder: 9 },
};
const HUGE_OBJECTS = 1;

function addTree(space: Space, type: number, records: readonly Builder[]): number {
  const recordSize = records[0].length;
  const nodeSize = Math.max(512, NODE_OVERHEAD + records.length * recordSize);
  const leaf = new Builder().signature("BTLF").uint(1, 0, type);
  for (const record of records) leaf.bytes(record.finish());
  const root = space.add(withChecksum(leaf), nodeSize);
  const header = new Builder().signature("BTHD").uint(1, 0, type).uint(4, nodeSize).uint(2, recordSize, 0);
  // Nodes split when 100% full, and merge at 40%.
  header.uint(1, 100, 40).uint(8, root).uint(2, records.length).uint(8, records.length);
  return space.add(withChecksum(header));
}

function addHeap(space: Space, kind: keyof typeof KINDS, messages: readonly NamedMessage[]): number {
  const { idSize, startSize, offsetBits } = KINDS[kind];
  const records = messages.map(({ body }, i) => new Builder().uint(8, space.add(body), body.length, i + 1));
  const tree = addTree(space, HUGE_OBJECTS, records);
  const total = messages.reduce((sum, { body }) => sum + body.length, 0);
  const out = new Builder().signature("FRHP").uint(1, 0).uint(2, idSize, 0).uint(1, 2).uint(4, 4096);
  // The last ID and the index of huge objects; no managed space; the size and count of huge objects; no tiny ones.
  out.uint(8, messages.length, tree, 0, UNDEFINED, 0, 0, 0, 0, total, messages.length, 0, 0);
  out.uint(2, 4).uint(8, startSize, 65_536).uint(2, offsetBits, 1).uint(8, UNDEFINED).uint(2, 0);
  return space.add(withChecksum(out));
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const at = a.findIndex((byte, i) => byte !== b[i]);
  return at < 0 ? a.length - b.length : a[at] - (b[at] ?? 0);
}

/** Gives the addresses of the heap, the index by name and the index by creation order. */
export function addDense(space: Space, kind: keyof typeof KINDS, messages: readonly NamedMessage[]): number[] {
  const { idSize, byName, byOrder } = KINDS[kind];
  const id = (out: Builder, order: number) => out.uint(1, ID_KIND.huge << 4).uint(idSize - 1, order + 1);
  const attributeRecord = (order: number) => id(new Builder(), order).uint(1, 0).uint(4, order);
  const hashed = messages.map(({ name }, order) => ({ name, order, hash: lookup3(name) }));
  const ordered = hashed.map(({ order }) =>
    kind === "links" ? id(new Builder().uint(8, order), order) : attributeRecord(order),
  );
  const named = hashed
    .sort((a, b) => a.hash - b.hash || compareBytes(a.name, b.name))
    .map(({ order, hash }) =>
      kind === "links" ? id(new Builder().uint(4, hash), order) : attributeRecord(order).uint(4, hash),
    );
  return [addHeap(space, kind, messages), addTree(space, byName, named), addTree(space, byOrder, ordered)];
}
