// The layouts of fields and time series. In each, a row's first cells place it, and every other column is a field.
import { cellsOf, type Line, lineError } from "../text/lines.js";
import { parseTime, quote } from "../text/values.js";
import { type Head, headerCount, headerNumber } from "./head.js";

/** A regular axis that the header describes. Rows give a position on it, from 1. */
export interface GridAxis {
  readonly kind: "X" | "Y";
  readonly cell: number;
  /** NAME's name for the coordinate system, such as "Lat-Long". */
  readonly system: string;
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** An axis whose points are those that the rows give. */
export interface ListedAxis {
  readonly kind: "T" | "Z";
  readonly cell: number;
  /** 2 for a date and a time in cells of their own. */
  readonly span: number;
  /** For Z, such as "m agl". */
  readonly system: string;
  readonly points: readonly number[];
}

export type Axis = GridAxis | ListedAxis;

export interface Layout {
  readonly dialect: "II" | "III" | "version 2";
  readonly axes: readonly Axis[];
  /** How many cells of a row come before its values. */
  readonly leading: number;
  /** For each field, its headings by their names, each with the number of its line. */
  readonly columns: readonly ReadonlyMap<string, Line>[];
}

const MOST_COLUMNS = 1_000_000;
const MOST_POINTS = 1_000_000;

const II_FIELD = ["Species Category", "Species", "Time Av or Int", "Quantity", "Units", "Z", "T"];
const II_SERIES = ["Y", "X", "Location", "Species Category", "Species", "Quantity", "Z", "Units"];
// biome-ignore format: a table
const III = [
  "Species Category", "Name", "Quantity", "Species", "Units", "Sources", "Ensemble Av", "Time Av or Int",
  "Horizontal Av or Int", "Vertical Av or Int", "Prob Perc", "Prob Perc Ens", "Prob Perc Time",
];

const trimmedCells = (line: Line, width: number) => cellsOf(line, width).map((cell) => cell.trim());

function columnsOf(head: Head, lines: readonly Line[], names: readonly string[], leading: number, count: number) {
  if (lines.length !== names.length) {
    const cause = `this layout should have ${names.length} rows of column headings, but has ${lines.length}`;
    throw lineError(head.titles, cause, "unsupported");
  }
  const rows = lines.map((line) => trimmedCells(line, leading + count));
  return Array.from(
    { length: count },
    (_, column) => new Map(names.map((name, row) => [name, { ...lines[row], text: rows[row][leading + column] }])),
  );
}

/** `shift` moves the origin by a part of a cell. */
function gridAxis(head: Head, kind: "X" | "Y", cell: number, system: string, shift = 0): GridAxis {
  const step = headerNumber(head, `${kind} grid resolution`);
  const start = headerNumber(head, `${kind} grid origin`) + shift * step;
  return { kind, cell, system, start, step, count: headerCount(head, `${kind} grid size`, MOST_POINTS) };
}

function fieldsII(head: Head): Layout {
  const count = headerCount(head, "Number of fields", MOST_COLUMNS);
  const columns = columnsOf(head, [...head.headings, head.titles], II_FIELD, 4, count);
  // The origin is the corner of the first cell.
  const axes = [gridAxis(head, "Y", 1, "Lat-Long", 0.5), gridAxis(head, "X", 0, "Lat-Long", 0.5)];
  return { dialect: "II", axes, leading: 4, columns };
}

function seriesII(head: Head): Layout {
  const count = headerCount(head, "Number of series", MOST_COLUMNS);
  const columns = columnsOf(head, [...head.headings, head.titles], II_SERIES, 1, count);
  return { dialect: "II", axes: [{ kind: "T", cell: 0, span: 2, system: "", points: [] }], leading: 2, columns };
}

/** The axes in Iris's order: Y, X, T, Z. */
function axesOf(head: Head, titles: readonly string[]): Axis[] {
  const axes: Axis[] = [];
  const positionOf = (kind: string) => titles.findIndex((title) => title.startsWith(`${kind} (`));
  const systemOf = (kind: string) => titles[positionOf(kind)]?.slice(3, -1) ?? "Lat-Long";
  for (const kind of ["Y", "X"] as const) {
    const cell = titles.indexOf(`${kind} Index`);
    if (cell >= 0) axes.push(gridAxis(head, kind, cell, systemOf(kind)));
  }
  for (const [kind, cell] of [["T", titles.indexOf("T")] as const, ["Z", positionOf("Z")] as const]) {
    if (cell >= 0) axes.push({ kind, cell, span: 1, system: kind === "Z" ? systemOf(kind) : "", points: [] });
  }
  const isUsed = (title: string) => /^.( Index| \(.*\))?$/.test(title) && axes.some(({ kind }) => kind === title[0]);
  const unused = titles.find((title) => title !== "" && !isUsed(title));
  if (unused === undefined) return axes;
  const cause = `rows that are placed by ${quote(unused)} are not supported, only by X Index, Y Index, T and Z`;
  throw lineError(head.titles, cause, "unsupported");
}

/** Without labels, the last headings are for whatever the rows do not give. */
function unlabelledNames(head: Head, axes: readonly Axis[], leading: number): string[] {
  const lacks = (kind: string) => !axes.some((axis) => axis.kind === kind);
  const gridded = !lacks("X") || !lacks("Y");
  // Iris names this heading differently in time series.
  const names = III.map((name) => (name === "Ensemble Av" && !gridded ? "Ens Av" : name));
  names.push(...(gridded ? [] : ["Location"]), ...["X", "Y", "Z"].filter(lacks), "D");
  if (lacks("T")) {
    const holdsTime = ({ text }: Line) => parseTime(text.split(",")[leading] ?? "") !== undefined;
    names.splice(Math.max(III.length, head.headings.findIndex(holdsTime)), 0, "T");
  }
  return names;
}

function tableIII(head: Head): Layout {
  const leading = headerCount(head, "Number of preliminary cols", 100);
  const count = headerCount(head, "Number of field cols", MOST_COLUMNS);
  const axes = axesOf(head, trimmedCells(head.titles, leading + count).slice(0, leading));
  const labelled = (head.entries.get("Output format")?.text ?? "1") !== "1";
  const names = labelled
    ? head.headings.map((line) => trimmedCells(line, leading + count)[leading - 1].replace(/:$/, ""))
    : unlabelledNames(head, axes, leading);
  const columns = columnsOf(head, head.headings, names, leading, count);
  return { dialect: labelled ? "version 2" : "III", axes, leading, columns };
}

/** Undefined for trajectories, whose header counts no fields. Listed axes have no points yet. */
export function layoutOf(head: Head): Layout | undefined {
  const { entries } = head;
  if (entries.has("Number of series")) return seriesII(head);
  if (entries.has("Title") && !entries.has("Run name")) return fieldsII(head);
  return entries.has("Number of field cols") || entries.has("X grid origin") ? tableIII(head) : undefined;
}
