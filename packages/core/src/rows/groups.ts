import type { NdArray } from "@cubes/lazy";

/** Rows that are alike have the same code. Codes count from 0, in order of first appearance. */
export interface Groups {
  readonly codes: Int32Array;
  readonly count: number;
}

function groupsBy(length: number, keyAt: (row: number) => unknown): Groups {
  const known = new Map<unknown, number>();
  const codes = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    const key = keyAt(row);
    const code = known.get(key) ?? known.size;
    if (code === known.size) known.set(key, code);
    codes[row] = code;
  }
  return { codes, count: known.size };
}

/** Groups rows by their values in one column. Missing values are alike. */
export const groupRows = ({ values, mask }: NdArray): Groups =>
  groupsBy(values.length, (row) => (mask?.[row] ? null : values[row]));

/** Groups so many rows by all of several groupings at once. */
export function joinGroups(all: readonly Groups[], rows: number): Groups {
  const join = (a: Groups, b: Groups): Groups => {
    if (a.count === rows || b.count === 1) return a;
    return a.count === 1 ? b : groupsBy(rows, (row) => a.codes[row] * b.count + b.codes[row]);
  };
  return all.reduce(join, { codes: new Int32Array(rows), count: 1 });
}

/** The first row of each group. */
export function firstRows({ codes, count }: Groups): Int32Array {
  const firsts = new Int32Array(count);
  for (let row = codes.length - 1; row >= 0; row--) firsts[codes[row]] = row;
  return firsts;
}
