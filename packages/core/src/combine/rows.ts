// The fields of a merge, seen as a table with a row for each.
import type { Member } from "./members.js";

export interface Rows {
  readonly count: number;
  /** Between them they have every part that any row has. They are the rows themselves, unless there are `owners`. */
  readonly members: readonly Member[];
  /** For each row, a member that has its part in this slot. */
  owners?(slot: number): Int32Array;
}

export const rowsOf = (members: readonly Member[]): Rows => ({ count: members.length, members });

/** The members that have these rows' parts in a slot. */
export function ownersAt({ owners }: Rows, slot: number, rows: readonly number[]): readonly number[] {
  const all = owners?.(slot);
  return all ? rows.map((row) => all[row]) : rows;
}

/** Turns a number for each member into one for each row. */
export function byRow({ owners }: Rows, slot: number, codes: Int32Array): Int32Array {
  const all = owners?.(slot);
  if (!all) return codes;
  const spread = new Int32Array(all.length);
  for (let row = 0; row < all.length; row++) spread[row] = codes[all[row]];
  return spread;
}
