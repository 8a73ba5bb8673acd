// Fields on plain axes: cross-sections, time against latitude, and any other pair of dimensions.

import { type Coord, type Cube, DimCoord } from "@cubes/core";
import { axisLayout, withEdges } from "@cubes/core/grid";
import { toFloat64 } from "@cubes/lazy";
import { coordMeasure } from "../axes/axis.js";
import type { Chart } from "../axes/chart.js";
import { coordAlong, findDim, isTime, isVertical, wrongDimensions } from "../cubes/dimensions.js";
import { positionsOf, readOptions } from "../cubes/reading.js";
import { type AxisOptions, badOption, cannotPlot, type FigureOptions } from "../options.js";
import { type IntervalOptions, Intervals, isMonotonic, unwrapped } from "./intervals.js";
import { bilinear, type Raster, type Sampler } from "./sampler.js";

export interface SectionAxes {
  /** The dimensions up the side and along the bottom. */
  readonly dims: readonly [number, number];
  readonly x: Coord | undefined;
  readonly y: Coord | undefined;
}

export interface Section extends SectionAxes {
  readonly columns: Intervals;
  /** The levels of a column. They differ from one to the next only if y follows the terrain. */
  readonly levelsAt: (column: number) => Intervals | undefined;
}

const isOrdered = (coord: Coord) =>
  coord.dtype === "string" || coord.isLazy || isMonotonic(unwrapped(toFloat64(coord.points), coord.units.modulus));

/** A transect has a longitude and a latitude along it, and either may be constant. */
function orderedAlong(cube: Cube, dim: number): Coord | undefined {
  return [coordAlong(cube, dim), ...cube.coords({ dimensions: [dim] })].find((coord) => coord && isOrdered(coord));
}

/** Which dimension goes up the side: the vertical, else latitude or y, else time against longitude. */
function uprightDim(cube: Cube): number {
  const isY = (coord: Coord | undefined) => coord?.axis === "Y";
  const time = findDim(cube, isTime);
  const hasX = findDim(cube, (coord) => coord?.axis === "X");
  const upright = findDim(cube, isVertical) ?? findDim(cube, isY);
  return upright ?? (hasX !== undefined ? 1 - hasX : time !== undefined ? 1 - time : 0);
}

/** Chooses the axes of a 2-D cube. */
export function sectionAxes(
  cube: Cube,
  names: { readonly x?: string | undefined; readonly y?: string | undefined },
): SectionAxes {
  const [x, y] = [names.x, names.y].map((name) => (name === undefined ? undefined : cube.coord(name)));
  const [xDims, yDims] = [x, y].map((coord) => coord && cube.coordDims(coord));
  if (xDims && xDims.length !== 1) throw wrongDimensions(cube, `x needs ${names.x} to follow one dimension`);
  if (yDims?.length === 0) throw wrongDimensions(cube, `y needs ${names.y} to follow a dimension`);
  const upright = xDims ? 1 - xDims[0] : yDims?.length === 1 ? yDims[0] : uprightDim(cube);
  if (yDims && !yDims.includes(upright)) throw badOption("x and y follow the same dimension");
  const isModelLevels = isVertical(coordAlong(cube, upright)) && !coordAlong(cube, upright)?.units.isConvertible("Pa");
  const derived = isModelLevels
    ? cube.derivedCoords.find((coord) => cube.coordDims(coord).includes(upright))
    : undefined;
  return {
    dims: [upright, 1 - upright],
    x: x ?? orderedAlong(cube, 1 - upright),
    y: y ?? derived ?? orderedAlong(cube, upright),
  };
}

/** The cells of a horizontal axis that a selection has left with a hole, which must stay blank. */
function holesIn(coord: Coord, points: Float64Array): IntervalOptions | undefined {
  if (!(coord instanceof DimCoord) || (coord.axis !== "X" && coord.axis !== "Y")) return undefined;
  const { holes, points: inOrder } = axisLayout(coord);
  const isAsStored = inOrder.length === points.length && inOrder[0] === Math.min(points[0], points[points.length - 1]);
  return isAsStored && holes.subarray(0, -1).includes(1) ? { holes, bounds: boundsOf(withEdges(coord)) } : undefined;
}

function intervalsOf(coord: Coord | undefined, points: Float64Array, options: IntervalOptions): Intervals {
  const name = coord?.name ?? "an index";
  if (!isMonotonic(points)) throw cannotPlot(`${name} cannot be an axis, since it does not rise or fall throughout`);
  if (options.log && !points.every((point) => point > 0))
    throw badOption(`a logarithmic axis needs ${name} above zero`);
  const isAboveZero = isVertical(coord) && points.every((point) => point >= 0);
  const limits = coord?.name === "latitude" ? ([-90, 90] as const) : isAboveZero ? ([0, Infinity] as const) : undefined;
  return new Intervals(points, { ...options, limits, ...(coord && holesIn(coord, points)) });
}

const boundsOf = (coord: Coord | undefined) =>
  coord?.bounds?.shape.at(-1) === 2 && coord.dtype !== "string" ? toFloat64(coord.bounds) : undefined;

export async function sectionOf(
  cube: Cube,
  axes: SectionAxes,
  options: FigureOptions & AxisOptions,
  isSmooth = false,
): Promise<Section> {
  const [x, y] = [await axes.x?.compute(readOptions(options)), await axes.y?.compute(readOptions(options))];
  const [rows, count] = axes.dims.map((dim) => cube.shape[dim]);
  const plain = (coord: Coord | undefined, length: number, log: boolean | undefined) =>
    intervalsOf(coord, unwrapped(positionsOf(coord, length), coord?.units.modulus), {
      bounds: boundsOf(coord),
      log,
      isSmooth,
    });
  const columns = plain(x, count, options.xLog);
  if (!axes.y || !y || y.ndim === 1) {
    const levels = plain(y, rows, options.yLog);
    return { dims: axes.dims, x, y, columns, levelsAt: () => levels };
  }
  const [points, bounds] = [toFloat64(y.points), boundsOf(y)];
  const [rowStep, columnStep] = cube.coordDims(axes.y)[0] === axes.dims[0] ? [count, 1] : [1, rows];
  const levelsAt = (column: number) => {
    const [left, right] = [Math.floor(column), Math.ceil(column)];
    const blend = (values: Float64Array, size: number) =>
      Float64Array.from({ length: rows * size }, (_, k) => {
        const at = (i: number) => values[(Math.floor(k / size) * rowStep + i * columnStep) * size + (k % size)];
        return at(left) + (column - left) * (at(right) - at(left));
      });
    const heights = blend(points, 1);
    // A column over land has no depths.
    if (heights.some(Number.isNaN) || heights.every((height) => height === heights[0])) return undefined;
    return intervalsOf(y, heights, { bounds: bounds && blend(bounds, 2), log: options.yLog, isSmooth });
  };
  return { dims: axes.dims, x, y, columns, levelsAt };
}

/** With `isSmooth`, levels slope between columns instead of stepping. */
export function sampleSection(
  { columns, levelsAt, y }: Section,
  chart: Chart,
  raster: Raster,
  isSmooth: boolean,
): Sampler {
  const { width, height } = raster;
  const cells = new Int32Array(width * height).fill(-1);
  const [across, down] = [new Float64Array(width), new Float32Array(width * height)];
  const ys = Array.from({ length: height }, (_, row) => chart.y.valueAt(((row + 0.5) * chart.height) / height));
  let rows = 0;
  for (let pixel = 0; pixel < width; pixel++) {
    const x = chart.x.valueAt(((pixel + 0.5) * chart.width) / width);
    const column = columns.cellAt(x);
    across[pixel] = columns.positionOf(x);
    const levels = column < 0 ? undefined : levelsAt(isSmooth ? across[pixel] : column);
    if (!levels) continue;
    rows = levels.length;
    // Where the top level slopes, the frame cannot hide the half cell beyond it, in which nothing is known.
    let [least, most] = levels.extent;
    if (isSmooth && y?.ndim === 2) {
      if (coordMeasure(y).downward) least = levels.pointExtent[0];
      else most = levels.pointExtent[1];
    }
    for (let row = 0; row < height; row++) {
      const level = levels.cellAt(ys[row]);
      if (level >= 0 && ys[row] >= least && ys[row] <= most)
        cells[row * width + pixel] = level * columns.length + column;
      down[row * width + pixel] = levels.positionOf(ys[row]);
    }
  }
  const smooth = (values: Float64Array) =>
    Float64Array.from(cells, (cell, p) =>
      Number.isFinite(values[cell]) ? bilinear(values, columns.length, rows, across[p % width], down[p]) : Number.NaN,
    );
  return { width, height, cells, smooth };
}
