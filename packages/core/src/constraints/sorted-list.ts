// Searching a long list of wanted values, so that matching it takes n log n and not its length times the coordinate's.
import { type CalendarDate, compareToPartial, type PartialDate } from "../time/date.js";

/** Whether any item `passes` from the first that is not too low to the last that is not too high. */
export function someWithin<Item>(
  sorted: readonly Item[],
  isTooLow: (item: Item) => boolean,
  isTooHigh: (item: Item) => boolean,
  passes: (item: Item) => boolean,
): boolean {
  let [first, end] = [0, sorted.length];
  while (first < end) {
    const middle = (first + end) >>> 1;
    if (isTooLow(sorted[middle])) first = middle + 1;
    else end = middle;
  }
  for (let at = first; at < sorted.length && !isTooHigh(sorted[at]); at++) if (passes(sorted[at])) return true;
  return false;
}

/** How far a typed number may lie from a stored one and still compare as equal, with some to spare. */
export function slackOf(stored: number, isSingle: boolean): number {
  const mayBeRounded = isSingle || (!Number.isInteger(stored) && Math.fround(stored) === stored);
  if (!Number.isFinite(stored)) return 0;
  return mayBeRounded ? 2e-7 * Math.abs(stored) + 1e-44 : 4e-15 * Math.abs(stored);
}

const FIELDS = ["year", "month", "day", "hour", "minute", "second"] as const;

/** How many fields a date gives, if they run unbroken from the year. Such dates of one length can be sorted. */
export function lengthOfDate(date: PartialDate): number | undefined {
  const length = FIELDS.filter((field) => date[field] !== undefined).length;
  const isUnbroken = FIELDS.slice(0, length).every((field) => date[field] !== undefined);
  return length > 0 && isUnbroken && date.microsecond === undefined ? length : undefined;
}

export const sortedDates = (dates: readonly PartialDate[]): PartialDate[] =>
  dates.toSorted((a, b) => compareToPartial(a as CalendarDate, { ...b, calendar: undefined }));
