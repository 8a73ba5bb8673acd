// The body of a file, as columns of text.
import { CubesError } from "@cubes/lazy";
import type { CsvLoadOptions } from "../options.js";
import { findHeader, type Header, looksNumeric } from "./header.js";
import { recognise, splitHeading, unitsIn } from "./names.js";
import { badTable, recordsOf, show, type TextRecord, type Warn } from "./records.js";

export interface TextColumn {
  readonly heading: string;
  /** What a row of units says. */
  readonly note?: string;
  readonly cells: readonly string[];
}

export interface TextTable {
  readonly delimiter: string;
  readonly columns: readonly TextColumn[];
  /** The line of each row. */
  readonly lines: readonly number[];
}

export const MOST_CELLS = 20e6;
const MOST_ROWS = 5e6;
const MOST_COLUMNS = 20_000;
const MOST_NOTES = 1000;
const TOTAL = /^(grand |sub-?)?(totals?|sum|summe|gesamt):?$/i;

const bare = (cell: string) => cell.replace(/^[([](.*)[)\]]$/, "$1");

/** Whether the first row gives units: it has no site, time, place or number, and some of it reads as units. */
function isUnitsRow(cells: readonly string[], names: readonly string[]): boolean {
  const roles = names.map((name) => recognise(name)?.role);
  const placing = roles.flatMap((role, i) => (role && role !== "site" && role !== "level" ? [cells[i]] : []));
  const isNumber = (cell: string) => looksNumeric(cell) && !/^1($|\/)/.test(bare(cell));
  if (
    cells.some(isNumber) ||
    placing.some((cell) => looksNumeric(cell) || (/\d{4}/.test(cell) && !/ since /.test(cell)))
  )
    return false;
  const site = roles.includes("site") ? cells[roles.indexOf("site")] : undefined;
  const hasLabel = !/^(-?|[([].*|name|text|unitless)$/i.test(site ?? (placing.length > 0 ? "" : cells[0]));
  if (hasLabel || (placing.length === 0 && cells.includes("1"))) return false;
  // A 1 may be the units of a fraction, but is as likely a value, as in "Jan,1". Other cells must show which.
  const isUnits = (cell: string) => cell !== bare(cell) || (!/^(n\/?a|1)$/i.test(cell) && unitsIn(cell) !== undefined);
  const isPlaced = placing.some((cell) => !/^-?$|yy/i.test(cell));
  if (cells.includes("1")) return cells.some(isUnits) || !isPlaced;
  return cells.some(isUnits) || (cells.includes("-") && roles.some(Boolean));
}

function wrongWidth({ line, cells }: TextRecord, { names, delimiter }: Header): CubesError {
  const cause =
    cells.length < names.length
      ? "the file may be cut short or damaged"
      : `a cell that holds ${JSON.stringify(delimiter)} needs quotes`;
  return badTable(`line ${line} has ${cells.length} cells, but the header has ${names.length}; ${cause}`);
}

/** The records that hold data. Comments, repeated headers, and notes below the table after an empty line are left out. */
function* bodyOf(text: string, header: Header, warn: Warn): Generator<TextRecord> {
  const { names, delimiter } = header;
  const notes: TextRecord[] = [];
  let followsGap = false;
  for (const record of recordsOf(text, delimiter, (line) => line <= header.line)) {
    const { line, cells } = record;
    if (line <= header.line || names.every((name, i) => name === cells[i])) continue;
    const used = cells.findLastIndex(Boolean) + 1;
    const isNote = used === 1 && names.length > 1 && !looksNumeric(cells[0]);
    const isComment = /^(#|```)/.test(cells[0]) && (isNote || cells.length !== names.length || /^#\s/.test(cells[0]));
    if (isComment) continue;
    if (used === 0 || (used === 1 && cells[0] === "\x1a")) followsGap = true;
    else if (isNote && followsGap && notes.length < MOST_NOTES) notes.push(record);
    else {
      // What has rows below it was no note.
      for (const row of [...notes.splice(0), record]) {
        if (row.cells.length < names.length || row.cells.findLastIndex(Boolean) >= names.length)
          throw wrongWidth(row, header);
        yield row;
      }
      followsGap = false;
    }
  }
  if (notes.length > 0) warn(`the text from line ${notes[0].line} on is taken for notes, and left out`);
}

/** Nothing marks the end of a table, but a last number with no line end and fewer places than others is suspect. */
function mayBeCut(text: string, cells: readonly string[]): boolean {
  const last = cells[cells.length - 1];
  if (/[\n"]\s*$/.test(text.slice(-80)) || (last !== "" && !looksNumeric(last) && last !== "-")) return false;
  if (/\d[.,]$/.test(last)) return true;
  return cells.slice(-100).some((cell) => cell.replace("-", "").length > last.replace("-", "").length);
}

export function readTable(text: string, options: CsvLoadOptions, warn: Warn): TextTable {
  const header = findHeader(text, options, warn);
  const { names, delimiter } = header;
  if (names.length > MOST_COLUMNS)
    throw new CubesError("too-large", `a table may have ${MOST_COLUMNS} columns at most`);
  const all = names.map((): string[] => []);
  const lines: number[] = [];
  let notes: readonly string[] | undefined;
  for (const { line, cells } of bodyOf(text, header, warn)) {
    if (lines.length === 0 && !notes && isUnitsRow(cells, names)) {
      notes = cells.map(bare);
      continue;
    }
    if (lines.push(line) > MOST_ROWS || lines.length * names.length > MOST_CELLS) {
      throw new CubesError("too-large", "a table may have 5 million rows and 20 million cells at most; split it");
    }
    for (let i = 0; i < all.length; i++) all[i].push(cells[i]);
  }
  if (lines.length === 0) throw badTable(`there are no rows below the header, on line ${header.line}`);
  const last = lines.length - 1;
  if (mayBeCut(text, all[all.length - 1])) {
    warn(`line ${lines[last]} has no line end; if the file was cut short, its last value is incomplete`);
  }
  const labels = all.find((cells) => cells[last] !== "") ?? [];
  if (last > 1 && TOTAL.test(labels[last]) && labels.indexOf(labels[last]) === last) {
    warn(`line ${lines.pop()}, ${show(labels[last])}, is taken for totals, and left out`);
    for (const cells of all) cells.pop();
  }
  const columns = all.flatMap((cells, i) => {
    const isRowNumber = (cell: string, row: number) => cell === String(row + Number(cells[0] === "1"));
    if (names[i] === "" && (cells.every(isRowNumber) || !cells.some(Boolean))) return [];
    const heading = names[i] || `column_${i + 1}`;
    return [{ heading, cells, note: splitHeading(heading).note ?? (notes?.[i] || undefined) }];
  });
  return { delimiter, columns, lines };
}
