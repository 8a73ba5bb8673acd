import type { Cube } from "@cubes/core";
import { findGrids, type Grid } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import type { Plane } from "./kernels.js";

/** The rows and columns of a cube's horizontal grid. */
export function planeOf(owner: string, cube: Cube): { grid: Grid; plane: Plane } {
  const [grid] = findGrids(cube);
  if (grid?.dims.length !== 2) {
    throw new CubesError(
      "bad-grid",
      `${owner} needs a horizontal grid of rows and columns, which "${cube.name}" lacks`,
    );
  }
  const [rows, columns] = grid.dims.map((dim) => cube.shape[dim]);
  return { grid, plane: { axes: [...grid.dims], rows, columns } };
}
