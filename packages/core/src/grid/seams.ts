// Where the rows or columns of a grid go round, and which cells they hold twice.
import { axisLayout } from "./axis.js";
import { toDegrees } from "./corners.js";
import { type Grid, gridPoints, isAngular } from "./grid.js";
import { toVectors } from "./points.js";
import { chord, repeatsAmong, SAME_PLACE, WIDEST_HALO } from "./repeats.js";

/** The cells that only repeat another at a seam or a fold, each with that other. They count in row-major order. */
export function repeatedCells(grid: Grid): ReadonlyMap<number, number> {
  const repeats = new Map<number, number>();
  if (grid.dims.length !== 2) return repeats;
  if (!grid.isRectilinear)
    return isAngular(grid) ? repeatsAmong(toDegrees(gridPoints(grid), grid), grid.shape) : repeats;
  const [{ positions, cells }, [rows, columns]] = [axisLayout(grid.x), grid.shape];
  for (const [column, cell] of cells.entries()) {
    if (positions[cell] === column) continue;
    for (let row = 0; row < rows; row++) repeats.set(row * columns + column, row * columns + positions[cell]);
  }
  return repeats;
}

/** How many lines of a grid are measured to judge whether they go round. */
const MEASURED = 32;

/** For each axis of a curvilinear grid that goes round, the steps in a turn: its length, less any halos. */
export function periodsAround(grid: Grid): (number | undefined)[] {
  if (!isAngular(grid)) return [undefined, undefined];
  const { x, y } = toDegrees(gridPoints(grid), grid);
  const strides = [grid.shape[1], 1];
  return grid.shape.map((length, axis) => {
    const count = Math.min(MEASURED, grid.shape[1 - axis]);
    const lines = Array.from({ length: count }, (_, i) => {
      const first = Math.floor(((i + 0.5) * grid.shape[1 - axis]) / count) * strides[1 - axis];
      const along = (values: Float64Array) =>
        new Float64Array(length).map((_, at) => values[first + at * strides[axis]]);
      return toVectors({ x: along(x), y: along(y) });
    });
    const mostly = (holds: (line: Float64Array) => boolean) => lines.filter(holds).length > count / 2;
    for (let period = length - 1; period >= Math.max(4, length - 2 * WIDEST_HALO); period--) {
      if (mostly((line) => chord(line, 0, period) <= SAME_PLACE && chord(line, 0, 1) > SAME_PLACE)) return period;
    }
    const closes = (line: Float64Array) => {
      const ratio = chord(line, 0, length - 1) / Math.max(chord(line, 0, 1), chord(line, length - 2, length - 1));
      return ratio > 0.5 && ratio < 1.5;
    };
    return length >= 4 && mostly(closes) ? length : undefined;
  });
}
