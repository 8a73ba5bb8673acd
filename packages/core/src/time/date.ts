import { CubesError } from "@cubes/lazy";
import { checkObject } from "../arguments.js";
import { astronomicalYear, type Calendar, type CalendarRules, calendarRules } from "./calendars.js";
import { leapSecondsBefore } from "./leap-seconds.js";

/** A moment in one of CF's calendars, as plain data. Months and days count from 1. */
export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;
  readonly calendar: Calendar;
}

/** Some of the fields of a date: `{ month: 2 }` stands for every February. */
export type PartialDate = Partial<CalendarDate>;

const fields = ["year", "month", "day", "hour", "minute", "second", "microsecond"] as const;
const fieldNames = new Set<string>([...fields, "calendar"]);

const within = (value: number, low: number, high: number) => Number.isInteger(value) && value >= low && value <= high;

function endsInLeapSecond(date: CalendarDate, rules: CalendarRules): boolean {
  if (rules.name !== "utc" || date.hour !== 23 || date.minute !== 59) return false;
  const day = dayNumberOf(date, rules);
  return leapSecondsBefore(day + 1) > leapSecondsBefore(day);
}

function exists(date: CalendarDate, rules: CalendarRules): boolean {
  const { year, month, day } = date;
  return (
    within(year, -1e12, 1e12) &&
    within(month, 1, 12) &&
    within(day, 1, rules.lastDay(astronomicalYear(year, rules), month)) &&
    !(rules.name === "standard" && year === 1582 && month === 10 && day > 4 && day < 15) &&
    within(date.hour, 0, 23) &&
    within(date.minute, 0, 59) &&
    within(date.second, 0, endsInLeapSecond(date, rules) ? 60 : 59) &&
    within(date.microsecond, 0, 999_999)
  );
}

/**
 * ```ts
 * import { calendarDate } from "@cubes/core";
 * calendarDate({ year: 2000, month: 2, day: 30 }, "360_day");
 * ```
 * Makes a date; fields left out take their first value. Throws if the calendar has no such date.
 */
export function calendarDate(parts: PartialDate & { readonly year: number }, calendar?: Calendar): CalendarDate {
  checkObject("calendarDate", "the fields of a date", parts);
  for (const name in parts) {
    if (!fieldNames.has(name)) throw new CubesError("bad-date", `A date has no "${name}": use ${fields.join(", ")}`);
  }
  const rules = calendarRules(calendar ?? parts.calendar);
  const { year, month = 1, day = 1, hour = 0, minute = 0, second = 0, microsecond = 0 } = parts;
  const date = { year, month, day, hour, minute, second, microsecond, calendar: rules.name };
  if (exists(date, rules)) return date;
  throw new CubesError("bad-date", `There is no ${formatDate(date)} in the ${rules.name} calendar`);
}

export const dayNumberOf = (date: CalendarDate, rules: CalendarRules) =>
  rules.dayNumber(astronomicalYear(date.year, rules), date.month, date.day);

const pad = (value: number, width = 2) => (value < 0 ? "-" : "") + String(Math.abs(value)).padStart(width, "0");

/** `2000-02-30 12:00:00`, with microseconds only if there are any. Pass `"T"` as the separator for ISO 8601. */
export function formatDate(date: CalendarDate, separator: " " | "T" = " "): string {
  checkObject("formatDate", "a date", date);
  const day = `${pad(date.year, 4)}-${pad(date.month)}-${pad(date.day)}`;
  const fraction = date.microsecond === 0 ? "" : `.${pad(date.microsecond, 6)}`;
  // The comparison keeps `dates.map(formatDate)`, which passes an index, working.
  return `${day}${separator === "T" ? "T" : " "}${pad(date.hour)}:${pad(date.minute)}:${pad(date.second)}${fraction}`;
}

/**
 * Compares only the fields that `partial` has, most significant first: -1 if `date` is earlier, 1 if later, and 0 if
 * it matches. So every date in 2020 gives 0 against `{ year: 2020 }`.
 */
export function compareToPartial(date: CalendarDate, partial: PartialDate): number {
  if (partial.calendar !== undefined && partial.calendar !== date.calendar) {
    const [ours, theirs] = [calendarRules(date.calendar).name, calendarRules(partial.calendar).name];
    if (ours !== theirs) {
      throw new CubesError("calendar-mismatch", `Cannot compare dates of the ${ours} and ${theirs} calendars`);
    }
  }
  for (const field of fields) {
    const wanted = partial[field];
    if (wanted !== undefined && date[field] !== wanted) return date[field] < wanted ? -1 : 1;
  }
  return 0;
}

/** -1, 0 or 1, as for sorting. Throws for dates of different calendars. */
export function compareDates(a: CalendarDate, b: CalendarDate): number {
  checkObject("compareDates", "two dates", a);
  checkObject("compareDates", "two dates", b);
  return compareToPartial(a, b);
}

/** The day of the year, from 1. As in cftime, the ten days that 1582 skipped are counted. */
export function dayOfYear(date: CalendarDate): number {
  checkObject("dayOfYear", "a date", date);
  const rules = calendarRules(date.calendar);
  const year = astronomicalYear(date.year, rules);
  let day = date.day;
  for (let month = 1; month < date.month; month++) day += rules.lastDay(year, month);
  return day;
}

/** The day of the week, from 0 for Monday to 6 for Sunday. Model calendars count as cftime does. */
export function weekday(date: CalendarDate): number {
  checkObject("weekday", "a date", date);
  return ((dayNumberOf(date, calendarRules(date.calendar)) % 7) + 7) % 7;
}
