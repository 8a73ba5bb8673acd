// The outlines of any grid's cells on the plane of longitude against the sine of latitude, in which areas are true.
import {
  cellCorners,
  cornerCount,
  type Frame,
  frameOf,
  type Grid,
  isAngular,
  movePoints,
  type Points,
} from "@cubes/core/grid";
import { CubesError, sizeOf } from "@cubes/lazy";
import { oriented, type Ring } from "../cartography/polygons.js";

const radians = Math.PI / 180;
/** Degrees of longitude over which a great circle counts as straight on the plane. */
const STRAIGHT_ACROSS = 0.25;
/** The same for its extent in longitude times that in latitude, over its distance from the pole. */
const STRAIGHT_SLANT = 5e-4;
/** Degrees over which a line of a rotated or projected grid counts as a great circle. */
const GREAT_CIRCLE = 0.5;
const CELLS_AT_ONCE = 4096;

const shortWay = (degrees: number) => degrees - 360 * Math.round(degrees / 360);

/**
 * Continues a ring along the great circle from (x0, y0) to (x1, y1), with no jump in longitude. Both cells beside an
 * edge halve it in the same places, so they leave no gap.
 */
function extend(ring: number[], x0: number, y0: number, x1: number, y1: number, depth: number): void {
  const across = shortWay(x1 - x0);
  const [wide, high] = [Math.abs(across), Math.abs(y1 - y0)];
  if (depth === 0 || (wide <= STRAIGHT_ACROSS && wide * high <= STRAIGHT_SLANT * (90 - Math.abs(y0 + y1) / 2))) {
    ring.push(ring[ring.length - 2] + across, Math.sin(y1 * radians));
    return;
  }
  const far = Math.cos(y1 * radians);
  const [ahead, aside] = [Math.cos(y0 * radians) + far * Math.cos(across * radians), far * Math.sin(across * radians)];
  const x = x0 + Math.atan2(aside, ahead) / radians;
  const y = Math.atan2(Math.sin(y0 * radians) + Math.sin(y1 * radians), Math.sqrt(ahead ** 2 + aside ** 2)) / radians;
  extend(ring, x0, y0, x, y, depth - 1);
  extend(ring, x, y, x1, y1, depth - 1);
}

function ringThrough({ x, y }: Points, corners: readonly number[]): Ring {
  const ring = [x[corners[0]], Math.sin(y[corners[0]] * radians)];
  for (const [i, from] of corners.entries()) {
    const to = corners[(i + 1) % corners.length];
    extend(ring, x[from], y[from], x[to], y[to], 24);
  }
  // A ring that ends a turn from where it began goes round a pole, and is closed along it.
  if (Math.abs(ring[ring.length - 2] - ring[0]) > 180) {
    const pole = Math.sign(corners.reduce((sum, corner) => sum + y[corner], 0));
    ring.push(ring[ring.length - 2], pole, ring[0], pole);
  }
  return oriented(ring, 1);
}

/** Into how many pieces each side of a rectilinear grid's cells must be cut to follow its lines. */
function piecesFor(grid: Grid, corners: Points): number {
  if (!grid.isRectilinear && (grid.dims.length > 1 || cornerCount(grid) > 0)) return 1;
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

/** Calls `visit` with each cell that is wholly on the map, and its anticlockwise outline in `frame`, which is in degrees. */
export function eachOutline(grid: Grid, frame: Frame, visit: (cell: number, ring: Ring) => void): void {
  const corners = cellCorners(grid);
  if (!corners) {
    const fault = `the corners of cells, and "${grid.x.name}" has none; use pointInCell or nearest`;
    throw new CubesError("bad-grid", `areaWeighted regridding needs ${fault}`);
  }
  const [cells, pieces] = [sizeOf(grid.shape), piecesFor(grid, corners)];
  const count = corners.x.length / cells;
  for (let first = 0; first < cells; first += CELLS_AT_ONCE) {
    const [x, y] = [corners.x, corners.y].map((all) =>
      subdivide(all.subarray(first * count, (first + CELLS_AT_ONCE) * count), pieces),
    );
    const moved = movePoints({ x, y }, frameOf(grid), frame);
    for (let cell = first, at = 0; at < x.length; cell++) {
      const present: number[] = [];
      for (const end = at + count * pieces; at < end; at++) if (!Number.isNaN(x[at] + y[at])) present.push(at);
      const isOnMap = present.every(
        (corner) => Number.isFinite(moved.x[corner]) && Math.abs(moved.y[corner]) <= 90.001,
      );
      if (isOnMap && present.length >= 3) visit(cell, ringThrough(moved, present));
    }
  }
}
