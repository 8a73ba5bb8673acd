import { CubesError, isLazy, sizeOf, toFloat64 } from "@cubes/lazy";
import { COMPUTE_FIRST } from "../interpolation/locate.js";
import { gridCells } from "../regrid/cells.js";
import { frameOf, rescale } from "./frame.js";
import { expand, type Grid, isAngular, type Points } from "./grid.js";

function rectangles(grid: Grid): Points {
  const [rows, columns] = gridCells(grid, grid);
  const [x, y] = [new Float64Array(4 * sizeOf(grid.shape)), new Float64Array(4 * sizeOf(grid.shape))];
  for (let row = 0, at = 0; row < grid.shape[0]; row++) {
    for (let column = 0; column < grid.shape[1]; column++, at += 4) {
      x[at] = x[at + 3] = columns.lower[column];
      x[at + 1] = x[at + 2] = columns.upper[column];
      y[at] = y[at + 1] = rows.lower[row];
      y[at + 2] = y[at + 3] = rows.upper[row];
    }
  }
  if (!isAngular(grid)) return { x, y };
  const [xUnits, yUnits] = frameOf(grid).units;
  return { x: rescale(x, "degrees", xUnits), y: rescale(y, "degrees", yUnits) };
}

/**
 * The corners of every cell in turn, in the grid's own coordinates, with NaN where a cell has fewer than others.
 * Those of a rectilinear grid are guessed if need be, and run anticlockwise; other grids may have none.
 */
export function cellCorners(grid: Grid): Points | undefined {
  if (grid.isRectilinear) return rectangles(grid);
  const [x, y] = [grid.x.lazyBounds, grid.y.lazyBounds];
  const count = x?.shape.at(-1) ?? 0;
  if (!x || !y || count < 3 || y.shape.at(-1) !== count) return undefined;
  if (isLazy(x) || isLazy(y)) {
    throw new CubesError("lazy-coord", `The bounds of "${grid.x.name}" are not in memory: ${COMPUTE_FIRST}`);
  }
  return {
    x: expand(toFloat64(x), grid.xAxes, grid.shape, count),
    y: expand(toFloat64(y), grid.yAxes, grid.shape, count),
  };
}
