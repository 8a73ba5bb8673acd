import type { Cube } from "@cubes/core";
import { Unit } from "@cubes/core";
import { earthRadius, type Grid } from "@cubes/core/grid";
import {
  type AnyArray,
  binary,
  broadcast,
  CubesError,
  maskWhere,
  ndarray,
  reshape,
  sizeOf,
  transpose,
} from "@cubes/lazy";
import { checkOptions, reduceToCells, stridesOf, type Zone } from "@cubes/lazy/plugin";
import { along, range } from "../arrays/blocks.js";
import { summariseGroups } from "../arrays/groups.js";
import { checkNumbers, fromReductions, isReduction, type Over, type Statistic } from "../arrays/statistic.js";
import { checkCube } from "../check-cube.js";
import { spread } from "../common/cubes.js";
import type { GeoJson } from "../shapes/geojson.js";
import type { Aggregator } from "../statistics/aggregators.js";
import { toAggregator } from "../statistics/by-name.js";
import { overArea, takesWeights } from "../statistics/collapse.js";
import { inputsOf, resultOf } from "../statistics/result.js";
import { type Cover, isLattice } from "./cover.js";
import { type Regions, regionsOf, type ZoneOptions, zoneOptionNames } from "./regions.js";

/** Rounding in a file's corners leaves this share of a region bare. */
const MOST_BARE = 1e-3;

const ascending = (dims: readonly number[]) => dims.toSorted((a, b) => a - b);

/** A grid counts its cells with y first, and a reduction in the order of the cube's dimensions. */
function positionsOf(cells: readonly number[], { dims, shape }: Grid): readonly number[] {
  const order = ascending(dims);
  if (order.every((dim, axis) => dim === dims[axis])) return cells;
  const [from, to] = [stridesOf(shape), stridesOf(order.map((dim) => shape[dims.indexOf(dim)]))];
  const steps = dims.map((dim) => to[order.indexOf(dim)]);
  return cells.map((cell) => steps.reduce((at, step, i) => at + (Math.floor(cell / from[i]) % shape[i]) * step, 0));
}

/** What a cell weighs in each zone, and the data with any weights that multiply those. */
function weigh(cube: Cube, { grid, areSites, areMeasured }: Regions, aggregator: Aggregator) {
  const shares = (cover: Cover) => cover.shares;
  if (!takesWeights(aggregator)) {
    return { ...inputsOf(cube, aggregator, grid.dims), weightsOf: (cover: Cover) => cover.shares.map(() => 1) };
  }
  if (areSites && !cube.cellMeasures.some(({ measure }) => measure === "area")) {
    return { ...inputsOf(cube, aggregator, grid.dims), weightsOf: shares };
  }
  const weighted = overArea(cube, aggregator, grid.dims);
  // The areas that were measured are the cube's own, so no second array need be read.
  if (areMeasured && isLattice(grid) && aggregator.weights === undefined && cube.cellMeasures.length === 0) {
    const scale = earthRadius(grid) ** 2;
    const weightsOf = (cover: Cover) => cover.areas.map((area) => area * scale);
    return { arrays: [cube.data], weightUnits: Unit.of("m2"), weightsOf };
  }
  return { ...inputsOf(cube, weighted, grid.dims), weightsOf: shares };
}

/** For statistics that need all of a zone's values at once: each zone's cells are laid side by side, as a group. */
function summariseGathered(
  statistic: Statistic,
  [data, weights]: readonly AnyArray[],
  axes: readonly number[],
  zones: readonly Zone[],
): AnyArray {
  const [axis] = axes;
  const kept = range(data.shape.length).filter((dim) => !axes.includes(dim));
  const lengths = axes.map((dim) => data.shape[dim]);
  // A group needs a member. The result of an empty zone is masked afterwards.
  const filled = zones.map((zone) => (zone.positions.length > 0 ? zone : { positions: [0], weights: [1] }));
  const positions = filled.flatMap((zone) => Array.from(zone.positions));
  const gather = (array: AnyArray) => {
    const whole = broadcast(
      array,
      array.shape.map((length, dim) => (axes.includes(dim) ? data.shape[dim] : length)),
    );
    const together = transpose(whole, kept.toSpliced(axis, 0, ...axes));
    return along(reshape(together, together.shape.toSpliced(axis, axes.length, sizeOf(lengths))), axis, positions);
  };
  let end = 0;
  const groups = filled.map((zone) => Array.from(zone.positions, () => end++));
  const own = spread(
    ndarray(Float64Array.from(filled.flatMap((zone) => Array.from(zone.weights)))),
    [axis],
    kept.length + 1,
  );
  const isWeighted = statistic.kind === "percentile" || statistic.kind === "custom";
  const factors = isWeighted ? [weights ? binary("multiply", own, gather(weights)) : own] : [];
  return summariseGroups(statistic, [gather(data), ...factors], axis, groups);
}

/** The zones lie along the first of the axes, and the others go. A first axis is added for percentiles. */
function summariseZones(
  statistic: Statistic,
  arrays: readonly AnyArray[],
  axes: readonly number[],
  zones: readonly Zone[],
): AnyArray {
  const [data, weights] = arrays;
  checkNumbers(statistic, data);
  if (!isReduction(statistic, data.dtype)) return summariseGathered(statistic, arrays, axes, zones);
  const options = { axes, cells: { zones }, weights, mdtol: statistic.mdtol };
  const over: Over = (array, reduction, more) => reduceToCells(array, reduction, { ...options, ...more });
  const result = fromReductions(statistic, data, over, sizeOf(axes.map((axis) => data.shape[axis])));
  return reshape(result, [1, ...result.shape.filter((_, axis) => !axes.includes(axis) || axis === axes[0])]);
}

/** 1 for each region that is off the grid, or more so than `mdtol` allows. */
function offGrid({ covers, areMeasured }: Regions, mdtol: number): Uint8Array {
  return Uint8Array.from(covers, ({ cells, areas, whole }) => {
    const bare = areMeasured ? 1 - areas.reduce((sum, area) => sum + area, 0) / whole : 0;
    return Number(cells.length === 0 || bare > mdtol + MOST_BARE);
  });
}

/**
 * ```ts
 * import { globalGrid, zonalStatistics } from "@cubes/analysis";
 * const geometry = { type: "Polygon", coordinates: [[[-10, 50], [5, 50], [0, 60], [-10, 50]]] };
 * const features = [{ type: "Feature", properties: { name: "Isles" }, geometry }];
 * zonalStatistics(globalGrid("1x1"), features, "mean").coord("region");
 * ```
 * A statistic of each feature, the mean by default, along a dimension of regions that takes the place of the grid.
 * Each cell weighs as much as its area inside the region. A region that is off the grid is missing.
 */
export function zonalStatistics(
  cube: Cube,
  features: GeoJson | readonly GeoJson[],
  aggregator: Aggregator | string = "mean",
  options: ZoneOptions = {},
): Cube {
  checkCube("zonalStatistics", cube);
  checkOptions("zonalStatistics", options, zoneOptionNames);
  const given = toAggregator(aggregator);
  const { statistic } = given;
  if (statistic.kind === "longestRun" || statistic.kind === "peak") {
    throw new CubesError("bad-option", `${statistic.kind} needs values in a row, and a region's cells are not`);
  }
  const regions = regionsOf(cube, features, options ?? {});
  const { grid, covers, coord } = regions;
  const axes = ascending(grid.dims);
  const { arrays, weightUnits, weightsOf } = weigh(cube, regions, given);
  const zones = covers.map((cover) => ({ positions: positionsOf(cover.cells, grid), weights: weightsOf(cover) }));
  const found = summariseZones(statistic, arrays, axes, zones);
  const hidden = offGrid(regions, statistic.mdtol);
  const data = hidden.includes(1)
    ? maskWhere(found, spread(ndarray(hidden), [axes[0] + 1], found.shape.length))
    : found;

  const placed = <Part>(part: Part, dims: readonly number[]): [Part, number[]] | undefined =>
    dims.some((dim) => axes.includes(dim))
      ? undefined
      : [part, dims.map((dim) => dim - axes.slice(1).filter((gone) => gone < dim).length)];
  const bare = cube.mapParts({ coord: placed, variable: placed }, { data: along(data, 0, 0) });
  const aggregation = { aggregator: given, names: ["area"], weightUnits, data, dims: [], dropsDims: false };
  return resultOf(bare.addAuxCoord(coord, [axes[0]]), { ...aggregation, join: (own) => own });
}
