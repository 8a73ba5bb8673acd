import { extractBox } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { type GridAxis, gridOf } from "./grid.js";

export const subareaTypes = ["gridcells", "modelrelative", "realworld"] as const;

function trimmed({ name, points, ascends }: GridAxis, low: number, high: number) {
  if (low + high >= points.length) {
    throw new CubesError("no-match", `cannot trim ${low} and ${high} cells from the ${points.length} of ${name}`);
  }
  const [first, last] = ascends ? [low, high] : [high, low];
  return { start: first, stop: points.length - last };
}

/** `extent` is the cells to trim from the south, west, north and east, or else the south, north, west and east limits. */
export function cutSubarea(cube: Cube, type: (typeof subareaTypes)[number], extent: readonly number[]): Cube {
  const [south, north, west, east] = extent;
  if (type === "realworld")
    return extractBox(cube, { west, east, south: Math.max(south, -90), north: Math.min(north, 90) });
  const [y, x] = gridOf(cube);
  if (type === "gridcells") {
    return cube.indexBy({ [y.name]: trimmed(y, extent[0], extent[2]), [x.name]: trimmed(x, extent[1], extent[3]) });
  }
  const turn = east < west ? (x.coord.units.modulus ?? 0) : 0;
  const band = cube.extract({ coords: { [y.name]: { min: south, max: north } } }, { keepDims: true });
  if (x.coord.units.modulus) return band.intersection({ [x.name]: [west, east + turn] }, { ignoreBounds: true });
  return band.extract({ coords: { [x.name]: { min: west, max: east } } }, { keepDims: true });
}
