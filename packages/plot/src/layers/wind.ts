// What two cubes must share to be the components of a vector.

import { type CoordSystem, type Cube, vectorAxesOf } from "@cubes/core";
import { isPlain } from "@cubes/core/grid";
import { inUnitsOf } from "../cubes/dimensions.js";
import { readOptions } from "../cubes/reading.js";
import { numbersOf } from "../grids/horizontal.js";
import { describeScalars } from "../labels/cells.js";
import type { ArrowAxes } from "../marks/arrows.js";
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

/** A step along each axis of a system, from a true longitude and latitude. */
async function stepsIn(system: CoordSystem): Promise<ArrowAxes> {
  const { pointTransform } = await import("@cubes/core/projections");
  const [fromTrue, toTrue] = [pointTransform(undefined, system), pointTransform(system, undefined)];
  const name = system.gridMappingName;
  const step = name.endsWith("latitude_longitude") ? 1e-4 : name === "geostationary" ? 1e-7 : 10;
  return (longitude, latitude) => {
    const { x, y } = fromTrue([longitude], [latitude]);
    return toTrue([x[0] + step, x[0]], [y[0], y[0] + step]);
  };
}

/** The axes that the components follow. Those of a plain grid, a mesh or scattered points are east and north. */
export async function arrowAxesOf(u: Cube, { components }: ArrowOptions): Promise<ArrowAxes> {
  const axes = components ?? vectorAxesOf(u);
  if (typeof axes === "object") return stepsIn(axes);
  if (axes === "former_grid") throw badOption(`${u.name} follows a grid that it has left: turn it before regridding`);
  const { system, dims, isRectilinear } = horizontalOf(u);
  if (isRectilinear && isPlain(system)) return "true";
  if (dims.length === 1) {
    if (components === "grid") throw badOption('components cannot be "grid" on a mesh or at scattered points');
    return axes === "grid" && system && !isPlain(system) ? stepsIn(system) : "true";
  }
  if (axes) return axes;
  throw badOption(`${u.name} could be eastward or along the grid: set components to "true" or "grid"`);
}
