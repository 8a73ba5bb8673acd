// Reduced grids: one list of points, in rows of one latitude that each have their own spacing.
import { layOut } from "./layout.js";
import type { Points } from "./points.js";

/** The edges of each cell, in degrees. A repeated point has no width. */
export type Boxes = Readonly<Record<"west" | "east" | "south" | "north", Float64Array>>;

/** Stations share a latitude by chance, and seldom. */
const LEAST_POINTS_PER_ROW = 3;

function rowsOf(latitudes: Float64Array): Map<number, number[]> | undefined {
  const rows = new Map<number, number[]>();
  for (let at = 0; at < latitudes.length; at++) {
    if (!rows.get(latitudes[at])?.push(at)) rows.set(latitudes[at], [at]);
    if (rows.size * LEAST_POINTS_PER_ROW > latitudes.length) return undefined;
  }
  return rows.size > 1 ? rows : undefined;
}

/** A row's distinct longitudes in order, and the positions of the rest. Most rows are in order already. */
function distinctAlong(longitudes: Float64Array): { points: Float64Array; repeats: number[] } {
  const step = longitudes[1] - longitudes[0];
  const isEven = longitudes.every((point, i) => i === 0 || Math.abs(point - longitudes[i - 1] - step) < step / 20);
  if (isEven && longitudes[longitudes.length - 1] - longitudes[0] < 360 - step / 2)
    return { points: longitudes, repeats: [] };
  const { points, positions, cells } = layOut(longitudes, undefined, { period: 360, isSingle: true });
  return { points, repeats: [...cells.keys()].filter((at) => positions[cells[at]] !== at) };
}

/** The cells of points in degrees, in any order, or undefined unless they lie in evenly spaced rows. */
export function reducedBoxes({ x, y }: Points): Boxes | undefined {
  const rows = x.every(Number.isFinite) && y.every((latitude) => Math.abs(latitude) <= 90) ? rowsOf(y) : undefined;
  if (!rows) return undefined;
  const bands = layOut(Float64Array.from(rows.keys()), undefined, { pole: 90 });
  const members = [...rows.values()];
  const [west, east, south, north] = [0, 1, 2, 3].map(() => new Float64Array(x.length));
  const ordered = Array.from(bands.positions, (row) => members[row]);
  const steps = new Float64Array(ordered.length).fill(Number.NaN);
  const isRepeat = new Uint8Array(x.length);
  for (const [band, row] of ordered.entries()) {
    const { points, repeats } = distinctAlong(Float64Array.from(row, (at) => x[at]));
    for (const position of repeats) isRepeat[row[position]] = 1;
    if (points.length === 1) continue;
    const gaps = points.subarray(1).map((point, i) => point - points[i]);
    const least = gaps.reduce((a, b) => Math.min(a, b));
    const single = gaps.filter((gap) => gap < 1.5 * least);
    const step = single.reduce((sum, gap) => sum + gap) / single.length;
    if (gaps.some((gap) => Math.abs(gap / step - Math.round(gap / step)) > 0.05)) return undefined;
    steps[band] = step;
  }
  const known = [...steps.keys()].filter((band) => steps[band] > 0);
  if (known.length === 0) return undefined;
  for (const [band, row] of ordered.entries()) {
    // A row of one point is the whole cap at a pole. Elsewhere a selection left it, and it is like the nearest row.
    const nearest = known.reduce((a, b) => (Math.abs(b - band) < Math.abs(a - band) ? b : a));
    const step = nearest !== band && Math.abs(bands.points[band]) === 90 ? 360 : steps[nearest];
    for (const at of row) {
      west[at] = x[at] - step / 2;
      east[at] = isRepeat[at] ? west[at] : x[at] + step / 2;
      south[at] = bands.lower[band];
      north[at] = bands.upper[band];
    }
  }
  return { west, east, south, north };
}
