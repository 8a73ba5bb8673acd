import {
  addDuration,
  type CalendarDate,
  type Coord,
  type CoordQuery,
  type Cube,
  type Duration,
  holdsDates,
  parseDuration,
  TimeCells,
} from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube } from "../check-cube.js";
import { timeCoord, withCells, withoutRanges } from "../common/cubes.js";
import { areWithinDays, arraysOf, labelsTime, midnightOf, movedByBounds, type Times, timesOf } from "./move-cells.js";

function shiftedTimes(cells: TimeCells, duration: Duration): Times[] {
  const { units } = cells.coord;
  const move = (date: CalendarDate) => units.fromDate(addDuration(date, duration));
  const isFixed = !duration.years && !duration.months;
  if (!isFixed && !areWithinDays(cells)) return movedByBounds(cells, move);
  const days = cells.dates("day").map(midnightOf);
  return timesOf(cells).map((times, cell) => {
    const offset = move(days[cell]) - units.fromDate(days[cell]);
    return times.map((time) => time + offset);
  });
}

function shifted(coord: Coord, duration: Duration): Coord {
  const cells = new TimeCells(coord);
  const times = shiftedTimes(cells, duration);
  const distinct = (all: readonly Times[]) => new Set(all.map(([point]) => point)).size;
  if (distinct(times) < distinct(timesOf(cells))) {
    const reason = "some days would fall on the same date, in a shorter month; shift by days, or use convertCalendar";
    throw new CubesError("bad-duration", `Cannot shift "${coord.name}" by months or years: ${reason}`);
  }
  const { points, bounds } = arraysOf(times, coord.shape);
  return withCells(cells.coord, points, bounds).with({ attributes: withoutRanges(cells.coord.attributes) });
}

/**
 * Moves the times and their bounds by an ISO 8601 duration, such as "-P1M" or "PT9H". Every coordinate of dates moves,
 * so that lead times stay true, unless `coord` names one. Labels from `categorise` are dropped.
 */
export function shiftTime(cube: Cube, by: string | Duration, options: { readonly coord?: CoordQuery } = {}): Cube {
  checkCube("shiftTime", cube);
  checkOptions("shiftTime", options, ["coord"]);
  const duration = typeof by === "object" && by !== null ? by : parseDuration(by);
  const time = timeCoord(cube, options.coord);
  const movesAll = options.coord === undefined;
  const isForecastTime = ["time", "forecast_reference_time"].includes(time.name);
  return cube.mapParts({
    coord(coord, dims) {
      if (coord === time || (movesAll && holdsDates(coord))) return [shifted(coord, duration), dims];
      const isStaleLead = !movesAll && isForecastTime && coord.name === "forecast_period";
      return isStaleLead || labelsTime(cube, coord, time) ? undefined : [coord, dims];
    },
  });
}
