import { type AnyArray, binary, cast, fillMissing, linear, maskWhere, reduce, where } from "@cubes/lazy";

/** The cosine of 90° is not quite 0. */
const NEGLIGIBLE = 1e-6;

const unevenness = (values: AnyArray) =>
  linear(binary("divide", reduce(values, "minimum"), reduce(values, "maximum")), -1, 1);

/**
 * What a bare array says besides the sizes of the cells. Nothing names it as areas or cosines of latitude, so its
 * values must show it: it is then far more even once divided by the areas, and only its zeros are left to apply.
 */
export function beyondArea(given: AnyArray, areas: AnyArray): AnyArray {
  const weights = cast(given, "float64");
  const isLeftOut = binary("lessEqual", weights, linear(reduce(weights, "maximum"), NEGLIGIBLE, 0));
  const counted = maskWhere(weights, isLeftOut);
  const followsAreas = binary(
    "less",
    unevenness(binary("divide", counted, areas)),
    linear(unevenness(counted), 0.1, 0),
  );
  return where(fillMissing(followsAreas, 0), binary("greater", weights, 0), weights);
}
