// Decides which scalar coordinates become the new dimensions of a merge. It sees only small integers.
import { numberOf } from "./collections.js";

/** One quantity over the rows (the cubes), with its distinct values numbered from 0. */
export interface Column {
  readonly codes: Int32Array;
  readonly count: number;
}

/** A new dimension: its codes are the rows' positions along it. */
export interface Axis extends Column {
  /** The column that it follows; absent where it merely lists the combinations that occur. */
  readonly leader?: number;
}

export interface Layout {
  readonly axes: readonly Axis[];
  /** For each column, the axes that it varies along. */
  readonly spans: readonly (readonly Axis[])[];
}

/** Numbers values in order of first appearance. */
export function columnOf(values: readonly unknown[]): Column {
  const numbers = new Map<unknown, number>();
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++)
    codes[row] = row > 0 && values[row] === values[row - 1] ? codes[row - 1] : numberOf(numbers, values[row]);
  return { codes, count: numbers.size };
}

/** For each value of a column, the first row that has it. */
export function firstRows({ codes, count }: Column): number[] {
  const rows = new Array<number>(count).fill(0);
  for (let row = codes.length - 1; row >= 0; row--) rows[codes[row]] = row;
  return rows;
}

/** Each row's row-major position on the grid of `axes`. */
export function positionsOn(axes: readonly Column[], rows: number): Column {
  const codes = new Int32Array(rows);
  for (const axis of axes) for (let row = 0; row < rows; row++) codes[row] = codes[row] * axis.count + axis.codes[row];
  return { codes, count: axes.reduce((product, axis) => product * axis.count, 1) };
}

/** Numbers the combinations of values that occur, in order of first appearance. */
export function joint(columns: readonly Column[], rows: number): Column {
  let result: Column = { codes: new Int32Array(rows), count: 1 };
  for (const column of columns) {
    const numbers = new Map<number, number>();
    const codes = result.codes.map((code, row) => numberOf(numbers, code * column.count + column.codes[row]));
    result = { codes, count: numbers.size };
  }
  return result;
}

/** Whether rows that agree in `basis` agree in `column` too. */
export function determines(basis: Column, column: Column): boolean {
  const seen = new Int32Array(basis.count).fill(-1);
  for (let row = 0; row < basis.codes.length; row++) {
    const code = basis.codes[row];
    if (seen[code] < 0) seen[code] = column.codes[row];
    else if (seen[code] !== column.codes[row]) return false;
  }
  return true;
}

/** Whether every combination of the columns' values occurs. */
function isFullGrid(columns: readonly Column[], rows: number): boolean {
  const size = columns.reduce((product, column) => product * column.count, 1);
  if (size > rows) return false;
  const filled = new Uint8Array(size);
  const { codes } = positionsOn(columns, rows);
  for (let row = 0; row < rows; row++) filled[codes[row]] = 1;
  return !filled.includes(0);
}

/** The sets of columns that are linked, directly or through others, by not being independent. */
function tiedSets(independent: readonly (readonly boolean[])[]): number[][] {
  const free = new Set(independent.keys());
  const sets: number[][] = [];
  for (const seed of free) {
    const members = new Set([seed]);
    for (const member of members) {
      free.delete(member);
      for (const other of free) if (!independent[member][other]) members.add(other);
    }
    sets.push([...members].sort((a, b) => a - b));
  }
  return sets;
}

/**
 * Lays rows out on a grid, as Iris does. Columns come in order of preference, and all vary. In each tied set the
 * dimensions are the first independent columns (or, if it has none, the first single one) that fix all the others;
 * failing that, the set shares one dimension that follows no column.
 */
export function layOut(columns: readonly Column[], rows: number): Layout {
  const independent = columns.map(() => columns.map(() => false));
  for (const [i, column] of columns.entries()) {
    for (let k = 0; k < i; k++) independent[i][k] = independent[k][i] = isFullGrid([column, columns[k]], rows);
  }
  const pick = (indices: readonly number[]) => indices.map((i) => columns[i]);
  const axes: Axis[] = [];
  const spans: Axis[][] = [];
  for (const set of tiedSets(independent)) {
    const candidates = set.map((first) => [first, ...set.filter((other) => independent[first][other])]);
    const grids = candidates.filter((candidate) => candidate.length > 1);
    const basis = (grids.length > 0 ? grids : candidates).find((candidate) => {
      if (!isFullGrid(pick(candidate), rows)) return false;
      const cells = positionsOn(pick(candidate), rows);
      return set.every((i) => determines(cells, columns[i]));
    });
    const own: Axis[] = basis?.map((leader) => ({ ...columns[leader], leader })) ?? [joint(pick(set), rows)];
    axes.push(...own);
    for (const i of set) spans[i] = basis?.includes(i) ? [own[basis.indexOf(i)]] : own;
  }
  if (isFullGrid(axes, rows)) return { axes, spans };
  // Independent in pairs, yet with gaps as a whole.
  const only = [joint(columns, rows)];
  return { axes: only, spans: columns.map(() => only) };
}
