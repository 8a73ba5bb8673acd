// Probabilities, by code table 4.9.
import { corrupt } from "../errors.js";
import { type GribKeys, required, scaled } from "../layout/keys.js";
import type { Description } from "./description.js";

type Limit = "Lower" | "Upper";

/** How the name of each type ends, and which of the limits make its threshold. */
export const probabilityTypes: readonly (readonly [relation: string, ...limits: Limit[]])[] = [
  ["below_threshold", "Lower"],
  ["above_threshold", "Upper"],
  ["between_thresholds", "Lower", "Upper"],
  ["above_threshold", "Lower"],
  ["below_threshold", "Upper"],
  ["equal_to_threshold", "Lower"],
  ["above_normal"],
  ["near_normal"],
  ["below_normal"],
  ["occurring"],
  ["within_quantile"],
];

/** The coordinates for limits that are not in the quantity's units, or whose meaning is a centre's own. */
export const plainLimits: Readonly<Record<Limit, string>> = { Lower: "lower_limit", Upper: "upper_limit" };

export function describeProbability(product: GribKeys, description: Description): void {
  const type = required(product, "probabilityType");
  const [relation, ...limits] = probabilityTypes[type] ?? [`of_type_${type}`];
  if (limits.length === 0) {
    description.probability = { relation };
    for (const [limit, longName] of Object.entries(plainLimits)) {
      const point = scaled(product, `${limit}Limit`);
      if (point !== undefined) description.scalars.push({ longName, point });
    }
    return;
  }
  const [first, second] = limits.map((limit) => {
    const value = scaled(product, `${limit}Limit`);
    if (value === undefined) throw corrupt(`scaledValueOf${limit}Limit is missing`);
    return value;
  });
  const between = { point: (first + second) / 2, bounds: [first, second] as const };
  description.probability = { relation, threshold: second === undefined ? { point: first } : between };
}
