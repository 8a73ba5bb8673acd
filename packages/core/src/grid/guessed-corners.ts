// Cells for curvilinear grids that have centres but no bounds.
import { type Points, toPlaces, toVectors } from "./points.js";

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

/**
 * The nodes midway between centres of three numbers each, which are continued by one beyond the grid's edges and into
 * its holes. There is one more row and column of them.
 */
function nodesBetween(centres: Float64Array, [rows, columns]: readonly number[]): Float64Array {
  const stride = 3 * (columns + 2);
  const padded = new Float64Array(stride * (rows + 2)).fill(Number.NaN);
  for (let j = 0; j < rows; j++)
    padded.set(centres.subarray(3 * j * columns, 3 * (j + 1) * columns), (j + 1) * stride + 3);
  joinEnds(padded, [3, stride], [columns, rows]);
  joinEnds(padded, [stride, 3], [rows, columns]);
  const all = extended(extended(padded, 3), stride);
  const nodes = new Float64Array(3 * (rows + 1) * (columns + 1));
  for (let j = 0, node = 0; j <= rows; j++) {
    for (let at = j * stride; at < j * stride + 3 * (columns + 1); at++) {
      nodes[node++] = (all[at] + all[at + 3] + all[at + stride] + all[at + stride + 3]) / 4;
    }
  }
  return nodes;
}

/** Where the lines of a grid go round and all but close, pads each end with the other, so that no slit is left. */
function joinEnds(padded: Float64Array, [step, across]: number[], [length, lines]: number[]): void {
  const distance = (a: number, b: number) => Math.hypot(...[0, 1, 2].map((i) => padded[a + i] - padded[b + i]));
  const firsts = Array.from({ length: lines }, (_, line) => (line + 1) * across + step);
  const closes = (first: number) => {
    const last = first + (length - 1) * step;
    const ratio = distance(first, last) / Math.max(distance(first, first + step), distance(last, last - step));
    return ratio > 0.5 && ratio < 1.5;
  };
  if (length < 4 || firsts.filter(closes).length <= lines / 2) return;
  for (const first of firsts) {
    padded.copyWithin(first - step, first + (length - 1) * step, first + (length - 1) * step + 3);
    padded.copyWithin(first + length * step, first, first + 3);
  }
}

function cornersAt(nodes: Points, centres: Float64Array, [rows, columns]: readonly number[]): Points {
  const offsets = [0, 1, columns + 2, columns + 1];
  const gather = (values: Float64Array) =>
    new Float64Array(4 * rows * columns).map((_, i) => {
      const cell = i >> 2;
      return Number.isNaN(centres[3 * cell]) ? Number.NaN : values[cell + Math.floor(cell / columns) + offsets[i & 3]];
    });
  return { x: gather(nodes.x), y: gather(nodes.y) };
}

/** Four corners for each of some rows and columns of longitudes and latitudes, in degrees. */
export function guessCorners({ x, y }: Points, shape: readonly number[]): Points {
  const centres = toVectors({ x: withoutFillers(x, y), y });
  return cornersAt(toPlaces(nodesBetween(centres, shape)), centres, shape);
}

/** The same for points on a map. */
export function guessPlaneCorners({ x, y }: Points, shape: readonly number[]): Points {
  const centres = new Float64Array(3 * x.length).map((_, i) => [x, y][i % 3]?.[Math.floor(i / 3)] ?? 0);
  const nodes = nodesBetween(centres, shape);
  return cornersAt({ x: nodes.filter((_, i) => i % 3 === 0), y: nodes.filter((_, i) => i % 3 === 1) }, centres, shape);
}
