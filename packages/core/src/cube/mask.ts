import { type AnyArray, binary, CubesError, isLazy, maskWhere, sameShape } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { gaps } from "../compare/kernel.js";
import { formatShape } from "../coords/arrays.js";
import type { Coord } from "../coords/coord.js";
import { roundingBetween } from "../grid/rounding.js";
import { withoutActualRange } from "../metadata/attributes.js";
import { alignArray } from "./align.js";
import type { Cube } from "./cube.js";
import type { CoordQuery } from "./queries.js";

/** Limits that must all hold. `min` and `max` are included. */
export interface ValueRange {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

const operations = { min: "greaterEqual", max: "lessEqual", above: "greater", below: "less" } as const;

function within(values: AnyArray, range: ValueRange): AnyArray {
  checkOptions("The range of maskWhere", range, Object.keys(operations));
  const limits = Object.entries(range).filter(([, limit]) => limit !== undefined);
  if (limits.length === 0 || limits.some(([, limit]) => typeof limit !== "number" || Number.isNaN(limit))) {
    throw new CubesError("bad-option", "maskWhere needs a cube, an array, or a number for min, max, above or below");
  }
  const tests = limits.map(([key, limit]) => binary(operations[key as keyof ValueRange], values, limit));
  return tests.reduce((a, b) => binary("and", a, b));
}

function samePoints(a: Coord, b: Coord): boolean {
  if (!sameShape(a.shape, b.shape) || !a.units.equals(b.units)) return false;
  // A mask is often kept in single precision beside data whose grid is in double.
  const rounded = a.dtype !== b.dtype && [a, b].some(({ dtype }) => dtype === "float32");
  return !gaps([a.points, b.points], { rtol: rounded ? 2 ** -23 : 0, atol: roundingBetween(a, b) }).values.some(
    Boolean,
  );
}

/** Lines a condition up by its coordinates. Dimensions that share none are counted from the last. */
function alignCube(cube: Cube, condition: Cube): AnyArray {
  const fail = (reason: string) =>
    new CubesError("bad-shape", `Cannot mask "${cube.name}" with "${condition.name}": ${reason}`);
  const dims = condition.shape.map((length, own) => {
    const described = condition.dimCoordOf(own);
    const labels = described ? [described] : condition.coords({ dimensions: [own] });
    const shared = labels.flatMap((coord) =>
      cube
        .coords(coord.name)
        .filter((match) => match.ndim === 1)
        .map((match) => [match, coord]),
    );
    for (const [match, coord] of shared) {
      if (!isLazy(match.lazyPoints) && !isLazy(coord.lazyPoints) && !samePoints(match, coord))
        throw fail(`the points or units of ${coord.name} differ`);
    }
    const dim = shared.length > 0 ? cube.coordDims(shared[0][0])[0] : own + cube.ndim - condition.ndim;
    if (described && shared.length === 0 && (dim < 0 || cube.dimCoordOf(dim)))
      throw fail(`only the condition has ${described.name}`);
    if (cube.shape[dim] !== length)
      throw fail(`the shapes ${formatShape(cube.shape)} and ${formatShape(condition.shape)} do not fit`);
    return dim;
  });
  if (new Set(dims).size < dims.length) throw fail("two of its dimensions match the same one");
  return dims.length === 0 ? condition.data : alignArray(condition.data, dims, cube.ndim);
}

export function maskCube(cube: Cube, condition: Cube | AnyArray | ValueRange, coord: CoordQuery | undefined): Cube {
  const isRange = !("shape" in condition);
  if (coord !== undefined && !isRange)
    throw new CubesError("bad-option", "maskWhere takes a coordinate only with a range");
  const flags = isRange
    ? within(coord === undefined ? cube.data : cube.alignedPoints(coord), condition)
    : "parts" in condition
      ? alignCube(cube, condition)
      : condition;
  const data = maskWhere(cube.data, flags);
  if (sameShape(data.shape, cube.shape)) return cube.with({ data, attributes: withoutActualRange(cube.attributes) });
  throw new CubesError(
    "bad-shape",
    `A condition of shape ${formatShape(flags.shape)} does not fit ${formatShape(cube.shape)}`,
  );
}
