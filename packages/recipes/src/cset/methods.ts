import { aggregatorNamed } from "@cubes/analysis";
import * as z from "zod/mini";
import type { Arguments, CheckContext } from "../operator.js";
import { choice, listOf, namesOf, number } from "../operators/schemas.js";

/** Iris's names for the aggregators. */
const METHODS = {
  MEAN: "mean",
  MAX: "maximum",
  MIN: "minimum",
  MEDIAN: "median",
  PERCENTILE: "percentile",
  SUM: "sum",
  STD_DEV: "standardDeviation",
  VARIANCE: "variance",
  RMS: "rootMeanSquare",
  GMEAN: "geometricMean",
  HMEAN: "harmonicMean",
  PEAK: "peak",
  RANGE: "range",
};

const PERCENTS = "a number from 0 to 100, or a list of them";
const percent = number.check(z.gte(0, `expected ${PERCENTS}`), z.lte(100, `expected ${PERCENTS}`));
export const percents = listOf(percent, PERCENTS);
export const statistic = { method: choice(namesOf(METHODS)), additional_percent: z.optional(percents) };
/** SEQ keeps the whole sequence. */
export const statisticOrSequence = { ...statistic, method: choice([...namesOf(METHODS), "SEQ"]) };

export type Statistic = Partial<Arguments<typeof statisticOrSequence>> & { readonly weights?: string | undefined };

export function aggregatorOf({ method = "MEAN", additional_percent: given = [], weights }: Statistic) {
  const own = method === "PERCENTILE" ? { percent: given.length === 1 ? given[0] : given } : {};
  return aggregatorNamed(METHODS[method as keyof typeof METHODS], { ...own, weights });
}

export function check(args: Statistic, { warn }: CheckContext): void {
  const isPercentile = args.method === "PERCENTILE";
  if (isPercentile && !args.additional_percent) throw new Error("PERCENTILE needs additional_percent");
  // Some of CSET's own recipes do this, so it cannot be an error.
  if (!isPercentile && args.additional_percent) warn(`additional_percent has no effect on ${args.method}`);
  if (args.method !== "SEQ") aggregatorOf(args);
}
