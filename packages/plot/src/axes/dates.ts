// Puts times of any calendar, and climatologies of any years, on one axis.
import { type Coord, daysInMonth, parseDate, type Unit } from "@cubes/core";
import { toFloat64 } from "@cubes/lazy";
import { isMonotonic } from "../grids/intervals.js";
import { dateOf, hasDates } from "../labels/cells.js";
import { badOption } from "../options.js";

const datesOf = ({ units, points }: Coord) =>
  Array.from(toFloat64(points).filter(Number.isFinite), (value) => dateOf(units, value));

/** Whether a time is the parts of one typical year. Their dates may be of different years, as 29 February's often is. */
export function isYearlyCycle(coord: Coord): boolean {
  if (!coord.climatological || !hasDates(coord.units) || coord.shape[0] < 2) return false;
  const dates = datesOf(coord);
  const months = dates.map(({ year, month }) => 12 * year + month);
  const parts = new Set(dates.map(({ month, day, hour }) => `${month} ${day} ${hour}`));
  const isWithinYear = Math.abs(months[months.length - 1] - months[0]) < 12;
  return parts.size === dates.length && (isWithinYear || !isMonotonic(toFloat64(coord.points)));
}

const lastYearOf = (coord: Coord) => datesOf(coord).reduce((last, { year }) => Math.max(last, year), -Infinity);

/** The time that is as far through the same month, in the calendar of `to`. */
function sameTimeIn(to: Unit, from: Unit, value: number, yearOf: (year: number) => number): number {
  if (!Number.isFinite(value)) return value;
  const { year, month, day, hour, minute, second, calendar } = dateOf(from, value);
  const share = (day - 1 + (hour + (minute + second / 60) / 60) / 24) / daysInMonth(year, month, calendar);
  const start = to.fromDate({ year: yearOf(year), month, day: 1 });
  const end = to.fromDate({ year: yearOf(year) + Math.floor(month / 12), month: (month % 12) + 1, day: 1 });
  return start + share * (end - start);
}

/** The places of a time on the axis of `model`, unless a change of units will do. */
export function datesOn(coord: Coord, model: Coord): Float64Array | undefined {
  if (!hasDates(coord.units) || !hasDates(model.units)) return undefined;
  const points = toFloat64(coord.points);
  let yearOf = (year: number) => year;
  if (isYearlyCycle(coord) && isYearlyCycle(model)) {
    const [wanted, own] = [lastYearOf(model), lastYearOf(coord)];
    yearOf = isMonotonic(points) ? (year) => year + wanted - own : () => wanted;
  } else if (coord.units.isConvertible(model.units)) return undefined;
  return points.map((value) => sameTimeIn(model.units, coord.units, value, yearOf));
}

/** A date such as "2015-06-01", or a year alone, on an axis in these units. */
export function valueOfDate(date: string, units: Unit | undefined): number {
  if (!units || !hasDates(units)) throw badOption(`"${date}" is not a place on an axis that has no dates or names`);
  return units.fromDate(parseDate(/^\d{1,4}$/.test(date) ? `${date}-01-01` : date, dateOf(units, 0).calendar));
}
