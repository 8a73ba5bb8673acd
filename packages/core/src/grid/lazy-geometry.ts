// Corners and areas as expressions, so that weights need not wait for coordinates to be read.
import {
  type AnyArray,
  applyBlocks,
  binary,
  broadcast,
  isLazy,
  maskWhere,
  type NdArray,
  reshape,
  select,
  unary,
} from "@cubes/lazy";
import { alignArray } from "../cube/align.js";
import { cornerCount, type Grid } from "./grid.js";
import {
  cellCounts,
  cellCountsBlock,
  checkedCorners,
  checkedCornersBlock,
  guessedCorners,
  guessedCornersBlock,
  reducedAreas,
  reducedAreasBlock,
} from "./kernel.js";
import { inDegrees } from "./nominal.js";

/** About how many cells are read to check the corners. */
const CHECKED_CELLS = 1024;

/** The x and y in degrees, with the grid's shape and a last axis: of length 1 for points, or the corners for bounds. */
function spreadOver(grid: Grid, part: "lazyPoints" | "lazyBounds"): AnyArray[] {
  return (["x", "y"] as const).map((axis) => {
    const values = inDegrees(grid[axis][part] as AnyArray, grid[axis]);
    const listed = part === "lazyPoints" ? reshape(values, [...values.shape, 1]) : values;
    const aligned = alignArray(listed, grid[`${axis}Axes`], grid.dims.length);
    return broadcast(aligned, [...grid.shape, listed.shape[listed.shape.length - 1]]);
  });
}

function givenCorners(grid: Grid): AnyArray[] {
  const [x, y] = spreadOver(grid, "lazyBounds");
  // A latitude beyond the poles is a fill value.
  const corners = [x, maskWhere(y, binary("greater", unary("abs", y), 90.01))];
  if ("mesh" in grid.x) return corners;
  const along = CHECKED_CELLS ** (1 / grid.dims.length);
  const keys = grid.shape.map((length) => ({ step: Math.ceil(length / along) }));
  const sample = [...spreadOver(grid, "lazyPoints"), ...corners].map((array) => select(array, keys));
  if (!sample.some(isLazy)) {
    checkedCorners(sample as NdArray[], grid.x.name);
    return corners;
  }
  const axes = [...sample[0].shape.keys()];
  const options = { dtype: "bool", params: grid.x.name, axes, lengths: axes.map(() => 1) } as const;
  return [maskWhere(corners[0], applyBlocks(checkedCornersBlock, sample, options)), corners[1]];
}

/** `cellCorners` in degrees for a curvilinear grid or mesh of angles, as x and y with the corners along a last axis. */
export function lazyCorners(grid: Grid): readonly AnyArray[] | undefined {
  if (cornerCount(grid) > 0) return givenCorners(grid);
  if (grid.dims.length !== 2 || grid.shape.includes(1)) return undefined;
  const points = spreadOver(grid, "lazyPoints");
  const options = { dtype: "float64", params: undefined, axes: [0, 1, 2], lengths: [...grid.shape, 8] } as const;
  const both = points.some(isLazy)
    ? applyBlocks(guessedCornersBlock, points, { ...options, work: 50 })
    : guessedCorners(points as NdArray[]);
  return [0, 4].map((start) => select(both, [null, null, { start, stop: start + 4 }]));
}

/** The areas on the unit sphere of a reduced grid's cells. Sites throw `refusal`, when their positions are known. */
export function lazyReducedAreas(grid: Grid, refusal: string): AnyArray {
  const points = spreadOver(grid, "lazyPoints").map((array) => reshape(array, grid.shape));
  if (!points.some(isLazy)) return reducedAreas(points as NdArray[], refusal);
  return applyBlocks(reducedAreasBlock, points, { dtype: "float64", params: refusal, axes: [0], work: 50 });
}

/** For a curvilinear grid of angles: 0 at each cell that repeats another, and 1 at the rest. */
export function lazyCellCounts(grid: Grid): AnyArray {
  const points = spreadOver(grid, "lazyPoints").map((array) => reshape(array, grid.shape));
  if (!points.some(isLazy)) return cellCounts(points as NdArray[]);
  return applyBlocks(cellCountsBlock, points, { dtype: "uint8", params: undefined, axes: [0, 1] });
}
