// What two cubes must share to be the components of a vector.
import type { Cube } from "@cubes/core";
import { inUnitsOf } from "../cubes/dimensions.js";
import { readOptions } from "../cubes/reading.js";
import { isPlain, numbersOf, systemOf } from "../grids/horizontal.js";
import { describeScalars } from "../labels/cells.js";
import { type ArrowOptions, badOption, cannotPlot, type FigureOptions } from "../options.js";
import { horizontalOf } from "./surfaces.js";

/** Checks one panel's slices. Staggered components would give arrows that are in neither place. */
export async function checkComponents(u: Cube, v: Cube, options: FigureOptions): Promise<void> {
  if (/northward|(^|_)y_/.test(u.name) && /eastward|(^|_)x_/.test(v.name)) {
    throw cannotPlot(`arrows take the eastward or x component first, not ${u.name}`);
  }
  const [ours, theirs] = [horizontalOf(u), horizontalOf(v)];
  for (const side of ["x", "y"] as const) {
    const [a, b] = await Promise.all(
      [ours[side], inUnitsOf(theirs[side], ours[side])].map(
        async (coord) => numbersOf(await coord.compute(readOptions(options))).points,
      ),
    );
    if (a.length !== b.length || a.some((point, i) => Math.abs(point - b[i]) > 1e-6 * Math.max(1, Math.abs(point)))) {
      throw cannotPlot(`${u.name} and ${v.name} differ in ${ours[side].name}: regrid one onto the other first`);
    }
  }
  for (const coord of u
    .coords({ dimensions: [] })
    .filter(({ axis, isLazy }) => !isLazy && (axis === "T" || axis === "Z"))) {
    const other = v.findCoord({ name: coord.name, dimensions: [] });
    if (other && !other.isLazy && inUnitsOf(other, coord).cell(0).point !== coord.cell(0).point) {
      throw cannotPlot(`${u.name} is for ${describeScalars([u])}, but ${v.name} is for ${describeScalars([v])}`);
    }
  }
}

/** Whether the components follow the grid's axes, which matters unless those run east and north. */
export function followsGrid(u: Cube, { components }: ArrowOptions): boolean {
  const { x, dims, isRectilinear } = horizontalOf(u);
  if (isRectilinear && isPlain(systemOf(x))) return false;
  if (dims.length === 1) {
    if (components === "grid") throw badOption('components cannot be "grid" on a mesh or at scattered points');
    return false;
  }
  if (components) return components === "grid";
  if (/(^|_)x_|grid_eastward/.test(u.name)) return true;
  if (/eastward/.test(u.name)) return false;
  throw badOption(`${u.name} could be eastward or along the grid: set components to "true" or "grid"`);
}
