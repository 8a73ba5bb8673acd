import { CubesError } from "@cubes/lazy";
import { checkText } from "../arguments.js";
import { type Calendar, calendarRules } from "./calendars.js";
import { type CalendarDate, calendarDate, type PartialDate } from "./date.js";
import { dateAt, instantOf } from "./instant.js";

const dayForms = [
  /^(\d{4})(\d\d)(\d\d)(?![\d-])/,
  /^([+-]?\d{1,9})(?:-(\d{1,2})(?:-(\d{1,2}))?)?(?!\d)/,
  /^(\d{4})\/(\d{1,2})\/(\d{1,2})(?!\d)/,
];
const clockForms = [
  /^(?:\s*T\s*|\s+|_)(\d{1,2})(?::(\d{1,2})(?::(\d{1,2})(?:[.,](\d*))?)?)?(?!\d)/i,
  /^(?:T|\s+)(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d*))?)?(?!\d)/i,
];
// UDUNITS lets an offset that follows a clock go without its sign, as in "00:00:00 0:00".
const zoneForm = /^\s*(?:Z|UTC?|GMT)?(?:(\s*[+-]|\s+)(\d{1,2})(?::?(\d\d))?)?(?:\s*(?:UTC|GMT))?$/i;

interface Written {
  readonly parts: PartialDate & { readonly year: number };
  /** To add to the written fields: the time zone, and a fraction that rounded up to a whole second. */
  readonly shiftMicros: number;
}

function readClock(text: string, day: RegExpExecArray): Written | undefined {
  const afterDay = text.slice(day[0].length);
  const clock = day[3] === undefined ? null : (clockForms[0].exec(afterDay) ?? clockForms[1].exec(afterDay));
  const zone = zoneForm.exec(afterDay.slice(clock?.[0].length ?? 0));
  if (!zone || (zone[2] !== undefined && day[3] === undefined)) return undefined;
  // "2000-01-01-06" may mean an hour or a zone.
  if (!clock && /^-\d+$/.test(afterDay)) return undefined;
  const [zoneHours, zoneMinutes] = [Number(zone[2] ?? 0), Number(zone[3] ?? 0)];
  if (zoneHours > 23 || zoneMinutes > 59) return undefined;

  const parts: { -readonly [K in keyof PartialDate]: PartialDate[K] } & { year: number } = { year: Number(day[1]) + 0 };
  const written = { month: day[2], day: day[3], hour: clock?.[1], minute: clock?.[2], second: clock?.[3] };
  for (const field of ["month", "day", "hour", "minute", "second"] as const) {
    if (written[field] !== undefined) parts[field] = Number(written[field]);
  }
  const fraction = clock?.[4] ? Math.round(Number(`0.${clock[4]}`) * 1e6) : undefined;
  if (fraction !== undefined) parts.microsecond = fraction % 1e6;
  const ahead = (zone[1]?.trim() === "-" ? -1 : 1) * (zoneHours * 60 + zoneMinutes) * 60e6;
  return { parts, shiftMicros: (fraction === 1e6 ? 1e6 : 0) - ahead };
}

function read(text: string): Written {
  const trimmed = text.trim();
  for (const form of dayForms) {
    const day = form.exec(trimmed);
    const written = day && readClock(trimmed, day);
    if (written) return written;
  }
  throw new CubesError("bad-date", `Cannot read "${text}" as a date: write it like 2000-01-31 or 2000-01-31T12:00:00`);
}

/**
 * ```ts
 * import { parseDate } from "@cubes/core";
 * parseDate("2000-02-30T06:00+05:30", "360_day"); // 00:30 on 30 February
 * ```
 * Reads an ISO 8601 or UDUNITS date. Fields left out take their first value, and a time zone is converted to UTC.
 */
export function parseDate(text: string, calendar?: Calendar): CalendarDate {
  checkText("parseDate", text);
  const { parts, shiftMicros } = read(text);
  const endOfDay = parts.hour === 24 && !parts.minute && !parts.second && !parts.microsecond;
  const date = calendarDate(endOfDay ? { ...parts, hour: 0 } : parts, calendar);
  if (shiftMicros === 0 && !endOfDay) return date;
  // Zones move the clock's face, which knows nothing of leap seconds.
  const rules = calendarRules(date.calendar === "utc" ? "tai" : date.calendar);
  const { days, micros } = instantOf(date, rules);
  const moved = dateAt(days + (endOfDay ? 1 : 0), micros + shiftMicros, rules);
  return {
    ...moved,
    year: date.year === 0 && !rules.hasYearZero ? Math.max(moved.year, 0) : moved.year,
    calendar: date.calendar,
  };
}

const limits = { month: [1, 12], day: [1, 31], hour: [0, 23], minute: [0, 59], second: [0, 60] } as const;

/**
 * Reads only the fields that are written: `"1991-06"` gives `{ year: 1991, month: 6 }`, and `"--06-21"` gives
 * `{ month: 6, day: 21 }`. A time zone other than UTC needs the `calendar`, in which the date is then moved to UTC.
 */
export function parsePartialDate(text: string, calendar?: Calendar): PartialDate {
  checkText("parsePartialDate", text);
  const yearless = /^\s*--\d/.test(text);
  const { parts, shiftMicros } = read(yearless ? `2000${text.trim().slice(1)}` : text);
  if (shiftMicros !== 0) {
    if (calendar === undefined || yearless) {
      throw new CubesError("bad-date", `Cannot move the partial date "${text}" out of its time zone: write it in UTC`);
    }
    const { calendar: _, microsecond, second, ...toTheMinute } = parseDate(text, calendar);
    if (parts.second === undefined) return toTheMinute;
    return parts.microsecond === undefined ? { ...toTheMinute, second } : { ...toTheMinute, second, microsecond };
  }
  for (const [field, [low, high]] of Object.entries(limits)) {
    const value = parts[field as keyof typeof limits] ?? low;
    if (value < low || value > high) throw new CubesError("bad-date", `There is no ${field} ${value}, in "${text}"`);
  }
  const { year: _, ...withoutYear } = parts;
  return yearless ? withoutYear : parts;
}
