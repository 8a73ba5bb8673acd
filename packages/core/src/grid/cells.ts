// The cells of a rectilinear grid, axis by axis.
import { CubesError, cast, ndarray } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { axisLayout, pointsOf } from "./axis.js";
import { frameOf } from "./frame.js";
import { type Grid, isAngular } from "./grid.js";
import { type AxisLayout, edgesByPosition } from "./layout.js";

/** The cells of a 1-D coordinate, in its own order and numbering. */
export interface AxisCells {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly layout: AxisLayout;
}

function cellsOf(coord: Coord, scale = 1): AxisCells {
  const layout = axisLayout(coord, scale);
  if (Number.isNaN(layout.lower[0])) {
    throw new CubesError("bad-coord", `Cannot guess bounds for "${coord.name}": it has only one point`);
  }
  const stored = pointsOf(coord).map((point) => point * scale);
  const edges = edgesByPosition(layout, stored);
  return { lower: stored.map((_, i) => edges[2 * i]), upper: stored.map((_, i) => edges[2 * i + 1]), layout };
}

/** A grid's cells along y and x. Angles are in degrees, and lengths in the units of `like`. */
export function gridCells(grid: Grid, like: Grid = grid): [y: AxisCells, x: AxisCells] {
  const [xScale, yScale] = frameOf(grid).units.map((units, i) => {
    const wanted = isAngular(like) ? "degrees" : frameOf(like).units[i];
    return units.equals(wanted) ? 1 : units.convert(1, wanted);
  });
  return [cellsOf(grid.y, yScale), cellsOf(grid.x, xScale)];
}

/** A 1-D x or y with bounds. Any that are guessed reach the poles, and cross no hole. */
export function withEdges<Axis extends Coord>(coord: Axis): Axis {
  if (coord.hasBounds) return coord;
  const { lower, upper } = cellsOf(coord);
  const [first, second] = pointsOf(coord);
  const ends = coord instanceof DimCoord && second < first ? [upper, lower] : [lower, upper];
  const values = new Float64Array(2 * lower.length).map((_, i) => ends[i % 2][i >> 1]);
  const bounds = ndarray(values, { shape: [lower.length, 2] });
  return coord.with({ bounds: coord.dtype === "float32" ? cast(bounds, "float32") : bounds }) as Axis;
}
