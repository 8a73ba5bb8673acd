// Components of vectors keep their axes through the operations that leave them components.

import { Cube, coordSystemsEqual, type VectorAxes, vectorAxesOf, withVectorAxes } from "@cubes/core";
import type { Grid } from "@cubes/core/grid";
import type { Field } from "./align.js";

const linearOperations = ["add", "subtract", "multiply", "divide", "negate", "where"];

export const sameAxes = (a: VectorAxes, b: VectorAxes): boolean =>
  typeof a === "string" || typeof b === "string" ? a === b : coordSystemsEqual(a, b);

const isMarked = ({ attributes }: Cube) => (attributes.vector_axes ?? attributes.GRIB_uvRelativeToGrid) !== undefined;

/** Whether the grid's own x and y may be other than east and north. */
const isTurned = (cube: Cube) =>
  cube.coords().some(({ coordSystem }) => coordSystem && coordSystem.gridMappingName !== "latitude_longitude");

/** Arithmetic takes away the name, which may be all that said a component is eastward. */
export function withResultingAxes(result: Cube, operation: string, operands: readonly (Field | undefined)[]): Cube {
  const cubes = operands.filter((operand) => operand instanceof Cube);
  const [axes, ...others] = cubes.flatMap((cube) => vectorAxesOf(cube) ?? []);
  if (!axes) return result;
  const isComponent = linearOperations.includes(operation) && others.every((other) => sameAxes(axes, other));
  if (!isComponent) return isMarked(result) ? withVectorAxes(result, undefined) : result;
  return axes === "true" && vectorAxesOf(result) !== "true" && isTurned(result) ? withVectorAxes(result, axes) : result;
}

/** Records the axes of a component that is regridded, when they are not those of its new grid. */
export function keepAxes(result: Cube, source: Cube, from: Grid, to: Grid): Cube {
  const isPlain = ({ system }: Grid) => (system?.gridMappingName ?? "latitude_longitude") === "latitude_longitude";
  if (!from.isLocated || (isPlain(from) && isPlain(to)) || vectorAxesOf(source) !== "grid") return result;
  // The axes of a grid that is known only by 2-D positions are not east and north, and have no system to record.
  if (isPlain(from) && !from.isRectilinear) return result;
  const marked = withVectorAxes(result, from.system ?? "true");
  return vectorAxesOf(marked) === "grid" ? result : marked;
}
