import { type CalendarRules, namedYear } from "./calendars.js";
import { type CalendarDate, dayNumberOf } from "./date.js";
import { leapSecondsBefore } from "./leap-seconds.js";

export const microsPerDay = 86_400_000_000;

/** Elapsed time in two whole numbers, because one double holds only 285 years of microseconds. */
export interface Instant {
  readonly days: number;
  readonly micros: number;
}

export function instantOf(date: CalendarDate, rules: CalendarRules): Instant {
  const days = dayNumberOf(date, rules);
  const leaps = rules.name === "utc" ? leapSecondsBefore(days) : 0;
  return { days, micros: ((date.hour * 60 + date.minute) * 60 + date.second + leaps) * 1e6 + date.microsecond };
}

/** The date at an instant; `micros` may be negative or exceed a day. */
export function dateAt(days: number, micros: number, rules: CalendarRules): CalendarDate {
  const carried = Math.floor(micros / microsPerDay);
  let dayNumber = days + carried;
  let rest = micros - carried * microsPerDay;
  if (rules.name === "utc") {
    if (rest < leapSecondsBefore(dayNumber) * 1e6) {
      dayNumber--;
      rest += microsPerDay;
    }
    rest -= leapSecondsBefore(dayNumber) * 1e6;
  }
  const [year, month, day] = rules.dateOfDay(dayNumber);
  const seconds = Math.floor(rest / 1e6);
  // A leap second belongs to the day's last minute.
  const minutes = Math.min(Math.floor(seconds / 60), 1439);
  return {
    year: namedYear(year, rules),
    month,
    day,
    hour: Math.floor(minutes / 60),
    minute: minutes % 60,
    second: seconds - minutes * 60,
    microsecond: rest - seconds * 1e6,
    calendar: rules.name,
  };
}

export const microsBetween = (from: Instant, to: Instant) =>
  (to.days - from.days) * microsPerDay + (to.micros - from.micros);
