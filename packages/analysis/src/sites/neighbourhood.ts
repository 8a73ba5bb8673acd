import type { Coord, Cube } from "@cubes/core";
import { axisLayout, type Grid, gridsOf, periodsAround } from "@cubes/core/grid";
import { CubesError, isMissing, maskWhere } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { range } from "../arrays/blocks.js";
import { type Line, summariseNeighbourhoods } from "../arrays/neighbourhoods.js";
import { checkCube } from "../check-cube.js";
import { lazyData } from "../interpolation/carry.js";
import { checkChoice } from "../interpolation/options.js";
import type { Aggregator } from "../statistics/aggregators.js";
import { toAggregator } from "../statistics/by-name.js";
import { inputsOf, resultOf } from "../statistics/result.js";

export interface NeighbourhoodOptions {
  /** `"square"` by default. A circle of size 5 holds the cells whose centres are within 2 cells of its own. */
  readonly shape?: "square" | "circle" | undefined;
  /** Gives a missing cell the statistic of its neighbours. By default it stays missing. */
  readonly fill?: boolean | undefined;
}

/** The distinct cells of an axis in order, as `AxisLayout` has them. */
interface Order {
  readonly positions: readonly number[];
  /** For each position, its cell. */
  readonly cells: readonly number[];
  readonly holes?: Uint8Array;
  readonly isCircular: boolean;
}

function orderAlong(coord: Coord): Order {
  const { positions, cells, holes, isCircular } = axisLayout(coord);
  const last = positions.length - 1;
  const falls = positions.every((position, cell) => position === last - cell) && !holes.subarray(0, last).includes(1);
  // Windows are symmetrical, so a falling axis need not be reversed and reversed again.
  if (falls && cells.length === positions.length)
    return { positions: range(last + 1), cells: range(last + 1), isCircular };
  return { positions: [...positions], cells: [...cells], holes, isCircular };
}

function ordersOf(grid: Grid): Order[] {
  if (grid.isRectilinear) return [grid.y, grid.x].map(orderAlong);
  return periodsAround(grid).map((period, axis) => {
    const [length, count] = [grid.shape[axis], period ?? grid.shape[axis]];
    const halo = (length - count) >> 1;
    const cells = range(length).map((at) => (at - halo + count) % count);
    return { positions: range(count, halo), cells, isCircular: period !== undefined };
  });
}

function lineOf({ positions, cells, holes, isCircular }: Order, axis: number, size: number): Line {
  const [reach, count] = [(size - 1) / 2, positions.length];
  if (size > (isCircular ? count : 2 * count + 1)) {
    throw new CubesError("bad-option", `A neighbourhood of ${size} cells is too wide for an axis of ${count}`);
  }
  const beyond = range(reach).map(() => -1);
  const line = isCircular ? positions.slice(count - reach) : [...beyond];
  const starts = positions.map((position, cell) => {
    const start = line.push(position) - 1 - reach;
    if (holes?.[cell] && cell < count - 1) line.push(...beyond);
    return start;
  });
  line.push(...(isCircular ? positions.slice(0, reach) : beyond));
  return { axis, size, positions: line, starts: cells.map((cell) => starts[cell]) };
}

/**
 * ```ts
 * import { globalGrid, neighbourhood, proportion } from "@cubes/analysis";
 * const smoothed = neighbourhood(globalGrid("5x5"), "mean", 3);
 * const chance = neighbourhood(globalGrid("5x5"), proportion({ above: 1 }), 7, { shape: "circle" });
 * ```
 * A statistic of the cells round each cell, on the same grid. `size` is an odd number of cells, or one for y and one
 * for x. Windows wrap at the seam of a global grid; at an edge, what lies beyond counts as missing.
 */
export function neighbourhood(
  cube: Cube,
  aggregator: Aggregator | string,
  size: number | readonly [y: number, x: number],
  options: NeighbourhoodOptions = {},
): Cube {
  checkCube("neighbourhood", cube);
  checkOptions("neighbourhood", options, ["shape", "fill"]);
  const chosen = toAggregator(aggregator);
  const shape = checkChoice("shape", options.shape ?? "square", ["square", "circle"]);
  const sizes = typeof size === "number" ? [size, size] : size;
  if (!Array.isArray(sizes) || sizes.length !== 2 || !sizes.every((own) => Number.isInteger(own) && own % 2 === 1)) {
    throw new CubesError("bad-option", "The size of a neighbourhood must be an odd number of cells, or two of them");
  }
  const [grid] = gridsOf(cube);
  if (grid.dims.length !== 2) {
    throw new CubesError("bad-grid", `A neighbourhood needs rows and columns, which "${cube.name}" lacks; regrid it`);
  }
  const [first, second] = ordersOf(grid)
    .map((order, axis) => lineOf(order, grid.dims[axis], sizes[axis]))
    .sort((a, b) => a.axis - b.axis);
  const { arrays, weightUnits } = inputsOf(cube, chosen, grid.dims);
  const windows = summariseNeighbourhoods(arrays, chosen.statistic, [first, second], shape === "circle");
  const data = options.fill ? windows : maskWhere(windows, isMissing(lazyData(cube)));
  const ancillaryVariables = cube.parts.ancillaryVariables.filter(
    ([, dims]) => !dims.some((dim) => grid.dims.includes(dim)),
  );
  const names = [grid.y.name, grid.x.name];
  const result = resultOf(cube.with({ ancillaryVariables }), {
    aggregator: chosen,
    names,
    weightUnits,
    data,
    dims: [],
    dropsDims: false,
    join: (coord) => coord,
  });
  const last = result.cellMethods.at(-1);
  if (!last || chosen.name === "percentile") return result;
  const comments = [`${shape} neighbourhood of ${sizes.join(" by ")} cells`];
  return result.with({ cellMethods: result.cellMethods.with(-1, { ...last, comments }) });
}
