import { Unit } from "@cubes/core";
import { CubesError, type DType } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import type { ColumnStatistic } from "../arrays/column-statistics.js";
import { limitNames, type Tests } from "../arrays/condition.js";
import type { Statistic } from "../arrays/statistic.js";
import { toCode, type UserFunction } from "../arrays/user-code.js";
import { stepUnits } from "../common/cubes.js";
import type { Weights } from "../weights/weights.js";

/** A statistic with its options, for `collapse`, `aggregateBy`, `rollingWindow` and their kind. */
export interface Aggregator {
  /** The cell method that it records, or for percentiles the start of their coordinate's name. */
  readonly name: string;
  readonly weights?: Weights | undefined;
  /** @internal */
  readonly statistic: Statistic;
  /** @internal The result's units. */
  units(data: Unit, weights: Unit): Unit;
}

export interface AggregatorOptions {
  /** A result is missing when more than this fraction of its values are. By default, only when they all are. */
  readonly mdtol?: number;
}

export interface WeightedOptions extends AggregatorOptions {
  readonly weights?: Weights;
}

export interface SpreadOptions extends WeightedOptions {
  /** What is taken from the sample size; 1 by default. With weights, that size is (Σw)² / Σw². */
  readonly ddof?: number;
}

export interface PercentileOptions extends WeightedOptions {
  /** From 0 to 100. Several give the result a new first dimension. */
  readonly percent: number | readonly number[];
  /** The plotting positions of SciPy's `mquantiles`. Both are 1 by default, which is NumPy's linear method. */
  readonly alphap?: number;
  readonly betap?: number;
}

/** A value must pass all the tests that are given. Limits are in the cube's units. */
export interface ConditionOptions extends AggregatorOptions {
  readonly above?: number;
  readonly atLeast?: number;
  readonly below?: number;
  readonly atMost?: number;
  readonly equals?: number;
  readonly test?: UserFunction<(value: number) => boolean>;
}

export interface CustomAggregatorOptions extends WeightedOptions {
  /** The cell method to record. */
  readonly name: string;
  /** Is given a copy of the values, with NaN for the missing ones, and any weights. `null` or NaN is missing. */
  readonly compute: UserFunction<ColumnStatistic>;
  /** By default, the cube's. */
  readonly units?: string | Unit | ((units: Unit) => string | Unit);
  /** By default float32 for float32, and otherwise float64. */
  readonly dtype?: DType;
}

const unchanged = (units: Unit) => units;
const one = () => Unit.of("1");

function numberWithin(name: string, value: number, least: number, greatest: number): number {
  if (typeof value === "number" && value >= least && value <= greatest) return value;
  const limits = greatest === Infinity ? (least < 0 ? "" : ` of at least ${least}`) : ` from ${least} to ${greatest}`;
  throw new CubesError("bad-option", `${name} must be a number${limits}, not ${value}`);
}

/** Checks the options, and gives the tolerance. */
function toleranceOf(owner: string, options: AggregatorOptions, others: readonly string[]): number {
  if (typeof options !== "object")
    throw new CubesError("bad-option", `${owner} takes an object of options, not ${options}`);
  checkOptions(owner, options, [...others, "mdtol"]);
  return numberWithin("mdtol", options.mdtol ?? 1, 0, 1);
}

type PlainKind = Exclude<Statistic, { ddof: number } | { tests: Tests } | { kind: "percentile" | "custom" }>["kind"];

function plain(
  kind: PlainKind,
  name: string,
  options: WeightedOptions,
  known: string[],
  units: Aggregator["units"] = unchanged,
): Aggregator {
  return { name, statistic: { kind, mdtol: toleranceOf(kind, options, known) }, weights: options.weights, units };
}

/** The arithmetic mean. */
export const mean = (options: WeightedOptions = {}): Aggregator => plain("mean", "mean", options, ["weights"]);

/** The sum. With weights it is the sum of their products with the values, in the product of their units. */
export const sum = (options: WeightedOptions = {}): Aggregator =>
  plain("sum", "sum", options, ["weights"], (data, weights) => (weights.equals("1") ? data : data.multiply(weights)));

/** The sum of the weights of the values that are present: what a weighted mean divides by. */
export function sumOfWeights(options: { readonly weights?: Weights } = {}): Aggregator {
  checkOptions("sumOfWeights", options, ["weights"]);
  return plain("weightSum", "sum", options, ["weights"], (_, weights) => weights);
}

/** The least value. */
export const minimum = (options: AggregatorOptions = {}): Aggregator => plain("minimum", "minimum", options, []);

/** The greatest value. */
export const maximum = (options: AggregatorOptions = {}): Aggregator => plain("maximum", "maximum", options, []);

/** The mean of the least and the greatest value. */
export const midRange = (options: AggregatorOptions = {}): Aggregator => plain("midRange", "mid_range", options, []);

/** The greatest value less the least. */
export const range = (options: AggregatorOptions = {}): Aggregator => plain("range", "range", options, [], stepUnits);

/** The greatest value of a spline through the values, taken along each dimension in turn. */
export const peak = (options: AggregatorOptions = {}): Aggregator => plain("peak", "peak", options, []);

/** The square root of the mean square. */
export const rootMeanSquare = (options: WeightedOptions = {}): Aggregator =>
  plain("rootMeanSquare", "root mean square", options, ["weights"]);

/** The geometric mean, which is NaN if a value is negative. */
export const geometricMean = (options: WeightedOptions = {}): Aggregator =>
  plain("geometricMean", "geometric_mean", options, ["weights"]);

/** The harmonic mean, which is NaN if a value is negative. */
export const harmonicMean = (options: WeightedOptions = {}): Aggregator =>
  plain("harmonicMean", "harmonic_mean", options, ["weights"]);

function spreadOf(kind: "variance" | "standardDeviation", options: SpreadOptions) {
  const mdtol = toleranceOf(kind, options, ["weights", "ddof"]);
  return {
    statistic: { kind, mdtol, ddof: numberWithin("ddof", options.ddof ?? 1, 0, Infinity) },
    weights: options.weights,
  };
}

/** The variance, in the square of the units. */
export function variance(options: SpreadOptions = {}): Aggregator {
  return { name: "variance", ...spreadOf("variance", options), units: (units) => units.power(2) };
}

/** The square root of the variance. */
export function standardDeviation(options: SpreadOptions = {}): Aggregator {
  return { name: "standard_deviation", ...spreadOf("standardDeviation", options), units: stepUnits };
}

/** Percentiles, which are recorded in a coordinate such as `percentile_over_time` and not in a cell method. */
export function percentile(options: PercentileOptions): Aggregator {
  const weighted = options?.weights !== undefined;
  const known = ["percent", "weights", ...(weighted ? [] : ["alphap", "betap"])];
  const mdtol = toleranceOf(weighted ? "percentile with weights" : "percentile", options, known);
  const percents = [options.percent].flat().map((percent) => numberWithin("percent", percent, 0, 100));
  if (percents.length === 0) throw new CubesError("bad-option", "percentile needs at least one percent");
  const [alphap, betap] = (["alphap", "betap"] as const).map((key) => numberWithin(key, options[key] ?? 1, 0, 1));
  const statistic = { kind: "percentile", percents, alphap, betap, mdtol } as const;
  return {
    name: weighted ? "weighted_percentile" : "percentile",
    statistic,
    weights: options.weights,
    units: unchanged,
  };
}

/** The 50th percentile. */
export function median(options: WeightedOptions = {}): Aggregator {
  toleranceOf("median", options, ["weights"]);
  return { ...percentile({ ...options, percent: 50 }), name: "median" };
}

function conditional(
  kind: "count" | "proportion" | "longestRun",
  name: string,
  options: ConditionOptions & WeightedOptions,
): Aggregator {
  const mdtol = toleranceOf(kind, options, [...limitNames, "test", ...(kind === "proportion" ? ["weights"] : [])]);
  const given = limitNames.filter((key) => options[key] !== undefined);
  const tests: Tests = {
    ...Object.fromEntries(given.map((key) => [key, numberWithin(key, options[key] as number, -Infinity, Infinity)])),
    ...(options.test !== undefined && { test: toCode(kind, options.test) }),
  };
  if (kind !== "count" && Object.keys(tests).length === 0) {
    throw new CubesError("bad-option", `${kind} needs a condition: ${limitNames.join(", ")} or test`);
  }
  return { name, statistic: { kind, tests, mdtol }, weights: options.weights, units: one };
}

/** How many values pass the tests or, without any, how many are present. */
export const count = (options: ConditionOptions = {}): Aggregator => conditional("count", "count", options);

/** The fraction of the values present that pass the tests. */
export const proportion = (options: ConditionOptions & WeightedOptions): Aggregator =>
  conditional("proportion", "proportion", options ?? {});

/** The most consecutive values that pass the tests. A missing value ends a run. */
export const longestRun = (options: ConditionOptions): Aggregator =>
  conditional("longestRun", "max_run", options ?? {});

/**
 * ```ts
 * import { customAggregator } from "@cubes/analysis";
 * const last = customAggregator({ name: "last", compute: (values) => values[values.length - 1] });
 * ```
 * A statistic of your own. It sees all the values of one result at once, so they must fit in memory.
 */
export function customAggregator(options: CustomAggregatorOptions): Aggregator {
  const mdtol = toleranceOf("customAggregator", options, ["name", "compute", "units", "dtype", "weights"]);
  const { name, compute, units = unchanged, dtype, weights } = options;
  if (typeof name !== "string" || name === "") throw new CubesError("bad-option", "customAggregator needs a name");
  const statistic = { kind: "custom", code: toCode("customAggregator", compute), dtype, mdtol } as const;
  return { name, statistic, weights, units: (own) => Unit.of(typeof units === "function" ? units(own) : units) };
}
