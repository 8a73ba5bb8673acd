import type { Move, Places } from "../grids/horizontal.js";
import type { Raster } from "../grids/sampler.js";

const BLOCK = 8;
/** The error allowed in a block's middle, as a fraction of the block. */
const TOLERANCE = 0.005;

/**
 * Applies `move` to every pixel's column and row. Projections are slow, so blocks across which it is nearly linear
 * are interpolated from their corners. Those on a seam, a pole or the edge of the map are worked out in full.
 */
export function movePixels({ width, height }: Raster, move: Move): Places {
  const result = { x: new Float64Array(width * height), y: new Float64Array(width * height) };
  const stops = (length: number) =>
    Array.from({ length: Math.ceil(length / BLOCK) + 1 }, (_, i) => Math.min(i * BLOCK, length - 1));
  const [columns, rows] = [stops(width), stops(height)];
  const halfway = columns.slice(1).map((column, i) => (column + columns[i]) / 2);
  const along = (xs: number[], y: number) =>
    move(
      xs,
      xs.map(() => y),
    );
  let above = along(columns, 0);
  for (let j = 0; j + 1 < rows.length; j++) {
    const [top, bottom] = [rows[j], rows[j + 1]];
    const [below, middles] = [along(columns, bottom), along(halfway, (top + bottom) / 2)];
    const hard: [number[], number[]] = [[], []];
    for (let i = 0; i < halfway.length; i++) {
      const [left, right] = [columns[i], columns[i + 1]];
      const isLinear = (part: "x" | "y") => {
        const [a, b, c, d] = [above[part][i], above[part][i + 1], below[part][i], below[part][i + 1]];
        const isOffMap =
          Number.isNaN(a) && Number.isNaN(b) && Number.isNaN(c) && Number.isNaN(d) && Number.isNaN(middles[part][i]);
        return (
          isOffMap ||
          Math.abs((a + b + c + d) / 4 - middles[part][i]) <= TOLERANCE * (Math.max(a, b, c, d) - Math.min(a, b, c, d))
        );
      };
      if (isLinear("x") && isLinear("y")) {
        fillBlock(result.x, width, left, right, top, bottom, above.x, below.x, i);
        fillBlock(result.y, width, left, right, top, bottom, above.y, below.y, i);
        continue;
      }
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          hard[0].push(column);
          hard[1].push(row);
        }
      }
    }
    const exact = move(...hard);
    for (const [k, column] of hard[0].entries()) {
      result.x[hard[1][k] * width + column] = exact.x[k];
      result.y[hard[1][k] * width + column] = exact.y[k];
    }
    above = below;
  }
  return result;
}

function fillBlock(
  target: Float64Array,
  width: number,
  left: number,
  right: number,
  top: number,
  bottom: number,
  above: Float64Array,
  below: Float64Array,
  i: number,
): void {
  for (let row = top; row <= bottom; row++) {
    const share = (row - top) / (bottom - top || 1);
    const start = above[i] + share * (below[i] - above[i]);
    const step = (above[i + 1] + share * (below[i + 1] - above[i + 1]) - start) / (right - left || 1);
    for (let column = left; column <= right; column++) target[row * width + column] = start + step * (column - left);
  }
}
