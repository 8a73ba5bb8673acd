// Many fields that differ only in their data and auxiliary coordinates. They are merged without a cube for each, from
// a sample that has every coordinate once.
import { type AnyArray, inFile } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import { cached } from "./collections.js";
import { columnOf, firstRows } from "./layout.js";
import type { Member } from "./members.js";
import type { Rows } from "./rows.js";
import type { Session } from "./session.js";

/**
 * Fields whose cubes would be the same but for the values of their data and of their auxiliary coordinates. Every list
 * has an item for each field, in the order of loading.
 */
export interface FieldSeries {
  /** The `name` of each field's file. */
  readonly files: readonly string[];
  /** Each field's place among all those that the format is loading, from 0. */
  readonly places: readonly number[];
  /** A list for each auxiliary coordinate in turn. Fields with identical keys have the same coordinate there. */
  readonly keys: readonly (readonly unknown[])[];
  dataAt(index: number): AnyArray;
  /** Its `origin` must be its file. */
  cubeAt(index: number): Cube;
}

export class Series {
  readonly fields: FieldSeries;
  readonly #cubes = new Map<number, Cube>();
  /** The rows of the sample, ascending. */
  readonly #sample: readonly number[];
  /** For each auxiliary coordinate, the place in the sample that has it, by row. */
  readonly #owners: readonly Int32Array[];

  constructor(fields: FieldSeries) {
    this.fields = fields;
    const columns = [...new Set(fields.keys)].map((keys) => {
      const column = columnOf(keys);
      return { keys, codes: column.codes, firsts: firstRows(column) };
    });
    this.#sample = [...new Set([0, ...columns.flatMap(({ firsts }) => firsts)])].sort((a, b) => a - b);
    const places = new Map(this.#sample.map((row, place) => [row, place]));
    const owners = new Map(
      columns.map(({ keys, codes, firsts }) => {
        const byCode = firsts.map((row) => places.get(row) as number);
        for (let row = 0; row < codes.length; row++) codes[row] = byCode[codes[row]];
        return [keys, codes];
      }),
    );
    this.#owners = fields.keys.map((keys) => owners.get(keys) as Int32Array);
  }

  cubeAt(row: number): Cube {
    try {
      return cached(this.#cubes, row, () => this.fields.cubeAt(row));
    } catch (error) {
      throw inFile(error, this.fields.files[row]);
    }
  }

  cubes(): Cube[] {
    return this.fields.files.map((_, row) => this.cubeAt(row));
  }

  /** Undefined unless all the fields are of one family, with their coordinates in one order. */
  rows(session: Session): Required<Rows> | undefined {
    const [members, ...others] = session.families(this.#sample.map((row) => this.cubeAt(row)));
    const positions = members[0].own.map((part) => members[0].cube.auxCoords.indexOf(part as Coord));
    const isInOrder = ({ cube, own }: Member) =>
      cube.parts.auxCoords.length === this.#owners.length &&
      positions.every((at, slot) => own[slot] === (at < 0 ? members[0].own[slot] : cube.parts.auxCoords[at][0]));
    if (others.length > 0 || !members.every(isInOrder)) return undefined;
    const count = this.fields.files.length;
    return { count, members, owners: (slot) => this.#owners[positions[slot]] ?? new Int32Array(count) };
  }
}

/** Series by their first cubes, each of which stands for the whole of its series in a list. */
export type Folded = ReadonlyMap<Cube, Series>;

/** The series that can stay folded: those that are each a whole family, among themselves and the other cubes. */
export function wholeFamilies(all: readonly Series[], others: readonly Cube[], session: Session): Folded {
  const [folded, loose] = [new Map<Cube, Series>(), [...others]];
  for (const series of all) {
    if (series.fields.files.length > 1 && series.rows(session)) folded.set(series.cubeAt(0), series);
    else for (const cube of series.cubes()) loose.push(cube);
  }
  if (folded.size === 0) return folded;
  for (const family of session.families([...folded.keys(), ...loose])) {
    if (family.length > 1) for (const { cube } of family) folded.delete(cube);
  }
  return folded;
}
