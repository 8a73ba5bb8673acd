// Scanning a remote file: reads are cut to the size of a header, and an index beside the file lets them overlap.
// An index only says where to look early. The scan still goes from each message to the next, so it cannot be misled.
import type { ByteSource } from "@cubes/lazy";
import { readAhead, renamed, type TaskContext } from "@cubes/lazy/plugin";
import type { Field } from "./field.js";
import { HeaderReader } from "./headers.js";

export interface ScanAids {
  /** How many bytes to read at a time. */
  readonly window?: number;
  /** The fields of the message at `offset`, if they have been read already or can be along with others. */
  fieldsAhead?(offset: number): Promise<Field[] | undefined>;
}

const END_MARK_SIZE = 4;
/** Room for longer templates than those of the first message. */
const SPARE_BYTES = 48;
const USUAL_WINDOW = 320;
const LONGEST_WINDOW = 8192;
const MESSAGES_AT_ONCE = 64;
const LARGEST_INDEX = 16 << 20;
/** With fewer messages, asking for an index takes as long as doing without. */
const FEWEST_MESSAGES = 4;

/** The offsets in wgrib's inventory ("2:1024:d=…") or in ECMWF's lines of JSON. */
function parseIndex(text: string): number[] {
  const offsets = Array.from(text.matchAll(/^[\d.]+:(\d+):|"_offset": *(\d+)/gm), (match) =>
    Number(match[1] ?? match[2]),
  );
  return [...new Set(offsets)].sort((a, b) => a - b);
}

async function indexedOffsets({ ref }: ByteSource, context: TaskContext): Promise<number[]> {
  if (ref.kind !== "url") return [];
  const http = { ...ref.options, retries: 0, maxDownload: LARGEST_INDEX };
  for (const rename of [
    (path: string) => `${path}.idx`,
    (path: string) => `${path.replace(/\.gri?b[12]?$/i, "")}.index`,
  ]) {
    const location = renamed(ref.url, rename);
    // Whatever keeps an index from us only makes the scan slower.
    const found = await context.readObject({ location, http, access: ref.access }).catch(() => undefined);
    const offsets = parseIndex(new TextDecoder().decode(found?.bytes));
    if (offsets.length > 0) return offsets.filter((offset) => offset < ref.size);
  }
  return [];
}

/** Undefined unless a sound message starts exactly there. The scan itself then finds out what is wrong. */
async function tryFieldsAt(source: ByteSource, offset: number): Promise<Field[] | undefined> {
  try {
    const start = await source.read({ offset, length: 8 });
    const isStart = String.fromCharCode(...start.subarray(0, 4)) === "GRIB" && (start[7] === 1 || start[7] === 2);
    return isStart ? await new HeaderReader(source).fieldsAt(offset) : undefined;
  } catch {
    return undefined;
  }
}

/** One read takes in the end of a message and the headers of the next. */
async function readTogether(file: ByteSource, offsets: readonly number[], window: number) {
  const around = (at: number) => {
    const offset = Math.max(0, at - END_MARK_SIZE);
    return file.read({ offset, length: Math.min(at + window, file.size) - offset });
  };
  await Promise.all(offsets.map(around));
  const messages = offsets.slice(0, MESSAGES_AT_ONCE);
  const found = await Promise.all(messages.map((offset) => tryFieldsAt(readAhead(file, window), offset)));
  return new Map(messages.map((offset, i) => [offset, found[i]]));
}

export async function scanAidsFor(file: ByteSource, context: TaskContext): Promise<ScanAids> {
  if (file.ref.kind !== "url") return {};
  const [first] = (await tryFieldsAt(readAhead(file, LONGEST_WINDOW), 0)) ?? [];
  const headers = first && (first.bitmap ?? first.data).offset;
  const window = headers ? Math.min(END_MARK_SIZE + headers + SPARE_BYTES, LONGEST_WINDOW) : USUAL_WINDOW;
  const offsets =
    first && first.message.length * FEWEST_MESSAGES > file.size ? [] : await indexedOffsets(file, context);
  const places = new Map(offsets.map((offset, i) => [offset, i]));
  let known = new Map<number, Field[] | undefined>();
  return {
    window,
    async fieldsAhead(offset) {
      const place = places.get(offset);
      if (place !== undefined && !known.has(offset)) {
        known = await readTogether(file, offsets.slice(place, place + MESSAGES_AT_ONCE + 1), window);
      }
      return known.get(offset);
    },
  };
}
