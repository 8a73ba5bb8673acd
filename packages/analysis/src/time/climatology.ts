import {
  addDuration,
  type CalendarDate,
  type CellMethod,
  type Coord,
  type CoordQuery,
  type Cube,
  daysInMonth,
  type Periods,
  periodsOf,
  seasonalPeriods,
  type TimeCells,
} from "@cubes/core";
import { CubesError, ndarray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { range } from "../arrays/blocks.js";
import { type Groups, groupsOf } from "../arrays/groups.js";
import { checkCube } from "../check-cube.js";
import { listOf, withCells } from "../common/cubes.js";
import { aggregateGroups } from "../statistics/aggregate-by.js";
import type { Aggregator } from "../statistics/aggregators.js";
import { toAggregator } from "../statistics/by-name.js";
import { groupedCoord } from "../statistics/join-cells.js";
import { type Category, categoriesOf, withLabels } from "./categories.js";
import { evenPeriods, keptPeriods, positionsIn } from "./in-periods.js";
import { atPositions, type Series, seriesOf } from "./series.js";

/** The category that labels each part of a cycle. */
const labels = { season: "season", month: "month_number", day: "month_day", hour: "hour" } as const;

/** A part of the year or the day. Days go by month and day, so that a leap year does not shift them. */
export type Cycle = keyof typeof labels;

export interface ClimatologyOptions {
  /** By default, the cube's time. */
  readonly coord?: CoordQuery;
  /** The initials of the months of each season. */
  readonly seasons?: readonly string[];
  /** Leaves out the seasons, months or days that lack any of their times. */
  readonly complete?: boolean;
  /** For the cycle "day": an odd number of days, centred on each, whose values are pooled. */
  readonly window?: number;
}

/** The parts of the year that the cycles go by, or days for the cycle of hours alone. */
function periodsFor(cycles: readonly Cycle[], first: CalendarDate, seasons?: readonly string[]): Periods {
  if (cycles.includes("day")) return periodsOf({ days: 1 }, first);
  if (cycles.includes("month")) return periodsOf({ months: 1 }, first);
  return cycles.includes("season") ? seasonalPeriods(first, seasons) : periodsOf({ days: 1 }, first);
}

/** The starts of the periods, moved into one year: the first that has them all, so that they are in order. */
function inOneYear(periods: Periods, numbers: readonly number[]): CalendarDate[] {
  const starts = numbers.map((number) => periods.startOf(number));
  // A season that spans two years belongs to the later.
  const years = numbers.map((number) => addDuration(periods.startOf(number + 1), { seconds: -1 }).year);
  let year = years.reduce((a, b) => Math.max(a, b));
  while (starts.some(({ month, day, calendar }) => day > daysInMonth(year, month, calendar))) year++;
  return starts.map((start, i) => addDuration(start, { years: year - years[i] }));
}

/** A time whose bounds run from the start of each part's first period to the end of its last. */
function timeOfCycle(
  cells: TimeCells,
  groups: Groups,
  cycles: readonly Cycle[],
  periods: Periods,
  numbers: readonly number[],
): Coord {
  const [firsts, lasts] = [Math.min, Math.max].map((pick) =>
    groups.map((group) => group.map((cell) => numbers[cell]).reduce((a, b) => pick(a, b))),
  );
  const isYearly = cycles.some((own) => own !== "hour");
  const starts = isYearly ? inOneYear(periods, firsts) : firsts.map(() => periods.startOf(Math.max(...firsts)));
  const hours = cycles.includes("hour") ? categoriesOf(cells, "hour") : undefined;
  const points = starts.map((start, i) =>
    cells.coord.units.fromDate({ ...start, hour: Number(hours?.[groups[i][0]] ?? 0) }),
  );
  const bounds =
    hours || !cells.fitIn(periods)
      ? groupedCoord(cells.coord, 0, groups, true).bounds
      : ndarray(firsts.map((first, i) => cells.spanOf(periods, first, lasts[i])));
  return withCells(cells.coord, ndarray(points), bounds, true);
}

function completePart(series: Series, cycles: readonly Cycle[], { complete, seasons }: ClimatologyOptions): Series {
  if (complete === undefined) return series;
  const periods = evenPeriods(series.cells, periodsFor(cycles, series.cells.first, seasons));
  return atPositions(series, positionsIn(keptPeriods(series, periods, complete)));
}

/** Each group with the cells of the days around its own, and of the same hour if the groups go by that too. */
function widened(
  groups: Groups,
  days: readonly number[],
  hours: readonly unknown[] | undefined,
  window: number,
): Groups {
  if (!(Number.isInteger(window) && window % 2 === 1 && window < 360)) {
    throw new CubesError("bad-option", `window must be an odd number of days, less than a year, not ${window}`);
  }
  const keyOf = (cell: number, later = 0) => 24 * (days[cell] + later) + Number(hours?.[cell] ?? 0);
  const cellsAt = new Map(groupsOf(days.map((_, cell) => keyOf(cell))).map((cells) => [keyOf(cells[0]), cells]));
  const offsets = range(window, (1 - window) / 2);
  return groups.map((group) => {
    const keys = new Set(group.flatMap((cell) => offsets.map((later) => keyOf(cell, later))));
    return [...keys].flatMap((key) => cellsAt.get(key) ?? []).sort((a, b) => a - b);
  });
}

/** Those that can be taken in two steps. Any other is of all the values at once, each a `point` within its year. */
const repeatable = ["mean", "sum", "minimum", "maximum"];

/** CF's way to say that a statistic is climatological, as in "time: mean within years time: mean over years". */
function methodsOfCycle(
  before: readonly CellMethod[],
  method: string,
  name: string,
  cycles: readonly Cycle[],
  isOneEach: boolean,
) {
  const step = (own: string) => ({ method: own, coordNames: [name] });
  const spans = [
    ...(cycles.includes("hour") ? ["days"] : []),
    ...(cycles.some((own) => own !== "hour") ? ["years"] : []),
  ];
  const last = before.at(-1);
  // Where each period has one cell, what was done within it is what made that cell.
  const isWithin = isOneEach && last?.coordNames.join() === name && !last.within && !last.over;
  const inner = isWithin ? last : step(repeatable.includes(method) ? method : "point");
  const outer = spans.map((over, i) => ({
    ...(i < spans.length - 1 && !repeatable.includes(method) ? step("point") : step(method)),
    over,
  }));
  return [...(isWithin ? before.slice(0, -1) : before), { ...inner, within: spans[0] }, ...outer];
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { climatology } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 12, 24, 36] });
 * await climatology(new Cube({ data: [1, 2, 3, 4], dimCoords: [[time, 0]] }), "hour").values(); // 2, 3
 * ```
 * A statistic of all the cells in each season, month, day or hour, or each combination of those, in calendar order.
 * The result has a climatological time, and a coordinate `season`, `month_number`, `month_day` or `hour`.
 */
export function climatology(
  cube: Cube,
  cycle: Cycle | readonly Cycle[],
  aggregator: Aggregator | string = "mean",
  options: ClimatologyOptions = {},
): Cube {
  checkCube("climatology", cube);
  const cycles = listOf(cycle);
  if (cycles.length === 0 || !cycles.every((own) => Object.hasOwn(labels, own))) {
    throw new CubesError("bad-option", `A climatology is by ${Object.keys(labels).join(", ")}, not by "${cycle}"`);
  }
  checkOptions("climatology", options, [
    "coord",
    "complete",
    ...(cycles.includes("season") ? ["seasons"] : []),
    ...(cycles.includes("day") ? ["window"] : []),
  ]);
  const whole = seriesOf(cube, options.coord, "make a climatology along");
  const { cube: series, time, dim, cells } = completePart(whole, cycles, options);
  const names = cycles.map((own) => labels[own]);
  const valuesOf = (name: Category) =>
    categoriesOf(cells, name, name.startsWith("season") ? options.seasons : undefined);
  const values = names.map(valuesOf);
  const labelled = names.reduce((result, name, i) => {
    const cleared = result.findCoord({ name }) ? result.removeCoord({ name }) : result;
    return withLabels(cleared, time, values[i], name);
  }, series);
  const ranks = names.map((name, i) => (name === "season" ? valuesOf("season_number") : values[i]) as number[]);
  const order = ranks[0].map((_, at) => ranks.reduce((rank, own) => 10_000 * rank + own[at], 0));
  const groups = groupsOf(order).sort(([a], [b]) => order[a] - order[b]);
  const keys = names.map((name) => labelled.coord({ name }));
  const periods = periodsFor(cycles, cells.first, options.seasons);
  const numbers = cells.numbersIn(periods);
  const made = new Map([[time, timeOfCycle(cells, groups, cycles, periods, numbers)]]);
  const chosen = toAggregator(aggregator);
  for (const key of keys) made.set(key, key.index(groups.map(([first]) => first)));
  const { window = 1 } = options;
  const pooled = window === 1 ? groups : widened(groups, numbers, values[names.indexOf("hour")], window);
  const result = aggregateGroups(
    labelled,
    { dim, groups: pooled, names, keys: [], climatological: true, made },
    chosen,
  );
  // Percentiles are recorded in a coordinate.
  if (result.cellMethods.at(-1)?.coordNames.join() !== names.join()) return result;
  const isOneEach = groups.every((group) => new Set(group.map((cell) => numbers[cell])).size === group.length);
  const cellMethods = methodsOfCycle(result.cellMethods.slice(0, -1), chosen.name, time.name, cycles, isOneEach);
  const noted = (method: CellMethod) => ({ ...method, comments: [`in windows of ${window} days`] });
  return result.with({
    cellMethods: window === 1 ? cellMethods : [...cellMethods.slice(0, -1), ...cellMethods.slice(-1).map(noted)],
  });
}
