// Components of vectors keep their axes through the operations that leave them components.

import { type CoordSystem, Cube, coordSystemsEqual, type VectorAxes, vectorAxesOf, withVectorAxes } from "@cubes/core";
import { type Grid, gridPoints, truePoints } from "@cubes/core/grid";
import type { Field } from "./align.js";

const linearOperations = ["add", "subtract", "multiply", "divide", "negate", "where"];

export const sameAxes = (a: VectorAxes, b: VectorAxes): boolean =>
  typeof a === "string" || typeof b === "string" ? a === b : coordSystemsEqual(a, b);

const isMarked = ({ attributes }: Cube) => (attributes.vector_axes ?? attributes.GRIB_uvRelativeToGrid) !== undefined;

const isPlain = (system: CoordSystem | undefined) => !system || system.gridMappingName === "latitude_longitude";

/** Whether a grid is known only by 2-D positions, so that its axes are not east and north, and have no system. */
export const hasOwnAxes = (grid: Grid): boolean => isPlain(grid.system) && !grid.isRectilinear && grid.dims.length > 1;

/** Whether the grid's own x and y may be other than east and north. */
const isTurned = (cube: Cube) =>
  cube.coords().some((coord) => !isPlain(coord.coordSystem) || (coord.ndim > 1 && coord.axis === "X"));

/** Arithmetic takes away the name, which may be all that said a component is eastward. */
export function withResultingAxes(result: Cube, operation: string, operands: readonly (Field | undefined)[]): Cube {
  const cubes = operands.filter((operand) => operand instanceof Cube);
  const [axes, ...others] = cubes.flatMap((cube) => vectorAxesOf(cube) ?? []);
  if (!axes) return result;
  const isComponent = linearOperations.includes(operation) && others.every((other) => sameAxes(axes, other));
  if (!isComponent) return isMarked(result) ? withVectorAxes(result, undefined) : result;
  return axes === "true" && vectorAxesOf(result) !== "true" && isTurned(result) ? withVectorAxes(result, axes) : result;
}

/** How many places along each side two grids are compared at. */
const SAMPLES = 5;

/** Whether two curvilinear grids are one, or are staggered: most points lie within a cell of their namesakes. */
function runAlike(a: Grid, b: Grid): boolean {
  if (a.shape.length !== 2 || a.shape.some((length, i) => Math.abs(length - b.shape[i]) > 1)) return false;
  if ([a.x, a.y, b.x, b.y].some(({ isLazy }) => isLazy)) return false;
  const [rows, columns] = a.shape.map((length, i) => Math.min(length, b.shape[i]) - 1);
  const [ofA, ofB] = [a, b].map((grid) => {
    const { x, y } = truePoints(gridPoints(grid), grid);
    return (row: number, column: number) => {
      const [longitude, latitude] = [x, y].map((angles) => (angles[row * grid.shape[1] + column] * Math.PI) / 180);
      return [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
    };
  });
  const chord = (p: number[], q: number[]) => Math.hypot(...p.map((value, i) => value - q[i]));
  const near = Array.from({ length: SAMPLES ** 2 }, (_, i) => {
    const row = Math.floor((Math.floor(i / SAMPLES) * rows) / SAMPLES);
    const column = Math.floor(((i % SAMPLES) * columns) / SAMPLES);
    const point = ofA(row, column);
    return chord(point, ofB(row, column)) <= chord(point, ofA(row + 1, column + 1));
  });
  return near.filter(Boolean).length >= 0.8 * near.length;
}

/** Records the axes of a component that is regridded, when they are not those of its new grid. */
export function keepAxes(result: Cube, source: Cube, from: Grid, to: Grid): Cube {
  const isUpright = (grid: Grid) => isPlain(grid.system) && !hasOwnAxes(grid);
  if (!from.isLocated || (isUpright(from) && isUpright(to)) || vectorAxesOf(source) !== "grid") return result;
  if (hasOwnAxes(from)) return hasOwnAxes(to) && runAlike(from, to) ? result : withVectorAxes(result, "former_grid");
  const marked = withVectorAxes(result, from.system ?? "true");
  return vectorAxesOf(marked) === "grid" ? result : marked;
}
