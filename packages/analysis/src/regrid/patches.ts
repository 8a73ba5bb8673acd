// The triangles and quadrilaterals that join neighbouring points of a curvilinear grid or a mesh.
import { MeshCoord } from "@cubes/core";
import {
  cellCorners,
  chord,
  coincidences,
  cornerCount,
  type Grid,
  type Points,
  periodsAround,
  repeatedCells,
  toVectors,
  truePoints,
} from "@cubes/core/grid";
import { CubesError, isLazy, toFloat64 } from "@cubes/lazy";

/** Takes the points of a patch in order round it. A triangle has -1 for the last. */
export type PatchVisitor = (a: number, b: number, c: number, d: number) => void;

/** The outermost row of a grid that goes round may ring a pole, or fold against itself. This zips it shut. */
function closeRing(vectors: Float64Array, ring: readonly number[], inward: number, visit: PatchVisitor): void {
  const count = ring.length;
  const at = (i: number) => ring[(i + 2 * count) % count];
  const widthOf = (sum: number) =>
    ring.reduce((total, point, i) => total + (chord(vectors, point, at(sum - i)) || 0), 0);
  const [sum] = [-1, 0, -2].sort((a, b) => widthOf(a) - widthOf(b));
  const isNarrow = (point: number, i: number) =>
    chord(vectors, point, at(sum - i)) <= 2 * chord(vectors, point, point + inward);
  if (ring.filter(isNarrow).length < 0.9 * count) return;
  for (let i = 0; i < count; i++) visit(at(i), at(i + 1), at(sum - i - 1), at(sum - i));
}

function curvilinearPatches(grid: Grid, vectors: Float64Array, visit: PatchVisitor): void {
  const [rows, columns] = grid.shape;
  const periods = periodsAround(grid);
  const [down, across] = grid.shape.map((length, axis) => (periods[axis] === length ? length : length - 1));
  // Files often leave halos empty, so the cells that they repeat stand in for them.
  const repeats = repeatedCells(grid);
  const own = (cell: number) => repeats.get(cell) ?? cell;
  const join: PatchVisitor = repeats.size > 0 ? (a, b, c, d) => visit(own(a), own(b), own(c), own(d)) : visit;
  for (let row = 0; row < down; row++) {
    const [here, above] = [row * columns, ((row + 1) % rows) * columns];
    for (let column = 0; column < across; column++) {
      const next = (column + 1) % columns;
      join(here + column, here + next, above + next, above + column);
    }
  }
  const strides = [columns, 1];
  for (const [axis, period] of periods.entries()) {
    const [lines, inward] = [grid.shape[1 - axis], strides[1 - axis]];
    if (!period || lines < 2) continue;
    const ring = (line: number) => Array.from({ length: period }, (_, i) => line * inward + i * strides[axis]);
    closeRing(vectors, ring(0), inward, join);
    closeRing(vectors, ring(lines - 1), -inward, join);
  }
}

function visitPolygon(points: readonly number[], visit: PatchVisitor): void {
  if (points.length === 4) visit(points[0], points[1], points[2], points[3]);
  else for (let i = 2; i < points.length; i++) visit(points[0], points[i - 1], points[i], -1);
}

/** Values at nodes are joined by the mesh's own faces. */
function facePatches({ mesh }: MeshCoord, visit: PatchVisitor): void {
  const faces = mesh.connectivity("face_node_connectivity");
  if (!faces) return;
  const table = faces.indicesByLocation;
  if (isLazy(table)) {
    throw new CubesError(
      "lazy-coord",
      `The faces of "${mesh.name}" are not in memory: call \`await cube.computeCoords()\` first`,
    );
  }
  const [nodes, width] = [toFloat64(table), table.shape[1]];
  for (let at = 0; at < nodes.length; at += width) {
    const own = [...nodes.subarray(at, at + width)].filter((node) => !Number.isNaN(node));
    visitPolygon(
      own.map((node) => node - faces.startIndex),
      visit,
    );
  }
}

/** Sorts points by their bearing from a place. */
function inOrderRound(points: readonly number[], vectors: Float64Array, [x, y, z]: Float64Array): number[] {
  const first = Math.abs(z) < 0.9 ? [-y, x, 0] : [0, -z, y];
  const second = [y * first[2] - z * first[1], z * first[0] - x * first[2], x * first[1] - y * first[0]];
  const along = (axis: number[], at: number) =>
    axis[0] * vectors[3 * at] + axis[1] * vectors[3 * at + 1] + axis[2] * vectors[3 * at + 2];
  const bearing = (at: number) => Math.atan2(along(second, at), along(first, at));
  return points.toSorted((a, b) => bearing(a) - bearing(b));
}

/** Values on faces are joined round each corner that the faces share, so nothing is joined across a coast. */
function cornerPatches(grid: Grid, vectors: Float64Array, visit: PatchVisitor): void {
  const [corners, count] = [toVectors(truePoints(cellCorners(grid) as Points, grid)), cornerCount(grid)];
  // Files round each cell's copy of a corner for itself.
  let tolerance = 1e-6;
  for (let at = 0; at < corners.length / 3; at += count) {
    const side = chord(corners, at, at + 1);
    if (side > 1e-12) tolerance = Math.min(tolerance, side / 100);
  }
  for (const group of coincidences(corners, tolerance)) {
    const faces = [...new Set(group.map((corner) => Math.floor(corner / count)))];
    visitPolygon(inOrderRound(faces, vectors, corners.subarray(3 * group[0], 3 * group[0] + 3)), visit);
  }
}

/** `vectors` are the grid's points. Sites, and values on the edges of a mesh, have no patches. */
export function eachPatch(grid: Grid, vectors: Float64Array, visit: PatchVisitor): void {
  if (grid.dims.length === 2) curvilinearPatches(grid, vectors, visit);
  else if (grid.x instanceof MeshCoord && grid.x.location === "node") facePatches(grid.x, visit);
  else if (grid.dims.length === 1 && cornerCount(grid) > 0) cornerPatches(grid, vectors, visit);
}
