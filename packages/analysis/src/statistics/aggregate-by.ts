import type { Coord, CoordQuery, Cube } from "@cubes/core";
import { CubesError, toList } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { type Groups, groupsOf, summariseGroups } from "../arrays/groups.js";
import { checkCube } from "../check-cube.js";
import { dimensionOf, listOf } from "../common/cubes.js";
import { runsBetweenGaps } from "../time/gaps.js";
import { asOneSeries } from "../time/series.js";
import type { Aggregator } from "./aggregators.js";
import { toAggregator } from "./by-name.js";
import { groupedCoord } from "./join-cells.js";
import { inputsOf, resultOf } from "./result.js";

export interface Grouping {
  readonly dim: number;
  readonly groups: Groups;
  readonly names: readonly string[];
  /** The coordinates that have one value within each group. */
  readonly keys: readonly Coord[];
  readonly climatological: boolean;
  /** What becomes of some coordinates, in place of joining their cells. */
  readonly made?: ReadonlyMap<Coord, Coord>;
}

export function aggregateGroups(cube: Cube, grouping: Grouping, aggregator: Aggregator): Cube {
  const { dim, groups, names, keys, climatological, made } = grouping;
  if (groups.length === 0) throw new CubesError("bad-shape", `The cube "${cube.name}" has no cells to group`);
  const { arrays, weightUnits } = inputsOf(cube, aggregator, [dim]);
  const data =
    runsBetweenGaps(cube, aggregator.statistic, dim, groups) ??
    summariseGroups(aggregator.statistic, arrays, dim, groups);
  const join = (coord: Coord, [axis]: readonly number[]) =>
    keys.includes(coord)
      ? coord.index(groups.map(([first]) => first))
      : (made?.get(coord) ?? groupedCoord(coord, axis, groups, climatological));
  return resultOf(cube, { aggregator, names, weightUnits, data, dims: [dim], dropsDims: false, join });
}

/**
 * ```ts
 * import { AuxCoord, Cube } from "@cubes/core";
 * import { aggregateBy, sum } from "@cubes/analysis";
 * const site = new AuxCoord({ longName: "site", points: ["a", "b", "a"] });
 * await aggregateBy(new Cube({ data: [1, 2, 4], auxCoords: [[site, [0]]] }), "site", sum()).values(); // 5, 2
 * ```
 * A statistic for each distinct combination of the values of 1-D coordinates along one dimension, in order of first
 * appearance. With `climatological`, times are marked as a climatology's and their points are their first bounds.
 */
export function aggregateBy(
  cube: Cube,
  coords: CoordQuery | readonly CoordQuery[],
  aggregator: Aggregator | string,
  options: { readonly climatological?: boolean } = {},
): Cube {
  checkCube("aggregateBy", cube);
  checkOptions("aggregateBy", options, ["climatological"]);
  const named = listOf(coords).map((query) => cube.coord(query));
  if (named.length === 0) throw new CubesError("bad-option", "Name at least one coordinate to group by");
  const series = named.reduce((result, coord) => asOneSeries(result, result.coord(coord)), cube);
  const keys = named.map((coord) => series.coord(coord));
  const [dim, ...others] = keys.map((coord) => dimensionOf(series, coord, "group by"));
  const names = keys.map((coord) => coord.name);
  if (others.some((other) => other !== dim)) {
    throw new CubesError("bad-coord", `Cannot group by ${names.join(" and ")}: they run along different dimensions`);
  }
  const columns = keys.map((coord) => toList(coord.points).map((point) => (point === null ? null : String(point))));
  const groups = groupsOf(columns[0].map((_, at) => JSON.stringify(columns.map((column) => column[at]))));
  const { climatological = false } = options;
  return aggregateGroups(series, { dim, groups, names, keys, climatological }, toAggregator(aggregator));
}
