import type { Grid } from "@cubes/core/grid";
import type { AnyArray, Shape } from "@cubes/lazy";
import { resampleAxes, resampleJointly, windowed } from "../interpolation/engine/resample.js";
import type { Rule } from "../interpolation/engine/rule.js";
import type { Weights } from "../interpolation/engine/weights.js";

/**
 * Takes an array from one grid to another. `axes` are those of the array that hold the source grid. The result's
 * `axes` hold the target grid, and its other axes keep their order.
 */
export type Mapping = (array: AnyArray, axes: readonly number[]) => { array: AnyArray; axes: readonly number[] };

/** For aligned rectilinear grids, with one set of weights for y and one for x. */
export function separableMapping(source: Grid, weights: readonly Weights[], rule: Rule): Mapping {
  const windows = weights.map((own, i) => windowed(own, [source.shape[i]]));
  return (array, axes) => ({
    array: resampleAxes(array, new Map(axes.map((axis, i) => [axis, windows[i]])), rule),
    axes,
  });
}

/** For weights from every cell of the source to every cell of the target, both in row-major order. */
export function jointMapping(source: Grid, shape: Shape, weights: Weights, rule: Rule): Mapping {
  const window = windowed(weights, source.shape);
  return (array, axes) => ({
    array: resampleJointly(array, axes, window, shape, rule),
    axes: shape.map((_, i) => array.shape.length - axes.length + i),
  });
}
