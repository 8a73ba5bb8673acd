import { type CoordQuery, type Cube, DimCoord } from "@cubes/core";
import { type AnyArray, broadcast, CubesError, stack } from "@cubes/lazy";
import { checkOptions, correlation, correlationOfAll, reduceWith } from "@cubes/lazy/plugin";
import { asLazy } from "../arrays/blocks.js";
import { checkCubes } from "../check-cube.js";
import { listOf } from "../common/cubes.js";
import { outputOf } from "../inference/results.js";
import { laggingOf, samplingOf, sharedDims } from "../inference/samples.js";
import { lineUp, withNature } from "../maths/combine.js";
import type { WeightedOptions } from "./aggregators.js";
import { resolveCollapse } from "./collapse.js";
import { collapsedCoord } from "./join-cells.js";
import { joinParts } from "./result.js";

export interface CorrelationOptions extends WeightedOptions {
  /** Uses only the cells that both cubes have. By default, as in Iris, each mean and spread uses all its own cube's. */
  readonly commonMask?: boolean;
  /** The number of steps by which the first cube follows the second. A list gives a new first dimension, "lag". */
  readonly lag?: number | readonly number[];
}

/**
 * Pearson's correlation coefficient along some coordinates, by default all the dimensions that the cubes share. It is
 * missing where either cube does not vary.
 */
export function pearsonr(
  a: Cube,
  b: Cube,
  coords?: CoordQuery | readonly CoordQuery[],
  options: CorrelationOptions = {},
): Cube {
  checkCubes("pearsonr", a, b);
  checkOptions("pearsonr", options, ["weights", "mdtol", "commonMask", "lag"]);
  const { grid, values } = lineUp([a, b]);
  const [first, second] = values as AnyArray[];
  const over = coords ?? sharedDims([first, second]);
  if (listOf(over).length === 0 || resolveCollapse(grid, over).dims.length === 0)
    throw new CubesError("bad-coord", `"${a.name}" and "${b.name}" have no dimension to correlate along`);
  const { dims, weights } = samplingOf(grid, over, options.weights);
  const lags = listOf(options.lag ?? 0);
  if (lags.length === 0) throw new CubesError("bad-option", "lag must not be an empty list");
  const coefficients = lags.map((lag) => {
    const { later, earlier } = laggingOf(grid, dims, lag);
    const inputs = [later(asLazy(broadcast(first, grid.shape))), earlier(asLazy(second))];
    const reduced = reduceWith(options.commonMask ? correlation : correlationOfAll, inputs, {
      params: undefined,
      axes: dims,
      weights: weights && later(weights),
      mdtol: options.mdtol,
      dtype: a.dtype === "float32" && b.dtype === "float32" ? "float32" : "float64",
    });
    return outputOf(reduced, 0, dims);
  });
  const added = Array.isArray(options.lag) ? 1 : 0;
  const data = added ? stack(coefficients) : coefficients[0];
  const joined = joinParts(grid, { dims, dropsDims: true, join: collapsedCoord }, data, added);
  const result = withNature(joined.with({ longName: "Pearson's r", units: "1" }), "custom", [a, b]);
  if (options.lag === undefined) return result;
  const lag = DimCoord.orAux({ longName: "lag", units: "1", points: [...lags] });
  return added && lag instanceof DimCoord ? result.addDimCoord(lag, 0) : result.addAuxCoord(lag, added ? [0] : []);
}
