import { type CellMethod, type CoordQuery, type Cube, DimCoord, formatDate, type TimeCells } from "@cubes/core";
import { CubesError, rechunk } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { along, range } from "../arrays/blocks.js";
import { checkCubes } from "../check-cube.js";
import { categoriesOf } from "./categories.js";
import { type Label, normalsOf } from "./cycles.js";
import { type Series, seriesOf } from "./series.js";

/** For each time, the cell of the climatology whose labels it matches. */
function matchingCells(labels: readonly Label[], times: TimeCells): number[] {
  const cells = new Map<string, number[]>();
  for (const cell of labels[0].values.keys()) {
    const joint = labels.reduce(
      (heads, { values }) => heads.flatMap((head) => values[cell].map((value) => `${head} ${value}`)),
      [""],
    );
    for (const key of joint) cells.set(key, [...(cells.get(key) ?? []), cell]);
  }
  const columns = labels.map(({ category }) => categoriesOf(times, category));
  return range(times.count).map((at) => {
    const matches = cells.get(columns.reduce((head, column) => `${head} ${column[at]}`, "")) ?? [];
    if (matches.length === 1) return matches[0];
    const [count, names] = [
      matches.length === 0 ? "no" : "more than one",
      labels.map(({ name }) => name).join(" and "),
    ];
    const date = formatDate(times.dates("day")[at]);
    throw new CubesError("coord-mismatch", `The climatology has ${count} ${names} for ${date}`);
  });
}

/** The matching part of a climatology for each time of a series. */
export function repeatAlong(normals: Cube, { cube, time, dim, cells }: Series): Cube {
  const cycle = normalsOf(normals);
  if (!cycle) {
    const lack = "it has neither a coordinate such as month_number or season, nor one time for each part of a cycle";
    const advice = "to take away one field, use subtract";
    throw new CubesError("bad-coord", `"${normals.name}" is not a climatology: ${lack}; ${advice}`);
  }
  const own = cube.dimCoordOf(dim) ?? time;
  const repeated = normals.mapParts(
    {
      coord: (coord, dims) => (dims.includes(cycle.dim) || coord.name === own.name ? undefined : [coord, dims]),
      variable: (variable, dims) => (dims.includes(cycle.dim) ? undefined : [variable, dims]),
    },
    { data: along(rechunk(normals.data), cycle.dim, matchingCells(cycle.labels, cells)) },
  );
  return own instanceof DimCoord ? repeated.addDimCoord(own, cycle.dim) : repeated.addAuxCoord(own, cycle.dim);
}

/** CF keeps "within years" and "over years" for climatological times, so on a series they become comments. */
function onSeries(method: CellMethod): CellMethod {
  const { within, over, ...rest } = method;
  if (within === undefined && (over === undefined || rest.where !== undefined)) return method;
  return { ...rest, comments: [...(rest.comments ?? []), within ? `within ${within}` : `over ${over}`] };
}

/**
 * A climatology as a series with the times of `like`, each of which takes the value of its month, day or other part of
 * the cycle. It is an operand for any arithmetic, as in `greater(tas, expandClimatology(thresholds, tas))`.
 */
export function expandClimatology(normals: Cube, like: Cube, options: { readonly coord?: CoordQuery } = {}): Cube {
  checkCubes("expandClimatology", normals, like);
  checkOptions("expandClimatology", options, ["coord"]);
  const repeated = repeatAlong(normals, seriesOf(like, options.coord, "expand a climatology along"));
  return repeated.with({ cellMethods: normals.cellMethods.map(onSeries) });
}
