// How the numbers of a coordinate stand for dates, including the ways that have no fixed step.
import { CubesError, type NdArray, toFloat64 } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { Unit } from "../units/unit.js";
import { canonicalCalendar } from "./calendars.js";
import { type CalendarDate, calendarDate, formatDate } from "./date.js";
import { addDuration } from "./duration.js";
import type { TimeOptions } from "./time-scale.js";

export interface DateScale {
  toDate(value: number | bigint): CalendarDate;
  fromDate(date: CalendarDate): number;
}

/** CDO's absolute times write a date in the digits of a number, with the share of it gone as the fraction. */
const absoluteSteps = new Map<string, "days" | "months" | "years">([
  ["day as %Y%m%d.%f", "days"],
  ["month as %Y%m.%f", "months"],
  ["year as %Y.%f", "years"],
]);
/** What a number lacks of the eight digits of a day: so many places, which stand for the first month and day. */
const lackingDigits = { days: [1, 0], months: [100, 1], years: [10_000, 101] } as const;

const absoluteStepOf = (coord: Coord) => absoluteSteps.get(coord.units.text.trim());

/** Whether a coordinate holds dates: its units are a time reference, or CDO's absolute time. */
export const holdsDates = (coord: Coord): boolean => coord.units.isTimeReference || absoluteStepOf(coord) !== undefined;

export const calendarOf = (coord: Coord) =>
  coord.units.calendar ?? canonicalCalendar(String(coord.attributes.calendar ?? ""));

/** Asked for each field of a load, and the answer takes a conversion. */
const fixedSteps = new WeakMap<Unit, boolean>();

/** Whether equal differences of the values are equal lengths of time. */
export function hasFixedStep(units: Unit): boolean {
  let answer = fixedSteps.get(units);
  if (answer === undefined) {
    answer = units.isTimeReference && units.isConvertible("seconds since 2000-01-01");
    fixedSteps.set(units, answer);
  }
  return answer;
}

function absoluteScale(coord: Coord, step: keyof typeof lackingDigits): DateScale {
  const [places, first] = lackingDigits[step];
  const calendar = calendarOf(coord);
  const stepAt = (whole: number) => {
    const digits = whole * places + first;
    const parts = { year: Math.floor(digits / 10_000), month: Math.floor(digits / 100) % 100, day: digits % 100 };
    const start = calendarDate(parts, calendar);
    const clock = Unit.of(`seconds since ${formatDate(start)}`, calendar);
    return { clock, seconds: clock.fromDate(addDuration(start, { [step]: 1 })) };
  };
  return {
    toDate(value) {
      const whole = Math.floor(Number(value));
      const { clock, seconds } = stepAt(whole);
      return clock.toDate(Math.round((Number(value) - whole) * seconds));
    },
    fromDate(date) {
      const whole = Math.floor((10_000 * date.year + 100 * date.month + date.day) / places);
      const { clock, seconds } = stepAt(whole);
      return whole + clock.fromDate(date) / seconds;
    },
  };
}

/** Nobody who means a twelfth of the tropical year lands on whole and half steps only. */
function countsCalendarSteps({ points }: Coord): boolean {
  return toFloat64(points).every((value, i) => points.mask?.[i] || Number.isInteger(2 * value));
}

/** The dates of a coordinate's values. Whole `months since` and `years since` follow the calendar by default. */
export function dateScaleOf(coord: Coord, given: TimeOptions = {}): DateScale {
  const step = absoluteStepOf(coord);
  if (step) return absoluteScale(coord, step);
  const { units } = coord;
  const isOpen = given.month === undefined && units.isTimeReference && !hasFixedStep(units);
  const options: TimeOptions = isOpen && countsCalendarSteps(coord) ? { ...given, month: "calendar" } : given;
  return { toDate: (value) => units.toDate(value, options), fromDate: (date) => units.fromDate(date, options) };
}

/** Applies a function to the values that are present. */
export function mapTimes(array: NdArray, convert: (value: number) => number): NdArray {
  const values = toFloat64(array).map((value, i) => (array.mask?.[i] || Number.isNaN(value) ? value : convert(value)));
  return { ...array, dtype: "float64", values };
}

/** The coordinate in days, if its own units have no fixed step. Throws if it has no dates. */
export function toFixedSteps(coord: Coord, options?: TimeOptions): Coord {
  if (hasFixedStep(coord.units) && options?.month === undefined) return coord;
  const scale = dateScaleOf(coord, options);
  const epoch = coord.units.isTimeReference ? formatDate(scale.toDate(0)) : "1970-01-01";
  const units = Unit.of(`days since ${epoch}`, calendarOf(coord));
  const inDays = (array: NdArray) => mapTimes(array, (value) => units.fromDate(scale.toDate(value)));
  const { calendar: _, ...attributes } = coord.attributes;
  return coord.with({ units, attributes, points: inDays(coord.points), bounds: coord.bounds && inDays(coord.bounds) });
}

/**
 * A time in whole `months since`, or CDO's absolute time, as `days since`, in which middles and lengths are right. Any
 * other coordinate is given back as it is.
 */
export function inFixedSteps(coord: Coord): Coord {
  if (!holdsDates(coord) || coord.isLazy) return coord;
  try {
    return toFixedSteps(coord);
  } catch (error) {
    if (error instanceof CubesError) return coord;
    throw error;
  }
}
