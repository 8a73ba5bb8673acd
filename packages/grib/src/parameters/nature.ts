// What a statistic makes of a parameter's units. Loading and saving both go by it.
import { type CellMethod, Unit } from "@cubes/core";

/** In the parameter's units, as a value or as a difference of values; in their square; a pure number; or not known. */
export type Nature = "value" | "difference" | "square" | "number" | "unknown";

/** Core knows which cell methods are differences, so only those that change the units are here. */
const methodNatures: Readonly<Record<string, Nature>> = {
  variance: "square",
  _covariance: "square",
  _ratio: "number",
  _standardized_anomaly: "number",
  _normalized_standard_deviation: "number",
  _large_anomaly_index: "number",
  _statistic_12: "unknown",
  _statistic_102: "number",
};

export const natureOf = ({ method }: CellMethod): Nature => methodNatures[method] ?? "value";

export function unitsAfter(natures: readonly Nature[], parameterUnits: string | undefined): string | undefined {
  let units = parameterUnits;
  for (const nature of natures) {
    if (nature === "number") units = "1";
    if (nature === "unknown") units = undefined;
    if (nature === "square" && units !== undefined) units = Unit.of(units).power(2).text;
  }
  return units;
}

const differenceWords = [
  "anomal(y|ies)|differences?|depression|deficit|errors?|bias|increments?|change|perturbation|gradient",
  "standard deviation|spread|(lifted|showalter) index",
].join("|");

/** Whether the tables' name for a parameter says that it is a difference. */
export const namesDifference = (name: string): boolean => new RegExp(`\\b(${differenceWords})\\b`, "i").test(name);
