import { CubesError } from "@cubes/lazy";
import type { Aggregator, ConditionOptions, PercentileOptions, SpreadOptions } from "./aggregators.js";
import * as all from "./aggregators.js";

/** The options of all the aggregators. Each refuses those that it does not take. */
export type AnyAggregatorOptions = Partial<PercentileOptions> & SpreadOptions & ConditionOptions;

const { customAggregator: _, ...makers } = all;
const aliases = {
  min: "minimum",
  max: "maximum",
  rms: "rootMeanSquare",
  stddev: "standardDeviation",
  maxrun: "longestRun",
};
const plainly = (name: string) =>
  String(name)
    .toLowerCase()
    .replace(/[\s_-]/g, "");

function makerNamed(name: string) {
  const wanted = plainly(Object.entries(aliases).find(([alias]) => alias === plainly(name))?.[1] ?? name);
  return Object.entries(makers).find(([own]) => plainly(own) === wanted)?.[1];
}

/** Whether something is an aggregator, or the name of one. */
export const isAggregator = (given: unknown): given is Aggregator | string =>
  typeof given === "string" ? makerNamed(given) !== undefined : "statistic" in Object(given);

/**
 * ```ts
 * import { aggregatorNamed } from "@cubes/analysis";
 * aggregatorNamed("standard_deviation", { ddof: 0 });
 * ```
 * An aggregator by its CF or camelCase name.
 */
export function aggregatorNamed(name: string, options: AnyAggregatorOptions = {}): Aggregator {
  const make = makerNamed(name);
  if (make) return make(options as PercentileOptions);
  throw new CubesError("bad-option", `There is no method "${name}"; the methods are ${Object.keys(makers).join(", ")}`);
}

export function toAggregator(given: Aggregator | string): Aggregator {
  if (typeof given === "string") return aggregatorNamed(given);
  if (typeof given === "object" && given?.statistic) return given;
  throw new CubesError("bad-option", 'Expected an aggregator, such as mean() or "mean"');
}
