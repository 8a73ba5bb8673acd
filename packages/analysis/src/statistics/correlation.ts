import type { CoordQuery, Cube } from "@cubes/core";
import {
  type AnyArray,
  binary,
  broadcast,
  CubesError,
  cast,
  checkOptions,
  isMissing,
  maskWhere,
  reduce,
  reshape,
  unary,
} from "@cubes/lazy";
import { range } from "../arrays/blocks.js";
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
  const over = { axes: dims, weights: weights?.array, keepAxes: true, dtype: "float64" } as const;
  const series = given.map((array, i) => {
    const full = broadcast(array, grid.shape);
    return options.commonMask ? maskWhere(full, isMissing(given[1 - i])) : full;
  });
  const [x, y] = series.map((array) => binary("subtract", array, reduce(array, "mean", over)));
  const covariance = reduce(binary("multiply", x, y), "sum", { ...over, mdtol: options.mdtol });
  const [xSpread, ySpread] = series.map((array) =>
    unary("sqrt", binary("multiply", reduce(array, "variance", over), reduce(array, "weightSum", over))),
  );
  const scale = binary("multiply", xSpread, ySpread);
  const ratio = binary("divide", covariance, maskWhere(scale, binary("equal", scale, 0)));
  const dtype = a.dtype === "float32" && b.dtype === "float32" ? "float32" : "float64";
  const r = cast(binary("minimum", binary("maximum", ratio, -1), 1), dtype);
  const data = reshape(
    r,
    r.shape.filter((_, dim) => !dims.includes(dim)),
  );
  const result = joinParts(grid, { dims, dropsDims: true, join: collapsedCoord }, data);
  return result.with({ longName: "Pearson's r", units: "1" });
}
