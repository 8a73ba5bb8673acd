import { Cube, parsePartialDate } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkCube } from "../check-cube.js";
import { divide, equal, maskWhere, subtract } from "../maths/arithmetic.js";
import { withTemperatureKind } from "../maths/temperature.js";
import { type Aggregator, mean, standardDeviation } from "../statistics/aggregators.js";
import { collapse } from "../statistics/collapse.js";
import type { Weights } from "../weights/weights.js";
import { type ClimatologyOptions, type Cycle, climatology } from "./climatology.js";
import { repeatAlong } from "./expand.js";
import { type Series, seriesOf } from "./series.js";

export interface AnomalyOptions extends ClimatologyOptions {
  /** The first and last year, or partial date, of the base period. By default it is the whole series. */
  readonly base?: readonly [first: number | string, last: number | string];
  /** Divides by the base period's standard deviation. The result is missing where that is zero. */
  readonly standardise?: boolean;
  /** For that deviation; 1 by default. */
  readonly ddof?: number;
  /** For the base period's statistics, such as "time". */
  readonly weights?: Weights;
}

type Cycles = Cycle | readonly Cycle[];

function basePeriod({ cube, time, cells }: Series, base: AnomalyOptions["base"]): Cube {
  if (base === undefined) return cube;
  if (!Array.isArray(base) || base.length !== 2) {
    throw new CubesError("bad-option", "base must be a first and a last year or date, such as [1961, 1990]");
  }
  const [min, max] = base.map((end) => (typeof end === "number" ? { year: end } : parsePartialDate(end)));
  const years = cells.dates("year").map(({ year }) => year);
  const [first, last] = [Math.min, Math.max].map((pick) => years.reduce((a, b) => pick(a, b)));
  if ((min.year ?? first) < first || (max.year ?? last) > last) {
    const cover = `"${cube.name}" covers only ${first} to ${last}`;
    throw new CubesError("bad-option", `The base period is ${base.join(" to ")}, and ${cover}`);
  }
  return cube.extract({ coords: { [time.name]: { min, max } } }, { keepDims: true });
}

/** The normals' own times, and scalars such as a member's number, do not describe the anomalies. */
const asOperand = (normals: Cube) =>
  normals.mapParts({
    coord: (coord, dims) => (dims.length === 0 ? undefined : [coord, dims]),
    variable: () => undefined,
  });

function named(result: Cube, source: Cube, suffix: string): Cube {
  const renamed = result.with({ longName: `${source.name}_${suffix}`, cellMethods: source.cellMethods });
  return withTemperatureKind(renamed, "difference");
}

function fromOwnNormals(series: Series, cycle: Cycles | undefined, options: AnomalyOptions): Cube {
  const { base, standardise = false, ddof, weights, ...ofCycle } = options;
  if (typeof standardise !== "boolean") throw new CubesError("bad-option", "standardise must be true or false");
  if (ddof !== undefined && !standardise) throw new CubesError("bad-option", "ddof applies only with standardise");
  const { cube, time } = series;
  const period = basePeriod(series, base);
  const normal = (aggregator: Aggregator) =>
    asOperand(
      cycle === undefined
        ? collapse(period, time, aggregator)
        : repeatAlong(climatology(period, cycle, aggregator, ofCycle), series),
    );
  const departures = subtract(cube, normal(mean({ weights })));
  if (!standardise) return named(departures, cube, "anomaly");
  const spread = normal(standardDeviation({ weights, ddof }));
  const scaled = divide(departures, maskWhere(spread, equal(spread, 0)));
  return named(scaled.with({ units: "1" }), cube, "standardised_anomaly");
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { anomalies } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 12, 24, 36] });
 * await anomalies(new Cube({ data: [1, 2, 3, 4], dimCoords: [[time, 0]] }), "hour").values(); // -1, -1, 1, 1
 * ```
 * Takes from each time the matching part of a climatology: one from `climatology`, `aggregateBy`, xarray or CDO, which
 * may be of other years, or the cube's own mean over a cycle. It is an error if some time has no match.
 */
export function anomalies(
  cube: Cube,
  from: Cube | Cycle | readonly Cycle[] | undefined,
  options?: AnomalyOptions,
): Cube;
/** With no cycle, takes away the mean of the base period: `anomalies(tas, { base: [1850, 1900] })`. */
export function anomalies(cube: Cube, options?: AnomalyOptions): Cube;
export function anomalies(cube: Cube, from?: Cube | Cycles | AnomalyOptions, given?: AnomalyOptions): Cube {
  checkCube("anomalies", cube);
  if (from instanceof Promise) checkCube("anomalies", from);
  const areOptions = typeof from === "object" && !(from instanceof Cube) && !Array.isArray(from) && given === undefined;
  if (areOptions) return anomalies(cube, undefined, from as AnomalyOptions);
  const options = given === undefined ? {} : given;
  const ofOwn = [
    "base",
    "standardise",
    "ddof",
    "weights",
    ...(from === undefined ? [] : ["seasons", "window", "complete"]),
  ];
  checkOptions("anomalies", options, ["coord", ...(from instanceof Cube ? [] : ofOwn)]);
  const series = seriesOf(cube, options.coord, "take anomalies along");
  if (!(from instanceof Cube)) return fromOwnNormals(series, from as Cycles | undefined, options);
  return named(subtract(series.cube, asOperand(repeatAlong(from, series))), cube, "anomaly");
}
