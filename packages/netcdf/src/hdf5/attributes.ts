import { Cursor, UNDEFINED } from "../bytes/cursor.js";
import { roundUp } from "../bytes/numbers.js";
import { decodeTerminated } from "../bytes/text.js";
import { corrupt } from "../limits.js";
import { readAllRecords } from "./btree2.js";
import { type Dataspace, parseDataspace } from "./dataspace.js";
import { type Datatype, parseDatatype } from "./datatype.js";
import type { Hdf5File } from "./file.js";
import { readHeapObjects } from "./fractal-heap.js";
import { inCreationOrder } from "./links.js";
import { findMessage, MESSAGE, type Message, readShared, SHARED, sharedTableError } from "./object-header.js";

export interface Attribute {
  readonly name: string;
  readonly order: number | undefined;
  readonly type: Datatype;
  readonly space: Dataspace;
  readonly stored: Uint8Array;
}

type Encoded = Pick<Message, "body" | "flags" | "order">;

async function readDense(file: Hdf5File, info: Uint8Array): Promise<Encoded[]> {
  const tracked = (info[1] & 1) === 1;
  const cursor = new Cursor(info, file.addressing).skip(tracked ? 4 : 2);
  const heap = cursor.address();
  if (heap === UNDEFINED) return [];
  const records = await readAllRecords(file, cursor.address());
  if (records.some((record) => record.bytes[8] & SHARED)) throw sharedTableError();
  const ids = records.map((record) => record.part(8));
  return (await readHeapObjects(file, heap, ids)).map((body, i) => {
    return { body, flags: 0, order: tracked ? records[i].skip(1).uint(4) : undefined };
  });
}

export async function readAttributes(file: Hdf5File, messages: readonly Message[]): Promise<Attribute[]> {
  const { addressing } = file;
  const info = findMessage(messages, MESSAGE.attributeInfo);
  const compact: Encoded[] = messages.filter(({ type }) => type === MESSAGE.attribute);
  const dense = info && compact.length === 0 ? await readDense(file, info.body) : [];
  const attributes: Attribute[] = [];
  for (const { body, flags, order } of compact.concat(dense)) {
    if (flags & SHARED) throw sharedTableError();
    const cursor = new Cursor(body, addressing);
    const version = cursor.uint(1);
    const shared = cursor.uint(1) * Number(version > 1);
    if (version < 1 || version > 3) throw corrupt(`an attribute is of the unknown version ${version}`);
    const sizes = cursor.list(3, () => roundUp(cursor.uint(2), version === 1 ? 8 : 1));
    if (version === 3) cursor.skip(1);
    const name = decodeTerminated(cursor.take(sizes[0]));
    let typeBytes = cursor.take(sizes[1]);
    let spaceBytes = cursor.take(sizes[2]);
    if (shared & 1) typeBytes = await readShared(file, typeBytes, MESSAGE.datatype);
    if (shared & 2) spaceBytes = await readShared(file, spaceBytes, MESSAGE.dataspace);
    const type = parseDatatype(new Cursor(typeBytes, addressing));
    const space = parseDataspace(new Cursor(spaceBytes, addressing));
    attributes.push({ name, order, type, space, stored: cursor.take(space.count * type.size) });
  }
  return inCreationOrder(attributes);
}
