// Finds the messages of a file. It takes one small read for each, and one more for each bitmap.
import { type ByteSource, CubesError, type SourceRef } from "@cubes/lazy";
import { defineTaskFunction, readAhead } from "@cubes/lazy/plugin";
import { readUnsigned } from "../layout/layout.js";
import type { Damage, Field } from "./field.js";
import { END_MARK, HeaderReader } from "./headers.js";
import { type ScanAids, scanAidsFor } from "./remote.js";

const START_MARK = 0x47524942;
/** Bulletin headers and trailers are shorter than this, and messages are longer. */
const SHORTEST_MESSAGE = 60;

/** Where the first message starts, or -1. With `isEnd`, a start that is cut off before its edition counts. */
export function findStart(bytes: Uint8Array, isEnd = false): number {
  for (let at = bytes.indexOf(0x47); at >= 0; at = bytes.indexOf(0x47, at + 1)) {
    if (readUnsigned(bytes, at, 4) !== START_MARK) continue;
    if (at + 7 < bytes.length ? bytes[at + 7] === 1 || bytes[at + 7] === 2 : isEnd) return at;
  }
  return -1;
}

function holdsEndMark(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0x37); at >= 0; at = bytes.indexOf(0x37, at + 1)) {
    if (readUnsigned(bytes, at, 4) === END_MARK) return true;
  }
  return false;
}

/** The next message's offset, or the file's size, and whether the end of some other message was passed. */
async function skipToMessage(source: ByteSource, from: number): Promise<{ offset: number; passedEnd: boolean }> {
  let passedEnd = false;
  for (let at = from, window = 16; ; window = Math.min(16 * window, 1 << 20)) {
    const bytes = await source.read({ offset: at, length: Math.min(window, source.size - at) });
    const isEnd = at + bytes.length === source.size;
    const start = findStart(bytes, isEnd);
    passedEnd ||= start !== 0 && holdsEndMark(start < 0 ? bytes : bytes.subarray(0, start));
    if (start >= 0 || isEnd) return { offset: start >= 0 ? at + start : source.size, passedEnd };
    at += bytes.length - 7;
  }
}

async function fieldsOrDamage(reader: HeaderReader, offset: number): Promise<Field[] | Damage> {
  try {
    return await reader.fieldsAt(offset);
  } catch (error) {
    // An error that names the file came from reading it, and says nothing of this message.
    if (!(error instanceof CubesError) || error.file !== undefined) throw error;
    return { offset, code: error.code, cause: error.message };
  }
}

/** Every field of a file, in order, and whatever is damaged. */
export async function* findFields(file: ByteSource, aids: ScanAids = {}): AsyncGenerator<Field | Damage> {
  const source = readAhead(file, aids.window ?? 8192);
  const reader = new HeaderReader(source);
  let isInDamage = false;
  for (let at = 0; at < source.size; ) {
    const known = aids.fieldsAhead && (await aids.fieldsAhead(at));
    const { offset, passedEnd } = known ? { offset: at, passedEnd: false } : await skipToMessage(source, at);
    if (passedEnd && !isInDamage && offset - at >= SHORTEST_MESSAGE) {
      yield { offset: at, code: "corrupt", cause: `${offset - at} bytes are not a GRIB 1 or 2 message` };
    }
    if (offset === source.size) return;
    const found = known ?? (await fieldsOrDamage(reader, offset));
    isInDamage = !Array.isArray(found);
    yield* [found].flat();
    at = offset + (Array.isArray(found) ? found[0].message.length : 4);
  }
}

/** The fields of the messages at known offsets, such as an index file gives. Nothing else is read. */
export async function* fieldsAtOffsets(file: ByteSource, offsets: readonly number[]): AsyncGenerator<Field | Damage> {
  const source = readAhead(file, 8192);
  const reader = new HeaderReader(source);
  for (const offset of new Set(offsets)) {
    const isInFile = Number.isInteger(offset) && offset >= 0 && offset + 8 <= source.size;
    if (isInFile && findStart(await source.read({ offset, length: 8 })) === 0) {
      yield* [await fieldsOrDamage(reader, offset)].flat();
    } else yield { offset, code: "corrupt", cause: "no message starts there" };
  }
}

interface ScanRequest {
  readonly source: SourceRef;
  readonly options: { readonly offsets?: readonly number[] };
}

export const scanFile = defineTaskFunction<ScanRequest, (Field | Damage)[]>(
  { module: "@cubes/grib", name: "scan", url: import.meta.url },
  async ({ source, options: { offsets } }, context) => {
    const file = context.open(source);
    const all: (Field | Damage)[] = [];
    const fields = offsets ? fieldsAtOffsets(file, offsets) : findFields(file, await scanAidsFor(file, context));
    for await (const found of fields) all.push(found);
    return all;
  },
);
