import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { astronomicalYear, calendarRules } from "./calendars.js";
import { type CalendarDate, calendarDate, compareDates } from "./date.js";
import { addMonths, type Duration, parseDuration } from "./duration.js";
import { dateAt, instantOf, microsBetween, microsPerDay } from "./instant.js";
import { seasonsByMonth } from "./seasons.js";

/** The most seconds in each part of a date. */
export const secondsIn = { year: 366 * 86_400, month: 31 * 86_400, day: 86_400, hour: 3600, second: 1 } as const;

/** Periods that follow one another without end, numbered in order. */
export interface Periods {
  /** The most seconds that one of them can last. */
  readonly longest: number;
  /** The period that holds a date. */
  numberOf(date: CalendarDate): number;
  /** When a period starts, which is when the one before it ends. */
  startOf(number: number): CalendarDate;
}

function everyMonths(months: number, origin: CalendarDate): Periods {
  const rules = calendarRules(origin.calendar);
  const monthCount = (date: CalendarDate) => 12 * astronomicalYear(date.year, rules) + date.month;
  return {
    longest: months * secondsIn.month,
    numberOf(date) {
      const elapsed = monthCount(date) - monthCount(origin);
      // Any time after the first of a month is past an origin on the first.
      const isEarly =
        (origin.day > 1 || date.day === 1) &&
        compareDates({ ...addMonths(origin, elapsed, rules), year: date.year }, date) > 0;
      return Math.floor((isEarly ? elapsed - 1 : elapsed) / months);
    },
    startOf: (number) => addMonths(origin, number * months, rules),
  };
}

function everySeconds(seconds: number, origin: CalendarDate): Periods {
  // Days and hours go by the clock's face, which knows nothing of leap seconds.
  const rules = calendarRules(origin.calendar === "utc" ? "tai" : origin.calendar);
  const start = instantOf(origin, rules);
  const micros = Math.round(seconds * 1e6);
  const [wholeDays, rest] = [Math.floor(micros / microsPerDay), micros % microsPerDay];
  return {
    longest: seconds,
    numberOf(date) {
      const instant = instantOf(date.second === 60 ? { ...date, second: 59 } : date, rules);
      return Math.floor(microsBetween(start, instant) / micros);
    },
    startOf: (number) => ({
      ...dateAt(start.days + number * wholeDays, start.micros + number * rest, rules),
      calendar: origin.calendar,
    }),
  };
}

/**
 * ```ts
 * import { parseDate, periodsOf } from "@cubes/core";
 * periodsOf("P3M", parseDate("2000-01-01")).numberOf(parseDate("2000-08-15")); // 2
 * ```
 * Periods of whole months, or of a fixed length. Number 0 starts at `origin`: by default the start of the year for
 * months, or else of the day, that `first` is in.
 */
export function periodsOf(period: Duration | string, first: CalendarDate, origin?: CalendarDate): Periods {
  const span = typeof period === "string" ? parseDuration(period) : period;
  checkOptions("A duration", span, ["years", "months", "days", "hours", "minutes", "seconds"]);
  const { years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = span;
  const [inMonths, inSeconds] = [12 * years + months, 86_400 * days + 3600 * hours + 60 * minutes + seconds];
  const { year, month, day, calendar } = first;
  if (inSeconds === 0 && inMonths > 0 && Number.isInteger(inMonths)) {
    return everyMonths(inMonths, calendarDate(origin ?? { year }, calendar));
  }
  if (inMonths === 0 && inSeconds >= 1e-6 && inSeconds < Infinity) {
    return everySeconds(inSeconds, calendarDate(origin ?? { year, month, day }, calendar));
  }
  const rule = "give whole months and years, or a positive fixed length";
  throw new CubesError("bad-duration", `Cannot resample by ${JSON.stringify(period)}: ${rule}`);
}

/** The seasons of every year, by default djf, mam, jja and son. Number 0 is the first to start in the year of `first`. */
export function seasonalPeriods(first: CalendarDate, names?: readonly string[]): Periods {
  const seasons = seasonsByMonth(names);
  const months = periodsOf({ months: 1 }, first);
  const starts = [...seasons.keys()].filter((month) => seasons[month].months[0] === month + 1);
  return {
    longest: Math.max(...seasons.map((season) => season.months.length)) * secondsIn.month,
    numberOf(date) {
      const years = Math.floor(months.numberOf(date) / 12);
      return years * starts.length + starts.findLastIndex((start) => start < date.month);
    },
    startOf(number) {
      const years = Math.floor(number / starts.length);
      return months.startOf(12 * years + starts[number - years * starts.length]);
    },
  };
}
