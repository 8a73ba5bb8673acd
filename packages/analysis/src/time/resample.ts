import {
  type CalendarDate,
  type Coord,
  type CoordQuery,
  type Cube,
  type Duration,
  parseDate,
  periodsOf,
  type TimeCells,
} from "@cubes/core";
import { checkOptions, ndarray, toFloat64 } from "@cubes/lazy";
import { groupsOf } from "../arrays/groups.js";
import { checkCube } from "../check-cube.js";
import { stepUnits, withCells } from "../common/cubes.js";
import { aggregateGroups } from "../statistics/aggregate-by.js";
import type { Aggregator } from "../statistics/aggregators.js";
import { toAggregator } from "../statistics/by-name.js";
import { type Series, seriesOf } from "./series.js";

export interface ResampleOptions {
  /** By default, the cube's time. */
  readonly coord?: CoordQuery;
  /** A date on which a period starts. By default, the start of the first year for months, or else of the first day. */
  readonly origin?: string | CalendarDate;
}

type Spans = readonly (readonly number[])[];

function withSpans(coord: Coord, spans: Spans): Coord {
  return withCells(coord, ndarray(spans.map(([start, end]) => (start + end) / 2)), ndarray(spans));
}

/** The spans in the values of a coordinate that keeps step with the time, as the lead time of one forecast does. */
function spansInStep(coord: Coord, cells: TimeCells, spans: Spans): Spans | undefined {
  const [ours, theirs] = [stepUnits(cells.coord.units), stepUnits(coord.units)];
  const isClock = coord.name === "forecast_period" || coord.name === cells.coord.name;
  if (!isClock || coord.isLazy || !ours.isConvertible(theirs)) return undefined;
  const scale = ours.convert(1, theirs);
  const times = toFloat64(cells.coord.points);
  const offsets = toFloat64(coord.points).map((value, i) => value - scale * times[i]);
  if (!offsets.every((offset) => Math.abs(offset - offsets[0]) < 1e-6)) return undefined;
  return spans.map((span) => span.map((time) => scale * time + offsets[0]));
}

/** The time, and what keeps step with it, with one cell for each span. */
function coordsOfSpans({ cube, time, dim, cells }: Series, spans: Spans): Map<Coord, Coord> {
  const made = new Map([[time, withSpans(cells.coord, spans)]]);
  for (const coord of cube.coords({ dimensions: [dim] })) {
    const own = coord === time ? undefined : spansInStep(coord, cells, spans);
    if (own) made.set(coord, withSpans(coord, own));
  }
  return made;
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { resample } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 12, 24, 36] });
 * await resample(new Cube({ data: [1, 2, 3, 4], dimCoords: [[time, 0]] }), "P1D", "sum").values(); // 3, 7
 * ```
 * A statistic for each period of an ISO 8601 duration that holds any data. A cell belongs to the period that holds its
 * middle. The new bounds are those of the periods, unless the cells are longer than they.
 */
export function resample(
  cube: Cube,
  period: string | Duration,
  aggregator: Aggregator | string,
  options: ResampleOptions = {},
): Cube {
  checkCube("resample", cube);
  checkOptions("resample", options, ["coord", "origin"]);
  const series = seriesOf(cube, options.coord, "resample");
  const { time, dim, cells } = series;
  const { first } = cells;
  const origin = typeof options.origin === "string" ? parseDate(options.origin, first.calendar) : options.origin;
  const periods = periodsOf(period, first, origin);
  const numbers = cells.numbersIn(periods);
  const groups = groupsOf(numbers);
  const spans = groups.map(([cell]) => cells.spanOf(periods, numbers[cell]));
  const made = cells.fitIn(periods) ? coordsOfSpans(series, spans) : new Map();
  const grouping = { dim, groups, names: [time.name], keys: [], climatological: time.climatological, made };
  return aggregateGroups(series.cube, grouping, toAggregator(aggregator));
}
