// Every statistic, as plain data and as the expression that computes it.
import {
  type AnyArray,
  binary,
  CubesError,
  cast,
  type DType,
  isBigInt,
  isFloat,
  linear,
  maskWhere,
  type ReduceOptions,
  type Statistic as Reduction,
  reduce,
  reshape,
  unary,
  where,
} from "@cubes/lazy";
import { asLazy, floating, sizeAlong } from "./blocks.js";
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

/** Means of a function of the values: `to` is that function, and `back` undoes it. */
const generalMeans = {
  rootMeanSquare: {
    to: (x: AnyArray) => binary("multiply", x, x),
    back: (mean: AnyArray) => unary("sqrt", mean),
  },
  geometricMean: {
    to: (x: AnyArray) => unary("log", x),
    back: (mean: AnyArray) => unary("exp", mean),
  },
  harmonicMean: {
    to: (x: AnyArray) => where(binary("less", x, 0), Number.NaN, binary("divide", 1, unary("abs", x))),
    back: (mean: AnyArray) => binary("divide", 1, mean),
  },
};

/** Reduces along whole axes, groups or windows, with the statistic's weights and tolerance. */
export type Over = (
  array: AnyArray,
  reduction: Reduction,
  more?: Pick<ReduceOptions, "ddof" | "dtype" | "mdtol">,
) => AnyArray;

/** Whether reductions give the statistic. The others need all the values of each result at once. */
export function isReduction({ kind }: Statistic, dtype: DType): boolean {
  const isExtreme = ["minimum", "maximum", "range", "midRange"].includes(kind);
  return isExtreme ? !isBigInt(dtype) : !["longestRun", "peak", "custom", "percentile"].includes(kind);
}

export function checkNumbers({ kind }: Statistic, data: AnyArray): void {
  if (data.dtype === "string") throw new CubesError("bad-dtype", `${kind} does not apply to text`);
}

export const withOutputAxis = (array: AnyArray): AnyArray => reshape(array, [1, ...array.shape]);

/** A statistic that reductions give. `most` bounds the values in one result. */
export function fromReductions(statistic: Statistic, data: AnyArray, over: Over, most: number): AnyArray {
  const { kind } = statistic;
  const dtype = floating(data.dtype);
  switch (kind) {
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
      const { to, back } = generalMeans[kind];
      return cast(back(over(to(cast(asLazy(data), "float64")), "mean")), dtype);
    }
    case "count": {
      const whole = { dtype: most < 2 ** 31 ? "int32" : "float64" } as const;
      const tested = Object.keys(statistic.tests).length > 0;
      return tested ? over(passing(data, statistic.tests), "sum", whole) : over(data, "count", whole);
    }
    case "proportion":
      return over(passing(data, statistic.tests), "mean");
    default:
      return over(data, kind as Reduction);
  }
}

function longestRunAlong(flags: AnyArray, axes: readonly number[], mdtol: number): AnyArray {
  const [axis = axes[0], ...others] = axes.filter((own) => flags.shape[own] !== 1);
  if (others.length > 0) throw new CubesError("bad-option", `longestRun runs along one dimension, not ${axes.length}`);
  return axis === undefined ? cast(flags, "int32") : longestRuns(flags, axis, mdtol);
}

function evaluate(statistic: Statistic, data: AnyArray, axes: readonly number[], weights?: AnyArray): AnyArray {
  const { kind, mdtol } = statistic;
  const over: Over = (array, reduction, more) =>
    reduce(array, reduction, { axes, weights, mdtol, keepAxes: true, ...more });
  const dtype = floating(data.dtype);
  switch (kind) {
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
    default:
      return fromReductions(statistic, data, over, sizeAlong(data.shape, axes));
  }
}

/**
 * A statistic along `axes`, which stay with length 1. The result has a new first axis, which has length 1 unless there
 * are several percentiles. Weights have the data's rank.
 */
export function summarise(statistic: Statistic, data: AnyArray, axes: readonly number[], weights?: AnyArray): AnyArray {
  checkNumbers(statistic, data);
  const result = evaluate(statistic, data, axes, weights);
  return statistic.kind === "percentile" ? result : withOutputAxis(result);
}
