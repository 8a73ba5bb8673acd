import { type CoordQuery, Cube, formatDate, type TimeCells } from "@cubes/core";
import { CubesError, checkOptions, rechunk } from "@cubes/lazy";
import { along, range } from "../arrays/blocks.js";
import { checkCube } from "../check-cube.js";
import { subtract } from "../maths/arithmetic.js";
import { withTemperatureKind } from "../maths/temperature.js";
import { categoriesOf } from "./categories.js";
import { type Cycle, climatology } from "./climatology.js";
import { type Label, normalsOf } from "./cycles.js";
import { seriesOf } from "./series.js";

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

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { anomalies } from "@cubes/analysis";
 * const time = new DimCoord({ standardName: "time", units: "hours since 2000-01-01", points: [0, 12, 24, 36] });
 * await anomalies(new Cube({ data: [1, 2, 3, 4], dimCoords: [[time, 0]] }), "hour").values(); // -1, -1, 1, 1
 * ```
 * Takes from each time the matching part of a climatology: one from `climatology`, `aggregateBy`, xarray or CDO, which
 * may be of other years, or the cube's own mean over a cycle. It is an error if some time has no match.
 */
export function anomalies(
  cube: Cube,
  from: Cube | Cycle | readonly Cycle[],
  options: { readonly coord?: CoordQuery } = {},
): Cube {
  checkCube("anomalies", cube);
  checkOptions("anomalies", options, ["coord"]);
  const normals = from instanceof Cube ? from : climatology(cube, from, "mean", options);
  const { cube: series, time, dim, cells } = seriesOf(cube, options.coord, "take anomalies along");
  const cycle = normalsOf(normals);
  if (!cycle) {
    const lack = "it has neither a coordinate such as month_number or season, nor one time for each part of a cycle";
    const advice = "to take away one field, use subtract";
    throw new CubesError("bad-coord", `"${normals.name}" is not a climatology: ${lack}; ${advice}`);
  }
  // The climatology's own times, and scalars such as a member's number, do not describe the anomalies.
  const repeated = normals.mapParts(
    {
      coord: (coord, dims) => (dims.includes(cycle.dim) || dims.length === 0 ? undefined : [coord, dims]),
      variable: () => undefined,
    },
    { data: along(rechunk(normals.data), cycle.dim, matchingCells(cycle.labels, cells)) },
  );
  const result = subtract(series, repeated.addAuxCoord(series.dimCoordOf(dim) ?? time, cycle.dim));
  const named = result.with({ longName: `${cube.name}_anomaly`, cellMethods: cube.cellMethods });
  return withTemperatureKind(named, "difference");
}
