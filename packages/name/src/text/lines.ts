// Text as numbered lines, whatever its encoding and line ends.
import { type ByteSource, CubesError } from "@cubes/lazy";

export interface Line {
  readonly text: string;
  /** From 1, as editors count. */
  readonly number: number;
  /** False for a last line that has no line end, which may have been cut short. */
  readonly ended: boolean;
}

/** The time that a byte of text takes to parse, where reading a plain value is 1. */
export const PARSE_WORK = 8;

const FIRST_READ = 16_384;
const LARGEST_READ = 1 << 20;
const LONGEST_LINE = 1 << 24;
/** Files that have been converted to Windows line ends twice have two returns. */
const LINE_END = /\r?\r?\n|\r/;

/** Text that has been through a web page or an e-mail has these for spaces. */
const NO_BREAK_SPACE = "\u00a0";

export const lineError = ({ number }: Pick<Line, "number">, cause: string, code = "corrupt"): CubesError =>
  new CubesError(code, `line ${number}: ${cause}`);

/** A file starts with ASCII, so UTF-16 shows by its zero bytes even if it has no byte-order mark. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** The lines in batches. The first reads are small, for callers that want only the header. */
export async function* lineBatches(source: ByteSource, encoding: string): AsyncGenerator<Line[]> {
  const decoder = new TextDecoder(encoding);
  let [rest, count] = ["", 0];
  for (let offset = 0; offset < source.size; ) {
    const length = Math.min(FIRST_READ + offset, LARGEST_READ, source.size - offset);
    const bytes = await source.read({ offset, length });
    offset += length;
    const more = offset < source.size;
    const text = rest + decoder.decode(bytes, { stream: more }).replaceAll(NO_BREAK_SPACE, " ");
    // A return at the end of a read may be half of a line end.
    const held = more ? (/\r{1,2}$/.exec(text.slice(-2))?.[0] ?? "") : "";
    const texts = text.slice(0, text.length - held.length).split(text.includes("\r") ? LINE_END : "\n");
    rest = texts.pop() + held;
    yield texts.map((line) => ({ text: line, number: ++count, ended: true }));
    if (rest.length > LONGEST_LINE) throw lineError({ number: count + 1 }, "it is too long to be a line of text");
  }
  if (rest !== "") yield [{ text: rest, number: count + 1, ended: false }];
}

/** Visits each row after line `after`, as its `width` cells, which are not trimmed. */
export async function eachRow(
  source: ByteSource,
  { encoding, after, width }: { readonly encoding: string; readonly after: number; readonly width: number },
  visit: (cells: readonly string[], line: Line) => void,
): Promise<void> {
  let previousLength = 0;
  for await (const batch of lineBatches(source, encoding)) {
    for (const line of batch) {
      const text = line.text.trimEnd();
      if (line.number <= after || (text === "" && line.ended)) continue;
      // Columns have fixed widths, so a last row is whole if it is as long as the one before.
      const whole = line.ended || text.length === previousLength || text.split(",").length === width + 1;
      if (!whole || text === "") {
        throw lineError(line, "the file is truncated within this row (if it is whole, end the line)", "truncated");
      }
      previousLength = text.length;
      visit(cellsOf(line, width), line);
    }
  }
}

/** Exactly `width` cells, after which there may be a comma. */
export function cellsOf(line: Line, width: number): string[] {
  const cells = line.text.split(",");
  if (cells[cells.length - 1].trim() === "") cells.pop();
  if (cells.length !== width) throw lineError(line, `it has ${cells.length} columns, but should have ${width}`);
  return cells;
}
