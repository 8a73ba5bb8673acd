// Naming the columns, and rearranging them so that each holds one thing.
import { CubesError } from "@cubes/lazy";
import type { CsvLoadOptions } from "../options.js";
import { looksLikeDate, monthNamed } from "./dates.js";
import { looksNumeric } from "./header.js";
import { keyOf, type Role, recognise, splitHeading, unitsIn } from "./names.js";
import { badTable, show } from "./records.js";
import { MOST_CELLS, type TextColumn, type TextTable } from "./table.js";

export interface NamedColumn extends TextColumn {
  readonly name: string;
  readonly role?: Role | undefined;
  readonly units?: string | undefined;
  /** What the options, or its name, say that it is. */
  readonly use?: "coord" | "value" | "bound" | undefined;
}

export interface NamedTable extends TextTable {
  readonly columns: readonly NamedColumn[];
}

const CLOCK = /^\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\.?|Z|UTC|GMT|[-+]\d\d:?\d\d)?$/i;
export const BOUND = /_bound_\d+$/;
const DATE_PARTS = ["year", "month", "day", "hour", "minute", "second"];

/** Takes off the apostrophe that keeps a spreadsheet from running text as a formula. */
export const undefused = (text: string): string => text.replace(/^'(?='*\s*[=+\-@＝＋－＠])/, "");

/** The heading without its units. */
function stemOf({ heading }: TextColumn): string {
  const { stem, note } = splitHeading(heading);
  return undefused(unitsIn(note) || recognise(heading) ? stem : heading);
}

function findColumn<Column extends TextColumn & { name?: string }>(columns: readonly Column[], wanted: string): Column {
  const spellings = (column: Column) => [column.heading, stemOf(column), column.name ?? column.heading];
  const found =
    columns.find((column) => spellings(column).includes(wanted)) ??
    columns.find((column) => spellings(column).some((name) => keyOf(name) === keyOf(wanted)));
  if (found) return found;
  const headings = columns.slice(0, 20).map(({ heading }) => heading);
  throw new CubesError("bad-option", `there is no column ${show(wanted)}; the columns are ${headings.join(", ")}`);
}

function named(column: TextColumn, newName?: string): NamedColumn {
  const known = recognise(newName ?? column.heading);
  const name = known?.name ?? newName ?? stemOf(column).toLowerCase();
  return { ...column, name, role: known?.role, units: unitsIn(column.note) };
}

/** The items before the first that is absent. */
function leading<Item>(list: readonly (Item | undefined)[]): Item[] {
  const end = list.indexOf(undefined);
  return (end < 0 ? list : list.slice(0, end)) as Item[];
}

/** Joins a date to its time of day, or makes dates from columns of years, months and so on. */
function joinDates(columns: readonly NamedColumn[]): readonly NamedColumn[] {
  const isClock = ({ role, cells }: NamedColumn) =>
    (role === "time" || role === "part") && cells.some(Boolean) && cells.every((cell) => !cell || CLOCK.test(cell));
  const hasTwoTimes = columns.filter(({ role }) => role === "time").length > 1;
  const isCompactClock = ({ heading, cells }: NamedColumn) =>
    hasTwoTimes && /^time/i.test(heading) && cells.every((cell) => /^\d{4}$/.test(cell));
  const clock = columns.find(isClock) ?? columns.find(isCompactClock);
  const hasDates = (one: NamedColumn, i: number) =>
    (one.role === "part" || (i === 0 && !one.role && !one.use)) && one.cells.every(looksLikeDate);
  const date = columns.find((one) => one.role === "time" && one !== clock) ?? columns.find(hasDates);
  const partColumns = columns.filter((one) => one.role === "part" && one !== clock && one !== date);
  const parts = DATE_PARTS.map((name) => partColumns.find((one) => one.name === name));
  if (!date && !(parts[0] && parts[1])) return columns;
  const dayParts = date ? [date] : leading(parts.slice(0, 3));
  const lacksClock = date ? !date.cells.some((cell) => cell.includes(":")) && !date.units : dayParts.length === 3;
  const clockParts = !lacksClock ? [] : clock ? [clock] : leading(parts.slice(3));
  const used = [...dayParts, ...clockParts];
  const whole = (cell: string) => String(monthNamed(cell) || cell.replace(/[.,]0+$/, ""));
  const join = (list: readonly NamedColumn[], row: number, mark: string) =>
    list.map(({ cells, role }) => (role === "part" ? whole(cells[row]) : cells[row])).join(mark);
  const cells = used[0].cells.map((_, row) => {
    if (used.some((one) => one.cells[row] === "")) return "";
    const day = join(dayParts, row, "-");
    return clockParts.length > 0 ? `${day} ${join(clockParts, row, ":")}` : day;
  });
  const time: NamedColumn = { ...used[0], cells, name: "time", role: "time", ...(!date && { units: undefined }) };
  return [time, ...columns.filter((one) => !used.includes(one))];
}

/** Makes a wide table long: the headings of its columns of values become a column. */
function lengthen(table: NamedTable, options: CsvLoadOptions): NamedTable {
  const holdsValues = ({ role, use, cells }: NamedColumn) =>
    use === "value" || (!role && !use && (cells.some(looksNumeric) || cells.every((cell) => cell.length < 4)));
  const wide = table.columns.filter(holdsValues);
  const areDates = wide.length > 0 && wide.every((column) => looksLikeDate(stemOf(column)));
  const across = options.across ?? (areDates ? "time" : undefined);
  if (across === undefined && options.name !== undefined) {
    throw new CubesError("bad-option", "the option csv.name goes with csv.across; to rename a column, use csv.columns");
  }
  if (across === undefined) return table;
  if (wide.length === 0) throw badTable(`there are no columns of numbers for ${across} to go across`);
  if (new Set(wide.map(({ units }) => units)).size > 1)
    throw badTable(`the columns of ${across} differ in their units`);
  if (table.lines.length * wide.length * (table.columns.length - wide.length + 2) > MOST_CELLS) {
    throw new CubesError("too-large", `with a row for each ${across}, the table would pass 20 million cells; split it`);
  }
  const repeat = <Item>(items: readonly Item[]) => wide.flatMap(() => items);
  const kept = table.columns.filter((one) => !holdsValues(one)).map((one) => ({ ...one, cells: repeat(one.cells) }));
  const labels = named({
    heading: across,
    cells: wide.flatMap((column) => Array(table.lines.length).fill(stemOf(column))),
  });
  const { name = "value" } = options;
  const values = { heading: name, name, units: wide[0].units, cells: wide.flatMap(({ cells }) => cells) };
  const columns: NamedColumn[] = [...kept, { ...labels, use: "coord" }, { ...values, use: "value" }];
  return { ...table, columns, lines: repeat(table.lines) };
}

/** Columns that would share a name keep their headings as they are. */
function keptApart(columns: readonly NamedColumn[]): NamedColumn[] {
  const counts = new Map<string, number>();
  for (const { name } of columns) counts.set(name, (counts.get(name) ?? 0) + 1);
  const time = columns.find(({ role }) => role === "time");
  const result = columns.map((column) => {
    if (counts.get(column.name) === 1 || column === time) return column;
    if (column.role === "latitude" || column.role === "longitude") {
      throw badTable(`several columns give the ${column.role}; rename the others with the option csv.columns`);
    }
    return { ...column, name: column.heading, role: undefined };
  });
  const seen = new Set<string>();
  const repeated = result.find(({ name }) => seen.size === seen.add(name).size);
  if (repeated)
    throw badTable(`two columns are called ${show(repeated.heading)}; rename one, or use the option csv.header`);
  return result;
}

export function arrange(table: TextTable, options: CsvLoadOptions): NamedTable {
  const renamed = new Map(
    Object.entries(options.columns ?? {}).map(([name, old]) => [findColumn(table.columns, old), name]),
  );
  const all = table.columns.map((column) => named(column, renamed.get(column)));
  const [coords, values] = [options.coords, options.values].map((names = []) =>
    [names].flat().map((name) => findColumn(all, name)),
  );
  const chosen = all.flatMap((column): NamedColumn[] => {
    if (values.includes(column)) return [{ ...column, use: "value", role: undefined }];
    if (BOUND.test(column.name)) return [{ ...column, use: "bound" }];
    if (coords.includes(column)) return [{ ...column, use: "coord" }];
    return values.length > 0 && !column.role && !column.cells.every(looksLikeDate) ? [] : [column];
  });
  const long = lengthen({ ...table, columns: chosen }, options);
  const units = new Map(
    Object.entries(options.units ?? {}).map(([name, text]) => [findColumn(long.columns, name), text]),
  );
  const columns = long.columns.map((column) => ({ ...column, units: units.get(column) ?? column.units }));
  return { ...long, columns: keptApart(joinDates(columns)) };
}
