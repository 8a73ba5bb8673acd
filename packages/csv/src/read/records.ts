// From bytes to records of cells.
import { CubesError } from "@cubes/lazy";
import { wideEncodingOf } from "../sniff.js";

export interface TextRecord {
  /** Where it begins, counted from 1. */
  readonly line: number;
  readonly cells: string[];
}

export type Warn = (message: string) => void;

const MOST_CELLS_IN_A_LINE = 1 << 21;

export const badTable = (message: string): CubesError => new CubesError("bad-table", message);

/** A cell as messages quote it. */
export const show = (cell: string): string => JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell);

/** What Windows-1252 has from 0x80 to 0x9f, where some versions of Node decode Latin-1. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new CubesError("bad-option", `there is no encoding "${encoding}"`);
  }
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (letter) => WINDOWS_EXTRAS[letter.charCodeAt(0) - 0x80]);
  } catch {
    return undefined;
  }
}

/** The text, with composed accents and one kind of line end. */
export function decodeText(bytes: Uint8Array, given: string | undefined): string {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb ? "utf-8" : wideEncodingOf(bytes);
  const known = given ?? marked;
  const text = known ? decodeAs(bytes, known) : (decodeAs(bytes, "utf-8") ?? decodeAs(bytes, "windows-1252"));
  if (text === undefined) throw badTable(`it is not valid ${known}: it is damaged, or needs the option csv.encoding`);
  return text.replace(/\r\n?/g, "\n").normalize("NFC");
}

/** The position of the quote that closes the one at `start`, or -1. */
function closingQuote(text: string, start: number): number {
  let end = text.indexOf('"', start + 1);
  while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  return end;
}

/** Cells are trimmed. A space as the delimiter stands for any run of blanks. A `lenient` split takes stray quotes as text. */
export function* recordsOf(
  text: string,
  delimiter: string,
  isLenient: (line: number) => boolean,
): Generator<TextRecord> {
  const isBlank = (at: number) => text[at] === " " || (text[at] === "\t" && delimiter !== "\t");
  const endsCell = (at: number) =>
    at >= text.length || text[at] === "\n" || (delimiter === " " ? isBlank(at) : text[at] === delimiter);
  let line = 1;
  for (let at = 0; at < text.length; line++) {
    const record: TextRecord = { line, cells: [] };
    const isComment = text[at] === "#";
    do {
      while (isBlank(at)) at++;
      const close = text[at] === '"' && !isComment ? closingQuote(text, at) : undefined;
      let end = close === undefined || close < 0 ? at : close + 1;
      while (!endsCell(end)) end++;
      if (close === undefined) record.cells.push(text.slice(at, end).trim());
      else if (close >= 0 && text.slice(close + 1, end).trim() === "") {
        const inner = text.slice(at + 1, close);
        if (inner.includes("\n")) line += inner.split("\n").length - 1;
        record.cells.push(inner.replaceAll('""', '"').trim());
      } else if (isLenient(line)) {
        for (end = at; !endsCell(end); ) end++;
        record.cells.push(text.slice(at, end).trim());
      } else throw badTable(`line ${line} has a quote that is not closed at the end of its cell`);
      if (record.cells.length > MOST_CELLS_IN_A_LINE)
        throw new CubesError("too-large", `line ${line} has too many cells`);
      at = end + 1;
    } while (at <= text.length && text[at - 1] !== "\n");
    yield record;
  }
}
