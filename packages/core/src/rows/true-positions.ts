import { type ComputeOptions, ndarray } from "@cubes/lazy";
import { AuxCoord } from "../coords/aux-coord.js";
import type { Cube } from "../cube/cube.js";
import { findGrids, findLocated, gridPoints, isPlain } from "../grid/grid.js";
import { truePoints } from "../grid/move.js";
import type { Located } from "./line-up.js";

/** A table has no coordinate system, so a projected or rotated grid needs latitudes and longitudes beside it. */
export async function truePositions(cube: Cube, options: ComputeOptions): Promise<Located[]> {
  const grids = findGrids(cube);
  const found = findLocated(grids);
  const hasOwn = grids.some(({ isLocated, system, dims }) => isLocated && isPlain(system) && dims.length > 0);
  if (!found || hasOwn || isPlain(found.system)) return [];
  const grid = { ...found, x: await found.x.compute(options), y: await found.y.compute(options) };
  const { x, y } = truePoints(gridPoints(grid), grid);
  return Object.entries({ latitude: y, longitude: x }).map(([standardName, values]) => {
    const mask = Uint8Array.from(values, (value) => Number(!Number.isFinite(value)));
    const points = ndarray(values, { shape: grid.shape, mask });
    return { coord: new AuxCoord({ standardName, units: "degrees", points }), dims: grid.dims };
  });
}
