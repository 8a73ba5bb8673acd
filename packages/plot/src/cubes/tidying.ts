import type { Coord, Cube } from "@cubes/core";
import { axisLayout, pointsOf } from "@cubes/core/grid";
import { findHorizontal } from "../grids/horizontal.js";

/** Drops end rows and columns that have no position, as when a file's valid range leaves out the poles. */
export function withoutUnplacedEnds(cube: Cube): Cube {
  const { x, y, isRectilinear } = findHorizontal(cube) ?? {};
  if (!isRectilinear || !x || !y || !(x.points.mask || y.points.mask)) return cube;
  const placed = ({ points: { mask } }: Coord) =>
    mask?.includes(0) ? { start: mask.indexOf(0), stop: mask.lastIndexOf(0) + 1 } : null;
  return cube.indexBy({ [x.name]: placed(x), [y.name]: placed(y) });
}

/**
 * A region cut from either side of a grid's seam has longitudes such as 0, 5, 350, 355. Left so, two of its cells
 * would stretch round the world, so it is rejoined as -10, -5, 0, 5.
 */
export function joinedAtSeam(cube: Cube): Cube {
  const coord = cube.dimCoords.find(({ axis, units }) => axis === "X" && units.modulus !== undefined);
  const turn = coord?.units.modulus;
  if (!coord || !turn || coord.shape[0] < 3) return cube;
  const { points, positions } = axisLayout(coord);
  const stored = pointsOf(coord);
  if (points[0] === stored[positions[0]]) return cube;
  const start = (points[0] + points[points.length - 1] - turn) / 2;
  return cube.intersection({ [coord.name]: [start, start + turn] }, { ignoreBounds: true });
}
