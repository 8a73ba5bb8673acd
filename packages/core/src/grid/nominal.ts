// Ocean models label the rows and columns of a curvilinear grid with nominal latitudes and longitudes.
import { type AnyArray, binary, isLazy, linear, reshape, transpose, unary } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { turnOf } from "./axis.js";
import type { Grid } from "./grid.js";

/** In degrees. Positions that only repeat the axes may have been rounded otherwise. */
const SAME_PLACE = 1e-3;

export const inDegrees = (values: AnyArray, coord: Coord): AnyArray =>
  linear(values, 360 / (turnOf(coord) ?? 360), 0, "float64");

/** True at each cell of a 2-D grid that is not where the axes of `nominal` put it. Lazy if the positions are. */
export function strayCells(grid: Grid, nominal: Grid): AnyArray {
  const [alongY, alongX] = (["y", "x"] as const).map((axis, i) => {
    const own = transpose(
      grid[axis].lazyPoints,
      [0, 1].map((dim) => grid[`${axis}Axes`].indexOf(dim)),
    );
    const shape = grid.dims.map((dim) => (dim === nominal.dims[i] ? nominal.shape[i] : 1));
    const labels = reshape(nominal[axis].lazyPoints, shape);
    const apart = unary("abs", binary("subtract", inDegrees(own, grid[axis]), inDegrees(labels, nominal[axis])));
    return binary("greater", binary("modulo", binary("add", apart, SAME_PLACE), 360), 2 * SAME_PLACE);
  });
  return binary("or", alongY, alongX);
}

/** The grid, or its 1-D axes if its 2-D positions are in memory and only repeat them. */
export function plainest(grid: Grid): Grid {
  const { nominal } = grid;
  const strays = nominal && strayCells(grid, nominal);
  if (!nominal || !strays || isLazy(strays)) return grid;
  const isAstray = (strays.values as Uint8Array).some((stray, i) => stray && !strays.mask?.[i]);
  return isAstray ? { ...grid, nominal: undefined } : nominal;
}
