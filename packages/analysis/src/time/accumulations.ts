// When each of a series of running totals began to accumulate.
import {
  type CalendarDate,
  type Coord,
  type Cube,
  type Duration,
  holdsDates,
  parseDate,
  periodsOf,
  TimeCells,
} from "@cubes/core";
import { CubesError, toFloat64 } from "@cubes/lazy";
import { stepUnits } from "../common/cubes.js";

export interface ResetOptions {
  /**
   * When the totals start again from zero: at every multiple of a duration such as "P1D", "never", or wherever a total
   * "falls", as a gauge's does. By default the bounds of the times say, or else the start of each forecast.
   */
  readonly resets?: "never" | "falls" | (string & {}) | Duration;
  /** A time of a reset, if `resets` is a duration. By default midnight, or the start of a year for months. */
  readonly origin?: string | CalendarDate;
}

/** In the units of the clock. A start that is not known is -Infinity. */
export interface Accumulation {
  readonly start: number;
  readonly end: number;
}

export const isCumulative = (cube: Cube): boolean => cube.cellMethods.at(-1)?.comments?.includes("cumulative") ?? false;

/** When each cell's forecast began, if the cube says. */
function runStarts(cube: Cube, clock: Coord, dim: number): number[] | undefined {
  const points = Array.from(toFloat64(clock.points));
  if (!holdsDates(clock)) return clock.name === "forecast_period" ? points.map(() => 0) : undefined;
  const find = (name: string) => cube.coords({ name }).find((own) => cube.coordDims(own).every((at) => at === dim));
  const [reference, lead] = [find("forecast_reference_time"), find("forecast_period")];
  const each = (coord: Coord) => {
    const values = toFloat64(coord.points);
    return points.map((_, cell) => values[values.length === 1 ? 0 : cell]);
  };
  if (reference) return each(new TimeCells(reference).coord.convertUnits(clock.units));
  return lead && each(lead.convertUnits(stepUnits(clock.units))).map((since, cell) => points[cell] - since);
}

/** The last reset before each end. A total that is dated at a reset is that of the period which it closes. */
function resetsBefore(ends: readonly number[], clock: Coord, every: string | Duration, origin: ResetOptions["origin"]) {
  const dated = holdsDates(clock);
  if (!dated && origin !== undefined) {
    throw new CubesError("bad-option", `origin is a date, and "${clock.name}" has none: resets count from its zero`);
  }
  const elapsed = clock.with({ points: ends, bounds: undefined });
  const times = dated ? elapsed : elapsed.convertUnits("seconds").with({ units: "seconds since 2000-01-01" });
  const cells = new TimeCells(times);
  const first = dated ? cells.first : times.units.toDate(0);
  const periods = periodsOf(every, first, typeof origin === "string" ? parseDate(origin, first.calendar) : origin);
  return cells.dates("second").map((date) => {
    const number = periods.numberOf(date);
    const [opening, before] = [number, number - 1].map((own) => times.units.fromDate(periods.startOf(own)));
    const start = opening < times.units.fromDate(date) ? opening : before;
    return dated ? start : start / clock.units.convert(1, "seconds");
  });
}

export function accumulationsOf(cube: Cube, clock: Coord, dim: number, options: ResetOptions): Accumulation[] {
  const { resets = isCumulative(cube) ? "never" : undefined, origin } = options;
  const isPeriodic = resets !== undefined && resets !== "never" && resets !== "falls";
  if (origin !== undefined && !isPeriodic) throw new CubesError("bad-option", "origin needs a duration for resets");
  const cells = clock.cells().map(({ point, bounds }) => (bounds ?? [point]).map((time) => Number(time ?? Number.NaN)));
  if (cells.flat().some(Number.isNaN)) throw new CubesError("bad-coord", `"${clock.name}" has a missing time`);
  const ends = cells.map((times) => Math.max(...times));
  const opened = clock.hasBounds ? cells.map((times) => Math.min(...times)) : runStarts(cube, clock, dim);
  const stated = opened ?? ends.map(() => -Infinity);
  if (resets === undefined) return ends.map((end, cell) => ({ start: stated[cell], end }));
  const least = stated.reduce((a, b) => Math.min(a, b));
  // Bounds that mark only each step do not say when the first total began.
  const marksSteps = clock.hasBounds && !isCumulative(cube) && stated.indexOf(least) === stated.lastIndexOf(least);
  const earliest = marksSteps ? -Infinity : least;
  const starts = isPeriodic ? resetsBefore(ends, clock, resets, origin) : ends.map(() => earliest);
  const runs = clock.hasBounds || !isPeriodic ? undefined : opened;
  return ends.map((end, cell) => ({ start: Math.max(starts[cell], runs?.[cell] ?? earliest), end }));
}
