import type { Cube } from "@cubes/core";
import { type Grid, gridsOf } from "@cubes/core/grid";
import { CubesError, isLazy, sameShape } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { guarded } from "../arrays/guard.js";
import { checkCube } from "../check-cube.js";
import { comparable, valueDifference } from "../maths/differences.js";

export interface SnapOptions {
  /** How far a point may be from its place, in the units of the coordinates of `like`. */
  readonly tolerance: number;
}

const isShapedLike = (a: Grid, b: Grid) =>
  sameShape(a.shape, b.shape) && sameShape(a.xAxes, b.xAxes) && sameShape(a.yAxes, b.yAxes);

/**
 * ```ts
 * import { add, globalGrid, snapToGrid } from "@cubes/analysis";
 * const [grid, shifted] = [globalGrid("5x5"), globalGrid("5x5", { west: 0.001 })];
 * add(grid, snapToGrid(shifted, grid, { tolerance: 0.01 }));
 * ```
 * Gives a cube the horizontal coordinates of `like`, if each of its points is within a tolerance of that one's, so that
 * the two go together in maths, weights and masks. The data are unchanged. Grids that differ only by rounding need none
 * of this.
 */
export function snapToGrid(cube: Cube, like: Cube, options: SnapOptions): Cube {
  checkCube("snapToGrid", cube);
  checkOptions("snapToGrid", options, ["tolerance"]);
  const tolerance = options?.tolerance;
  if (!(typeof tolerance === "number" && tolerance >= 0)) {
    throw new CubesError("bad-option", `tolerance must be a number of at least 0, not ${tolerance}`);
  }
  const refusal = (reason: string) =>
    new CubesError(
      "coord-mismatch",
      `"${cube.name}" is not within ${tolerance} of the grid of "${like.name}": ${reason}`,
    );
  const [owns, wanteds] = [cube, like].map((each) => gridsOf(each).flatMap((grid) => [grid, grid.nominal ?? grid]));
  const wanted = wanteds.find((grid) => owns.some((other) => isShapedLike(grid, other)));
  const own = wanted && owns.find((grid) => isShapedLike(grid, wanted));
  if (!wanted || !own)
    throw refusal(`its shape is (${owns[0].shape.join(", ")}), not (${wanteds[0].shape.join(", ")})`);
  let result = cube;
  for (const axis of ["y", "x"] as const) {
    const converted = comparable(wanted[axis], own[axis]);
    const fault =
      typeof converted === "string"
        ? converted
        : valueDifference("points", converted.lazyPoints, wanted[axis].lazyPoints, tolerance);
    if (typeof fault === "string") throw refusal(`for "${own[axis].name}", ${fault}`);
    if (fault && isLazy(fault)) {
      result = result.with({ data: guarded(result.data, fault, refusal(`"${own[axis].name}" differs`).message) });
    }
    result = result.replaceCoord(wanted[axis], own[axis]);
  }
  return result;
}
