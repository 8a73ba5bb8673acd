import type { Cube } from "@cubes/core";
import { locatedGrid, repeatedCells } from "@cubes/core/grid";
import { CubesError, maskWhere, ndarray, sizeOf } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { spread } from "../common/cubes.js";
import { lazyData } from "../interpolation/carry.js";
import { checkChoice } from "../interpolation/options.js";
import { type GeoJson, ringsOf } from "../shapes/geojson.js";
import { coverByAreas, coverByCentres, hasOutlines, NEGLIGIBLE } from "../zones/cover.js";

export interface ShapeMaskOptions {
  /** What must be in the shape for a cell to count as inside: some of its `"area"`, the default, or its `"centre"`. */
  readonly by?: "area" | "centre" | undefined;
  /** The share of a cell's area, from 0 to 1, that must be in the shape. By default any is enough. */
  readonly minimumFraction?: number | undefined;
  /** Masks the cells that are inside, in place of the others. */
  readonly invert?: boolean | undefined;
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
  const rings = ringsOf(shape, { label: "this GeoJSON" });
  if (rings.length === 0) throw new CubesError("bad-shape", "Cannot mask by this GeoJSON: it holds no polygon");
  const grid = locatedGrid(cube);
  const isMeasured = hasArea && hasOutlines(grid);
  if (minimumFraction > 0 && !isMeasured) {
    throw new CubesError("bad-option", `minimumFraction needs the corners of cells, and "${grid.x.name}" has none`);
  }
  const [{ cells, shares }] = (isMeasured ? coverByAreas : coverByCentres)(grid, [rings]);
  const hidden = new Uint8Array(sizeOf(grid.shape)).fill(Number(!invert));
  for (const [i, cell] of cells.entries()) if (shares[i] >= minimumFraction - NEGLIGIBLE) hidden[cell] = Number(invert);
  for (const [cell, original] of repeatedCells(grid)) hidden[cell] = hidden[original];
  const condition = ndarray(hidden, { shape: grid.dims.length > 0 ? grid.shape : [1] });
  return cube.with({ data: maskWhere(lazyData(cube), spread(condition, grid.dims, cube.ndim)) });
}
