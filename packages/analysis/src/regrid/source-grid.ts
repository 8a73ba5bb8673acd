// Checking that a cube is on the grid that a regridder was built for.

import type { Coord, Cube } from "@cubes/core";
import { areAligned, frameOf, type Grid, gridsOf, roundingBetween, strayCells, withEdges } from "@cubes/core/grid";
import { type AnyArray, applyBlocks, CubesError, isLazy, ndarray, reduce, reshape, sameShape } from "@cubes/lazy";
import { sameExpression } from "@cubes/lazy/plugin";
import { requireSame, sameValues } from "./same-values.js";

/** The grid as it was given, perhaps lazy, and as it was used, in memory. */
export interface SourceGrid {
  readonly given: Grid;
  readonly used: Grid;
  readonly usesBounds: boolean;
}

/** Cells that are guessed are the same if the points are. */
function valuesOf(coord: Coord, grid: Grid, usesBounds: boolean): AnyArray {
  const canGuess = grid.isRectilinear && !coord.isLazy;
  return (usesBounds && (canGuess ? withEdges(coord) : coord).lazyBounds) || coord.lazyPoints;
}

/** A single false, which throws when it is computed unless a grid's unread 2-D positions only repeat its 1-D axes. */
export function requireNominal(grid: Grid): AnyArray {
  const strays = reduce(strayCells(grid, grid.nominal as Grid), "maximum");
  const advice = "call `await cube.computeCoords()` first, or use `await prepareRegridder()`";
  const message = `The true positions in "${grid.x.name}" are not those of the 1-D axes, and were not read: ${advice}`;
  const params = { message, rounding: 0 };
  return applyBlocks(requireSame, [strays, ndarray(0)], { dtype: "bool", params });
}

function outlineFault(grid: Grid, wanted: Grid): string | undefined {
  const sameLayout = sameShape(grid.xAxes, wanted.xAxes) && sameShape(grid.yAxes, wanted.yAxes);
  if (!sameLayout || !sameShape(grid.shape, wanted.shape)) {
    return `its grid has the shape (${grid.shape.join(", ")}), not (${wanted.shape.join(", ")})`;
  }
  const [own, theirs] = [frameOf(grid), frameOf(wanted)];
  if (!own.units.every((units, i) => units.equals(theirs.units[i])))
    return `its units are ${own.units}, not ${theirs.units}`;
  if (grid.isLocated !== wanted.isLocated || !areAligned(own, theirs)) return "its coordinate system differs";
  if (grid.isRectilinear !== wanted.isRectilinear) return "only one is rectilinear";
  return grid.x.circular === wanted.x.circular ? undefined : `only one "${grid.x.name}" is circular`;
}

/**
 * Finds the source grid on a cube, or throws. Lazy coordinates from another file cannot be compared yet: for those
 * there are `checks`, single values that are false when computed, or else throw.
 */
export function matchGrid(cube: Cube, { given, used, usesBounds }: SourceGrid): { grid: Grid; checks: AnyArray[] } {
  const message = (fault: string) => `The cube "${cube.name}" is not on this regridder's source grid: ${fault}`;
  const grids = gridsOf(cube);
  const found = grids.find((each) => [each, each.nominal].some((own) => own && !outlineFault(own, given)));
  const grid = found?.nominal && given.isRectilinear ? found.nominal : found;
  if (!grid) throw new CubesError("grid-mismatch", message(outlineFault(grids[0], given) ?? ""));
  const checks: AnyArray[] = found && found !== grid ? [requireNominal(found)] : [];
  for (const axis of ["y", "x"] as const) {
    if (grid[axis] === given[axis]) continue;
    const [own, original, expected] = [grid, given, used].map((each) => valuesOf(each[axis], each, usesBounds));
    const rounding = roundingBetween(grid[axis], used[axis]);
    const fault = message(`the ${usesBounds ? "cells" : "points"} of "${grid[axis].name}" differ`);
    if (!sameShape(own.shape, expected.shape)) throw new CubesError("grid-mismatch", fault);
    if (!isLazy(own) && !isLazy(expected)) {
      if (!sameValues(own, expected, rounding)) throw new CubesError("grid-mismatch", fault);
    } else if (!sameExpression(own, original)) {
      const [axes, lengths] = [[...own.shape.keys()], own.shape.map(() => 1)];
      checks.push(
        reshape(
          applyBlocks(requireSame, [own, expected], {
            dtype: "bool",
            params: { message: fault, rounding },
            axes,
            lengths,
          }),
          [],
        ),
      );
    }
  }
  return { grid, checks };
}
