// Which part of the year or the day each cell of a climatology stands for, whoever made it.
import { type CalendarDate, type Coord, type Cube, holdsDates, monthsOfSeason, TimeCells } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { range } from "../arrays/blocks.js";
import { type Category, categoriesOf, isCategory } from "./categories.js";
import { timeAlong } from "./series.js";

/** One way in which the cells of a climatology differ. */
export interface Label {
  readonly name: string;
  readonly category: Category;
  /** The values of the category that each cell stands for: a season has one for each of its months. */
  readonly values: readonly (readonly unknown[])[];
}

export interface Normals {
  readonly dim: number;
  readonly labels: readonly Label[];
}

/** The names of xarray's groups, whose values are numbers. */
const numberedCategories = new Map<string, Category>([
  ["month", "month_number"],
  ["day", "day_of_month"],
  ["dayofyear", "day_of_year"],
  ["dayofweek", "weekday_number"],
  ["weekday", "weekday_number"],
]);

function labelOf(coord: Coord): Label | undefined {
  const { name } = coord;
  const category = (coord.dtype !== "string" && numberedCategories.get(name)) || name;
  if (!isCategory(category) || coord.hasBounds || coord.isLazy) return undefined;
  const points = toList(coord.points);
  // The labels of a group whose cells had different ones are joined.
  if (coord.dtype === "string" && points.join().includes("|")) return undefined;
  if (name !== "season") return { name, category, values: points.map((point) => [point]) };
  if (!points.every((season) => /^[jfmasond]+$/i.test(String(season)))) return undefined;
  return { name, category: "month_number", values: points.map((season) => monthsOfSeason(String(season))) };
}

/** By the labels that the cube was grouped by, according to its cell methods, or else by all that it has. */
function labelledNormals(cube: Cube): Normals | undefined {
  const found = cube.coords().flatMap((coord) => {
    const dims = cube.coordDims(coord);
    const label = dims.length === 1 ? labelOf(coord) : undefined;
    return label ? [{ label, dim: dims[0] }] : [];
  });
  const named = cube.cellMethods.flatMap((method) => method.coordNames);
  const grouped = found.filter(({ label }) => named.includes(label.name));
  const chosen = grouped.length > 0 ? grouped : found;
  if (chosen.length === 0) return undefined;
  const [{ dim }] = chosen;
  return { dim, labels: chosen.filter((own) => own.dim === dim).map(({ label }) => label) };
}

/** Four cells in four seasons may also be single months, which their bounds then show. */
function areSeasons(cells: TimeCells): boolean {
  if (cells.count !== 4 || new Set(categoriesOf(cells, "season")).size !== 4) return false;
  const monthsCovered = ([start, end]: readonly CalendarDate[]) => {
    const endsWithMonth = end.day === 1 && end.hour === 0 && end.minute === 0;
    return ((end.month - start.month + 12) % 12) + (endsWithMonth ? 0 : 1);
  };
  return !cells.coord.hasBounds || range(4).some((cell) => monthsCovered(cells.boundsOf(cell) ?? []) > 1);
}

const cyclesOfTimes: readonly (readonly Category[])[] = [
  ["month_number"],
  ["hour"],
  ["month_day"],
  ["month_day", "hour"],
];

/** By the first cycle that tells the cube's times apart. CDO's climatologies have nothing else. */
function datedNormals(cube: Cube): Normals | undefined {
  const dim = range(cube.ndim).find((own) => cube.shape[own] > 1 && timeAlong(cube, own));
  const cells = dim === undefined ? undefined : TimeCells.ifDated(timeAlong(cube, dim) as Coord);
  if (dim === undefined || !cells) return undefined;
  if (areSeasons(cells)) {
    const values = categoriesOf(cells, "season").map((season) => monthsOfSeason(String(season)));
    return { dim, labels: [{ name: "season", category: "month_number", values }] };
  }
  for (const categories of cyclesOfTimes) {
    const labels = categories.map((category) => ({
      name: category,
      category,
      values: categoriesOf(cells, category).map((value) => [value]),
    }));
    if (new Set(partsOf(labels)).size === cells.count) return { dim, labels };
  }
  return undefined;
}

/** What the cells of a climatology stand for, or undefined if the cube is not one. */
export const normalsOf = (cube: Cube): Normals | undefined => labelledNormals(cube) ?? datedNormals(cube);

/** A text for each cell, which is the same for cells that stand for the same part of a cycle. */
const partsOf = (labels: readonly Label[]): string[] =>
  labels[0].values.map((_, cell) => labels.map(({ category, values }) => `${category} ${values[cell]}`).join());

function timeOf(cube: Cube): Coord | undefined {
  const isSeries = (coord: Coord) => coord.name === "time" && holdsDates(coord) && cube.coordDims(coord).length === 1;
  return [...cube.dimCoords, ...cube.auxCoords].find(isSeries);
}

function isOfManyYears(time: Coord): boolean {
  if (!time.hasBounds) return false;
  // These cells decide it, and all arithmetic asks, so a long series is not read through.
  const sample = time.shape[0] > 3 ? time.index([0, 1, time.shape[0] - 1]) : time;
  return TimeCells.ifDated(sample)?.isClimatology ?? false;
}

/** The parts by dates, and by labels where there are any, since two climatologies may share only the one or the other. */
function descriptionsOf(cube: Cube): string[] {
  const found = [labelledNormals(cube), datedNormals(cube)].filter((normals) => normals !== undefined);
  return found.map(({ labels }) => partsOf(labels).join("|"));
}

/**
 * If one is a climatology and both have the same parts of a cycle, the second with the times of the first: January is January,
 * whichever years and calendar it is the mean of. Otherwise the second as it is.
 */
export function onSameCycle(target: Cube, cube: Cube): Cube {
  const [ours, theirs] = [timeOf(cube), timeOf(target)];
  if (!ours || !theirs || ours === theirs || ours.shape[0] !== theirs.shape[0]) return cube;
  // One is enough: CDO leaves no mark on some of its climatologies.
  if (!isOfManyYears(ours) && !isOfManyYears(theirs)) return cube;
  const [[own, ...otherOwn], [wanted, ...otherWanted]] = [descriptionsOf(cube), descriptionsOf(target)];
  const areBothLabelled = otherOwn.length > 0 && otherWanted.length > 0;
  const isSame = areBothLabelled
    ? own === wanted
    : [own, ...otherOwn].some((text) => [wanted, ...otherWanted].includes(text));
  if (own === undefined || !isSame) return cube;
  const [dim] = cube.coordDims(ours);
  const bare = cube.mapParts({ coord: (coord, dims) => (dims.includes(dim) ? undefined : [coord, dims]) });
  return bare.addAuxCoord(theirs, dim);
}
