// Marching squares. Unlike d3-contour's rings, these lines stop at missing data and at the edge of the map.
import { bisectRight } from "d3-array";
import type { Point } from "../figure/svg.js";
import type { Raster } from "../grids/sampler.js";

/** Joins steps from one edge of a square to another into paths: the open ones first, and then the rings. */
function chains(next: Map<number, number>): number[][] {
  const entered = new Set(next.values());
  const starts = [...next.keys()];
  const paths: number[][] = [];
  for (const start of [...starts.filter((edge) => !entered.has(edge)), ...starts]) {
    const path = [start];
    for (let edge = next.get(start); edge !== undefined; edge = next.get(edge)) {
      next.delete(path[path.length - 1]);
      path.push(edge);
    }
    if (path.length > 1) paths.push(path);
  }
  return paths;
}

/** The lines of each level, in columns and rows. */
export function isolines(pixels: Float64Array, { width, height }: Raster, levels: readonly number[]): Point[][][] {
  const bands = new Int16Array(pixels.length);
  for (let p = 0; p < bands.length; p++) bands[p] = Number.isFinite(pixels[p]) ? bisectRight(levels, pixels[p]) : -1;
  // Edge 2p joins pixel p to the one on its right, and edge 2p + 1 to the one below.
  const steps = levels.map(() => new Map<number, number>());
  for (let row = 0; row < height - 1; row++) {
    for (let p = row * width; p < (row + 1) * width - 1; p++) {
      const least = Math.min(bands[p], bands[p + 1], bands[p + width], bands[p + width + 1]);
      const most = Math.max(bands[p], bands[p + 1], bands[p + width], bands[p + width + 1]);
      if (least < 0 || least === most) continue;
      const corners = [p, p + 1, p + width + 1, p + width];
      const edges = [2 * p, 2 * p + 3, 2 * (p + width), 2 * p + 1];
      for (let level = least; level < most; level++) {
        const isAbove = (k: number) => bands[corners[k % 4]] > level;
        for (let k = 0; k < 4; k++) {
          if (isAbove(k) || !isAbove(k + 1)) continue;
          let exit = k + 1;
          while (isAbove(exit + 1)) exit++;
          steps[level].set(edges[k], edges[exit % 4]);
        }
      }
    }
  }
  return steps.map((next, level) =>
    chains(next).map((path) =>
      path.map((edge): Point => {
        const [p, isDown] = [edge >> 1, edge & 1];
        const share = (levels[level] - pixels[p]) / (pixels[p + (isDown ? width : 1)] - pixels[p]);
        return [(p % width) + (isDown ? 0 : share), Math.floor(p / width) + (isDown ? share : 0)];
      }),
    ),
  );
}
