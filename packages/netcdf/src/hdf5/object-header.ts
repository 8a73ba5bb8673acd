import { Cursor } from "../bytes/cursor.js";
import { startsWith } from "../bytes/text.js";
import { corrupt, unsupported } from "../limits.js";
import { type Hdf5File, verifyChecksum } from "./file.js";

export const MESSAGE = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  oldFill: 4,
  fill: 5,
  link: 6,
  externalFiles: 7,
  layout: 8,
  groupInfo: 10,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
  treeSettings: 19,
  attributeInfo: 21,
  fileSpace: 23,
};
export const SHARED = 2;

/** One stretch of an object header, which is what a checksum covers. */
export interface HeaderBlock {
  readonly address: number;
  readonly bytes: Uint8Array;
  readonly checksummed: boolean;
}

export interface Message {
  readonly type: number;
  readonly flags: number;
  /** An attribute's creation order, where that is tracked. */
  readonly order: number | undefined;
  /** A view of the block's bytes. */
  readonly body: Uint8Array;
  readonly block: HeaderBlock;
}

const LONGEST_PREFIX = 34;
const TRACKS_ORDER = 4;

function parseMessages(file: Hdf5File, block: HeaderBlock, start: number, flags: number, into: Message[]): void {
  const { bytes, checksummed: compact } = block;
  const cursor = new Cursor(compact ? bytes.subarray(0, -4) : bytes, file.addressing, start);
  const ordered = (flags & TRACKS_ORDER) !== 0;
  const prefix = compact ? (ordered ? 6 : 4) : 8;
  while (cursor.remaining >= prefix) {
    const type = cursor.uint(compact ? 1 : 2);
    const size = cursor.uint(2);
    const messageFlags = cursor.uint(1);
    const order = ordered ? cursor.uint(2) : undefined;
    if (!compact) cursor.skip(3);
    if (type === 0) cursor.skip(size);
    else into.push({ type, flags: messageFlags, order, body: cursor.take(size), block });
  }
}

/** The messages that describe a group, a dataset or a named type. */
export async function readObjectHeader(file: Hdf5File, address: number): Promise<Message[]> {
  const head = await file.bytes(address, Math.max(16, Math.min(LONGEST_PREFIX, file.available(address))));
  const checksummed = startsWith(head, "OHDR\x02");
  if (!checksummed && (head[0] !== 1 || head[1] !== 0)) throw corrupt(`an object header is missing at ${address}`);
  const flags = checksummed ? head[5] : 0;
  const cursor = new Cursor(head, file.addressing, checksummed ? 6 + (flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0) : 8);
  const size = cursor.uint(checksummed ? 1 << (flags & 3) : 4);
  const start = checksummed ? cursor.at : 16;
  const bytes = await file.bytes(address, start + size + (checksummed ? 4 : 0));
  if (checksummed) verifyChecksum(bytes, `an object header at ${address}`);
  const messages: Message[] = [];
  parseMessages(file, { address, bytes, checksummed }, start, flags, messages);

  const seen = new Set([address]);
  // The list grows as it is walked.
  for (const message of messages) {
    if (message.type !== MESSAGE.continuation) continue;
    const pointer = new Cursor(message.body, file.addressing);
    const next = pointer.address();
    const length = pointer.length();
    if (seen.has(next)) throw corrupt(`the object header at ${address} continues in a circle`);
    seen.add(next);
    const more = checksummed ? (await file.checked("OCHK", next, length - 4)).bytes : await file.bytes(next, length);
    parseMessages(file, { address: next, bytes: more, checksummed }, checksummed ? 4 : 0, flags, messages);
  }
  return messages;
}

export const findMessage = (messages: readonly Message[], type: number): Message | undefined =>
  messages.find((message) => message.type === type);

export const sharedTableError = (): Error =>
  unsupported("it keeps metadata in an HDF5 shared message table, which is not supported; h5repack can rewrite it");

/** The message of `type` that `pointer` refers to, such as a named type's. */
export async function readShared(file: Hdf5File, pointer: Uint8Array, type: number): Promise<Uint8Array> {
  const [version, kind] = pointer;
  if (version === 3 && kind === 1) throw sharedTableError();
  const cursor = new Cursor(pointer, file.addressing).skip(version === 1 ? 8 + file.addressing.lengthSize : 2);
  const message = findMessage(await readObjectHeader(file, cursor.address()), type);
  if (!message || message.flags & SHARED) throw corrupt("a named type is missing");
  return message.body;
}
