import { type Coord, Cube, type DimQuery } from "@cubes/core";
import { type AnyArray, binary, broadcast, CubesError, maskWhere } from "@cubes/lazy";
import { checkOptions, reduceWith } from "@cubes/lazy/plugin";
import { asLazy, floating } from "../arrays/blocks.js";
import { checkCube, checkField } from "../check-cube.js";
import { stepUnits } from "../common/cubes.js";
import { lineUp } from "../maths/combine.js";
import type { WeightedOptions } from "../statistics/aggregators.js";
import { serialSlope, slope } from "./line-reducers.js";
import { asChangeIn, collapsedTo, type Description, outputOf, withUncertainty } from "./results.js";
import { checkFlag, laggingOf, placesOf, type Sampling, samplingOf, sharedDims } from "./samples.js";

export interface SlopeOptions extends WeightedOptions {
  /** Widens the standard error and the p-value for the lag-1 autocorrelation of the residuals. */
  readonly autocorrelation?: boolean;
}

export interface RegressOptions extends SlopeOptions {
  /** The number of steps by which the cube follows the index. */
  readonly lag?: number;
}

export interface Fit extends Omit<Description, "isLinear"> {
  /** The coordinates that the values and the predictor are lined up with. */
  readonly grid: Cube;
  readonly values: AnyArray;
  readonly predictor: AnyArray;
  readonly sampling: Sampling;
  readonly method: string;
}

/** A value of no weight must not add a degree of freedom. */
const withoutZeros = (weights: AnyArray) => maskWhere(weights, binary("equal", weights, 0));

/** The least-squares slope of the values of `source`, with its standard error and p-value. */
export function slopeOf(source: Cube, fit: Fit, { autocorrelation, mdtol, lag = 0 }: RegressOptions): Cube {
  checkFlag("autocorrelation", autocorrelation);
  const { grid, sampling, method } = fit;
  const { dims, names, weights } = sampling;
  if (dims.every((dim) => grid.shape[dim] < 2)) {
    throw new CubesError("bad-shape", `A slope needs two or more values of "${source.name}" along "${names[0]}"`);
  }
  const { later, earlier } = laggingOf(grid, dims, lag);
  const inputs = [later(asLazy(broadcast(fit.values, grid.shape))), earlier(fit.predictor)];
  if (autocorrelation) inputs.push(later(placesOf(grid, sampling)));
  const dtype = floating(source.dtype);
  const reduced = reduceWith(autocorrelation ? serialSlope : slope, inputs, {
    params: undefined,
    axes: dims,
    weights: weights && later(withoutZeros(weights)),
    mdtol,
    dtype,
  });
  const estimate = [outputOf(reduced, 0, dims), outputOf(reduced, 1, dims), outputOf(reduced, 2, dims)] as const;
  const result = collapsedTo(grid, dims, estimate[0]).with({
    attributes: source.attributes,
    cellMethods: [...source.cellMethods, { method, coordNames: names }],
  });
  return withUncertainty(asChangeIn(source, result, { ...fit, isLinear: true }), estimate, dtype);
}

/** Where an index was measured says nothing of the result. */
const withoutScalars = (index: Cube) =>
  index.mapParts({ coord: (coord, dims) => (dims.length === 0 ? undefined : [coord, dims]) });

/**
 * The least-squares change in a cube for each unit of an index, along some coordinates: by default all the dimensions
 * that the two share. Its ancillary variables are "standard_error" and "p_value". It is missing where the index does
 * not vary.
 */
export function regress(
  cube: Cube,
  index: Cube | Coord,
  coords?: DimQuery | readonly DimQuery[],
  options: RegressOptions = {},
): Cube {
  checkCube("regress", cube);
  checkField("regress", index);
  checkOptions("regress", options, ["weights", "mdtol", "autocorrelation", "lag"]);
  const lined = lineUp([cube, index instanceof Cube ? withoutScalars(index) : index]);
  const [values, predictor] = lined.values as AnyArray[];
  const shared = sharedDims([values, predictor]);
  const grid = lined.grid.rename(cube.name);
  const sampling = shared.length > 0 ? samplingOf(grid, coords ?? shared, options.weights) : undefined;
  if (!sampling?.dims.some((dim) => shared.includes(dim))) {
    const where = sampling ? `do not both vary along "${sampling.names.join('" and "')}"` : "share no dimension";
    throw new CubesError("bad-coord", `Cannot regress "${cube.name}" on "${index.name}": they ${where}`);
  }
  const name = `regression_of_${cube.name}_on_${index.name}`;
  const units = stepUnits(cube.units).divide(stepUnits(index.units));
  return slopeOf(cube, { grid, values, predictor, sampling, name, units, method: "regression" }, options);
}
