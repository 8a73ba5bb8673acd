// Finding the delimiter, and the header among titles and notes.
import type { CsvLoadOptions } from "../options.js";
import { keyOf, recognise, splitHeading } from "./names.js";
import { badTable, recordsOf, type TextRecord } from "./records.js";

export interface Header {
  readonly delimiter: string;
  /** 0 if the names are not in the file. */
  readonly line: number;
  readonly names: readonly string[];
}

const MOST_RECORDS_SEARCHED = 500;
const MOST_TEXT_SEARCHED = 1 << 21;

export const looksNumeric = (cell = ""): boolean => /^[-+−(]?[.,]?\p{Nd}/u.test(cell);
const filled = (cells: readonly string[]) => cells.filter(Boolean).length;

function firstRecords(text: string, delimiter: string): TextRecord[] {
  const records: TextRecord[] = [];
  for (const record of recordsOf(text.slice(0, MOST_TEXT_SEARCHED), delimiter, () => true)) {
    if (filled(record.cells) > 0 && records.push(record) === MOST_RECORDS_SEARCHED) break;
  }
  return records;
}

/** How much a record is like a header, as numbers to compare in turn. */
function likelihood({ cells }: TextRecord, below: readonly TextRecord[], named: ReadonlySet<string>): number[] {
  const fitting = below.filter(
    (row) => filled(row.cells.slice(cells.length)) === 0 && row.cells.length >= filled(cells),
  );
  let known = 0;
  for (const [i, cell] of cells.entries()) {
    if (looksNumeric(cell) || cells.length < 2 || fitting.length === 0) continue;
    const role = recognise(cell)?.role;
    if (named.has(keyOf(splitHeading(cell).stem))) known += 2;
    else if (role === "site") known += 1;
    else if (role && fitting.some((row) => looksNumeric(row.cells[i]))) known += 2;
  }
  // An index that pandas wrote has no name.
  const width = filled(cells) + Number(cells[0] === "" && filled(cells) === cells.length - 1);
  return [known, fitting.length > 0 ? width : 0, -cells.filter((cell) => looksNumeric(cell)).length];
}

const isAbove = (a: readonly number[], b: readonly number[]) =>
  (a.map((value, i) => value - b[i]).find((difference) => difference !== 0) ?? 0) > 0;

export function findHeader(text: string, options: CsvLoadOptions): Header {
  const stated = options.delimiter ?? /^"?sep=(.)"?[,;\t]*\n/i.exec(text)?.[1];
  const wanted = [Object.values(options.columns ?? {}), options.coords ?? [], options.values ?? []].flat();
  const named = new Set(wanted.map((name) => keyOf(splitHeading(name).stem)));
  let best: (Header & { score: number[] }) | undefined;
  for (const delimiter of stated ? [stated] : ["\t", ";", ",", "|", " "]) {
    // Names and titles have spaces, so those delimit only where nothing else does.
    if (delimiter === " " && best && best.score[1] > 1) break;
    const records = firstRecords(text, delimiter);
    const given = options.header && { line: options.headerLine ?? 0, cells: [...options.header] };
    let rowsOfData = 0;
    for (const [i, record] of (given ? [given] : records).entries()) {
      if (options.headerLine !== undefined && record.line !== options.headerLine) continue;
      const below = given ? records.filter(({ line }) => line > given.line) : records.slice(i + 1, i + 4);
      const score = likelihood(record, below, named);
      // Below rows that fit the best header so far, a record of words is a faulty row, unless its names are known.
      const isInBody =
        best?.delimiter === delimiter && rowsOfData > 0 && score[0] <= best.score[0] && score[1] <= best.score[1];
      if (!best || (isAbove(score, best.score) && !(isInBody && rowsOfData > 1))) {
        best = { delimiter, line: record.line, names: record.cells, score };
        rowsOfData = 0;
      } else if (record.cells.length === best.names.length) rowsOfData++;
    }
  }
  if (!best) throw badTable(options.headerLine ? `line ${options.headerLine} has no names` : "it has no table");
  const { delimiter, line, names, score } = best;
  const isStated = options.header !== undefined || options.headerLine !== undefined;
  if (!isStated && score[0] === 0 && names.some((name) => looksNumeric(name) && !/\p{L}{2}/u.test(name))) {
    const remedy = "give the names with the option csv.header, or their line with the option csv.headerLine";
    throw badTable(`no line seems to name the columns; ${remedy}`);
  }
  const last = names.findLastIndex(Boolean);
  return { delimiter, line, names: names.slice(0, last + 1).map((name, i) => (i ? name : name.replace(/^#\s*/, ""))) };
}
