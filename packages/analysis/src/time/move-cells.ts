// Gives the cells of a time other dates: later ones, or those of another calendar.
import { type CalendarDate, type Coord, type Cube, formatDate, type TimeCells, Unit } from "@cubes/core";
import { ndarray, toFloat64 } from "@cubes/lazy";
import { range } from "../arrays/blocks.js";
import { isCategory } from "./categories.js";

/** A cell's point, and then any bounds. */
export type Times = readonly number[];

/** Seconds; a day of 25 hours is still a day. */
const LONGEST_DAY = 1.1 * 86_400;

export const midnightOf = (date: CalendarDate): CalendarDate => ({
  ...date,
  hour: 0,
  minute: 0,
  second: 0,
  microsecond: 0,
});

/** The length of a day in the units of a time. */
export const dayIn = (units: Unit): number =>
  Unit.of(`days since ${formatDate(units.toDate(0))}`, units.calendar).convert(1, units);

/** Whether each cell lies within a day, so that it moves with its day and keeps its length. */
export const areWithinDays = (cells: TimeCells): boolean =>
  !cells.cadence && range(cells.count).every((cell) => !(cells.lengthOf(cell) > LONGEST_DAY));

export function timesOf({ coord, count }: TimeCells): Times[] {
  const [points, ends] = [toFloat64(coord.points), coord.bounds && toFloat64(coord.bounds)];
  return range(count).map((cell) => (ends ? [points[cell], ends[2 * cell], ends[2 * cell + 1]] : [points[cell]]));
}

/** Cells of months or years: the bounds move by date, and each point keeps its place between them. */
export function movedByBounds(cells: TimeCells, move: (date: CalendarDate, isBound: boolean) => number): Times[] {
  const { units } = cells.coord;
  const dates = cells.dates("second");
  return timesOf(cells).map(([point, start, end], cell) => {
    if (start === undefined) return [move(dates[cell], false)];
    const [from, to] = [start, end].map((bound) => move(units.toDate(bound, { roundTo: "second" }), true));
    return [start === end ? from : from + ((to - from) * (point - start)) / (end - start), from, to];
  });
}

export function arraysOf(times: readonly Times[], shape: readonly number[] = [times.length]) {
  const points = ndarray(Float64Array.from(times.map(([point]) => point)), { shape });
  const ends = Float64Array.from(times.flatMap((own) => own.slice(1)));
  return { points, bounds: ends.length > 0 ? ndarray(ends, { shape: [...shape, 2] }) : undefined };
}

/** Whether a coordinate is a label of the time, such as its month, which other dates would make false. */
export const labelsTime = (cube: Cube, coord: Coord, time: Coord): boolean =>
  (isCategory(coord.name) || coord.name === "season_membership") &&
  cube.coordDims(coord).join() === cube.coordDims(time).join();
