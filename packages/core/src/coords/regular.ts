// Coordinates from a start, a step and a count, and times from dates.
import { CubesError, ndarray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkIterable, checkObject } from "../arguments.js";
import {
  addDuration,
  type Calendar,
  type CalendarDate,
  calendarDate,
  type Duration,
  formatDate,
  type PartialDate,
  parseDate,
  parseDuration,
} from "../time/index.js";
import { Unit } from "../units/index.js";
import { DimCoord, type DimCoordOptions } from "./dim-coord.js";

/** Evenly spaced points, of which `start` is the first. */
export interface Steps {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

export interface RegularCoordOptions extends Steps, Omit<DimCoordOptions, "points" | "bounds"> {
  /** Adds bounds half a step either side. Latitudes stop at the poles. */
  readonly withBounds?: boolean;
}

/** Beyond this, a coordinate alone would fill the memory. */
const MOST_POINTS = 1 << 24;

function checkCount(count: number): void {
  if (Number.isInteger(count) && count >= 1 && count <= MOST_POINTS) return;
  throw new CubesError("bad-option", `count must be a whole number from 1 to ${MOST_POINTS}, not ${count}`);
}

/** The value after some steps, which is the double nearest to it if the numbers are short decimals: 0.3, for three of 0.1. */
function stepper({ start, step, count }: Steps): (steps: number) => number {
  const isWhole = (value: number, scale: number) => Math.round(value * scale) / scale === value;
  const scale = Array.from({ length: 10 }, (_, digits) => 10 ** digits).find(
    (own) => isWhole(start, own) && isWhole(step, own),
  );
  if (!scale || (Math.abs(start) + count * Math.abs(step)) * scale > 2 ** 52) return (steps) => start + steps * step;
  const [first, each] = [Math.round(start * scale), Math.round(step * scale)];
  return (steps) => (first + steps * each) / scale;
}

/**
 * ```ts
 * import { regularCoord } from "@cubes/core";
 * regularCoord({ standardName: "depth", units: "m", start: 25, step: 50, count: 10, withBounds: true });
 * ```
 * An evenly spaced coordinate.
 */
export function regularCoord(options: RegularCoordOptions): DimCoord {
  checkObject("regularCoord", "a start, a step and a count", options);
  const { start, step, count, withBounds = false, ...described } = options;
  checkCount(count);
  if (!Number.isFinite(start) || !Number.isFinite(step) || step === 0 || "points" in options || "bounds" in options) {
    throw new CubesError("bad-option", "regularCoord needs a start and a step other than 0, and no points or bounds");
  }
  const at = stepper(options);
  const coord = new DimCoord({ ...described, points: new Float64Array(count).map((_, i) => at(i)) });
  if (!withBounds) return coord;
  const pole = /^(grid_)?latitude$/.test(coord.name) ? (coord.units.modulus ?? Infinity) / 4 : Infinity;
  const edges = new Float64Array(2 * count).map((_, i) => Math.max(-pole, Math.min(pole, at(((i + 1) >> 1) - 0.5))));
  return coord.with({ bounds: ndarray(edges, { shape: [count, 2] }) });
}

/** ISO 8601 text, the fields of a date, or a JavaScript date, which is read in UTC. */
export type DateInput = string | (PartialDate & { readonly year: number }) | Date;

export interface DateSteps {
  readonly start: DateInput;
  readonly step: string | Duration;
  readonly count: number;
}

export interface TimeCoordOptions {
  /** By default that of the units or of the dates, or else the standard one. */
  readonly calendar?: Calendar;
  /** By default, days since the start of the first year. */
  readonly units?: string | Unit;
  /** Makes each date the start of a cell that lasts so long, such as "P1M", with its point in the middle. */
  readonly period?: string | Duration;
}

function dateOf(given: DateInput, calendar: Calendar | undefined): CalendarDate {
  if (!(given instanceof Date))
    return typeof given === "string" ? parseDate(given, calendar) : calendarDate(given, calendar);
  if (Number.isNaN(given.getTime())) throw new CubesError("bad-date", "A time cannot be an invalid Date");
  return parseDate(given.toISOString(), calendar);
}

function datesInSteps(steps: DateSteps, calendar: Calendar | undefined): CalendarDate[] {
  checkOptions("timeCoordOf", steps, ["start", "step", "count"]);
  checkCount(steps.count);
  const start = dateOf(steps.start, calendar);
  const parts = Object.entries(typeof steps.step === "object" ? steps.step : parseDuration(steps.step));
  const times = (count: number) => Object.fromEntries(parts.map(([part, length = 0]) => [part, count * length]));
  return Array.from({ length: steps.count }, (_, i) => addDuration(start, times(i)));
}

/**
 * ```ts
 * import { timeCoordOf } from "@cubes/core";
 * timeCoordOf(["2000-02-29", "2000-02-30T12:00"], { calendar: "360_day" });
 * timeCoordOf({ start: "1850-01-01", step: "P1M", count: 1980 }, { calendar: "noleap", period: "P1M" });
 * ```
 * A coordinate "time" from dates that are in order, or from a start, a step and a count.
 */
export function timeCoordOf(dates: Iterable<DateInput> | DateSteps, options: TimeCoordOptions = {}): DimCoord {
  checkOptions("timeCoordOf", options, ["calendar", "units", "period"]);
  const { period, calendar = options.units instanceof Unit ? options.units.calendar : undefined } = options;
  const areSteps = (given: typeof dates): given is DateSteps => "step" in Object(given);
  if (!areSteps(dates)) checkIterable("timeCoordOf", "a list of dates, or { start, step, count }", dates);
  const list = areSteps(dates) ? datesInSteps(dates, calendar) : Array.from(dates, (date) => dateOf(date, calendar));
  if (list.length === 0) throw new CubesError("bad-shape", "timeCoordOf needs at least one date");
  const [{ year, calendar: own }] = list;
  const given = options.units ?? `days since ${formatDate(calendarDate({ year }, own))}`;
  const units = typeof given === "string" ? Unit.of(given, own) : given;
  const starts = list.map((date) => units.fromDate(date));
  if (period === undefined) return new DimCoord({ standardName: "time", units, points: starts });
  const bounds = list.map((date, i) => [starts[i], units.fromDate(addDuration(date, period))]);
  return new DimCoord({ standardName: "time", units, points: bounds.map(([start, end]) => (start + end) / 2), bounds });
}
