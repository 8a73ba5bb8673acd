// Ocean grids repeat cells: halo columns at the seam, and rows that fold back at the top. Workers import this file.
import { type Points, toVectors } from "./points.js";

/** In radians: a little over the rounding of a longitude in single precision. */
export const SAME_PLACE = 1e-6;
/** In rows or columns. */
export const WIDEST_HALO = 2;
/** How far from an edge a halo, and what it repeats, may lie. */
const HALO_REACH = 2 * WIDEST_HALO + 1;

/** The straight distance between two of a list of vectors. */
export function chord(vectors: Float64Array, a: number, b: number): number {
  const x = vectors[3 * a] - vectors[3 * b];
  const y = vectors[3 * a + 1] - vectors[3 * b + 1];
  const z = vectors[3 * a + 2] - vectors[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The vectors that are in the same place as another, in groups. */
export function coincidences(vectors: Float64Array, tolerance: number): number[][] {
  // No grid's rows lie square to this direction, so few places share a distance along it.
  const along = new Float64Array(vectors.length / 3).map(
    (_, i) => 0.53 * vectors[3 * i] + 0.71 * vectors[3 * i + 1] + 0.46 * vectors[3 * i + 2],
  );
  const known = new Int32Array(along.length).map((_, i) => i).filter((i) => !Number.isNaN(along[i]));
  const order = known.sort((a, b) => along[a] - along[b]);
  const isTaken = new Uint8Array(order.length);
  const groups: number[][] = [];
  for (let i = 0; i < order.length; i++) {
    if (isTaken[i]) continue;
    const group = [order[i]];
    for (let j = i + 1; j < order.length && along[order[j]] - along[order[i]] <= tolerance; j++) {
      if (isTaken[j] || chord(vectors, order[i], order[j]) > tolerance) continue;
      isTaken[j] = 1;
      group.push(order[j]);
    }
    if (group.length > 1) groups.push(group);
  }
  return groups;
}

/**
 * For each cell of some rows and columns, in degrees, that repeats another, the one that counts: that which is further
 * inside, or else the first.
 */
export function repeatsAmong({ x, y }: Points, [rows, columns]: readonly number[]): Map<number, number> {
  const inset = (at: number, length: number) => Math.min(at, length - 1 - at);
  const insets = (cell: number) => [inset(Math.floor(cell / columns), rows), inset(cell % columns, columns)];
  const rim: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (inset(row, rows) < HALO_REACH || inset(column, columns) < HALO_REACH) rim.push(row * columns + column);
    }
  }
  const [xs, ys] = [x, y].map((values) => Float64Array.from(rim, (cell) => values[cell]));
  const repeats = new Map<number, number>();
  for (const group of coincidences(toVectors({ x: xs, y: ys }), SAME_PLACE)) {
    const cells = new Set(group.map((at) => rim[at]));
    // Neighbours in one place are the wedges round a pole, or fill values.
    const touches = (cell: number) => cells.has(cell + columns) || (cells.has(cell + 1) && (cell + 1) % columns > 0);
    if ([...cells].some(touches)) continue;
    const depth = (cell: number) => insets(cell).reduce((sum, own) => sum + Math.min(own, WIDEST_HALO), 0);
    const ranked = [...cells].sort((a, b) => depth(b) - depth(a) || a - b);
    for (const cell of ranked.slice(1)) repeats.set(cell, ranked[0]);
  }
  return repeats;
}
