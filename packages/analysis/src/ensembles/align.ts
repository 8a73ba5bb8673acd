import {
  addDuration,
  type CoordQuery,
  type Cube,
  CubeList,
  formatDate,
  holdsDates,
  periodsOf,
  seasonalPeriods,
  type TimeCells,
} from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkGiven } from "../check-cube.js";
import { atPositions, type Series, seriesOf } from "../time/series.js";
import { cubesIn, describeMember } from "./cube-lists.js";

/** The part of a date down to which times are matched. */
export type AlignBy = "year" | "season" | "month" | "day" | "hour";

export interface AlignOptions {
  readonly by: AlignBy;
  /** By default, each cube's time. */
  readonly coord?: CoordQuery;
}

const durations = { year: "P1Y", month: "P1M", day: "P1D", hour: "PT1H" } as const;

/** A season goes by its middle, as a year does. */
const partOf = (by: AlignBy) => (by === "season" ? "year" : by);

function isSeries(cube: Cube, query: CoordQuery | undefined): boolean {
  const times = query === undefined ? cube.coords().filter(holdsDates) : cube.coords(query);
  return times.some((time) => cube.coordDims(time).length > 0);
}

/** A number for each cell's period that rises with the date in any calendar. */
function periodNumbers(cells: TimeCells, by: AlignBy): number[] {
  if (by === "season") return cells.dates(partOf(by)).map(({ year, month }) => 4 * year + Math.floor(month / 3));
  const depth = Object.keys(durations).indexOf(by) + 1;
  return cells.dates(by).map(({ year, month, day, hour }) => {
    return [year, month, day, hour].slice(0, depth).reduce((number, part) => 100 * number + part);
  });
}

/** Whether each cell lies within one of djf, mam, jja and son. */
function fitInSeasons(cells: TimeCells): boolean {
  const seasons = seasonalPeriods(cells.first);
  return Array.from({ length: cells.count }, (_, cell) => cells.boundsOf(cell)).every((bounds) => {
    if (!bounds) return true;
    const [start, end] = [seasons.numberOf(bounds[0]), seasons.numberOf(addDuration(bounds[1], { seconds: -1 }))];
    return end <= start;
  });
}

/** The position of each period's cell, by its number. */
function positionsByPeriod({ cells }: Series, by: AlignBy, name: string): Map<number, number> {
  const refusal = (reason: string) => new CubesError("bad-coord", `Cannot align ${name} by ${by}: ${reason}`);
  if (cells.isClimatology) throw refusal("it is a climatology; see expandClimatology");
  const isSparser = !cells.coord.hasBounds && partOf(by) !== "year" && (cells.cadence ?? by) !== by;
  const fits = by === "season" ? fitInSeasons(cells) : cells.fitIn(periodsOf(durations[by], cells.first));
  if (isSparser || !fits) throw refusal(`each of its values stands for more than one ${by}`);
  const positions = new Map<number, number>();
  for (const [at, period] of periodNumbers(cells, by).entries()) {
    if (positions.has(period)) {
      const [date, remedy] = [cells.dates(partOf(by))[at], by === "season" ? "seasons" : durations[by]];
      throw refusal(`it has several values in the ${by} of ${formatDate(date)}; resample it to ${remedy} first`);
    }
    positions.set(period, at);
  }
  return positions;
}

function noneShared(series: readonly Series[], by: AlignBy): CubesError {
  const spans = series.map(({ cells }) => {
    const dates = cells.dates(partOf(by));
    return [dates[0], dates[dates.length - 1]].map((date) => formatDate(date)).join(" to ");
  });
  return new CubesError("coord-mismatch", `The cubes have no ${by} in common: they cover ${spans.join("; ")}`);
}

/** A series with the times of another that is as long. */
function withTimesOf(own: Series, model: Series): Cube {
  const { cube, time, dim } = own;
  const bare = cube.mapParts({
    coord(coord, dims) {
      const isClock = coord === time || (holdsDates(coord) && coord.name !== "forecast_reference_time");
      return dims.includes(dim) && (isClock || coord === cube.dimCoordOf(dim)) ? undefined : [coord, dims];
    },
  });
  const dated = bare.addAuxCoord(model.time, dim);
  return model.cube.dimCoordOf(model.dim) === model.time ? dated.promoteCoord(model.time) : dated;
}

/**
 * ```ts
 * import { Cube, DimCoord, Unit } from "@cubes/core";
 * import { align, subtract } from "@cubes/analysis";
 * const series = (calendar: string, points: number[]) => {
 *   const time = new DimCoord({ standardName: "time", units: Unit.of("days since 2000-01-01", calendar), points });
 *   return new Cube({ data: points, dimCoords: [[time, 0]] });
 * };
 * const [model, observed] = align([series("360_day", [15, 45, 75]), series("standard", [31, 60])], { by: "month" });
 * subtract(model, observed).shape; // [2]: February and March
 * ```
 * Keeps the years, seasons, months, days or hours that all the cubes have, whatever their calendars and wherever in the period
 * they are dated, and gives them all the times of the first.
 * A cube with no dimension of time is left as it is.
 */
export function align(cubes: Iterable<Cube>, options: AlignOptions): CubeList {
  const list = cubesIn("align", cubes);
  checkGiven("align", options, '{ by: "month" }');
  checkOptions("align", options, ["by", "coord"]);
  const { by, coord } = options;
  if (by !== "season" && !Object.hasOwn(durations, by)) {
    throw new CubesError("bad-option", `Times are aligned by year, season, month, day or hour, not by "${by}"`);
  }
  const members = [...list.keys()].filter((i) => isSeries(list[i], coord));
  if (members.length === 0) throw new CubesError("bad-coord", "Cannot align the cubes: none has a dimension of time");
  const series = members.map((i) => seriesOf(list[i], coord, "align"));
  const positions = series.map((own, i) => positionsByPeriod(own, by, describeMember(own.cube, members[i])));
  const shared = [...positions[0].keys()].filter((period) => positions.every((own) => own.has(period)));
  if (shared.length === 0) throw noneShared(series, by);
  shared.sort((a, b) => a - b);
  const cut = series.map((own, i) =>
    atPositions(
      own,
      shared.map((period) => positions[i].get(period) as number),
    ),
  );
  for (const [i, own] of cut.entries()) list[members[i]] = i === 0 ? own.cube : withTimesOf(own, cut[0]);
  return new CubeList(list);
}
