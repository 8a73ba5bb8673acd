import { CubesError } from "@cubes/lazy";
import { checkObject, checkText } from "../arguments.js";
import { astronomicalYear, type CalendarRules, calendarRules, namedYear } from "./calendars.js";
import type { CalendarDate } from "./date.js";
import { dateAt, instantOf, microsPerDay } from "./instant.js";

/** A span of time. Years and months follow the calendar, and must add up to whole months. */
export interface Duration {
  readonly years?: number;
  readonly months?: number;
  readonly days?: number;
  readonly hours?: number;
  readonly minutes?: number;
  readonly seconds?: number;
}

const fields = ["years", "months", "days", "hours", "minutes", "seconds"];
const part = (letter: string) => `(?:(\\d+(?:[.,]\\d+)?)${letter})?`;
const isoForm = new RegExp(
  `^([+-])?P(?=.)${[..."YMWD"].map(part).join("")}(?:T(?=.)${[..."HMS"].map(part).join("")})?$`,
  "i",
);

/** Reads an ISO 8601 duration such as `P1M`, `PT6H` or `-P1DT12H`. Weeks become days. */
export function parseDuration(text: string): Required<Duration> {
  checkText("parseDuration", text);
  const match = isoForm.exec(text.trim());
  if (!match) throw new CubesError("bad-duration", `Cannot read "${text}" as a duration: write it like P1M or PT6H`);
  const sign = match[1] === "-" ? -1 : 1;
  const [years, months, weeks, days, hours, minutes, seconds] = match
    .slice(2)
    .map((digits = "0") => sign * Number(digits.replace(",", ".")) + 0);
  return { years, months, days: weeks * 7 + days, hours, minutes, seconds };
}

export function addMonths(date: CalendarDate, months: number, rules: CalendarRules): CalendarDate {
  const count = astronomicalYear(date.year, rules) * 12 + date.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  const day = Math.min(date.day, rules.lastDay(year, month));
  const skipped = rules.name === "standard" && year === 1582 && month === 10 && day > 4 && day < 15;
  return { ...date, year: namedYear(year, rules), month, day: skipped ? 15 : day };
}

/** Adds years and months first, keeping within the month (31 January and a month is February's last day), then the rest. */
export function addDuration(date: CalendarDate, duration: Duration | string): CalendarDate {
  checkObject("addDuration", "a date", date);
  if (typeof duration !== "string") checkObject("addDuration", "a duration", duration);
  const span = typeof duration === "string" ? parseDuration(duration) : duration;
  for (const [name, value] of Object.entries(span)) {
    if (!fields.includes(name) || !Number.isFinite(value ?? 0)) {
      throw new CubesError("bad-duration", `A duration cannot have ${name}: ${value}; it has ${fields.join(", ")}`);
    }
  }
  const { years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = span;
  const allMonths = years * 12 + months;
  if (!Number.isInteger(allMonths)) {
    throw new CubesError("bad-duration", `Cannot add ${allMonths} months to a date: use whole months, or days`);
  }
  const rules = calendarRules(date.calendar);
  const start = instantOf(addMonths(date, allMonths, rules), rules);
  const allSeconds = hours * 3600 + minutes * 60 + seconds;
  const rest = (days % 1) * microsPerDay + (allSeconds % 86400) * 1e6;
  return dateAt(start.days + Math.trunc(days) + Math.trunc(allSeconds / 86400), start.micros + Math.round(rest), rules);
}
