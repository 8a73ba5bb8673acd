// The corners of the cells of any grid.
import { sizeOf } from "@cubes/lazy";
import { boundsOf } from "./axis.js";
import { gridCells } from "./cells.js";
import { cornerFault, cornersRefusal } from "./check-corners.js";
import { frameOf, rescale } from "./frame.js";
import { cornerCount, expand, type Grid, gridPoints, isAngular } from "./grid.js";
import { guessCorners, guessPlaneCorners } from "./guessed-corners.js";
import type { Points } from "./points.js";
import { reducedBoxes } from "./reduced.js";

export type GridKind = "rectilinear" | "curvilinear" | "reduced" | "mesh" | "sites";

export function toDegrees({ x, y }: Points, grid: Grid): Points {
  const [xUnits, yUnits] = frameOf(grid).units;
  return { x: rescale(x, xUnits, "degrees"), y: rescale(y, yUnits, "degrees") };
}

function fromDegrees({ x, y }: Points, grid: Grid): Points {
  const [xUnits, yUnits] = frameOf(grid).units;
  return { x: rescale(x, "degrees", xUnits), y: rescale(y, "degrees", yUnits) };
}

const boxesOf = (grid: Grid) =>
  grid.dims.length === 1 && isAngular(grid) ? reducedBoxes(toDegrees(gridPoints(grid), grid)) : undefined;

/** Only its points tell a reduced grid from a list of sites, so those must be in memory. */
export function kindOf(grid: Grid): GridKind {
  if (grid.isRectilinear) return "rectilinear";
  if (grid.dims.length > 1) return "curvilinear";
  if ("mesh" in grid.x || cornerCount(grid) > 0) return "mesh";
  return boxesOf(grid) ? "reduced" : "sites";
}

function rectangles(count: number, edgesOf: (cell: number) => readonly number[]): Points {
  const [x, y] = [new Float64Array(4 * count), new Float64Array(4 * count)];
  for (let cell = 0, at = 0; cell < count; cell++, at += 4) {
    const [west, east, south, north] = edgesOf(cell);
    x[at] = x[at + 3] = west;
    x[at + 1] = x[at + 2] = east;
    y[at] = y[at + 1] = south;
    y[at + 2] = y[at + 3] = north;
  }
  return { x, y };
}

function rectilinearCorners(grid: Grid): Points {
  const [rows, columns] = gridCells(grid);
  const corners = rectangles(sizeOf(grid.shape), (cell) => {
    const [row, column] = [Math.floor(cell / grid.shape[1]), cell % grid.shape[1]];
    return [columns.lower[column], columns.upper[column], rows.lower[row], rows.upper[row]];
  });
  return isAngular(grid) ? fromDegrees(corners, grid) : corners;
}

function givenCorners(grid: Grid, count: number): Points {
  const x = expand(boundsOf(grid.x) as Float64Array, grid.xAxes, grid.shape, count);
  const y = expand(boundsOf(grid.y) as Float64Array, grid.yAxes, grid.shape, count);
  const isChecked = isAngular(grid) && !("mesh" in grid.x);
  const fault = isChecked && cornerFault(toDegrees(gridPoints(grid), grid), toDegrees({ x, y }, grid));
  if (fault) throw cornersRefusal(grid.x.name, fault);
  return { x, y };
}

/**
 * The corners of every cell in turn, in the grid's own coordinates, with NaN where a cell has fewer than others. They
 * are guessed if need be, and bounds that cannot be corners are an error. Sites have none.
 */
export function cellCorners(grid: Grid): Points | undefined {
  if (grid.isRectilinear) return rectilinearCorners(grid);
  const count = cornerCount(grid);
  if (count > 0) return givenCorners(grid, count);
  if (grid.dims.length === 2 && grid.shape.every((length) => length > 1)) {
    if (!isAngular(grid)) return guessPlaneCorners(gridPoints(grid), grid.shape);
    return fromDegrees(guessCorners(toDegrees(gridPoints(grid), grid), grid.shape), grid);
  }
  const boxes = "mesh" in grid.x ? undefined : boxesOf(grid);
  if (!boxes) return undefined;
  const { west, east, south, north } = boxes;
  return fromDegrees(
    rectangles(west.length, (cell) => [west[cell], east[cell], south[cell], north[cell]]),
    grid,
  );
}
