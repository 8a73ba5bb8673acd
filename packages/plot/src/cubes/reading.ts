import type { Coord, Cube } from "@cubes/core";
import { type ComputeOptions, sizeOf, streamBlocks, toFloat64 } from "@cubes/lazy";
import { computeOptionsOf, type FigureOptions } from "../options.js";
import { joinedAtSeam, withoutUnplacedEnds } from "./tidying.js";

/** Cubes up to this many values are read once. Larger ones are read a panel at a time: for the scales, then to draw. */
const MOST_VALUES_HELD = 2 ** 25;

/** Progress is counted in panels drawn, not in reads. */
export const readOptions = ({ onProgress: _, ...options }: FigureOptions): ComputeOptions => computeOptionsOf(options);

/** Reads the coordinates that labels need and, if they are small, the data. */
export async function preload(cube: Cube, options: FigureOptions): Promise<Cube> {
  let loaded = cube;
  for (const coord of [...cube.dimCoords, ...cube.auxCoords]) {
    const isForLabels = coord.isLazy && coord.ndim === 1 && !cube.coordDims(coord).includes(cube.meshDim ?? -1);
    if (isForLabels) loaded = loaded.replaceCoord(await coord.compute(readOptions(options)), coord);
  }
  loaded = joinedAtSeam(withoutUnplacedEnds(loaded));
  if (!cube.isLazy || sizeOf(cube.shape) > MOST_VALUES_HELD) return loaded;
  return loaded.with({ data: await loaded.values(readOptions(options)) });
}

/** The data in row-major order, with NaN for missing values. */
export const valuesOf = async (cube: Cube, options: FigureOptions): Promise<Float64Array> =>
  toFloat64(await cube.values(readOptions(options)));

/** Shows `visit` all of the data, a block at a time. */
export async function eachBlock(
  cube: Cube,
  options: FigureOptions,
  visit: (values: Float64Array) => void,
): Promise<void> {
  if (!cube.isLazy) return visit(await valuesOf(cube, options));
  for await (const block of streamBlocks([{ array: cube.data }], readOptions(options))) visit(toFloat64(block.result));
}

/** Places along an axis. Text, and a dimension with no coordinate, are counted from 0. */
export const positionsOf = (coord: Coord | undefined, length: number): Float64Array =>
  coord && coord.dtype !== "string" ? toFloat64(coord.points) : Float64Array.from({ length }, (_, i) => i);
