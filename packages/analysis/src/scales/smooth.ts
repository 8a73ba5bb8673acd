import type { Cube } from "@cubes/core";
import { axisLayout } from "@cubes/core/grid";
import { type AnyArray, broadcast, CubesError, cast } from "@cubes/lazy";
import { applyColumns, checkOptions } from "@cubes/lazy/plugin";
import { floating, range } from "../arrays/blocks.js";
import { checkCube, checkCubes, checkGiven } from "../check-cube.js";
import { withoutRanges } from "../common/cubes.js";
import { lineUp, withNature } from "../maths/combine.js";
import { similarityFunction, smoothFunction } from "./kernels.js";
import { planeOf } from "./plane.js";

/** One of the two, in cells. */
export interface SmoothOptions {
  /** The standard deviation of a Gaussian, which is cut off at four times that. */
  readonly sigma?: number | undefined;
  /** The side of a square of equal weights. An even one has its extra cell before the centre. */
  readonly size?: number | undefined;
}

export interface SimilarityOptions {
  /** The standard deviation of the Gaussian window, in cells; 1.5 by default. */
  readonly sigma?: number | undefined;
}

const WIDEST = 10_000;

function gaussianTaps(sigma: number, cutOff: number): number[] {
  if (typeof sigma !== "number" || !(sigma > 0 && sigma <= WIDEST)) {
    throw new CubesError("bad-option", `sigma must be a number of cells above 0 and at most ${WIDEST}, not ${sigma}`);
  }
  const reach = Math.floor(cutOff * sigma + 0.5);
  const weights = range(2 * reach + 1, -reach).map((offset) => Math.exp(-0.5 * (offset / sigma) ** 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

function tapsOf({ sigma, size }: SmoothOptions): number[] {
  if (sigma !== undefined && size === undefined) return gaussianTaps(sigma, 4);
  if (sigma !== undefined || size === undefined)
    throw new CubesError("bad-option", "smooth needs { sigma } or { size }");
  if (Number.isInteger(size) && size >= 1 && size <= WIDEST) return range(size).map(() => 1 / size);
  throw new CubesError("bad-option", `size must be a whole number of cells from 1 to ${WIDEST}, not ${size}`);
}

/**
 * ```ts
 * import { globalGrid, smooth } from "@cubes/analysis";
 * const blurred = smooth(globalGrid("5x5"), { sigma: 2 });
 * ```
 * A horizontal low-pass filter. The field is mirrored at its edges, and wraps at the seam of a global rectilinear grid.
 * Missing values and NaN are left out, and are missing in the result.
 */
export function smooth(cube: Cube, options: SmoothOptions): Cube {
  checkCube("smooth", cube);
  checkGiven("smooth", options, "{ sigma: 2 }");
  checkOptions("smooth", options, ["sigma", "size"]);
  const taps = tapsOf(options);
  const { grid, plane } = planeOf("smooth", cube);
  const layout = grid.isRectilinear ? axisLayout(grid.x) : undefined;
  const wraps = Boolean(layout?.isCircular) && layout?.positions.length === plane.columns;
  const params = { ...plane, taps, wraps };
  const work = 2 * taps.length;
  const data = applyColumns(smoothFunction, [cube.data], { dtype: "float64", params, axes: plane.axes, work });
  const attributes = withoutRanges(cube.attributes);
  return cube.with({ data: cast(data, floating(cube.dtype)), attributes, ancillaryVariables: [] });
}

/**
 * How alike two fields look round each cell, from −1 to 1 (Wang et al., 2004), as scikit-image gives it with Gaussian
 * weights. The stabilising constants come from the range of each field of the second cube.
 */
export function structuralSimilarity(first: Cube, second: Cube, options: SimilarityOptions = {}): Cube {
  checkCubes("structuralSimilarity", first, second);
  checkOptions("structuralSimilarity", options, ["sigma"]);
  const taps = gaussianTaps(options.sigma ?? 1.5, 3.5);
  if (taps.length === 1) throw new CubesError("bad-option", "sigma is too small: the window would be one cell");
  const { grid, values } = lineUp([
    first.units.equals(second.units) ? first : first.convertUnits(second.units),
    second,
  ]);
  const { plane } = planeOf("structuralSimilarity", grid);
  const arrays = (values as AnyArray[]).map((array) => broadcast(array, grid.shape));
  const [params, work] = [{ ...plane, taps, wraps: false }, 10 * taps.length];
  const data = applyColumns(similarityFunction, arrays, { dtype: "float64", params, axes: plane.axes, work });
  const result = grid.with({ data: cast(data, floating(second.dtype)), longName: "structural_similarity", units: "1" });
  return withNature(result, "custom", [first, second]);
}
