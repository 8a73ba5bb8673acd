import { CubesError, type NdArray, ndarray, toFloat64 } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { dateScaleOf, mapTimes } from "./date-scale.js";
import { periodsOf } from "./periods.js";
import { TimeCells } from "./time-cells.js";

type CalendarPeriod = "month" | "year";

/** The month or year that holds each point or, if `shift` is -1, the one before. */
function calendarBounds(cells: TimeCells, period: CalendarPeriod, shift = 0): number[][] {
  const periods = periodsOf({ [`${period}s`]: 1 }, cells.first);
  const numbers = cells.numbersIn(periods);
  if (new Set(numbers).size === numbers.length) return numbers.map((number) => cells.spanOf(periods, number + shift));
  const reason = `two of its points are in the same ${period}`;
  throw new CubesError("bad-coord", `Cannot guess bounds for "${cells.coord.name}": ${reason}`);
}

/** Calendar periods, if the points are one to a period and lie where `position` says. */
function cadenceBounds(cells: TimeCells, position: number | undefined): number[][] | undefined {
  const { cadence } = cells;
  if (!cadence) return undefined;
  const holding = calendarBounds(cells, cadence);
  if (position === undefined) return holding;
  const points = toFloat64(cells.coord.points);
  const opens = holding.every(([start, end], i) => Math.abs(points[i] - start) < 1e-6 * (end - start));
  return opens && (position === 0 || position === 1) ? calendarBounds(cells, cadence, -position) : undefined;
}

/** A cell beside a gap in an even series is as long as the others, and does not reach into it. */
function withoutGaps(cells: TimeCells, spaced: NdArray, position: number): NdArray {
  const [points, gaps] = [toFloat64(cells.coord.points), new Set(cells.gaps())];
  const steps = points.slice(1).map((point, i) => point - points[i]);
  const usual = steps.filter((_, i) => !gaps.has(i));
  const [step] = usual;
  const isEven = usual.every((own) => Math.abs(own / step - 1) < 0.01);
  // Steps that lengthen for good, as a forecast's do, have no gaps.
  const lengthens = [...gaps].some((cell) => gaps.has(cell + 1));
  if (gaps.size === 0 || !isEven || lengthens) return spaced;
  const values = toFloat64(spaced).slice();
  for (const cell of gaps) {
    for (const beside of [cell, cell + 1]) {
      if (gaps.has(beside - 1) || beside === 0) values[2 * beside] = points[beside] - position * step;
      if (gaps.has(beside) || beside === steps.length) values[2 * beside + 1] = points[beside] + (1 - position) * step;
    }
  }
  return ndarray(values, { shape: spaced.shape });
}

export interface TimeGuess {
  readonly period: CalendarPeriod | undefined;
  readonly position: number | undefined;
  /** Bounds between the points of a coordinate, as for any other. */
  spaced(coord: Coord): NdArray;
}

/** Bounds for a time that has none, in its own units. */
export function guessTimeBounds(time: Coord, { period, position, spaced }: TimeGuess): NdArray {
  const cells = new TimeCells(time);
  // This also refuses points that are out of order.
  const between = period ? undefined : spaced(cells.coord);
  const calendar = period ? calendarBounds(cells, period) : cadenceBounds(cells, position);
  const bounds = calendar ? ndarray(calendar) : withoutGaps(cells, between as NdArray, position ?? 0.5);
  if (cells.coord === time) return bounds;
  const scale = dateScaleOf(time);
  return mapTimes(bounds, (value) => scale.fromDate(cells.coord.units.toDate(value)));
}
