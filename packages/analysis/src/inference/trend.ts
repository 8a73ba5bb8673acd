import { type Coord, type CoordQuery, type Cube, holdsDates, TimeCells, Unit } from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, linear } from "@cubes/lazy";
import { checkOptions, reduceWith } from "@cubes/lazy/plugin";
import { along, asLazy, floating } from "../arrays/blocks.js";
import { checkCube } from "../check-cube.js";
import { spread, stepUnits, withoutRanges } from "../common/cubes.js";
import { line } from "./line-reducers.js";
import { type SlopeOptions, slopeOf } from "./regress.js";
import { asChangeIn } from "./results.js";
import { checkFlag, samplingOf, seriesAlong } from "./samples.js";

export interface TrendOptions extends SlopeOptions {
  /** "year" by default. Years are those of the cube's calendar, at their mean length. */
  readonly per?: "day" | "year" | "decade" | "century";
  /** By default the time. Along a coordinate without dates, the slope is for each of its units. */
  readonly coord?: CoordQuery;
}

export interface DetrendOptions {
  readonly coord?: CoordQuery;
  /** Takes away only the slope, so that the result is still the same quantity. */
  readonly keepMean?: boolean;
  /** A series is missing throughout when more than this fraction of it is; 1 by default. */
  readonly mdtol?: number;
}

const GREGORIAN_YEAR = 365.2425;
const daysInYear: Readonly<Record<string, number>> = {
  "360_day": 360,
  "365_day": 365,
  noleap: 365,
  "366_day": 366,
  all_leap: 366,
  julian: 365.25,
};
const yearsIn = { year: 1, decade: 10, century: 100 };

/** Tables and xarray's groupby number their years, and give them no units. */
const isYearNumber = ({ name, units }: Coord) =>
  /^(season_)?year$/i.test(name) && (units.isUnknown || units.equals("1"));

/** A coordinate's points as doubles, in units of the period that a slope is for. */
function stepsOf(coord: Coord, per: TrendOptions["per"]): { steps: AnyArray; units: Unit } {
  if (per !== undefined && per !== "day" && !Object.hasOwn(yearsIn, per)) {
    throw new CubesError("bad-option", `per must be "day", "year", "decade" or "century", not ${JSON.stringify(per)}`);
  }
  const isDated = holdsDates(coord);
  if (isYearNumber(coord) && per !== "day") return inYears(coord.lazyPoints, 1, per);
  if (!isDated && per === undefined) return { steps: cast(coord.lazyPoints, "float64"), units: coord.units };
  const { units, lazyPoints } = isDated ? new TimeCells(coord).coord : coord;
  if (!stepUnits(units).isConvertible("day")) {
    throw new CubesError("bad-option", `per applies to times, and "${coord.name}" is in "${units}"`);
  }
  const days = stepUnits(units).convert(1, "day");
  if (per === "day") return { steps: linear(lazyPoints, days, 0, "float64"), units: Unit.of("day") };
  return inYears(lazyPoints, days / (daysInYear[units.calendar ?? ""] ?? GREGORIAN_YEAR), per);
}

function inYears(points: AnyArray, yearsInStep: number, per: keyof typeof yearsIn = "year") {
  const years = yearsIn[per];
  const units = Unit.of(years === 1 ? "year" : `${years} year`);
  return { steps: linear(points, yearsInStep / years, 0, "float64"), units };
}

/**
 * ```ts
 * import { Cube, DimCoord, Unit } from "@cubes/core";
 * import { trend } from "@cubes/analysis";
 * const units = Unit.of("days since 2000-01-01", "360_day");
 * const time = new DimCoord({ standardName: "time", units, points: [0, 360, 720] });
 * await trend(new Cube({ data: [1, 3, 5], dimCoords: [[time, 0]] }), { per: "decade" }).values(); // 20
 * ```
 * The least-squares slope against time. Its ancillary variables are "standard_error" and "p_value". It is missing where
 * there are fewer than two values, and they are where there are fewer than three.
 */
export function trend(given: Cube, options: TrendOptions = {}): Cube {
  checkCube("trend", given);
  checkOptions("trend", options, ["per", "coord", "autocorrelation", "weights", "mdtol"]);
  const { cube, coord, dim } = seriesAlong(given, options.coord, "fit a trend along");
  const { steps, units } = stepsOf(coord, options.per);
  const fit = {
    grid: cube,
    values: cube.data,
    predictor: spread(steps, [dim], cube.ndim),
    sampling: samplingOf(cube, coord, options.weights),
    name: `${cube.name}_trend`,
    units: stepUnits(cube.units).divide(units),
    method: "trend",
  };
  return slopeOf(cube, fit, options);
}

/** Takes away the least-squares line against time, mean and all. It is missing where there are fewer than two values. */
export function detrend(given: Cube, options: DetrendOptions = {}): Cube {
  checkCube("detrend", given);
  checkOptions("detrend", options, ["coord", "keepMean", "mdtol"]);
  const { keepMean, mdtol } = options;
  checkFlag("keepMean", keepMean);
  const { cube, coord, dim } = seriesAlong(given, options.coord, "detrend along");
  const [values, steps] = [asLazy(cube.data), spread(stepsOf(coord, undefined).steps, [dim], cube.ndim)];
  const fitted = reduceWith(line, [values, steps], { params: { keepMean }, axes: [dim], mdtol });
  const removed = binary("add", binary("multiply", along(fitted, 0, 0), steps), along(fitted, 0, 1));
  const data = cast(binary("subtract", values, removed), floating(cube.dtype));
  if (keepMean) return cube.with({ data, attributes: withoutRanges(cube.attributes) });
  const description = { name: `detrended_${cube.name}_anomaly`, units: stepUnits(cube.units), isLinear: true };
  return asChangeIn(cube, cube.with({ data }), description);
}
