import {
  addDuration,
  type CalendarDate,
  type Coord,
  type CoordQuery,
  type Cube,
  calendarDate,
  compareDates,
  type Duration,
  formatDate,
  parseDate,
  parseDuration,
  Unit,
} from "@cubes/core";
import { CubesError, checkOptions, type NdArray, toFloat64 } from "@cubes/lazy";
import { endOf, halfway } from "../arrays/cells.js";
import { groupsOf } from "../arrays/groups.js";
import { checkCube } from "../check-cube.js";
import { dimensionOf, timeCoord } from "../common/cubes.js";
import { aggregateGroups } from "../statistics/aggregate-by.js";
import type { Aggregator } from "../statistics/aggregators.js";
import { toAggregator } from "../statistics/by-name.js";

/** Times that were stored as fractions of a day often fall a hair short of the hour that they stand for. */
function settled(date: CalendarDate): CalendarDate {
  return date.microsecond > 999_000 ? addDuration({ ...date, microsecond: 0 }, { seconds: 1 }) : date;
}

/** The middle of each cell. A total that is stamped with the end of its day still belongs to that day. */
export function cellDates(time: Coord): CalendarDate[] {
  const { bounds } = time;
  if (!bounds || time.climatological) return time.dates().map(settled);
  const middles = halfway(endOf(bounds, 0), endOf(bounds, 1), "float64") as NdArray;
  return Array.from(toFloat64(middles), (value) => settled(time.units.toDate(value)));
}

export interface ResampleOptions {
  /** By default, the cube's time. */
  readonly coord?: CoordQuery;
  /** A date on which a period starts. By default, the start of the first year for months, or else of the first day. */
  readonly origin?: string | CalendarDate;
}

/** Numbers the periods, from 0 for the one that starts at the origin. */
function periodNumbers(
  dates: readonly CalendarDate[],
  period: Duration | string,
  given: ResampleOptions["origin"],
): number[] {
  const span = typeof period === "string" ? parseDuration(period) : period;
  checkOptions("A duration", span, ["years", "months", "days", "hours", "minutes", "seconds"]);
  const { years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = span;
  const [inMonths, inSeconds] = [12 * years + months, 86_400 * days + 3600 * hours + 60 * minutes + seconds];
  if (!(inMonths === 0 ? inSeconds > 0 : inSeconds === 0 && inMonths > 0 && Number.isInteger(inMonths))) {
    throw new CubesError(
      "bad-duration",
      `Cannot resample by ${JSON.stringify(period)}: give whole months and years, or a positive fixed length`,
    );
  }
  const { year, month, day, calendar } = dates.reduce((a, b) => (compareDates(a, b) <= 0 ? a : b));
  const start = typeof given === "string" ? parseDate(given, calendar) : given;
  const origin = calendarDate(start ?? (inMonths > 0 ? { year } : { year, month, day }), calendar);
  if (inMonths > 0) {
    const monthsSince = (date: CalendarDate) => {
      const whole = 12 * (date.year - origin.year) + date.month - origin.month;
      return compareDates({ ...date, year: origin.year, month: origin.month }, origin) < 0 ? whole - 1 : whole;
    };
    return dates.map((date) => Math.floor(monthsSince(date) / inMonths));
  }
  const clock = Unit.of(`microseconds since ${formatDate(origin)}`, calendar);
  return dates.map((date) => Math.floor(clock.fromDate(date) / Math.round(inSeconds * 1e6)));
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { resample } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 12, 24, 36] });
 * await resample(new Cube({ data: [1, 2, 3, 4], dimCoords: [[time, 0]] }), "P1D", "sum").values(); // 3, 7
 * ```
 * A statistic for each period of an ISO 8601 duration that holds any data. A cell belongs to the period that holds its
 * middle, and the new bounds are those of the cells that took part.
 */
export function resample(
  cube: Cube,
  period: string | Duration,
  aggregator: Aggregator | string,
  options: ResampleOptions = {},
): Cube {
  checkCube("resample", cube);
  checkOptions("resample", options, ["coord", "origin"]);
  const time = timeCoord(cube, options.coord);
  const dim = dimensionOf(cube, time, "resample");
  const groups = groupsOf(periodNumbers(cellDates(time), period, options.origin));
  return aggregateGroups(
    cube,
    { dim, groups, names: [time.name], keys: [], climatological: false },
    toAggregator(aggregator),
  );
}
