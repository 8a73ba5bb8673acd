import { splitLbtim, timeTypes } from "../fields/codes.js";
import { calendarOf, dateWords, FIRST_DATE, hoursAt, SECOND_DATE } from "../fields/dates.js";
import { wordIndex } from "../fields/header.js";
import { refuseAncillary } from "./field-order.js";

/** What the fixed-length header says of time. Dates and the interval are year, month, day, hour, minute, second. */
export interface TimeHeader {
  /** 0 for a single time, 1 for a series, 2 for a year that repeats. */
  readonly type: number;
  readonly calendar?: number;
  readonly first?: readonly number[];
  readonly last?: readonly number[];
  readonly interval?: readonly number[];
}

const calendarCodes = new Map([
  ["standard", 1],
  ["360_day", 2],
  ["365_day", 3],
]);

/** The whole months from one date to another, if they are at the same moment of their months. */
function monthsBetween(a: Float64Array, b: Float64Array): number | undefined {
  return [2, 3, 4, 5].every((word) => a[word] === b[word]) ? 12 * (b[0] - a[0]) + b[1] - a[1] : undefined;
}

function intervalOf(headers: readonly Float64Array[]): number[] {
  const steps = <Step>(between: (a: Float64Array, b: Float64Array) => Step) => [
    ...new Set(headers.slice(1).map((header, i) => between(headers[i], header))),
  ];
  const months = steps(monthsBetween);
  if (months.length === 1 && months[0]) return [Math.floor(months[0] / 12), months[0] % 12, 0, 0, 0, 0];
  const hours = steps((a, b) => Math.round(3600 * (hoursAt(b, FIRST_DATE) - hoursAt(a, FIRST_DATE))) / 3600);
  if (hours.length === 1 && Number.isInteger(hours[0])) return [0, 0, Math.floor(hours[0] / 24), hours[0] % 24, 0, 0];
  throw refuseAncillary("their times are not evenly spaced by whole months or hours; give monthly means their bounds");
}

/** From one header for each time, in order. */
export function timeHeaderOf(headers: readonly Float64Array[]): TimeHeader {
  const [first, last] = [headers[0], headers[headers.length - 1]];
  if (first[wordIndex.lbtim] === 0) return { type: 0 };
  if (first[wordIndex.lbyr] === 0 && headers.length > 1)
    throw refuseAncillary("their months have no year; give them a time");
  const calendar = calendarOf(first);
  if (headers.length === 1) return { type: 0, calendar: calendarCodes.get(calendar) };
  const { type } = splitLbtim(first[wordIndex.lbtim]);
  const isPeriod = type === timeTypes.period;
  const hasGap = headers.some(
    (header, i) =>
      i > 0 && hoursAt(header, FIRST_DATE) !== hoursAt(headers[i - 1], isPeriod ? SECOND_DATE : FIRST_DATE),
  );
  if (isPeriod && hasGap) throw refuseAncillary("the bounds of their times are not contiguous");
  const middleOf = (header: Float64Array) =>
    dateWords((hoursAt(header, FIRST_DATE) + hoursAt(header, isPeriod ? SECOND_DATE : FIRST_DATE)) / 2, calendar);
  const interval = intervalOf(headers);
  const isYear = isPeriod
    ? monthsBetween(first, last.subarray(SECOND_DATE)) === 12
    : type === timeTypes.climatology && headers.length * interval[1] === 12;
  // Monthly and yearly files serve runs in any calendar, and so name none.
  const isAnyCalendar = interval[0] + interval[1] > 0;
  const calendarCode = isAnyCalendar ? undefined : calendarCodes.get(calendar);
  return { type: isYear ? 2 : 1, calendar: calendarCode, first: middleOf(first), last: middleOf(last), interval };
}
