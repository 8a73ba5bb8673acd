import { type Cube, type DimQuery, formatCellMethods, parseCellMethods } from "@cubes/core";
import { CubesError, reshape } from "@cubes/lazy";
import { summarise } from "../arrays/statistic.js";
import { checkCube } from "../check-cube.js";
import { listOf } from "../common/cubes.js";
import { runsBetweenGaps } from "../time/gaps.js";
import { areaCoords } from "../weights/area.js";
import { timesArea } from "../weights/weights.js";
import type { Aggregator } from "./aggregators.js";
import { aggregatorNamed, isAggregator, toAggregator } from "./by-name.js";
import { collapsedCoord } from "./join-cells.js";
import { inputsOf, resultOf } from "./result.js";

function dimensionNumbered(cube: Cube, number: number) {
  const dim = number < 0 ? number + cube.ndim : number;
  // This refuses a number that no dimension has.
  const coord = cube.dimCoordOf(number) ?? cube.coords({ dimensions: [dim] })[0];
  return { name: coord?.name ?? `dim${dim}`, dims: [dim] };
}

function dimsFor(cube: Cube, query: DimQuery): { name: string; dims: readonly number[] } {
  if (typeof query === "number") return dimensionNumbered(cube, query);
  const digits = typeof query === "string" && !cube.findCoord(query) ? /^(?:dim)?(\d+)$/.exec(query)?.[1] : undefined;
  if (digits) return dimensionNumbered(cube, Number(digits));
  if (query === "area" && !cube.findCoord(query)) {
    const coords = areaCoords(cube).filter((coord) => coord !== undefined);
    if (coords.length > 0) return { name: query, dims: coords.flatMap((coord) => cube.coordDims(coord)) };
  }
  const coord = cube.coord(query);
  return { name: coord.name, dims: cube.coordDims(coord) };
}

/** The names for a cell method, and the dimensions in the order in which they are named. */
export function resolveCollapse(cube: Cube, queries: DimQuery | readonly DimQuery[]) {
  const found = listOf(queries).map((query) => dimsFor(cube, query));
  if (found.length === 0) throw new CubesError("bad-option", "Name at least one coordinate to collapse");
  const dims = found.flatMap((own) => own.dims);
  const names = [...new Set(found.map(({ name }) => name))];
  return { names, dims: [...new Set(dims)], isOverArea: names.includes("area") && !cube.findCoord("area") };
}

/** The statistics that take no weights. */
const unweighted = ["minimum", "maximum", "midRange", "range", "peak", "count", "longestRun"];

export const takesWeights = (aggregator: Aggregator): boolean => !unweighted.includes(aggregator.statistic.kind);

/** "area: mean" promises a mean in which each cell counts by its area. */
export function overArea(cube: Cube, aggregator: Aggregator, dims: readonly number[]): Aggregator {
  const { statistic } = aggregator;
  if (!takesWeights(aggregator)) return aggregator;
  if (statistic.kind === "percentile" && (statistic.alphap !== 1 || statistic.betap !== 1)) {
    const advice = "name the two coordinates for an unweighted one";
    throw new CubesError("bad-option", `A percentile over area is weighted, so takes no alphap or betap; ${advice}`);
  }
  return { ...aggregator, weights: timesArea(cube, aggregator.weights, dims) };
}

function collapseOnce(cube: Cube, queries: DimQuery | readonly DimQuery[], given: Aggregator): Cube {
  const { names, dims, isOverArea } = resolveCollapse(cube, queries);
  const aggregator = isOverArea ? overArea(cube, given, dims) : given;
  const { arrays, weightUnits } = inputsOf(cube, aggregator, dims);
  const runs = dims.length === 1 ? runsBetweenGaps(cube, aggregator.statistic, dims[0]) : undefined;
  const result = runs ?? summarise(aggregator.statistic, arrays[0], dims, arrays[1]);
  const data = reshape(
    result,
    result.shape.filter((_, axis) => !dims.includes(axis - 1)),
  );
  return resultOf(cube, { aggregator, names, weightUnits, data, dims, dropsDims: true, join: collapsedCoord });
}

function collapseByText(cube: Cube, text: string): Cube {
  const steps = typeof text === "string" ? parseCellMethods(text) : [];
  if (steps.length === 0 || steps.some((step) => step.coordNames.length === 0)) {
    throw new CubesError(
      "bad-option",
      'collapse needs an aggregator, or cell methods such as "time: maximum area: mean"',
    );
  }
  return steps.reduce((result, step) => {
    if (step.where || step.over || step.within) {
      const reason = "where, within and over are not supported; see maskWhere and climatology";
      throw new CubesError("bad-option", `Cannot collapse by "${formatCellMethods([step])}": ${reason}`);
    }
    const next = collapseOnce(result, step.coordNames, aggregatorNamed(step.method));
    const recorded = { ...step, ...next.cellMethods.at(-1) };
    return next.with({ cellMethods: next.cellMethods.with(-1, recorded) });
  }, cube);
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { collapse, mean } from "@cubes/analysis";
 * const height = new DimCoord({ standardName: "height", units: "m", points: [2, 10, 50] });
 * const cube = new Cube({ data: [288, 287, 286], dimCoords: [[height, 0]] });
 * await collapse(cube, "height", mean()).values(); // 287
 * ```
 * Reduces dimensions, given by coordinate or by number, to one statistic. "area" stands for both horizontal coordinates,
 * and weights by area every statistic that can take weights. Any further weights multiply the areas.
 */
export function collapse(cube: Cube, coords: DimQuery | readonly DimQuery[], aggregator: Aggregator | string): Cube;
/** Applies CF cell methods in turn, such as "time: maximum area: mean". Statistics over "area" are weighted. */
export function collapse(cube: Cube, cellMethods: string): Cube;
/** Reduces every dimension, with no weights but the aggregator's own. */
export function collapse(cube: Cube, aggregator: Aggregator): Cube;
export function collapse(
  cube: Cube,
  coords: DimQuery | readonly DimQuery[] | Aggregator,
  aggregator?: Aggregator | string,
): Cube {
  checkCube("collapse", cube);
  if (aggregator !== undefined) return collapseOnce(cube, coords as DimQuery, toAggregator(aggregator));
  if (!isAggregator(coords)) return collapseByText(cube, coords as string);
  if (cube.ndim === 0) throw new CubesError("bad-shape", `The cube "${cube.name}" has no dimension to collapse`);
  return collapseOnce(cube, [...cube.shape.keys()], toAggregator(coords));
}
