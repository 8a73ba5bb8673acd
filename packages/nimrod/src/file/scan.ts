// A NIMROD file is a run of Fortran records, a header and then its values, each with its length before and after.
import { type ByteSource, CubesError, type SourceRef } from "@cubes/lazy";
import { defineTaskFunction, readAhead } from "@cubes/lazy/plugin";
import { HEADER_SIZE, layoutAt } from "./header.js";

export interface Scanned {
  readonly littleEndian: boolean;
  /** The headers of the whole fields, one after another. */
  readonly headers: Uint8Array;
  /** Where the values of each start. */
  readonly offsets: readonly number[];
  /** Why the field after these, and the rest of the file, cannot be read. */
  readonly damage?: string;
}

const MARKER = 4;
/** From the start of a field to its first value. */
const PREAMBLE = HEADER_SIZE + 3 * MARKER;
/** The end of the count of columns. */
const TELLING_SIZE = MARKER + 34;

const viewOf = (bytes: Uint8Array, start = 0) =>
  new DataView(bytes.buffer, bytes.byteOffset + start, bytes.length - start);

/** The byte order of a NIMROD file that starts so. A PP header of 64-bit words is as long, but has no rows or no columns there. */
export function byteOrderOf(head: Uint8Array): { littleEndian: boolean } | undefined {
  if (head.length < TELLING_SIZE) return undefined;
  const littleEndian = [false, true].find((order) => viewOf(head).getUint32(0, order) === HEADER_SIZE);
  if (littleEndian === undefined) return undefined;
  const { rows, columns } = layoutAt(viewOf(head, MARKER), littleEndian);
  return rows > 0 && columns > 0 ? { littleEndian } : undefined;
}

const damaged = (code: "truncated" | "corrupt", detail: string) =>
  new CubesError(code, `the file is ${code}: ${detail}`);

/** Checks the field that starts at a byte, and gives its header and the length of its values. */
async function readField(source: ByteSource, start: number, littleEndian: boolean) {
  if (start + PREAMBLE > source.size) throw damaged("truncated", `it ends at byte ${source.size}, within a header`);
  const bytes = await source.read({ offset: start, length: PREAMBLE });
  const [opening, closing, length] = [0, MARKER + HEADER_SIZE, PREAMBLE - MARKER].map((at) =>
    viewOf(bytes).getUint32(at, littleEndian),
  );
  if (opening !== HEADER_SIZE || closing !== HEADER_SIZE)
    throw damaged("corrupt", `there is no header at byte ${start}`);
  const { rows, columns, bytesPerValue } = layoutAt(viewOf(bytes, MARKER), littleEndian);
  if (Math.min(rows, columns, bytesPerValue) < 1 || length !== rows * columns * bytesPerValue) {
    const shape = `${rows} rows of ${columns} values of ${bytesPerValue} bytes`;
    throw damaged("corrupt", `the record of ${length} bytes at byte ${start + PREAMBLE} does not fit ${shape}`);
  }
  const end = start + PREAMBLE + length;
  if (end + MARKER > source.size) throw damaged("truncated", `it has ${source.size} bytes, but needs ${end + MARKER}`);
  const header = bytes.slice(MARKER, MARKER + HEADER_SIZE);
  if (viewOf(await source.read({ offset: end, length: MARKER })).getUint32(0, littleEndian) !== length) {
    throw damaged("corrupt", `the lengths around the record at byte ${start + PREAMBLE} disagree`);
  }
  return { header, length };
}

async function scan(source: ByteSource): Promise<Scanned> {
  const order = byteOrderOf(await source.read({ offset: 0, length: Math.min(source.size, TELLING_SIZE) }));
  if (!order) throw new CubesError("unknown-format", "it is not a NIMROD file", { file: source.name });
  const found: Uint8Array[] = [];
  const offsets: number[] = [];
  let damage: string | undefined;
  try {
    for (let start = 0; start < source.size; ) {
      const { header, length } = await readField(source, start, order.littleEndian);
      found.push(header);
      offsets.push(start + PREAMBLE);
      start += PREAMBLE + length + MARKER;
    }
  } catch (error) {
    // An error that names its file is the source's own.
    if (!(error instanceof CubesError) || error.file !== undefined) throw error;
    if (found.length === 0) throw new CubesError(error.code, error.message, { file: source.name });
    damage = error.message;
  }
  const headers = new Uint8Array(found.length * HEADER_SIZE);
  for (const [i, header] of found.entries()) headers.set(header, i * HEADER_SIZE);
  return { ...order, headers, offsets, damage };
}

export const scanFile = defineTaskFunction(
  { module: "@cubes/nimrod", name: "scan", url: import.meta.url },
  ({ source }: { readonly source: SourceRef }, context) => scan(readAhead(context.open(source))),
);
