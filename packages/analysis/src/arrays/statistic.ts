// Every statistic, as plain data and as the expression that computes it.
import {
  type AnyArray,
  applyBlocks,
  binary,
  CubesError,
  cast,
  type DType,
  defineBlockFunction,
  isFloat,
  linear,
  maskWhere,
  type ReduceOptions,
  type Statistic as Reduction,
  reduce,
  reshape,
  toFloat64,
  unary,
} from "@cubes/lazy";
import { floating, origin, sizeAlong } from "./blocks.js";
import { type ColumnStatistic, columnStatistic } from "./column-statistics.js";
import { longestRuns, passing, type Tests } from "./condition.js";
import { percentiles } from "./percentile/percentiles.js";
import type { Percentiles } from "./percentile/position.js";
import type { CodeOf } from "./user-code.js";

export type Statistic = { readonly mdtol: number } & (
  | { readonly kind: "mean" | "sum" | "minimum" | "maximum" | "midRange" | "range" | "peak" | "weightSum" }
  | { readonly kind: keyof typeof generalMeans }
  | { readonly kind: "variance" | "standardDeviation"; readonly ddof: number }
  | { readonly kind: "count" | "proportion" | "longestRun"; readonly tests: Tests }
  | ({ readonly kind: "percentile" } & Percentiles)
  | { readonly kind: "custom"; readonly code: CodeOf<ColumnStatistic>; readonly dtype?: DType }
);

/** Means of a function of the values: `to` is that function over a block, and `back` undoes it. */
const generalMeans = {
  rootMeanSquare: {
    to(values: Float64Array, into: Float64Array) {
      for (let i = 0; i < values.length; i++) into[i] = values[i] * values[i];
    },
    back: (mean: AnyArray) => unary("sqrt", mean),
  },
  geometricMean: {
    to(values: Float64Array, into: Float64Array) {
      for (let i = 0; i < values.length; i++) into[i] = Math.log(values[i]);
    },
    back: (mean: AnyArray) => unary("exp", mean),
  },
  harmonicMean: {
    to(values: Float64Array, into: Float64Array) {
      for (let i = 0; i < values.length; i++) into[i] = values[i] < 0 ? Number.NaN : 1 / Math.abs(values[i]);
    },
    back: (mean: AnyArray) => binary("divide", 1, mean),
  },
};

const transformFunction = defineBlockFunction<keyof typeof generalMeans>(
  origin("transform", import.meta.url),
  ([block], kind) => {
    const numbers = toFloat64(block);
    const values = numbers === block.values ? new Float64Array(numbers.length) : numbers;
    generalMeans[kind].to(numbers, values);
    return { ...block, dtype: "float64", values };
  },
);

function longestRunAlong(flags: AnyArray, axes: readonly number[], mdtol: number): AnyArray {
  const [axis = axes[0], ...others] = axes.filter((own) => flags.shape[own] !== 1);
  if (others.length > 0) throw new CubesError("bad-option", `longestRun runs along one dimension, not ${axes.length}`);
  return axis === undefined ? cast(flags, "int32") : longestRuns(flags, axis, mdtol);
}

function evaluate(statistic: Statistic, data: AnyArray, axes: readonly number[], weights?: AnyArray): AnyArray {
  const { kind, mdtol } = statistic;
  const over = (array: AnyArray, reduction: Reduction, more: ReduceOptions = {}) =>
    reduce(array, reduction, { axes, weights, mdtol, keepAxes: true, ...more });
  const dtype = floating(data.dtype);
  switch (kind) {
    case "mean":
    case "sum":
    case "minimum":
    case "maximum":
      return over(data, kind);
    case "weightSum":
      return over(data, kind, { mdtol: 1 });
    case "variance":
    case "standardDeviation":
      return over(data, kind, { ddof: statistic.ddof });
    case "range":
      return binary("subtract", over(data, "maximum"), over(data, "minimum"));
    case "midRange": {
      const [least, greatest] = [over(data, "minimum"), over(data, "maximum")].map((end) => cast(end, "float64"));
      return linear(binary("add", least, greatest), 0.5, 0, dtype);
    }
    case "rootMeanSquare":
    case "geometricMean":
    case "harmonicMean": {
      const transformed = applyBlocks(transformFunction, [data], { dtype: "float64", params: kind, work: 3 });
      return cast(generalMeans[kind].back(over(transformed, "mean")), dtype);
    }
    case "count": {
      const whole = { dtype: sizeAlong(data.shape, axes) < 2 ** 31 ? "int32" : "float64" } as const;
      const tested = Object.keys(statistic.tests).length > 0;
      return tested ? over(passing(data, statistic.tests), "sum", whole) : over(data, "count", whole);
    }
    case "proportion":
      return over(passing(data, statistic.tests), "mean");
    case "longestRun":
      return longestRunAlong(passing(data, statistic.tests), axes, mdtol);
    case "peak": {
      const step = (array: AnyArray, axis: number) =>
        columnStatistic([array], { code: kind, axes: [axis], mdtol: 1 }, dtype);
      const peaks = axes.reduce(step, isFloat(data.dtype) ? data : cast(data, dtype));
      return mdtol < 1 ? maskWhere(peaks, unary("not", over(data, "count"))) : peaks;
    }
    case "custom": {
      const params = { code: statistic.code, axes, mdtol };
      return columnStatistic(weights ? [data, weights] : [data], params, statistic.dtype ?? dtype);
    }
    case "percentile":
      return percentiles(data, axes, weights, statistic);
  }
}

/**
 * A statistic along `axes`, which stay with length 1. The result has a new first axis, which has length 1 unless there
 * are several percentiles. Weights have the data's rank.
 */
export function summarise(statistic: Statistic, data: AnyArray, axes: readonly number[], weights?: AnyArray): AnyArray {
  if (data.dtype === "string") throw new CubesError("bad-dtype", `${statistic.kind} does not apply to text`);
  const result = evaluate(statistic, data, axes, weights);
  return statistic.kind === "percentile" ? result : reshape(result, [1, ...result.shape]);
}
