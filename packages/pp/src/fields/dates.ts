import { Unit } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { calendars, splitLbtim } from "./codes.js";
import { wordIndex } from "./header.js";

/** The six words of each of a header's two dates, by the place of the first. */
export const FIRST_DATE = wordIndex.lbyr;
export const SECOND_DATE = wordIndex.lbyrd;

export const epochUnit = (calendar: string | undefined, step = "hours"): Unit =>
  Unit.of(`${step} since 1970-01-01 00:00:00`, calendar);

export const calendarOf = (header: Float64Array): string =>
  calendars.get(splitLbtim(header[wordIndex.lbtim]).calendarCode) ?? "standard";

/** A date of a header in hours since 1970. A year, month or day of 0 counts as the one before the first. */
export function hoursAt(header: Float64Array, at: number): number {
  const [year, month, day, hour, minute, last] = header.subarray(at, at + 6);
  const second = header[wordIndex.lbrel] === 2 ? 0 : last;
  const calendar = calendarOf(header);
  const [yearDays, januaryDays] = calendar === "360_day" ? [360, 30] : [calendar === "365_day" ? 365 : 366, 31];
  const daysEarlier = (year === 0 ? yearDays : 0) + (month === 0 ? januaryDays : 0) + (day === 0 ? 1 : 0);
  try {
    const date = { year: year || 1, month: month || 1, day: day || 1, hour, minute, second };
    return epochUnit(calendar).fromDate(date) - 24 * daysEarlier;
  } catch (cause) {
    const text = `${year}-${month}-${day} ${hour}:${minute}:${second}`;
    throw new CubesError("bad-date", `${text} is not a date of the ${calendar} calendar`, { cause });
  }
}

/** Year, month, day, hour, minute and second, to the nearest second. */
export function dateWords(hours: number, calendar: string | undefined): number[] {
  const { year, month, day, hour, minute, second } = epochUnit(calendar, "seconds").toDate(Math.round(3600 * hours));
  return [year, month, day, hour, minute, second];
}
