import {
  addDuration,
  type Calendar,
  type CalendarDate,
  type Coord,
  type CoordQuery,
  type Cube,
  calendarDate,
  DimCoord,
  dayOfYear,
  daysInMonth,
  formatDate,
  holdsDates,
  TimeCells,
  Unit,
} from "@cubes/core";
import { CubesError, type Key, maskWhere, ndarray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { range } from "../arrays/blocks.js";
import { groupsOf } from "../arrays/groups.js";
import { checkCube } from "../check-cube.js";
import { spread, timeCoord, withoutRanges } from "../common/cubes.js";
import {
  areWithinDays,
  arraysOf,
  dayIn,
  labelsTime,
  midnightOf,
  movedByBounds,
  type Times,
  timesOf,
} from "./move-cells.js";
import { seriesOf } from "./series.js";

export interface ConvertCalendarOptions {
  /**
   * For daily or shorter data to or from 360_day, where it must be given. "date" keeps each date that exists. "year"
   * keeps each day's place in its year, and so spreads the days that are lost or absent through it.
   */
  readonly alignOn?: "date" | "year";
  /** Adds the days that only the new calendar has, with missing values. */
  readonly fill?: boolean;
  /** By default, the cube's time. */
  readonly coord?: CoordQuery;
}

/** A cell of the result, and the position that it comes from. */
interface Moved {
  readonly from: number;
  readonly times: Times;
  readonly isAdded?: boolean;
}

/** The same day in the new calendar, unless it is lost. */
type DayMap = (day: CalendarDate) => CalendarDate | undefined;

function sameDate(date: CalendarDate, calendar: Calendar): CalendarDate | undefined {
  try {
    return calendarDate(date, calendar);
  } catch (error) {
    if (error instanceof CubesError) return undefined;
    throw error;
  }
}

const daysInYear = (year: number, calendar: Calendar) =>
  range(12, 1).reduce((days, month) => days + daysInMonth(year, month, calendar), 0);

/** Halves go to the even number, as in xarray, so that the same days are lost. */
const rounded = (value: number) => (value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));

function samePlaceInYear(day: CalendarDate, calendar: Calendar): CalendarDate | undefined {
  const [ours, theirs] = [day.calendar, calendar].map((own) => daysInYear(day.year, own));
  const [before, number] = [dayOfYear(day) - 1, dayOfYear(day)].map((own) => rounded((theirs * own) / ours));
  return number === before ? undefined : addDuration(calendarDate({ year: day.year }, calendar), { days: number - 1 });
}

function movedByDay(cells: TimeCells, units: Unit, dayMap: DayMap, fill: boolean): Moved[] {
  const [days, times, dayLength] = [cells.dates("day").map(midnightOf), timesOf(cells), dayIn(units)];
  const nextKept = (day: CalendarDate): CalendarDate => {
    const next = addDuration(day, { days: 1 });
    return dayMap(next) ?? nextKept(next);
  };
  const starts = days.map((day) => cells.coord.units.fromDate(day));
  const moved = groupsOf(starts).flatMap((group) => {
    const day = dayMap(days[group[0]]);
    if (!day) return [];
    const start = units.fromDate(day);
    const count = fill ? Math.round((units.fromDate(nextKept(days[group[0]])) - start) / dayLength) : 1;
    return range(count).flatMap((later) => {
      const offset = start + later * dayLength - starts[group[0]];
      return group.map((from) => ({ from, times: times[from].map((time) => time + offset), isAdded: later > 0 }));
    });
  });
  return moved.sort((a, b) => a.times[0] - b.times[0]);
}

/** A point on a day that its month lacks goes to the month's last day, and a bound to the month's end. */
function nearestIn(units: Unit): (date: CalendarDate, isBound: boolean) => number {
  const calendar = units.calendar as Calendar;
  return (date, isBound) => {
    const last = daysInMonth(date.year, date.month, calendar);
    const within = calendarDate({ ...date, day: Math.min(date.day, last) }, calendar);
    return units.fromDate(isBound && date.day > last ? addDuration(midnightOf(within), { days: 1 }) : within);
  };
}

/** The cells, counted from an epoch that both calendars have, and the same units in the new one. */
function onSharedEpoch(given: TimeCells, calendar: Calendar): [TimeCells, Unit] {
  const { coord } = given;
  const isShared = sameDate(coord.units.toDate(0), calendar) !== undefined && coord.units.toDate(0).year > 0;
  const epoch = formatDate(calendarDate({ year: given.first.year }, calendar));
  const cells = isShared ? given : new TimeCells(coord.convertUnits(`days since ${epoch}`));
  return [cells, Unit.of(cells.coord.units.text, calendar)];
}

function withTimes(coord: Coord, units: Unit, times: readonly Times[], shape?: readonly number[]): Coord {
  const attributes = withoutRanges(coord.attributes, ["calendar"]);
  const options = { ...coord.toOptions(), units, attributes, ...arraysOf(times, shape) };
  return coord instanceof DimCoord ? DimCoord.orAux(options) : coord.with(options);
}

function movedCells(cells: TimeCells, units: Unit, { alignOn, fill = false }: ConvertCalendarOptions): Moved[] {
  if (!areWithinDays(cells)) return movedByBounds(cells, nearestIn(units)).map((times, from) => ({ from, times }));
  const calendar = units.calendar as Calendar;
  if (alignOn === undefined && [calendar, cells.first.calendar].includes("360_day")) {
    const choice = '"date", which keeps the dates that exist, or "year", which keeps each day\'s place in the year';
    throw new CubesError("bad-option", `To convert days to or from the 360_day calendar, set alignOn to ${choice}`);
  }
  const dayMap = alignOn === "year" ? samePlaceInYear : sameDate;
  return movedByDay(cells, units, (day) => dayMap(day, calendar), fill);
}

/**
 * Gives a series the dates of another calendar, without interpolating. Days that the new calendar lacks are dropped.
 * Months and years are all kept, with the new calendar's bounds. Lead times and labels from `categorise` are dropped.
 */
export function convertCalendar(
  given: Cube,
  name: Calendar | (string & {}),
  options: ConvertCalendarOptions = {},
): Cube {
  checkCube("convertCalendar", given);
  checkOptions("convertCalendar", options, ["alignOn", "fill", "coord"]);
  if (typeof name !== "string")
    throw new CubesError("bad-option", 'convertCalendar needs a calendar, such as "noleap"');
  if (![undefined, "date", "year"].includes(options.alignOn)) {
    throw new CubesError("bad-option", `alignOn must be "date" or "year", not "${options.alignOn}"`);
  }
  const { calendar } = calendarDate({ year: 2000 }, name as Calendar);
  const named = timeCoord(given, options.coord);
  if (given.coordDims(named).length === 0) return convertCalendar(given.newAxis(named), calendar, options).index(0);
  const { cube, time, dim, cells: own } = seriesOf(given, options.coord, "convert the calendar of");
  if (own.first.calendar === calendar) return given;
  const [cells, units] = onSharedEpoch(own, calendar);
  const moved = movedCells(cells, units, options);
  if (moved.length === 0) throw new CubesError("bad-date", `"${cube.name}" has no date of the ${calendar} calendar`);

  const isStale = (coord: Coord, dims: readonly number[]) =>
    coord.name === "forecast_period" || labelsTime(cube, coord, time) || (holdsDates(coord) && dims.includes(dim));
  const bare = cube.mapParts({
    coord(coord, dims) {
      if (isStale(coord, dims)) return undefined;
      const others = TimeCells.ifDated(coord);
      if (!others) return [coord, dims];
      const [dated, itsUnits] = onSharedEpoch(others, calendar);
      return [withTimes(dated.coord, itsUnits, movedByBounds(dated, nearestIn(itsUnits)), coord.shape), dims];
    },
  });
  const picked = bare.index(
    ...new Array<Key>(dim).fill(null),
    moved.map(({ from }) => from),
  );
  const added = ndarray(
    Uint8Array.from(moved, ({ isAdded }) => Number(isAdded === true)),
    { dtype: "bool" },
  );
  const data = moved.some(({ isAdded }) => isAdded)
    ? maskWhere(picked.data, spread(added, [dim], cube.ndim))
    : picked.data;
  const dated = withTimes(
    cells.coord,
    units,
    moved.map(({ times }) => times),
  );
  const result = picked.with({ data }).addAuxCoord(dated, dim);
  return dated instanceof DimCoord && !picked.dimCoordOf(dim) ? result.promoteCoord(dated) : result;
}
