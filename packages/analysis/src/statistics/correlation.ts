import type { CoordQuery, Cube } from "@cubes/core";
import { type AnyArray, broadcast, CubesError, checkOptions, reshape } from "@cubes/lazy";
import { correlation, correlationOfAll, reduceWith } from "@cubes/lazy/plugin";
import { range } from "../arrays/blocks.js";
import { checkCubes } from "../check-cube.js";
import { lineUp } from "../maths/combine.js";
import { alignWeights, timesArea } from "../weights/weights.js";
import type { WeightedOptions } from "./aggregators.js";
import { resolveCollapse } from "./collapse.js";
import { collapsedCoord } from "./join-cells.js";
import { joinParts } from "./result.js";

export interface CorrelationOptions extends WeightedOptions {
  /** Uses only the cells that both cubes have. By default, as in Iris, each mean and spread uses all its own cube's. */
  readonly commonMask?: boolean;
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
  checkOptions("pearsonr", options, ["weights", "mdtol", "commonMask"]);
  const { grid, values } = lineUp([a, b]);
  const given = values as AnyArray[];
  const shared = range(grid.ndim).filter((dim) => given.every((array) => array.shape[dim] > 1));
  const dims = coords === undefined ? shared : resolveCollapse(grid, coords).dims;
  if (dims.length === 0)
    throw new CubesError("bad-coord", `"${a.name}" and "${b.name}" have no dimension to correlate along`);
  const isOverArea = coords !== undefined && resolveCollapse(grid, coords).isOverArea;
  const wanted = isOverArea ? timesArea(grid, options.weights, dims) : options.weights;
  const weights = wanted === undefined ? undefined : alignWeights(grid, wanted, dims, true);
  const [first, second] = given;
  const r = reduceWith(options.commonMask ? correlation : correlationOfAll, [broadcast(first, grid.shape), second], {
    params: undefined,
    axes: dims,
    weights: weights?.array,
    mdtol: options.mdtol,
    dtype: a.dtype === "float32" && b.dtype === "float32" ? "float32" : "float64",
  });
  const data = reshape(
    r,
    grid.shape.filter((_, dim) => !dims.includes(dim)),
  );
  const result = joinParts(grid, { dims, dropsDims: true, join: collapsedCoord }, data);
  return result.with({ longName: "Pearson's r", units: "1" });
}
