import type { Coord, CoordQuery, Cube } from "@cubes/core";
import { CubesError, isLazy, toFloat64 } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { summariseWindows } from "../arrays/windows.js";
import { checkCube } from "../check-cube.js";
import { dimensionOf } from "../common/cubes.js";
import { withoutBridges } from "../time/gaps.js";
import { asOneSeries } from "../time/series.js";
import { bareWeights } from "../weights/weights.js";
import type { Aggregator } from "./aggregators.js";
import { toAggregator } from "./by-name.js";
import { windowedCoord } from "./join-cells.js";
import { inputsOf, resultOf } from "./result.js";

export interface RollingWindowOptions {
  /** Takes the cells on either side of a gap in time for neighbours. By default a window that spans one is missing. */
  readonly acrossGaps?: boolean;
}

function tapsOf({ weights }: Aggregator, length: number): number[] | undefined {
  const array = weights === undefined ? undefined : bareWeights(weights);
  if (array?.shape.length !== 1) return undefined;
  if (array.shape[0] === length && !isLazy(array) && !array.mask) return [...toFloat64(array)];
  throw new CubesError("bad-weights", `A list of weights for a window of ${length} must hold ${length} numbers`);
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { mean, rollingWindow } from "@cubes/analysis";
 * const day = new DimCoord({ longName: "day", points: [1, 2, 3, 4] });
 * const cube = new Cube({ data: [0, 4, 0, 8], dimCoords: [[day, 0]] });
 * await rollingWindow(cube, "day", mean({ weights: [1, 2, 1] }), 3).values(); // 2, 3
 * ```
 * A statistic of every `window` consecutive cells along a coordinate, which loses `window - 1` cells. A list of
 * weights is for the positions in the window; other weights are for the cube's cells.
 */
export function rollingWindow(
  cube: Cube,
  coord: CoordQuery,
  aggregator: Aggregator | string,
  window: number,
  options: RollingWindowOptions = {},
): Cube {
  checkCube("rollingWindow", cube);
  checkOptions("rollingWindow", options, ["acrossGaps"]);
  const named = cube.coord(coord);
  const series = asOneSeries(cube, named);
  return roll(series, series.coord(named), toAggregator(aggregator), window, options);
}

function roll(
  cube: Cube,
  found: Coord,
  chosen: Aggregator,
  window: number,
  { acrossGaps }: RollingWindowOptions,
): Cube {
  const dim = dimensionOf(cube, found, "roll a window along");
  if (!Number.isInteger(window) || window < 1 || window > cube.shape[dim]) {
    const limits = `a whole number from 1 to ${cube.shape[dim]}`;
    throw new CubesError("bad-option", `A window along "${found.name}" must be ${limits}, not ${window}`);
  }
  const taps = tapsOf(chosen, window);
  const { arrays, weightUnits } = inputsOf(cube, taps ? { ...chosen, weights: undefined } : chosen, [dim]);
  const windows = summariseWindows(arrays, { statistic: chosen.statistic, axis: dim, length: window, taps });
  return resultOf(cube, {
    aggregator: chosen,
    names: [found.name],
    weightUnits,
    data: acrossGaps ? windows : withoutBridges(windows, cube, dim, window),
    dims: [dim],
    dropsDims: false,
    join: (own, [axis]) => windowedCoord(own, axis, window),
  });
}
