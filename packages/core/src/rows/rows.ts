// Cubes to and from lists of plain objects.
import { broadcast, CubesError, compute, ndarray, type Scalar, sizeOf, toList } from "@cubes/lazy";
import { checkOptions, computeOptionNames } from "@cubes/lazy/plugin";
import { checkIterable, checkObject, wrongArgument } from "../arguments.js";
import { Cube } from "../cube/cube.js";
import { lookUpStandardName } from "../standard-names/index.js";
import type { Calendar } from "../time/calendars.js";
import { formatDate } from "../time/date.js";
import { parseDate } from "../time/parse.js";
import { Unit } from "../units/unit.js";
import type { ColumnsOptions } from "./columns.js";
import { type FilledColumn, fromColumns } from "./from-columns.js";

/** Values by the name of their column. `null` is a missing value, and a date is ISO 8601 text. */
export type Row = Record<string, Scalar | null>;

export interface FromRowsOptions {
  /** The column of each dimension, or a list of columns that share one. By default, one dimension runs over the rows. */
  readonly dims?: readonly (string | readonly string[])[];
  /** Columns that become auxiliary or scalar coordinates. Columns of text and of dates always do. */
  readonly coords?: readonly string[];
  /** By column. Latitude and longitude are in degrees by default. */
  readonly units?: Readonly<Record<string, Unit | string>>;
  /** That of the dates; by default, the standard one. */
  readonly calendar?: Calendar;
}

const MOST_ROWS = 5e6;
const ISO_DATE = /^-?\d{4,}-\d\d-\d\d([T ]\d|$)/;

/**
 * ```ts
 * import { loadCube, registerFormat, toRows } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * registerFormat(netcdf);
 * console.table(await toRows((await loadCube("tas_2000.nc")).index(null, 0, 0)));
 * ```
 * A row for each cell, with its coordinates and then the value of each cube. It is for tables that fit in memory.
 */
export async function toRows(cubes: Cube | Iterable<Cube>, options: ColumnsOptions = {}): Promise<Row[]> {
  checkOptions("toRows", options, ["bounds", ...computeOptionNames]);
  const list = Symbol.iterator in Object(cubes) ? [...(cubes as Iterable<Cube>)] : [cubes];
  if (list.length === 0 || !list.every((cube) => cube instanceof Cube)) throw wrongArgument("toRows", "cubes", cubes);
  const { columnsOf } = await import("./columns.js");
  const { shape, coords, values } = await columnsOf(list, options);
  const length = sizeOf(shape);
  if (length > MOST_ROWS) {
    throw new CubesError("too-large", `toRows gives ${MOST_ROWS} rows at most, not ${length}; save them as CSV`);
  }
  const { bounds: _, ...computing } = options;
  const columns = [...coords, ...values];
  const whole = columns.map(({ array }) => broadcast(array, shape));
  const cells = (await compute(whole, computing)).map((array, i) => {
    const { toDate } = columns[i];
    return toList(array).map((value) => {
      if (!toDate || value === null || typeof value === "string") return value;
      return Number.isNaN(value) ? null : formatDate(toDate(value), "T");
    });
  });
  return Array.from({ length }, (_, row) => Object.fromEntries(columns.map(({ name }, i) => [name, cells[i][row]])));
}

function fillColumn(name: string, given: readonly unknown[], options: FromRowsOptions): FilledColumn {
  const cells = given.map((cell) => (cell instanceof Date ? (cell.toJSON() ?? null) : (cell ?? null)));
  const present = cells.filter((cell) => cell !== null);
  const kinds = [...new Set(present.map((cell) => typeof cell))];
  if (kinds.length > 1 || kinds.some((kind) => !["number", "bigint", "string", "boolean"].includes(kind))) {
    throw new CubesError(
      "bad-table",
      `fromRows: "${name}" must hold numbers, text or dates, not ${kinds.join(" and ")}`,
    );
  }
  const names = lookUpStandardName(name) ? { standardName: name } : { longName: name };
  const stated = options.units && Object.hasOwn(options.units, name) ? options.units[name] : undefined;
  if (kinds[0] === "string" && present.every((cell) => ISO_DATE.test(String(cell)))) {
    const units = Unit.of(stated ?? "seconds since 1970-01-01", options.calendar);
    const times = cells.map((cell) => (cell === null ? null : units.fromDate(parseDate(String(cell), units.calendar))));
    return { metadata: { ...names, units }, array: ndarray(times, { dtype: "float64" }) };
  }
  const usual = kinds[0] === "string" ? "no_unit" : /^(grid_)?(lat|long)itude$/.test(name) ? "degrees" : undefined;
  const units = Unit.of(stated ?? usual, options.calendar);
  return { metadata: { ...names, units }, array: ndarray(cells as (Scalar | null)[]) };
}

/**
 * ```ts
 * import { fromRows } from "@cubes/core";
 * const rows = [
 *   { station: "North", time: "2020-01-01", rain: 1.5 },
 *   { station: "North", time: "2020-01-02", rain: 0 },
 *   { station: "South", time: "2020-01-02", rain: 4 },
 * ];
 * const [rain] = fromRows(rows, { dims: ["station", "time"], units: { rain: "mm" } });
 * ```
 * A cube for each column that is no coordinate. A cell that no row fills is missing, and two rows for one are an error.
 */
export function fromRows(rows: Iterable<Readonly<Record<string, unknown>>>, options: FromRowsOptions = {}): Cube[] {
  checkIterable("fromRows", "a list of rows", rows);
  checkOptions("fromRows", options, ["dims", "coords", "units", "calendar"]);
  const { dims = [[]], coords = [], units = {} } = options;
  for (const names of [dims, coords]) checkIterable("fromRows", "lists of columns as dims and coords", names);
  const list = [...rows];
  const names = new Set<string>();
  for (const row of list) {
    checkObject("fromRows", "an object for each row", row);
    for (const name of Object.keys(row)) names.add(name);
  }
  const cellsOf = (name: string) => list.map((row) => (Object.hasOwn(row, name) ? row[name] : null));
  const columns = new Map([...names].map((name) => [name, fillColumn(name, cellsOf(name), options)]));
  const find = (name: string) => {
    const column = columns.get(name);
    if (column) return column;
    throw new CubesError(
      "bad-option",
      `fromRows: there is no column "${name}", only ${[...names].join(", ") || "none"}`,
    );
  };
  for (const name of Object.keys(units)) find(name);
  const placing = dims.map((dim) => [dim].flat().map(find));
  const named = coords.map(find);
  const others = [...columns.values()].filter((column) => !placing.flat().includes(column));
  const isCoord = (column: FilledColumn) =>
    named.includes(column) || column.array.dtype === "string" || Unit.of(column.metadata.units).isTimeReference;
  return fromColumns({ dims: placing, coords: others.filter(isCoord), values: others.filter((one) => !isCoord(one)) });
}
