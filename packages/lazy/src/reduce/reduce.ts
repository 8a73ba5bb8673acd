import { permute } from "../array/copy.js";
import { allocate, type DType, isBigInt, type Slots } from "../array/dtype.js";
import { assemble, sizeOf } from "../array/ndarray.js";
import { distinctAxes } from "../array/picks.js";
import { CubesError, checkOptions } from "../errors.js";
import type { AnyArray, LazyArray } from "../expression/node.js";
import { builtIn, type Defined } from "../expression/registry.js";
import { applyBlocks, defineBlockFunction } from "../kernels/apply.js";
import { cast } from "../kernels/elementwise.js";
import { reshape } from "../kernels/reshape.js";
import { type Cells, reduceWith } from "./reduce-with.js";
import type { Reducer } from "./reducer.js";
import { standardDeviation, variance } from "./reducers/moments.js";
import { count, maximum, mean, minimum, sum, weightSum } from "./reducers/totals.js";

export type Statistic =
  "sum" | "mean" | "count" | "weightSum" | "minimum" | "maximum" | "variance" | "standardDeviation";

const reducers: Record<Statistic, Defined<Reducer<{ readonly ddof: number }>>> = {
  sum,
  mean,
  count,
  weightSum,
  minimum,
  maximum,
  variance,
  standardDeviation,
};

interface Extreme {
  readonly statistic: Statistic;
  readonly axes: readonly number[];
  readonly mdtol: number;
}

/** Doubles cannot hold every 64-bit integer, so their extremes are found exactly, on whole axes. */
const exactExtreme = defineBlockFunction<Extreme>(builtIn("exactExtreme"), ([block], params, { dtype, shape }) => {
  const kept = block.shape.flatMap((_, axis) => (params.axes.includes(axis) ? [] : [axis]));
  const { values, mask } = permute(block, [...kept, ...params.axes]);
  const extremes = allocate(dtype, sizeOf(shape));
  const slots: Slots = extremes;
  const length = values.length / extremes.length;
  const missing = Uint8Array.from({ length: extremes.length }, (_, cell) => {
    let count = 0;
    for (let at = cell * length; at < (cell + 1) * length; at++) {
      if (mask?.[at]) continue;
      if (count++ === 0 || values[at] < slots[cell] === (params.statistic === "minimum")) slots[cell] = values[at];
    }
    return Number(count === 0 || (length - count) / length > params.mdtol);
  });
  return assemble(dtype, shape, extremes, missing);
});

export interface ReduceOptions {
  /** By default, all of them. */
  readonly axes?: readonly number[];
  /** Broadcast against the array. A value whose weight is missing counts as missing. */
  readonly weights?: AnyArray;
  /** What variance takes from the sample size; 0 by default. With weights, that size is (Σw)² / Σw². */
  readonly ddof?: number;
  /** A result is missing when more than this fraction of its values are; 1 by default. */
  readonly mdtol?: number;
  /** Leaves the reduced axes in place with length 1. */
  readonly keepAxes?: boolean;
  /** By default the array's for extremes and for float32, and otherwise float64. Sums always run in float64. */
  readonly dtype?: DType;
}

/**
 * Reduces along axes, skipping missing values. NaN is a value, and spreads. "count" and "weightSum" give how many
 * values are present and what they weigh.
 *
 * ```ts
 * import { compute, ndarray, reduce } from "@cubes/lazy";
 * await compute(reduce(ndarray([[1, 2], [3, null]]), "mean", { axes: [0] })); // 2, 2
 * ```
 */
export function reduce(array: AnyArray, statistic: Statistic, options: ReduceOptions = {}): LazyArray {
  checkOptions(statistic, options, ["axes", "mdtol", "keepAxes", "dtype", "weights", "ddof"]);
  const { keepAxes, ...rest } = options;
  const axes = distinctAxes(options.axes ?? array.shape.map((_, axis) => axis), array.shape.length);
  const node = reduceToCells(array, statistic, { ...rest, axes });
  return keepAxes
    ? node
    : reshape(
        node,
        node.shape.filter((_, axis) => !axes.includes(axis)),
      );
}

/** As `reduce` with `keepAxes`, into groups, bins or zones if there are `cells`. */
export function reduceToCells(
  array: AnyArray,
  statistic: Statistic,
  options: Omit<ReduceOptions, "keepAxes"> & { readonly axes: readonly number[]; readonly cells?: Cells },
): LazyArray {
  if (!Object.hasOwn(reducers, statistic)) throw new CubesError("bad-option", `there is no statistic "${statistic}"`);
  const isExtreme = statistic === "minimum" || statistic === "maximum";
  const isSpread = statistic === "variance" || statistic === "standardDeviation";
  const applicable = [...(isExtreme ? [] : ["weights"]), ...(isSpread ? ["ddof"] : [])];
  checkOptions(statistic, options, ["axes", "cells", "mdtol", "dtype", ...applicable]);
  const { weights, cells, ddof = 0, mdtol = 1 } = options;
  if (!(ddof >= 0)) throw new CubesError("bad-option", `ddof must be 0 or more, not ${ddof}`);
  const keepsType = isExtreme || (array.dtype === "float32" && !["count", "weightSum"].includes(statistic));
  const { dtype = keepsType ? array.dtype : "float64" } = options;
  const node = reduceWith(reducers[statistic], [array], {
    params: { ddof },
    axes: options.axes,
    cells,
    weights,
    mdtol,
    dtype,
  });
  if (!isExtreme || !isBigInt(array.dtype)) return reshape(node, node.shape.slice(1));
  if (cells) throw new CubesError("bad-dtype", `the ${statistic} of ${array.dtype} is exact only along whole axes`);
  const axes = distinctAxes(options.axes, array.shape.length).sort((a, b) => a - b);
  const [params, lengths] = [{ statistic, axes, mdtol }, axes.map(() => 1)];
  return cast(applyBlocks(exactExtreme, [array], { dtype: array.dtype, params, axes, lengths }), dtype);
}
