import type { Coord } from "@cubes/core";
import { CubesError, toFloat64 } from "@cubes/lazy";
import { frameOf } from "../cartography/frame.js";
import { type Grid, isAngular } from "../cartography/grid.js";
import { pointsOf } from "../interpolation/locate.js";

/** The cells of a 1-D coordinate, in its own order. */
export interface Cells {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** How far an edge may be from where it was meant to be, through rounding. */
  readonly slack: number;
}

/** Guesses the bounds if there are none. `scale` converts their units. */
function cellsOf(coord: Coord, scale = 1): Cells {
  const bounds = (coord.hasBounds ? coord : coord.guessBounds()).bounds;
  const ends = bounds ? toFloat64(bounds) : new Float64Array();
  if (ends.length !== 2 * coord.shape[0] || !ends.every(Number.isFinite)) {
    throw new CubesError("bad-coord", `"${coord.name}" must have two finite bounds for each cell`);
  }
  const edge = (choose: (a: number, b: number) => number) =>
    new Float64Array(coord.shape[0]).map((_, i) => scale * choose(ends[2 * i], ends[2 * i + 1]));
  const largest = scale * ends.reduce((most, end) => Math.max(most, Math.abs(end)), 0);
  const isSingle = coord.dtype === "float32" || bounds?.dtype === "float32";
  return { lower: edge(Math.min), upper: edge(Math.max), slack: largest * (isSingle ? 2 ** -22 : 2 ** -50) };
}

/**
 * Some files wrap the bounds of the cell on the seam, as in 359.5 to 0.5 about 0. Taken as they stand, those would
 * make it the rest of the globe.
 */
function unwrapCells(cells: Cells, points: Float64Array, period: number): Cells {
  const [lower, upper] = [cells.lower.slice(), cells.upper.slice()];
  for (const [i, point] of points.entries()) {
    const isWrapped = upper[i] - lower[i] > period / 2 && points.length > 2 && !(point > lower[i] && point < upper[i]);
    if (!isWrapped) continue;
    const shift = point <= lower[i] ? -period : 0;
    [lower[i], upper[i]] = [upper[i] + shift, lower[i] + period + shift];
  }
  return { ...cells, lower, upper };
}

/** A grid's cells along y and x. Angles are in degrees, and lengths in the units of `like`. */
export function gridCells(grid: Grid, like: Grid): [y: Cells, x: Cells] {
  const isSpherical = isAngular(like);
  const [xScale, yScale] = frameOf(grid).units.map((units, i) => {
    const wanted = isSpherical ? "degrees" : frameOf(like).units[i];
    return units.equals(wanted) ? 1 : units.convert(1, wanted);
  });
  const [y, x] = [cellsOf(grid.y, yScale), cellsOf(grid.x, xScale)];
  if (!isSpherical) return [y, x];
  // Guessed bounds stop a quarter of a row short of the poles on a Gaussian grid, which is meant to be global.
  const reach = grid.y.hasBounds ? 0 : 0.4;
  const toPole = (edge: number, i: number) =>
    90 - Math.abs(edge) <= reach * (y.upper[i] - y.lower[i]) ? 90 * Math.sign(edge) : edge;
  const [south, north] = [
    y.lower.map((edge, i) => (edge < 0 ? toPole(edge, i) : Math.min(edge, 90))),
    y.upper.map((edge, i) => (edge > 0 ? toPole(edge, i) : Math.max(edge, -90))),
  ];
  const longitudes = pointsOf(grid.x).map((point) => point * xScale);
  return [{ ...y, lower: south, upper: north }, unwrapCells(x, longitudes, 360)];
}

/** Cells in ascending order, with their positions. Where they overlap, the earlier has the part in question. */
export function orderCells({ lower, upper }: Cells, period = Number.POSITIVE_INFINITY) {
  const sorted = [...lower.keys()].sort((a, b) => lower[a] - lower[b]);
  const ordered = { starts: [] as number[], ends: [] as number[], positions: [] as number[] };
  const limit = lower[sorted[0]] + period;
  for (const position of sorted) {
    const start = Math.max(lower[position], ordered.ends.at(-1) ?? Number.NEGATIVE_INFINITY);
    const end = Math.min(upper[position], limit);
    if (end <= start) continue;
    ordered.starts.push(start);
    ordered.ends.push(end);
    ordered.positions.push(position);
  }
  return ordered;
}
