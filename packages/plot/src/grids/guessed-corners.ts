// Cells for curvilinear grids that have centres but no bounds.
import type { Polygons } from "./polygons.js";
import { normalize } from "./vectors.js";

/** Ocean models leave runs of (0, 0) or (-1, -1) where they skip land. Gives the x with NaN at those. */
export function withoutFillers(xs: Float64Array, ys: Float64Array): Float64Array {
  const repeats = (i: number, other: number) => xs[other] === xs[i] && ys[other] === ys[i];
  return xs.map((x, i) =>
    x === ys[i] && Math.abs(x) <= 1 && (repeats(i, i - 1) || repeats(i, i + 1)) ? Number.NaN : x,
  );
}

/** Fills each gap that has two known vectors beside it, `step` apart, by continuing their line. */
function extended(vectors: Float64Array, step: number): Float64Array {
  const result = vectors.slice();
  for (let at = 0; at < vectors.length; at++) {
    if (Number.isNaN(result[at])) result[at] = 2 * vectors[at - step] - vectors[at - 2 * step];
    if (Number.isNaN(result[at])) result[at] = 2 * vectors[at + step] - vectors[at + 2 * step];
  }
  return result;
}

/** Corners midway between the centres, which are continued by one beyond the grid's edges and into its holes. */
export function guessedPolygons(centers: Float64Array, [rows, columns]: readonly number[]): Polygons {
  const stride = 3 * (columns + 2);
  const padded = new Float64Array(stride * (rows + 2)).fill(Number.NaN);
  for (let j = 0; j < rows; j++)
    padded.set(centers.subarray(3 * j * columns, 3 * (j + 1) * columns), (j + 1) * stride + 3);
  const all = extended(extended(padded, 3), stride);
  const nodes = new Float64Array(3 * (rows + 1) * (columns + 1));
  const corners = new Int32Array(4 * rows * columns).fill(-1);
  for (let j = 0, node = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++, node++) {
      for (let part = 0, at = j * stride + 3 * i; part < 3; part++, at++) {
        nodes[3 * node + part] = all[at] + all[at + 3] + all[at + stride] + all[at + stride + 3];
      }
      if (j === rows || i === columns || Number.isNaN(centers[3 * (j * columns + i)])) continue;
      corners.set([node, node + 1, node + columns + 2, node + columns + 1], 4 * (j * columns + i));
    }
  }
  return { nodes: normalize(nodes), corners, sides: 4 };
}
