// How much of each cell a shape covers. The cells are halved again and again and the shape is cut to each half, so a
// cell meets only the few edges that are near it.
import type { Points } from "@cubes/core/grid";
import { clipRings, oriented, type Ring, signedArea, winding } from "./polygons.js";

/** Keeps the edges that cutting makes clear of the cells. */
const MARGIN = 1e-6;

export interface Cells {
  readonly centres: Points;
  /** The same number for each cell, with NaN for those that it lacks. A cell with fewer than three is a point. */
  readonly corners: Points;
}

const areaOf = (rings: readonly Ring[]) => rings.reduce((sum, ring) => sum + signedArea(ring), 0);

function coverOf({ centres, corners }: Cells, cell: number, rings: readonly Ring[]): number {
  const count = corners.x.length / centres.x.length;
  const outline: number[] = [];
  for (let i = cell * count; i < (cell + 1) * count; i++) {
    if (Number.isFinite(corners.x[i] + corners.y[i])) outline.push(corners.x[i], corners.y[i]);
  }
  const area = Math.abs(signedArea(outline));
  if (area > 0) return Math.min(1, areaOf(clipRings(rings, oriented(outline, 1))) / area);
  return rings.reduce((sum, ring) => sum + winding(ring, centres.x[cell], centres.y[cell]), 0) > 0 ? 1 : 0;
}

/** The least and greatest of one coordinate over some cells, with `count` values for each. NaN is passed over. */
function extent(values: Float64Array, count: number, cells: Int32Array): [number, number] {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (const cell of cells) {
    for (let i = cell * count; i < (cell + 1) * count; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > greatest) greatest = values[i];
    }
  }
  return [least, greatest];
}

/** The share of each cell, from 0 to 1, that is inside the rings. */
export function coverage(cells: Cells, shape: readonly Ring[]): Float64Array {
  const { centres, corners } = cells;
  const shares = new Float64Array(centres.x.length);
  const count = corners.x.length / centres.x.length;

  function visit(members: Int32Array, wider: readonly Ring[]): void {
    const [across, up] = [extent(centres.x, 1, members), extent(centres.y, 1, members)];
    const xs = [...across, ...extent(corners.x, count, members)].filter(Number.isFinite);
    const ys = [...up, ...extent(corners.y, count, members)].filter(Number.isFinite);
    const [west, east] = [Math.min(...xs) - MARGIN, Math.max(...xs) + MARGIN];
    const [south, north] = [Math.min(...ys) - MARGIN, Math.max(...ys) + MARGIN];
    const box = [west, south, east, south, east, north, west, north];
    const rings = clipRings(wider, box);
    if (rings.length === 0) return;
    const isWhole = rings.length === 1 && areaOf(rings) >= signedArea(box) * (1 - 1e-15);
    const [values, [least, greatest]] = across[1] - across[0] > up[1] - up[0] ? [centres.x, across] : [centres.y, up];
    const middle = (least + greatest) / 2;
    if (isWhole || members.length <= 4 || middle <= least) {
      for (const cell of members) shares[cell] = isWhole ? 1 : coverOf(cells, cell, rings);
      return;
    }
    visit(
      members.filter((cell) => values[cell] < middle),
      rings,
    );
    visit(
      members.filter((cell) => values[cell] >= middle),
      rings,
    );
  }

  const onMap = new Int32Array(shares.length)
    .map((_, i) => i)
    .filter((i) => Number.isFinite(centres.x[i] + centres.y[i]));
  if (onMap.length > 0) visit(onMap, shape);
  return shares;
}
