// What a statistic leaves of a cube's identity.
import { AuxCoord, type Cube, identifyingAttributes } from "@cubes/core";
import type { Tests } from "../arrays/condition.js";
import { withoutRanges } from "../common/cubes.js";

const claims = () => [...identifyingAttributes(), "units_metadata", "vector_axes", "GRIB_uvRelativeToGrid"];

/**
 * For values that are no longer the quantity, such as a count of frost days. The cube keeps its `name`, as in Iris, but
 * only as a long name, and loses the codes by which readers would take it for that quantity.
 */
export function asOtherQuantity(cube: Cube): Cube {
  const isNamedByCode = cube.standardName !== undefined || cube.name === cube.attributes.STASH;
  const longName = isNamedByCode ? cube.name : cube.longName;
  return cube.with({ standardName: undefined, longName, attributes: withoutRanges(cube.attributes, claims()) });
}

/** Weights with units of their own make another quantity of a sum, as time makes an amount of a rate. */
export const afterWeighting = (result: Cube, source: Cube): Cube =>
  result.units.equals(source.units) ? result : asOtherQuantity(result);

interface Limits {
  readonly relation: string;
  readonly points: number;
  readonly bounds?: number[];
}

/** The tests as one threshold, if they make one. */
function limitsOf({ above, atLeast, below, atMost, equals, test }: Tests): Limits | undefined {
  const lower = Math.max(above ?? -Infinity, atLeast ?? -Infinity);
  const upper = Math.min(below ?? Infinity, atMost ?? Infinity);
  if (test) return undefined;
  if (equals !== undefined) return { relation: "equal_to", points: equals };
  if (Number.isFinite(lower) && Number.isFinite(upper)) {
    return { relation: "between_thresholds", points: (lower + upper) / 2, bounds: [lower, upper] };
  }
  if (Number.isFinite(lower)) {
    return { relation: lower === above ? "greater_than" : "greater_than_or_equal_to", points: lower };
  }
  if (Number.isFinite(upper)) {
    return { relation: upper === below ? "less_than" : "less_than_or_equal_to", points: upper };
  }
  return undefined;
}

/** Standard names that would make a threshold pass for a level, a time or a place. */
const positionNames = /^(air_pressure|air_potential_temperature|altitude|depth|height|time|(grid_)?l(at|ong)itude)$/;

/** Records the tests of a count or a proportion of `source` as CF does: in a scalar coordinate of that quantity. */
export function withThreshold(result: Cube, source: Cube, tests: Tests): Cube {
  const limits = limitsOf(tests);
  if (!limits) return result;
  const { standardName = "", units } = source;
  const isFree = !positionNames.test(standardName) && result.coords({ name: standardName }).length === 0;
  const threshold = new AuxCoord({
    standardName: isFree ? standardName : undefined,
    varName: "threshold",
    units,
    points: limits.points,
    bounds: limits.bounds && [limits.bounds],
    attributes: { spp__relative_to_threshold: limits.relation },
  });
  // A count of counts has the earlier threshold too.
  const isTaken = result.coords({ name: threshold.name }).length > 0;
  const unique = isTaken ? threshold.with({ varName: `threshold_${result.cellMethods.length}` }) : threshold;
  return result.addAuxCoord(unique, []);
}
