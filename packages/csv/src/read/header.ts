// Finding the delimiter, and the header among titles and notes.
import type { CsvLoadOptions } from "../options.js";
import { keyOf, recognise, splitHeading } from "./names.js";
import { badTable, recordsOf, type TextRecord, type Warn } from "./records.js";

export interface Header {
  readonly delimiter: string;
  /** 0 if the names are not in the file. */
  readonly line: number;
  readonly names: readonly string[];
}

const MOST_RECORDS_SEARCHED = 500;
const MOST_TEXT_SEARCHED = 1 << 21;

export const looksNumeric = (cell = ""): boolean => /^[-+−(]?[.,]?\p{Nd}/u.test(cell);
const isBareNumber = (cell: string) => looksNumeric(cell) && !/\p{L}{2}/u.test(cell);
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
    // A row of data may have a label such as "City" too.
    else if (role === "site") known += Number(!cells.some(isBareNumber));
    else if (role && fitting.some((row) => looksNumeric(row.cells[i]))) known += 2;
  }
  // A small table of details, such as the site's position, may stand above the series.
  const hasTime = (names: readonly string[]) => names.some((name) => recognise(name)?.role === "time");
  if (!hasTime(cells) && below.some((row) => hasTime(row.cells) && !row.cells.some(isBareNumber))) known = 0;
  // An index that pandas wrote has no name.
  const width = filled(cells) + Number(cells[0] === "" && filled(cells) === cells.length - 1);
  return [known, fitting.length > 0 ? width : 0, -cells.filter((cell) => looksNumeric(cell)).length];
}

const isAbove = (a: readonly number[], b: readonly number[]) =>
  (a.map((value, i) => value - b[i]).find((difference) => difference !== 0) ?? 0) > 0;

interface Candidate extends Header {
  readonly score: readonly number[];
  readonly above: readonly TextRecord[];
}

function candidatesWith(delimiter: string, text: string, options: CsvLoadOptions): Candidate[] {
  const { header, headerLine, columns = {}, coords = [], values = [] } = options;
  const named = new Set([Object.values(columns), coords, values].flat().map((name) => keyOf(splitHeading(name).stem)));
  const records = firstRecords(text, delimiter);
  const given = header && { line: headerLine ?? 0, cells: [...header] };
  return (given ? [given] : records)
    .filter(({ line }) => line === (headerLine ?? line))
    .map((record) => {
      const below = records.filter(({ line }) => line > record.line).slice(0, 3);
      const above = records.filter(({ line }) => line < record.line);
      return { delimiter, line: record.line, names: record.cells, score: likelihood(record, below, named), above };
    });
}

export function findHeader(text: string, options: CsvLoadOptions, warn: Warn): Header {
  const stated = options.delimiter ?? /^"?sep=(.)"?[,;\t]*\n/i.exec(text)?.[1];
  let best: Candidate | undefined;
  for (const delimiter of stated ? [stated] : ["\t", ";", ",", "|", " "]) {
    // Names and titles have spaces, so those delimit only where nothing else does.
    if (delimiter === " " && best && best.score[1] > 1) break;
    for (const one of candidatesWith(delimiter, text, options)) if (!best || isAbove(one.score, best.score)) best = one;
  }
  if (!best) throw badTable(options.headerLine ? `line ${options.headerLine} has no names` : "it has no table");
  const { delimiter, line, names, above } = best;
  if (options.header === undefined && options.headerLine === undefined) {
    const remedy = "give their line with the option csv.headerLine, or the names with the option csv.header";
    const isKnown = names.some((name) => recognise(name));
    const rowsAbove = above.filter(({ cells }) => !cells[0].startsWith("#") && cells.some(isBareNumber));
    const areAlike = ({ cells }: TextRecord) => filled(cells) >= filled(names) - 1 && filled(cells) > 1;
    const mayBeData = (best.score[0] === 0 && rowsAbove.some(areAlike)) || (!isKnown && names.some(isBareNumber));
    if (mayBeData) {
      throw badTable(`it is not clear which line names the columns; ${remedy}`);
    }
    if (rowsAbove.filter(({ cells }) => cells.filter(isBareNumber).length > 1).length > 1) {
      warn(
        `line ${line} is taken to name the columns, and the numbers above it are left out; if it does not, ${remedy}`,
      );
    }
  }
  const last = names.findLastIndex(Boolean);
  return { delimiter, line, names: names.slice(0, last + 1).map((name, i) => (i ? name : name.replace(/^#\s*/, ""))) };
}
