// Applies a constraint to a series by its columns: once for each distinct value of the coordinates that it tests.
import { CubesError, type Key } from "@cubes/lazy";
import { type Column, joint } from "../combine/layout.js";
import type { Series } from "../combine/series.js";
import { type Constraint, type CoordTest, coordTests, fieldsOf } from "../constraints/constraint.js";
import { keysMatching, partsOf } from "../constraints/extract.js";
import type { Cube } from "../cube/cube.js";

type NamedTest = readonly [name: string, test: CoordTest];

/** The tests on coordinates that must all hold, and those that are under an `or` or a `not`. */
function sortTests(constraint: Constraint): { required: NamedTest[]; others: NamedTest[] } {
  const fields = fieldsOf(constraint);
  const within = (fields.and ?? []).map(sortTests);
  const optional = [...(fields.or ?? []), ...(fields.not === undefined ? [] : [fields.not])].flatMap(partsOf);
  return {
    required: [...within.flatMap(({ required }) => required), ...coordTests(fields)],
    others: [...within.flatMap(({ others }) => others), ...optional.map(fieldsOf).flatMap(coordTests)],
  };
}

/** Whether a constraint looks only at metadata, scalars and axes, whose columns are known. */
function isByColumns(cube: Cube, constraint: Constraint): boolean {
  const parts = partsOf(constraint).map(fieldsOf);
  const tested = parts.flatMap(coordTests).flatMap(([name]) => cube.coords(name));
  const isStoredLine = (coord: (typeof tested)[number]) =>
    coord.ndim === 1 && !cube.derivedCoords.some((derived) => derived === coord);
  return parts.every((part) => part.cube === undefined) && tested.every(isStoredLine);
}

/** Numbers the rows by the auxiliary coordinates that some tests name. */
function casesOf(series: Series, tests: readonly NamedTest[]): Column {
  const cube = series.cubeAt(0);
  const tested = tests.flatMap(([name]) => cube.coords(name));
  const columns = cube.auxCoords.flatMap((coord, at) => (tested.includes(coord) ? [series.column(at)] : []));
  return columns.length === 1 ? columns[0] : joint(columns, series.length);
}

/** The rows that pass, asking about the first of each case. */
function rowsPassing(rows: readonly number[], { codes, count }: Column, passes: (row: number) => boolean): number[] {
  const answers = new Array<boolean | undefined>(count).fill(undefined);
  return rows.filter((row) => {
    answers[codes[row]] ??= passes(row);
    return answers[codes[row]];
  });
}

const textOf = (keys: readonly Key[]) => keys.map((key) => (Array.isArray(key) ? `[${key}]` : key)).join(";");

function constrain(series: Series, constraint: Constraint, keepDims: boolean): Series[] | undefined {
  const first = series.cubeAt(0);
  const { required, others } = sortTests(constraint);
  const isScalar = ([name]: NamedTest) => first.coords(name).some((coord) => first.coordDims(coord).length === 0);
  let rows = series.fields.files.map((_, row) => row);
  // Each of these drops fields whatever the others say, so their combinations need not be tried.
  for (const [name, test] of required.filter(isScalar)) {
    const alone = { coords: { [name]: test } };
    const passes = (row: number) => keysMatching(series.cubeAt(row), alone, keepDims) !== undefined;
    rows = rowsPassing(rows, casesOf(series, [[name, test]]), passes);
  }
  const cuts = new Map<string, Key[]>();
  rows = rowsPassing(rows, casesOf(series, [...required.filter((test) => !isScalar(test)), ...others]), (row) => {
    const keys = keysMatching(series.cubeAt(row), constraint, keepDims);
    if (keys) cuts.set(textOf(keys), keys);
    return keys !== undefined;
  });
  return cuts.size > 1 ? undefined : [...cuts.values()].map((cut) => series.part(rows, cut));
}

/**
 * What a constraint keeps of a series whose fields are of one family: a series, or none. Undefined if the fields must
 * be tested one by one.
 */
export function constrainSeries(series: Series, constraint: Constraint, keepDims: boolean): Series[] | undefined {
  if (!isByColumns(series.cubeAt(0), constraint)) return undefined;
  try {
    return constrain(series, constraint, keepDims);
  } catch (error) {
    // A test that does not suit these fields is an error only if the tests before it let one of them through.
    if (error instanceof CubesError) return undefined;
    throw error;
  }
}
