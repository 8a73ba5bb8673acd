import { type CalendarDate, type Coord, type CoordQuery, Cube, formatDate } from "@cubes/core";
import { CubesError, checkOptions, rechunk, toList } from "@cubes/lazy";
import { along, range } from "../arrays/blocks.js";
import { groupsOf } from "../arrays/groups.js";
import { checkCube } from "../check-cube.js";
import { dimensionOf, listOf, timeCoord } from "../common/cubes.js";
import { subtract } from "../maths/arithmetic.js";
import { withTemperatureKind } from "../maths/temperature.js";
import { aggregateGroups } from "../statistics/aggregate-by.js";
import type { Aggregator } from "../statistics/aggregators.js";
import { toAggregator } from "../statistics/by-name.js";
import { type Category, categoriser, isCategory, monthsOf, withLabels } from "./categories.js";
import { cellDates } from "./periods.js";

/** The category that labels each part of a cycle. */
const labels = { season: "season", month: "month_number", day: "month_day", hour: "hour" } as const;

/** A part of the year or the day. Days go by month and day, so that a leap year does not shift them. */
export type Cycle = keyof typeof labels;

export interface ClimatologyOptions {
  /** By default, the cube's time. */
  readonly coord?: CoordQuery;
  /** The initials of the months of each season. */
  readonly seasons?: readonly string[];
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { climatology } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 12, 24, 36] });
 * await climatology(new Cube({ data: [1, 2, 3, 4], dimCoords: [[time, 0]] }), "hour").values(); // 2, 3
 * ```
 * A statistic of all the cells in each season, month, day or hour, or each combination of those, in calendar order.
 * The result has a climatological time, and a coordinate `season`, `month_number`, `month_day` or `hour`.
 */
export function climatology(
  cube: Cube,
  cycle: Cycle | readonly Cycle[],
  aggregator: Aggregator | string = "mean",
  options: ClimatologyOptions = {},
): Cube {
  checkCube("climatology", cube);
  const cycles = listOf(cycle);
  if (cycles.length === 0 || !cycles.every((own) => Object.hasOwn(labels, own))) {
    throw new CubesError("bad-option", `A climatology is by ${Object.keys(labels).join(", ")}, not by "${cycle}"`);
  }
  checkOptions("climatology", options, ["coord", ...(cycles.includes("season") ? ["seasons"] : [])]);
  const time = timeCoord(cube, options.coord);
  const [dim, dates] = [dimensionOf(cube, time, "make a climatology along"), cellDates(time)];
  const names = cycles.map((own) => labels[own]);
  const valuesOf = (name: Category) =>
    dates.map(categoriser(name, name.startsWith("season") ? options.seasons : undefined));
  const labelled = names.reduce((result, name) => {
    const cleared = result.findCoord({ name }) ? result.removeCoord({ name }) : result;
    return withLabels(cleared, time, valuesOf(name), name);
  }, cube);
  const ranks = names.map((name) => valuesOf(name === "season" ? "season_number" : name) as number[]);
  const order = dates.map((_, at) => ranks.reduce((rank, own) => 10_000 * rank + own[at], 0));
  const groups = groupsOf(order).sort(([a], [b]) => order[a] - order[b]);
  const keys = names.map((name) => labelled.coord({ name }));
  return aggregateGroups(labelled, { dim, groups, names, keys, climatological: true }, toAggregator(aggregator));
}

/** How to key a date by a label, and the keys that each of its cells stands for: a season has one for each month. */
function keysOf(label: Coord) {
  const points = toList(label.points);
  if (label.name !== "season")
    return { ofDate: categoriser(label.name as Category), ofCell: points.map((point) => [point]) };
  return { ofDate: categoriser("month_number"), ofCell: points.map((season) => monthsOf(String(season))) };
}

/** For each date, the cell of the climatology whose labels it matches. */
function matchingCells(found: readonly Coord[], dates: readonly CalendarDate[]): number[] {
  const keys = found.map(keysOf);
  const cells = new Map<string, number[]>();
  for (const cell of range(found[0].shape[0])) {
    const joint = keys.reduce(
      (heads, { ofCell }) => heads.flatMap((head) => ofCell[cell].map((key) => `${head} ${key}`)),
      [""],
    );
    for (const key of joint) cells.set(key, [...(cells.get(key) ?? []), cell]);
  }
  return dates.map((date) => {
    const matches = cells.get(keys.reduce((head, { ofDate }) => `${head} ${ofDate(date)}`, "")) ?? [];
    if (matches.length === 1) return matches[0];
    const [count, names] = [matches.length === 0 ? "no" : "more than one", found.map(({ name }) => name).join(" and ")];
    throw new CubesError("coord-mismatch", `The climatology has ${count} ${names} for ${formatDate(date)}`);
  });
}

/** The labels that the climatology was grouped by, according to its cell methods, or else all that it has. */
function labelsOf(normals: Cube): Coord[] {
  const found = normals
    .coords()
    .filter((coord) => isCategory(coord.name) && !coord.hasBounds && normals.coordDims(coord).length === 1);
  const named = normals.cellMethods.flatMap((method) => method.coordNames);
  const usable = found.filter((coord) => coord.dtype !== "string" || !toList(coord.points).join().includes("|"));
  const grouped = usable.filter((coord) => named.includes(coord.name));
  return grouped.length > 0 ? grouped : usable;
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { anomalies } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 12, 24, 36] });
 * await anomalies(new Cube({ data: [1, 2, 3, 4], dimCoords: [[time, 0]] }), "hour").values(); // -1, -1, 1, 1
 * ```
 * Takes from each time the matching part of a climatology: one from `climatology` or `aggregateBy`, which may be of
 * other years, or the cube's own mean over a cycle. It is an error if some time has no match.
 */
export function anomalies(
  cube: Cube,
  from: Cube | Cycle | readonly Cycle[],
  options: { readonly coord?: CoordQuery } = {},
): Cube {
  checkCube("anomalies", cube);
  checkOptions("anomalies", options, ["coord"]);
  const normals = from instanceof Cube ? from : climatology(cube, from, "mean", options);
  const time = timeCoord(cube, options.coord);
  const dim = dimensionOf(cube, time, "take anomalies along");
  const found = labelsOf(normals);
  if (found.length === 0) {
    const reason = "it has no coordinate such as month_number or season; to take away one field, use subtract";
    throw new CubesError("bad-coord", `"${normals.name}" is not a climatology: ${reason}`);
  }
  const [[cycleDim], picks] = [normals.coordDims(found[0]), matchingCells(found, cellDates(time))];
  // The climatology's own times, and scalars such as a member's number, do not describe the anomalies.
  const repeated = normals.mapParts(
    {
      coord: (coord, dims) => (dims.includes(cycleDim) || dims.length === 0 ? undefined : [coord, dims]),
      variable: () => undefined,
    },
    { data: along(rechunk(normals.data), cycleDim, picks) },
  );
  const result = subtract(cube, repeated.addAuxCoord(cube.dimCoordOf(dim) ?? time, cycleDim));
  const named = result.with({ longName: `${cube.name}_anomaly`, cellMethods: cube.cellMethods });
  return withTemperatureKind(named, "difference");
}
