import type { Coord, Cube, Duration, TimeCells } from "@cubes/core";
import { ndarray, toFloat64 } from "@cubes/lazy";
import { checkCube } from "../check-cube.js";
import { stepUnits, withCells } from "../common/cubes.js";
import { aggregateGroups } from "../statistics/aggregate-by.js";
import type { Aggregator } from "../statistics/aggregators.js";
import { toAggregator } from "../statistics/by-name.js";
import { withLabels } from "./categories.js";
import { type Division, divide, type ResampleOptions } from "./in-periods.js";
import type { Series } from "./series.js";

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

export function summarisePeriods({ series, periods, groups, fits }: Division, aggregator: Aggregator): Cube {
  const { cube, time, dim } = series;
  const made = fits
    ? coordsOfSpans(
        series,
        periods.map(({ span }) => span),
      )
    : new Map();
  const grouping = { dim, groups, names: [time.name], keys: [], climatological: time.climatological, made };
  const result = aggregateGroups(cube, grouping, aggregator);
  const seasons = periods.flatMap(({ season }) => season ?? []);
  if (seasons.length === 0) return result;
  const labels = { season: seasons.map(({ name }) => name), season_year: seasons.map(({ year }) => year) };
  return Object.entries(labels).reduce((own, [name, values]) => {
    const cleared = own.findCoord({ name }) ? own.removeCoord({ name }) : own;
    return withLabels(cleared, cleared.coord(time.name), values, name);
  }, result);
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { resample } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 12, 24, 36] });
 * await resample(new Cube({ data: [1, 2, 3, 4], dimCoords: [[time, 0]] }), "P1D", "sum").values(); // 3, 7
 * ```
 * A statistic for each period of an ISO 8601 duration, or each "season", that holds any data. A cell belongs to the
 * period that holds its middle.
 * The new bounds are those of the periods, unless the cells are longer than they.
 */
export function resample(
  cube: Cube,
  period: string | Duration,
  aggregator: Aggregator | string,
  options: ResampleOptions = {},
): Cube {
  checkCube("resample", cube);
  return summarisePeriods(divide("resample", cube, period, options), toAggregator(aggregator));
}
