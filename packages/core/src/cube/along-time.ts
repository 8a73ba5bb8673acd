import { type AnyArray, broadcast, CubesError, reshape, select, toFloat64, transpose } from "@cubes/lazy";
import { checkDescribed } from "../arguments.js";
import { AuxCoord } from "../coords/aux-coord.js";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { holdsDates } from "../time/date-scale.js";
import type { Cube } from "./cube.js";
import { keysAlong } from "./indexing.js";

/** The positions of a time's points, from the earliest. */
function orderOf(cube: Cube, time: Coord): number[] {
  const values = toFloat64(time.points);
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  if (!time.points.mask && order.every((at, i) => i === 0 || values[at] > values[order[i - 1]])) return order;
  const fault = `it spans ${time.ndim} dimensions of "${cube.name}", and some of its values are repeated or missing`;
  throw new CubesError(
    "bad-coord",
    `Cannot take "${time.name}" as one series: ${fault}. Pick one run or one step first`,
  );
}

/**
 * The cube with the dimensions that a time spans, such as runs and their steps, made into one in order of time. All
 * its values must differ. Any other cube is given back as it is.
 */
export function alongTime(cube: Cube, time: Coord): Cube {
  checkDescribed("alongTime", "a cube", cube);
  const joined = cube.coordDims(time);
  if (joined.length < 2 || !holdsDates(time)) return cube;
  const order = orderOf(cube, time);
  const lead = Math.min(...joined);
  const newDim = (dim: number) => dim - joined.filter((other) => other < dim && other !== lead).length;
  const spans = (dims: readonly number[]) => dims.some((dim) => joined.includes(dim));

  /** An array that follows `dims`, and may have a further axis, with the time first. */
  const flatten = (array: AnyArray, dims: readonly number[]): AnyArray => {
    const own = joined.filter((dim) => dims.includes(dim)).map((dim) => dims.indexOf(dim));
    const others = [...array.shape.keys()].filter((axis) => !own.includes(axis));
    const rest = others.map((axis) => array.shape[axis]);
    const lengths = joined.map((dim) => (dims.includes(dim) ? cube.shape[dim] : 1));
    const lined = reshape(transpose(array, [...own, ...others]), [...lengths, ...rest]);
    const whole = broadcast(lined, [...time.shape, ...rest]);
    return select(reshape(whole, [order.length, ...rest]), keysAlong(0, order));
  };
  const flatDims = (dims: readonly number[]) => [lead, ...dims.filter((dim) => !joined.includes(dim)).map(newDim)];

  const allDims = [...cube.shape.keys()];
  const axes = flatDims(allDims);
  const data = transpose(
    flatten(cube.data, allDims),
    axes.map((_, dim) => axes.indexOf(dim)),
  );
  let series = time;
  const flat = cube.mapParts(
    {
      coord(coord, dims) {
        if (!spans(dims)) return [coord, dims.map(newDim)];
        const [points, bounds] = [flatten(coord.lazyPoints, dims), coord.lazyBounds && flatten(coord.lazyBounds, dims)];
        const next = new AuxCoord({ ...coord.toOptions(), points, bounds });
        if (coord === time) series = next;
        return [next, flatDims(dims)];
      },
      variable: (variable, dims) =>
        spans(dims)
          ? [variable.with({ data: flatten(variable.data, dims) }) as typeof variable, flatDims(dims)]
          : [variable, dims.map(newDim)],
    },
    { data },
  );
  return DimCoord.orAux(series.toOptions()) instanceof DimCoord ? flat.promoteCoord(series) : flat;
}
