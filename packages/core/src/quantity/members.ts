import { checkDescribed } from "../arguments.js";
import type { Cube } from "../cube/cube.js";

/**
 * The statistic that was taken over an ensemble's members, such as "mean" or "percentile", or undefined if the values
 * are those of single members. It is "unknown" if only the bounds of `realization` show it, as after arithmetic.
 */
export function memberStatisticOf(cube: Cube): string | undefined {
  checkDescribed("memberStatisticOf", "a cube", cube);
  const overMembers = cube.cellMethods.findLast(
    ({ method, coordNames }) => coordNames.includes("realization") && method !== "point",
  );
  if (overMembers) return overMembers.method;
  if (cube.coords().some(({ name }) => /percentile_over_(.*_)?realization/.test(name))) return "percentile";
  // PP's flag, in which NetCDF files have underscores for the spaces.
  if (/Mean.over.an.ensemble/.test(String(cube.attributes.ukmo__process_flags))) return "mean";
  return cube.coords("realization").some(({ hasBounds }) => hasBounds) ? "unknown" : undefined;
}
