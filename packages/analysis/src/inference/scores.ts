// How far forecasts lie from what was observed.
import { type CoordQuery, type Cube, type DimQuery, formatDate, TimeCells } from "@cubes/core";
import { CubesError, reshape } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { asLazy, floating } from "../arrays/blocks.js";
import { checkCubes } from "../check-cube.js";
import { dimensionOf } from "../common/cubes.js";
import { subtract } from "../maths/arithmetic.js";
import { abs } from "../maths/functions.js";
import { mean, rootMeanSquare, type WeightedOptions } from "../statistics/aggregators.js";
import { collapse } from "../statistics/collapse.js";
import { rankedProbabilityScores } from "./ranked-probability.js";
import { asChangeIn, collapsedTo } from "./results.js";
import { type Coords, checkFlag } from "./samples.js";

export interface CrpsOptions extends WeightedOptions {
  /** The coordinate of the members; "realization" by default. */
  readonly member?: CoordQuery;
  /** Gives the score that is expected of an endless ensemble, so that ensembles of different sizes compare. */
  readonly fair?: boolean;
}

/** Arithmetic drops a scalar coordinate that differs, but fields that are valid at different times cannot be scored. */
function checkSameTime(forecast: Cube, observed: Cube): void {
  const [ours, theirs] = [forecast, observed].map((cube) => {
    const time = cube.findCoord({ name: "time", dimensions: [] });
    const date = time && !time.hasBounds ? TimeCells.ifDated(time)?.pointOf(0) : undefined;
    return date && formatDate(date);
  });
  if (ours === undefined || theirs === undefined || ours === theirs) return;
  throw new CubesError(
    "coord-mismatch",
    `The forecast "${forecast.name}" is for ${ours}, and the observation ${theirs}`,
  );
}

function errorsOf(forecast: Cube, observed: Cube): Cube {
  checkSameTime(forecast, observed);
  return subtract(forecast.with({ data: asLazy(forecast.data) }), observed).rename(forecast.name);
}

function scoreNamed(
  owner: string,
  suffix: string,
  score: (errors: Cube, coords: Coords, options: WeightedOptions) => Cube,
) {
  return (
    forecast: Cube,
    observed: Cube,
    coords: DimQuery | readonly DimQuery[],
    options: WeightedOptions = {},
  ): Cube => {
    checkCubes(owner, forecast, observed);
    checkOptions(owner, options, ["weights", "mdtol"]);
    if (coords === undefined)
      throw new CubesError("bad-option", `${owner} needs coordinates, such as "time" or "area"`);
    const result = score(errorsOf(forecast, observed), coords, options);
    const name = `${forecast.name}_${suffix}`;
    return asChangeIn(forecast, result, { name, units: result.units, isLinear: suffix === "bias" });
  };
}

/** The mean of the forecast less the observation, where both are present. Over "area" it is weighted. */
export const bias = scoreNamed("bias", "bias", (errors, coords, options) => collapse(errors, coords, mean(options)));

/** As `bias`, for the sizes of the errors. */
export const meanAbsoluteError = scoreNamed("meanAbsoluteError", "mean_absolute_error", (errors, coords, options) =>
  collapse(abs(errors), coords, mean(options)),
);

/** As `bias`, for the root of the mean square of the errors. */
export const rootMeanSquareError = scoreNamed(
  "rootMeanSquareError",
  "root_mean_square_error",
  (errors, coords, options) => collapse(errors, coords, rootMeanSquare(options)),
);

/**
 * The continuous ranked probability score of the members that are present: at each point, or its mean over some
 * coordinates. For one member it is the absolute error.
 */
export function crps(
  ensemble: Cube,
  observed: Cube,
  coords?: DimQuery | readonly DimQuery[],
  options: CrpsOptions = {},
): Cube {
  checkCubes("crps", ensemble, observed);
  checkOptions("crps", options, ["member", "fair", ...(coords === undefined ? [] : ["weights", "mdtol"])]);
  const { member = "realization", fair = false, ...ofMean } = options;
  checkFlag("fair", fair);
  const members = ensemble.coord(member);
  const errors = errorsOf(ensemble, observed);
  const axis = dimensionOf(errors, errors.coord(members.name), "score an ensemble along");
  if (fair && errors.shape[axis] < 2) throw new CubesError("bad-shape", "A fair score needs two or more members");
  if (observed.coords(members.name).some((coord) => coord.shape[0] > 1)) {
    throw new CubesError("bad-coord", `The observation "${observed.name}" must not have members of its own`);
  }
  const scores = rankedProbabilityScores(errors.data, { axis, fair }, floating(errors.dtype));
  const atPoints = collapsedTo(errors, [axis], reshape(scores, errors.shape.toSpliced(axis, 1)));
  const result = coords === undefined ? atPoints : collapse(atPoints, coords, mean(ofMean));
  const name = `${ensemble.name}_continuous_ranked_probability_score`;
  return asChangeIn(ensemble, result, { name, units: errors.units, isLinear: false });
}
