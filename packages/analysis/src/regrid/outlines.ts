// The outlines of any grid's cells on the plane of longitude against the sine of latitude, in which areas are true.
import {
  areAligned,
  cellCorners,
  cornerCount,
  type Frame,
  frameOf,
  type Grid,
  isAngular,
  mover,
  type Points,
} from "@cubes/core/grid";
import { CubesError, sizeOf } from "@cubes/lazy";
import { Ring } from "./ring.js";

/** Degrees over which a line of a rotated or projected grid counts as a great circle. */
const GREAT_CIRCLE = 0.5;
const CELLS_AT_ONCE = 4096;

/** Whether the sides of the cells follow lines of x and y, as on rectilinear and reduced grids. */
const hasBoxes = (grid: Grid) => grid.isRectilinear || (grid.dims.length === 1 && cornerCount(grid) === 0);

/** Into how many pieces each side of such cells must be cut to follow its lines. */
function piecesFor(grid: Grid, corners: Points): number {
  if (!hasBoxes(grid)) return 1;
  const sides = [corners.x, corners.y].map((values, axis) => {
    const units = frameOf(grid).units[axis];
    const inDegrees = units.isConvertible("m") ? units.convert(1, "km") / 111 : units.convert(1, "degrees");
    let longest = 0;
    for (let i = 0; i < values.length; i += 4) longest = Math.max(longest, values[i + 2] - values[i]);
    // A satellite's scanning angle covers at least six times as much of the Earth's own.
    return longest * inDegrees * (isAngular(grid) || units.isConvertible("m") ? 1 : 6);
  });
  return Math.max(1, Math.ceil(Math.max(...sides) / GREAT_CIRCLE));
}

function subdivide(corners: Float64Array, pieces: number): Float64Array {
  if (pieces === 1) return corners;
  return new Float64Array(corners.length * pieces).map((_, i) => {
    const from = Math.floor(i / pieces);
    const to = from % 4 === 3 ? from - 3 : from + 1;
    return corners[from] + ((i % pieces) / pieces) * (corners[to] - corners[from]);
  });
}

/** Calls `visit` with each cell that is wholly on the map, and its outline in `frame`, which is in degrees. */
export function eachOutline(grid: Grid, frame: Frame, visit: (cell: number, ring: Ring) => void): void {
  const corners = cellCorners(grid);
  if (!corners) {
    const fault = `the corners of cells, and "${grid.x.name}" has none; use pointInCell or nearest`;
    throw new CubesError("bad-grid", `areaWeighted regridding needs ${fault}`);
  }
  const [cells, move, ring] = [sizeOf(grid.shape), mover(frameOf(grid), frame), new Ring()];
  if (hasBoxes(grid) && areAligned(frameOf(grid), frame)) {
    const { x, y } = move(corners);
    for (let cell = 0; cell < cells; cell++) {
      ring.traceBox(x[4 * cell], x[4 * cell + 2], y[4 * cell], y[4 * cell + 2]);
      visit(cell, ring);
    }
    return;
  }
  const [pieces, count] = [piecesFor(grid, corners), corners.x.length / cells];
  const present = { x: new Float64Array(count * pieces), y: new Float64Array(count * pieces) };
  for (let first = 0; first < cells; first += CELLS_AT_ONCE) {
    const [x, y] = [corners.x, corners.y].map((all) =>
      subdivide(all.subarray(first * count, (first + CELLS_AT_ONCE) * count), pieces),
    );
    const given = { x, y };
    const moved = move(given);
    for (let cell = first, at = 0; at < x.length; cell++, at += present.x.length) {
      const found = gatherCorners(given, moved, at, present);
      if (found < 3) continue;
      ring.trace(present.x, present.y, found);
      visit(cell, ring);
    }
  }
}

/** Copies the moved corners that a cell has, and counts them. There are none if one is off the map. */
function gatherCorners(given: Points, moved: Points, start: number, into: Points): number {
  let found = 0;
  for (let at = start; at < start + into.x.length; at++) {
    if (Number.isNaN(given.x[at] + given.y[at])) continue;
    if (!(Number.isFinite(moved.x[at]) && Math.abs(moved.y[at]) <= 90.001)) return 0;
    into.x[found] = moved.x[at];
    into.y[found++] = Math.max(-90, Math.min(90, moved.y[at]));
  }
  return found;
}
