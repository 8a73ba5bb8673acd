import type { Cube } from "@cubes/core";
import {
  areAligned,
  cellCorners,
  frameOf,
  type Grid,
  gridPoints,
  locatedGrid,
  naturalFrame,
  truePoints,
} from "@cubes/core/grid";
import { CubesError, checkOptions, maskWhere, ndarray } from "@cubes/lazy";
import { spread } from "../common/cubes.js";
import { lazyData } from "../interpolation/carry.js";
import { checkChoice } from "../interpolation/options.js";
import { type Cells, coverage } from "./coverage.js";
import { type GeoJson, ringsOf } from "./polygons.js";

export interface ShapeMaskOptions {
  /** What must be in the shape for a cell to count as inside: some of its `"area"`, the default, or its `"centre"`. */
  readonly by?: "area" | "centre" | undefined;
  /** The share of a cell's area, from 0 to 1, that must be in the shape. By default any is enough. */
  readonly minimumFraction?: number | undefined;
  /** Masks the cells that are inside, in place of the others. */
  readonly invert?: boolean | undefined;
}

/** A share of a cell that is only rounding, as when a shape runs along its edge. */
const NEGLIGIBLE = 1e-9;

const turnsIn = (degrees: number) => 360 * Math.floor(degrees / 360 + 0.5);

/** Cells in true degrees, with their centres from -180 to 180 and their corners beside those. */
function trueCells(grid: Grid, hasArea: boolean): Cells {
  const { x, y } = truePoints(gridPoints(grid), grid);
  const own = (hasArea && cellCorners(grid)) || { x: new Float64Array(), y: new Float64Array() };
  const corners = truePoints(own, grid);
  const count = corners.x.length / x.length;
  const isPlain = grid.isRectilinear && areAligned(frameOf(grid), naturalFrame(undefined));
  const longitudes = corners.x.map((corner, i) => {
    const centre = x[Math.floor(i / count)];
    return corner - turnsIn(centre) - (isPlain ? 0 : turnsIn(corner - centre));
  });
  // A cell round a pole has no outline in longitude and latitude, so it goes by its centre.
  for (let at = 0; at < longitudes.length && !isPlain; at += count) {
    const outline = longitudes.subarray(at, at + count).filter(Number.isFinite);
    if (Math.max(...outline) - Math.min(...outline) > 180 + 1e-6) longitudes.fill(Number.NaN, at, at + count);
  }
  // A polygon's northern edge is outside it, but no polygon can reach beyond the pole.
  const latitudes = y.map((centre) => Math.min(centre, 90 - NEGLIGIBLE));
  return {
    centres: { x: x.map((centre) => centre - turnsIn(centre)), y: latitudes },
    corners: { x: longitudes, y: corners.y },
  };
}

/**
 * ```ts
 * import { globalGrid, maskByShape } from "@cubes/analysis";
 * const triangle = { type: "Polygon", coordinates: [[[-10, 50], [5, 50], [0, 60], [-10, 50]]] };
 * maskByShape(globalGrid("1x1"), triangle, { minimumFraction: 0.5 });
 * ```
 * Masks, lazily, the cells that are outside a GeoJSON shape. The grid may be in any coordinate system, curvilinear or
 * a mesh. Missing bounds and corners are guessed; sites go by their positions.
 */
export function maskByShape(cube: Cube, shape: GeoJson, options: ShapeMaskOptions = {}): Cube {
  const { by = "area", minimumFraction = 0, invert = false } = options ?? {};
  const hasArea = checkChoice("way to test a cell", by, ["area", "centre"]) === "area";
  checkOptions(`maskByShape by ${by}`, options, ["by", "invert", ...(hasArea ? ["minimumFraction"] : [])]);
  if (!(minimumFraction >= 0 && minimumFraction <= 1)) {
    throw new CubesError("bad-option", `minimumFraction must be from 0 to 1, not ${minimumFraction}`);
  }
  const rings = ringsOf(shape);
  if (rings.length === 0) throw new CubesError("bad-shape", "Cannot mask by this GeoJSON: it holds no polygon");
  const grid = locatedGrid(cube);
  const cells = trueCells(grid, hasArea);
  if (minimumFraction > 0 && cells.corners.x.length === 0) {
    throw new CubesError("bad-option", `minimumFraction needs the corners of cells, and "${grid.x.name}" has none`);
  }
  const repeated = [-360, 0, 360].flatMap((turn) =>
    rings.map((ring) => ring.map((value, i) => (i % 2 ? value : value + turn))),
  );
  const shares = coverage(cells, repeated);
  const least = Math.max(NEGLIGIBLE, minimumFraction - NEGLIGIBLE);
  const hidden = new Uint8Array(shares.length).map((_, i) => Number(shares[i] >= least === invert));
  const condition = ndarray(hidden, { shape: grid.dims.length > 0 ? grid.shape : [1] });
  return cube.with({ data: maskWhere(lazyData(cube), spread(condition, grid.dims, cube.ndim)) });
}
