// Checking that a cube is on the grid that a regridder was built for.
import { type Coord, type Cube, DimCoord } from "@cubes/core";
import { type AnyArray, applyBlocks, CubesError, isLazy, reshape, sameExpression, sameShape } from "@cubes/lazy";
import { areAligned, frameOf } from "../cartography/frame.js";
import { type Grid, gridsOf } from "../cartography/grid.js";
import { requireSame, sameValues } from "./same-values.js";

/** The grid as it was given, perhaps lazy, and as it was used, in memory. */
export interface SourceGrid {
  readonly given: Grid;
  readonly used: Grid;
  readonly usesBounds: boolean;
}

const valuesOf = (coord: Coord, usesBounds: boolean): AnyArray =>
  (usesBounds && (coord.lazyBounds ?? (coord instanceof DimCoord && coord.guessBounds().lazyBounds))) ||
  coord.lazyPoints;

function outlineFault(grid: Grid, wanted: Grid): string | undefined {
  const sameLayout = sameShape(grid.xAxes, wanted.xAxes) && sameShape(grid.yAxes, wanted.yAxes);
  if (!sameLayout || !sameShape(grid.shape, wanted.shape)) {
    return `its grid has the shape (${grid.shape.join(", ")}), not (${wanted.shape.join(", ")})`;
  }
  const [own, theirs] = [frameOf(grid), frameOf(wanted)];
  if (!own.units.every((units, i) => units.equals(theirs.units[i])))
    return `its units are ${own.units}, not ${theirs.units}`;
  if (grid.isLocated !== wanted.isLocated || !areAligned(own, theirs)) return "its coordinate system differs";
  return grid.x.circular === wanted.x.circular ? undefined : `only one "${grid.x.name}" is circular`;
}

/**
 * Finds the source grid on a cube, or throws. Lazy coordinates from another file cannot be compared yet: for those
 * there are `checks`, single values that are false when computed, or else throw.
 */
export function matchGrid(cube: Cube, { given, used, usesBounds }: SourceGrid): { grid: Grid; checks: AnyArray[] } {
  const message = (fault: string) => `The cube "${cube.name}" is not on this regridder's source grid: ${fault}`;
  const grids = gridsOf(cube);
  const grid = grids.find((each) => !outlineFault(each, given));
  if (!grid) throw new CubesError("grid-mismatch", message(outlineFault(grids[0], given) ?? ""));
  const checks: AnyArray[] = [];
  for (const axis of ["y", "x"] as const) {
    if (grid[axis] === given[axis]) continue;
    const [own, original, expected] = [grid, given, used].map((each) => valuesOf(each[axis], usesBounds));
    const fault = message(`the ${usesBounds ? "cells" : "points"} of "${grid[axis].name}" differ`);
    if (!sameShape(own.shape, expected.shape)) throw new CubesError("grid-mismatch", fault);
    if (!isLazy(own) && !isLazy(expected)) {
      if (!sameValues(own, expected)) throw new CubesError("grid-mismatch", fault);
    } else if (!sameExpression(own, original)) {
      const [axes, lengths] = [[...own.shape.keys()], own.shape.map(() => 1)];
      checks.push(
        reshape(applyBlocks(requireSame, [own, expected], { dtype: "bool", params: fault, axes, lengths }), []),
      );
    }
  }
  return { grid, checks };
}
