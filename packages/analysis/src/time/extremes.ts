import type { Coord, Cube, Duration } from "@cubes/core";
import { inFixedSteps } from "@cubes/core";
import { type AnyArray, binary, CubesError, cast, maskWhere } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { along, asLazy } from "../arrays/blocks.js";
import { summariseGroups } from "../arrays/groups.js";
import { summarise } from "../arrays/statistic.js";
import { checkCube } from "../check-cube.js";
import { dimensionOf, spread, timeCoord } from "../common/cubes.js";
import { minimum } from "../statistics/aggregators.js";
import { collapse } from "../statistics/collapse.js";
import { divide, type ResampleOptions } from "./in-periods.js";
import { summarisePeriods } from "./resample.js";
import { asOneSeries } from "./series.js";

export interface TimeOfExtremeOptions extends ResampleOptions {
  /** Gives a time for each period, as `resample` takes it, in place of one for the whole series. */
  readonly period?: string | Duration;
}

type Extreme = "maximum" | "minimum";

/** The coordinate's points wherever the data equal `extremes`, and missing elsewhere. */
function pointsAt(cube: Cube, given: Coord, dim: number, extremes: AnyArray): Cube {
  if (given.dtype === "string")
    throw new CubesError("bad-dtype", `"${given.name}" is text, and cannot date an extreme`);
  const { lazyPoints, units } = inFixedSteps(given);
  const points = spread(cast(lazyPoints, "float64"), [dim], cube.ndim);
  const data = maskWhere(points, binary("notEqual", asLazy(cube.data), extremes));
  return cube.with({ data, units, attributes: undefined, ancillaryVariables: [], cellMethods: [] });
}

function overAll(kind: Extreme, given: Cube, options: ResampleOptions): [Cube, Coord] {
  const named = timeCoord(given, options.coord);
  const cube = asOneSeries(given, named);
  const coord = cube.coord(named);
  const dim = dimensionOf(cube, coord, `find the ${kind} along`);
  const extremes = along(summarise({ kind, mdtol: 1 }, cube.data, [dim]), 0, 0);
  return [collapse(pointsAt(cube, coord, dim, extremes), coord, minimum()), coord];
}

function timeOfExtreme(owner: string, kind: Extreme, cube: Cube, options: TimeOfExtremeOptions): Cube {
  checkCube(owner, cube);
  if (options?.period === undefined) checkOptions(owner, options, ["coord", "period"]);
  const { period, ...others } = options;
  const inPeriods = (length: string | Duration): [Cube, Coord] => {
    const division = divide(owner, cube, length, others);
    const { series, groups } = division;
    const groupOf = new Array<number>(series.cells.count);
    for (const [i, group] of groups.entries()) for (const cell of group) groupOf[cell] = i;
    const extremes = along(summariseGroups({ kind, mdtol: 1 }, [series.cube.data], series.dim, groups), 0, 0);
    const times = pointsAt(series.cube, series.time, series.dim, along(asLazy(extremes), series.dim, groupOf));
    return [summarisePeriods({ ...division, series: { ...series, cube: times } }, minimum()), series.time];
  };
  const [result, { name }] = period === undefined ? overAll(kind, cube, others) : inPeriods(period);
  const cellMethods = [{ method: "point", coordNames: [name], comments: [`at the ${kind}`] }];
  return result.rename(`${name}_of_${kind}_${cube.name}`).with({ cellMethods });
}

/**
 * When the values are greatest, in the units of the time: the earliest such time, and missing where no value is
 * present. With `coord`, it is the point of any 1-D coordinate, such as the height of the strongest wind.
 */
export const timeOfMaximum = (cube: Cube, options: TimeOfExtremeOptions = {}): Cube =>
  timeOfExtreme("timeOfMaximum", "maximum", cube, options);

/** As `timeOfMaximum`, for the least values. */
export const timeOfMinimum = (cube: Cube, options: TimeOfExtremeOptions = {}): Cube =>
  timeOfExtreme("timeOfMinimum", "minimum", cube, options);
