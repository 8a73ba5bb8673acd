// Applies a constraint to a series by its columns: once for each distinct value of the coordinates that it tests.
import type { Key } from "@cubes/lazy";
import { firstRows, joint } from "../combine/layout.js";
import type { Series } from "../combine/series.js";
import { type Constraint, coordTests, fieldsOf } from "../constraints/constraint.js";
import { keysMatching, partsOf } from "../constraints/extract.js";
import type { Cube } from "../cube/cube.js";

/** The auxiliary coordinates that can sway a constraint. Undefined if it tests what is not simply a scalar or an axis. */
function columnsTested(cube: Cube, constraint: Constraint): number[] | undefined {
  const parts = partsOf(constraint).map(fieldsOf);
  if (parts.some((part) => part.cube !== undefined)) return undefined;
  const tested = parts.flatMap(coordTests).flatMap(([name]) => cube.coords(name));
  const { auxCoords, derivedCoords } = cube;
  if (tested.some((coord) => coord.ndim > 1 || derivedCoords.some((derived) => derived === coord))) return undefined;
  return [...auxCoords.keys()].filter((column) => tested.includes(auxCoords[column]));
}

const textOf = (keys: readonly Key[]) => keys.map((key) => (Array.isArray(key) ? `[${key}]` : key)).join(";");

/**
 * What a constraint keeps of a series whose fields are of one family: a series, or none. Undefined if the fields must
 * be tested one by one.
 */
export function constrainSeries(series: Series, constraint: Constraint, keepDims: boolean): Series[] | undefined {
  const columns = columnsTested(series.cubeAt(0), constraint);
  if (!columns) return undefined;
  const cases = joint(
    columns.map((column) => series.column(column)),
    series.length,
  );
  const outcomes = firstRows(cases).map((row) => keysMatching(series.cubeAt(row), constraint, keepDims));
  const [cut, ...otherCuts] = outcomes.filter((keys) => keys !== undefined);
  if (!cut) return [];
  const text = textOf(cut);
  if (otherCuts.some((other) => textOf(other) !== text)) return undefined;
  const rows: number[] = [];
  for (let row = 0; row < series.length; row++) if (outcomes[cases.codes[row]]) rows.push(row);
  return [series.part(rows, cut)];
}
