// A series cut into periods of a duration, or into seasons.
import {
  type CalendarDate,
  type CoordQuery,
  type Cube,
  type Duration,
  monthsOfSeason,
  type Periods,
  parseDate,
  periodsOf,
  type TimeCells,
} from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { type Groups, groupsOf } from "../arrays/groups.js";
import { areComplete } from "./complete.js";
import { atPositions, type Series, seriesOf } from "./series.js";

export interface ResampleOptions {
  /** By default, the cube's time. */
  readonly coord?: CoordQuery;
  /** A date on which a period starts. By default, the start of the first year for months, or else of the first day. */
  readonly origin?: string | CalendarDate;
  /** For the period "season": the initials of the months of each. Months that are in none are left out. */
  readonly seasons?: readonly string[];
  /** Leaves out the periods that lack any of their times. */
  readonly complete?: boolean;
}

export interface Period {
  readonly cells: readonly number[];
  readonly span: readonly number[];
  readonly season?: { readonly name: string; readonly year: number };
}

export interface Division {
  /** Only the cells that are in the periods. */
  readonly series: Series;
  readonly periods: readonly Period[];
  readonly groups: Groups;
  /** Whether no cell is longer than a period. */
  readonly fits: boolean;
}

export function evenPeriods(cells: TimeCells, periods: Periods): Period[] {
  const numbers = cells.numbersIn(periods);
  return groupsOf(numbers).map((group) => ({ cells: group, span: cells.spanOf(periods, numbers[group[0]]) }));
}

function bySeason(cells: TimeCells, names: readonly string[] = ["djf", "mam", "jja", "son"]) {
  const seasons = [names].flat().map((name) => ({ name, months: monthsOfSeason(name) }));
  const all = seasons.flatMap(({ months }) => months);
  if (all.length === 0 || new Set(all).size < all.length) {
    throw new CubesError("bad-option", `Give one or more seasons that share no month, not [${names.join(", ")}]`);
  }
  const monthly = periodsOf({ months: 1 }, cells.first);
  const longest = Math.max(...seasons.map(({ months }) => months.length)) * monthly.longest;
  const seasonOf = (number: number) => {
    const month = (((number % 12) + 12) % 12) + 1;
    const season = seasons.find(({ months }) => months.includes(month));
    return season && { ...season, start: number - season.months.indexOf(month) };
  };
  const placed = cells.numbersIn({ ...monthly, longest }).map(seasonOf);
  const periods = groupsOf(placed.map((season) => season?.start)).flatMap((group): Period[] => {
    const season = placed[group[0]];
    if (!season) return [];
    const last = season.start + season.months.length - 1;
    const span = cells.spanOf(monthly, season.start, last);
    return [{ cells: group, span, season: { name: season.name, year: monthly.startOf(last).year } }];
  });
  if (periods.length === 0) throw new CubesError("bad-coord", `"${cells.coord.name}" has no time in ${names}`);
  return { periods, fits: cells.fitIn({ ...monthly, longest }) };
}

function byDuration(cells: TimeCells, duration: string | Duration, given: ResampleOptions["origin"]) {
  const origin = typeof given === "string" ? parseDate(given, cells.first.calendar) : given;
  const periods = periodsOf(duration, cells.first, origin);
  return { periods: evenPeriods(cells, periods), fits: cells.fitIn(periods) };
}

/** Those that are whole, if that is asked for. Throws if none is. */
export function keptPeriods(series: Series, periods: readonly Period[], complete: unknown = false): readonly Period[] {
  if (typeof complete !== "boolean") throw new CubesError("bad-option", "complete must be true or false");
  if (!complete) return periods;
  const [groups, spans] = [periods.map(({ cells }) => cells), periods.map(({ span }) => span)];
  const isWhole = areComplete(series.cells, groups, spans);
  if (isWhole.includes(true)) return periods.filter((_, i) => isWhole[i]);
  throw new CubesError("bad-coord", `"${series.cube.name}" has no complete period: each lacks some of its times`);
}

export const positionsIn = (periods: readonly Period[]): number[] =>
  periods.flatMap(({ cells }) => cells).sort((a, b) => a - b);

export function divide(owner: string, cube: Cube, period: string | Duration, options: ResampleOptions): Division {
  const isSeasonal = period === "season";
  checkOptions(owner, options, ["coord", "complete", isSeasonal ? "seasons" : "origin"]);
  const whole = seriesOf(cube, options.coord, "resample");
  const found = isSeasonal ? bySeason(whole.cells, options.seasons) : byDuration(whole.cells, period, options.origin);
  const periods = keptPeriods(whole, found.periods, options.complete);
  const positions = positionsIn(periods);
  const places = new Map(positions.map((cell, place) => [cell, place]));
  const groups = periods.map(({ cells }) => cells.map((cell) => places.get(cell) as number));
  return { series: atPositions(whole, positions), periods, groups, fits: found.fits };
}
