// Placing the rows of a table in the cells of cubes.
import { CubesError, type NdArray, type Scalar, sizeOf, stack } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import { AuxCoord } from "../coords/aux-coord.js";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { Cube } from "../cube/cube.js";
import type { MetadataOptions } from "../metadata/described.js";
import { formatDate } from "../time/date.js";
import { Unit } from "../units/unit.js";
import { firstRows, type Groups, groupRows, joinGroups } from "./groups.js";

/** A value for each row. */
export interface FilledColumn {
  readonly metadata: MetadataOptions;
  readonly array: NdArray;
  /** For a coordinate, each end or corner of its cells. */
  readonly bounds?: readonly NdArray[];
}

export interface ColumnLayout {
  /** For each dimension, the columns that together give a row's position on it. With none, each row has its own. */
  readonly dims: readonly (readonly FilledColumn[])[];
  /** Other coordinates. Each spans only the dimensions that it varies along. */
  readonly coords: readonly FilledColumn[];
  /** Each becomes a cube. */
  readonly values: readonly FilledColumn[];
  /** What messages call a row. */
  readonly describeRow?: (row: number) => string;
  /** What messages advise for rows that do not make a grid. */
  readonly advice?: string;
}

/** Scattered rows would otherwise make a vast and empty cube. */
const MOST_CELLS = 2 ** 27;
const MOST_CELLS_FOR_EACH_ROW = 1000;

const nameOf = ({ metadata }: FilledColumn) => metadata.standardName ?? metadata.longName ?? metadata.varName;

function showCell(column: FilledColumn, row: number): string {
  const [value, units] = [column.array.values[row], Unit.of(column.metadata.units)];
  const isDate = units.isConvertible("s since 2000-01-01") && typeof value !== "string";
  return `${nameOf(column)} ${isDate ? formatDate(units.toDate(value)) : value}`;
}

/** Numbers are put in order, unless they already descend. Times always ascend, and labels stay as they came. */
function inOrder(groups: Groups, { array, metadata }: FilledColumn): Groups {
  if (array.dtype === "string") return groups;
  const points = Array.from(firstRows(groups), (row) => array.values[row]);
  const descends = points.every((point, i) => i === 0 || point < points[i - 1]);
  if (descends && !Unit.of(metadata.units).isTimeReference) return groups;
  const ranks = new Int32Array(groups.count);
  const order = points.map((_, code) => code).sort((a, b) => (points[a] < points[b] ? -1 : 1));
  for (const [rank, code] of order.entries()) ranks[code] = rank;
  return { count: groups.count, codes: groups.codes.map((code) => ranks[code]) };
}

/** The row that fills each cell of some dimensions, or -1. `clash` is told of each further row for a cell. */
function rowsOfCells(dims: readonly Groups[], rows: number, clash?: (first: number, second: number) => void) {
  const filledBy = new Int32Array(sizeOf(dims.map(({ count }) => count))).fill(-1);
  for (let row = 0; row < rows; row++) {
    let cell = 0;
    for (const { codes, count } of dims) cell = cell * count + codes[row];
    if (filledBy[cell] < 0) filledBy[cell] = row;
    else clash?.(filledBy[cell], row);
  }
  return filledBy;
}

function gather(array: NdArray, filledBy: Int32Array, shape: readonly number[]): NdArray {
  const values = allocate(array.dtype, filledBy.length);
  const slots: { [index: number]: Scalar } = values;
  const mask = new Uint8Array(filledBy.length);
  for (let cell = 0; cell < filledBy.length; cell++) {
    const row = filledBy[cell];
    slots[cell] = array.values[Math.max(row, 0)];
    if (row < 0 || array.mask?.[row]) mask[cell] = 1;
  }
  return { dtype: array.dtype, shape, values, ...(mask.includes(1) && { mask }) };
}

/** The fewest dimensions that fix a column's value. */
function dimsFixing(column: FilledColumn, dims: readonly Groups[], rows: number): number[] {
  const { codes } = joinGroups([column.array, ...(column.bounds ?? [])].map(groupRows), rows);
  const isFixedBy = (chosen: readonly number[]) => {
    let isFixed = true;
    const compare = (first: number, second: number) => {
      isFixed &&= codes[first] === codes[second];
    };
    const groups = chosen.map((dim) => dims[dim]);
    rowsOfCells(groups, rows, compare);
    return isFixed;
  };
  let kept = dims.map((_, dim) => dim);
  // A lone site keeps its position along its dimension.
  if (dims.length === 1 && dims[0].count === 1) return kept;
  for (const dim of kept.toReversed()) {
    const others = kept.filter((other) => other !== dim);
    if (isFixedBy(others)) kept = others;
  }
  return kept;
}

function positionsOn(columns: readonly FilledColumn[], rows: number, describeRow: (row: number) => string): Groups {
  if (columns.length === 0) return { codes: new Int32Array(rows).map((_, row) => row), count: rows };
  const each = columns.map(({ array }) => groupRows(array));
  const isAbsent = ({ array }: FilledColumn, row: number) => array.mask?.[row] || Number.isNaN(array.values[row]);
  for (let row = 0; row < rows; row++) {
    if (!columns.every((column) => isAbsent(column, row))) continue;
    throw new CubesError("bad-table", `${describeRow(row)} has no ${nameOf(columns[0])}, so its values have no place`);
  }
  return columns.length === 1 ? inOrder(each[0], columns[0]) : joinGroups(each, rows);
}

/** Makes a cube of each column of values. A cell that no row fills is missing, and two rows for one are an error. */
export function fromColumns(layout: ColumnLayout): Cube[] {
  const { describeRow = (row) => `row ${row}`, advice = "name other dimensions" } = layout;
  const rows = layout.values[0]?.array.values.length;
  if (!rows) throw new CubesError("bad-table", "the table has no values");
  const dims = layout.dims.map((columns) => positionsOn(columns, rows, describeRow));
  const shape = dims.map(({ count }) => count);
  const cells = sizeOf(shape);
  if (cells * layout.values.length > MOST_CELLS || cells > rows * MOST_CELLS_FOR_EACH_ROW) {
    throw new CubesError("too-large", `${rows} rows would be spread over ${shape.join(" × ")} cells; ${advice}`);
  }
  const filledBy = rowsOfCells(dims, rows, (first, second) => {
    const place = layout.dims.flat().map((column) => showCell(column, first));
    const both = `${describeRow(first)} and ${describeRow(second)}`;
    throw new CubesError("bad-table", `${both} are both for ${place.join(", ") || "one cell"}; ${advice}`);
  });
  const pointsOn = (column: FilledColumn, spanned: readonly number[]) => {
    const groups = spanned.map((dim) => dims[dim]);
    const own = spanned.length === 0 ? [1] : spanned.map((dim) => shape[dim]);
    const chosen = rowsOfCells(groups, rows);
    const ends = column.bounds?.map((end) => gather(end, chosen, own));
    return { ...column.metadata, points: gather(column.array, chosen, own), bounds: ends && stack(ends, own.length) };
  };
  const dimCoords: [DimCoord, number][] = [];
  const auxCoords: [Coord, number[]][] = [];
  for (const [dim, columns] of layout.dims.entries()) {
    for (const column of columns) {
      const options = pointsOn(column, [dim]);
      const coord = columns.length === 1 ? DimCoord.orAux(options) : new AuxCoord(options);
      if (coord instanceof DimCoord) dimCoords.push([coord, dim]);
      else auxCoords.push([coord, [dim]]);
    }
  }
  for (const column of layout.coords) {
    const spanned = dimsFixing(column, dims, rows);
    const options = pointsOn(column, spanned);
    auxCoords.push([spanned.length === 0 ? DimCoord.orAux(options) : new AuxCoord(options), spanned]);
  }
  return layout.values.map(
    ({ metadata, array }) => new Cube({ ...metadata, data: gather(array, filledBy, shape), dimCoords, auxCoords }),
  );
}
