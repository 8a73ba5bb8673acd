// Dates as people write them. One order of day and month holds for a whole column.
import { parseDate, type Unit } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import type { CsvLoadOptions } from "../options.js";
import { badTable, show } from "./records.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const ISO = /^-?\d{4,6}-\d\d?(-\d\d?(?!\d)|$)/;
const THREE_NUMBERS = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})(?!\d)(.*)$/;
const DAY_FIRST = /^(?:(\d\d?)(?:st|nd|rd|th|\.)?[- /]?)?([a-z]{3,9})\.?[- /,]*(\d{4}|\d\d)(?![\d,]|\s\d{4})(.*)$/i;
const MONTH_FIRST = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(.*)$/i;
const COMPACT = /^(1[6-9]\d\d|2\d{3})(?:(\d\d)(\d\d)(?:[T ]?(\d\d)(\d\d)?(\d\d)?Z?)?)?$/;

/** Its number from 1, or 0. */
export const monthNamed = (name: string): number =>
  name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

/** Whether text could be nothing but a date. */
export const looksLikeDate = (cell: string): boolean =>
  /^\d{4}-\d\d(-\d\d([T ]\d\d:|$)|$)|^\d\d?([/.])\d\d?\3\d{4}( \d|$)|^\d{4}\/\d\d?\/\d\d?( \d|$)/.test(cell);

function clockOf(rest: string): string {
  const [, hour, more = "", half, zone] = /^[ ,]+(\d\d?)((?::\d\d){1,2})? ?([ap])\.?m\.?(.*)$/i.exec(rest) ?? [];
  if (half === undefined || Number(hour) > 12) return rest.replace(/^,/, "");
  return ` ${(Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)}${more}${zone}`;
}

type Order = NonNullable<CsvLoadOptions["dateOrder"]>;
type Describe = (row: number) => string;

function orderOf(cells: readonly string[], describe: Describe): Order {
  const rows: { dmy?: number; mdy?: number; doubtful?: number } = {};
  for (const [row, cell] of cells.entries()) {
    const [, first, mark, second] = THREE_NUMBERS.exec(cell) ?? [];
    if (first === undefined || first.length > 2) continue;
    if (Number(second) > 12) rows.mdy ??= row;
    // Those who write dots put the day first.
    else if (Number(first) > 12 || mark === ".") rows.dmy ??= row;
    else if (Number(first) !== Number(second)) rows.doubtful ??= row;
  }
  const { dmy, mdy, doubtful } = rows;
  const remedy = 'set the option csv.dateOrder to "dmy" or "mdy"';
  if (dmy !== undefined && mdy !== undefined) {
    throw badTable(`${describe(dmy)} has the day first, but ${describe(mdy)} the month; correct one, or ${remedy}`);
  }
  if (dmy !== undefined || mdy !== undefined || doubtful === undefined) return mdy === undefined ? "dmy" : "mdy";
  throw new CubesError("ambiguous", `${describe(doubtful)} may have the day or the month first; ${remedy}`);
}

/** The year, month and day as written, and what follows them. */
function partsOf(cell: string, order: Order, isOrderGiven: boolean): string[] | undefined {
  const compact = COMPACT.exec(cell);
  if (compact) {
    const [, year, month = "1", day = "1", hour = "0", minute = "0", second = "0"] = compact;
    return [year, month, day, ` ${hour}:${minute}:${second}`];
  }
  const [, a, , b, c, rest] = THREE_NUMBERS.exec(cell) ?? [];
  if (a?.length > 2) return [a, b, c, rest];
  if (a && c.length < 4 && !isOrderGiven) {
    throw new CubesError("ambiguous", "has no year of four digits; set the option csv.dateOrder and csv.firstYear");
  }
  if (a) return { dmy: [c, b, a, rest], mdy: [c, a, b, rest], ymd: [a, b, c, rest] }[order];
  const named = MONTH_FIRST.exec(cell);
  if (named) return [named[3], String(monthNamed(named[1])), named[2], named[4]];
  const [, day = "1", month, year, after] = DAY_FIRST.exec(cell) ?? [];
  return month ? [year, String(monthNamed(month)), day, after] : undefined;
}

function fullYear(year: string, firstYear: number | undefined): number {
  if (year.length > 2) return Number(year);
  if (firstYear !== undefined) return firstYear + ((((Number(year) - firstYear) % 100) + 100) % 100);
  throw new CubesError("ambiguous", "has no century; set the option csv.firstYear to the earliest year that it may be");
}

function adviceOn(cell: string, error: unknown): string {
  if (error instanceof CubesError && error.code === "ambiguous") return error.message;
  if (/^[-+]?[\d.,]+$/.test(cell)) {
    return 'is a number, not a date; give its units with the option csv.units, such as "days since 1899-12-30" for a spreadsheet\'s';
  }
  const isAbsent = error instanceof CubesError && error.code === "bad-date" && /calendar/.test(error.message);
  return isAbsent
    ? "is not in the calendar; correct it, or name another with the option csv.calendar"
    : "is not a date; write it like 2000-01-31 or 2000-01-31T12:00";
}

/** Gives what reads the cell of a row as a number of `units`. */
export function dateReader(cells: readonly string[], units: Unit, options: CsvLoadOptions, describe: Describe) {
  const { dateOrder, firstYear } = options;
  const needsOrder = !dateOrder && cells.some((cell) => /^\d\d?([-/.]) ?\d\d?\1 ?\d{4}/.test(cell));
  const order = dateOrder ?? (needsOrder ? orderOf(cells, describe) : "dmy");
  const inIso = (cell: string) => {
    if (ISO.test(cell) && !/m\.?$/i.test(cell)) return cell;
    const [year, month, day, rest] = partsOf(cell, order, dateOrder !== undefined) ?? [];
    if (year === undefined || month === "0") throw badTable(`${show(cell)} is not a date`);
    return `${fullYear(year, firstYear)}-${month}-${day}${clockOf(rest)}`;
  };
  const known = new Map<string, number>();
  return (cell: string, row: number): number => {
    try {
      const time = known.get(cell) ?? units.fromDate(parseDate(inIso(cell.normalize("NFKC")), units.calendar));
      known.set(cell, time);
      return time;
    } catch (error) {
      if (!(error instanceof CubesError)) throw error;
      const code = error.code === "ambiguous" ? error.code : "bad-table";
      throw new CubesError(code, `${describe(row)} ${adviceOn(cell, error)}`);
    }
  };
}
