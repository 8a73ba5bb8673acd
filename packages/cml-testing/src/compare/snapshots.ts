import { checkOptions } from "@cubes/lazy/plugin";
import { parseCml } from "../snapshot/xml.js";
import type { Difference } from "./difference.js";
import { checkedTolerance, listsAreClose, type Tolerance, toleranceNames } from "./tolerance.js";
import { type ArrayPair, attributeDifferences, compareElements } from "./trees.js";

/** Errors of one size, given random signs, add up to more than six times that size about once in 500 million. */
const PATTERN_SLACK = 6;
/** Statistics are written with 12 digits. */
const ROUNDING = 2e-11;

function summaryDifferences({ path, elements: [expected, actual], tolerance }: ArrayPair): Difference[] {
  const differing = (...keys: string[]) => attributeDifferences(path, expected, actual, keys);
  const counts = differing("masked", "nonFinite");
  const gaps = counts.length > 0 ? counts : differing("gaps");
  const { dtype, min = "0", max = "0" } = expected.attributes;
  const exact = dtype === "string" || (tolerance.rtol === 0 && tolerance.atol === 0);
  const [values, statistics] = [
    ["min", "max", "first", "last"],
    ["mean", "std"],
  ];
  if (exact) return [...differing("checksum"), ...gaps, ...differing(...values, ...statistics)];
  const slack = tolerance.atol + (tolerance.rtol + ROUNDING) * Math.max(Math.abs(Number(min)), Math.abs(Number(max)));
  const beyond = (keys: string[], allowed: Required<Tolerance>) =>
    differing(...keys).filter(
      (found) => !(found.expected && found.actual && listsAreClose(found.expected, found.actual, allowed)),
    );
  return [
    ...gaps,
    ...beyond(values, tolerance),
    ...beyond(statistics, { rtol: 0, atol: slack }),
    ...beyond(["pattern"], { rtol: ROUNDING, atol: PATTERN_SLACK * slack }),
  ];
}

/**
 * What differs between two snapshots. Cubes and coordinates match by name, in any order. Without a tolerance, checksums
 * decide; with one, the statistics and the end values do, so a few wrong values in a large array can pass.
 */
export function diffCml(expected: string, actual: string, tolerance: Tolerance = {}): Difference[] {
  checkOptions("diffCml", tolerance, toleranceNames);
  const findings = compareElements("", parseCml(expected), parseCml(actual), checkedTolerance(tolerance));
  return findings.flatMap((finding) => ("elements" in finding ? summaryDifferences(finding) : [finding]));
}
