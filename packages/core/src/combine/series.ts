// Many fields that differ only in their data and auxiliary coordinates. They are merged without a cube for each, from
// a sample that has every coordinate once.
import type { AnyArray, Key } from "@cubes/lazy";
import { inFile } from "@cubes/lazy/plugin";
import type { Coord } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import { cached } from "./collections.js";
import { type Column, columnOf, firstRows } from "./layout.js";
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

/** Some rows of a column, with the values that they have numbered afresh. */
function columnAt(column: Column, rows: readonly number[]): Column {
  const numbers = new Int32Array(column.count).fill(-1);
  const codes = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const code = column.codes[rows[i]];
    if (numbers[code] < 0) numbers[code] = count++;
    codes[i] = numbers[code];
  }
  return { codes, count };
}

export class Series {
  readonly fields: FieldSeries;
  /** What a constraint takes of each field. It is taken once, from the merged cube. */
  readonly #cut: readonly Key[] | undefined;
  readonly #cubes = new Map<number, Cube>();
  readonly #cutCubes = new Map<number, Cube>();
  #columns: readonly Column[] | undefined;
  #isOneFamily: boolean | undefined;

  constructor(fields: FieldSeries, cut?: readonly Key[]) {
    this.fields = fields;
    this.#cut = cut?.some((key) => key !== null) ? cut : undefined;
  }

  get length(): number {
    return this.fields.files.length;
  }

  get #allColumns(): readonly Column[] {
    const byList = new Map<readonly unknown[], Column>();
    this.#columns ??= this.fields.keys.map((keys) => cached(byList, keys, columnOf));
    return this.#columns;
  }

  /** The auxiliary coordinate at a position, by row. */
  column(position: number): Column {
    return this.#allColumns[position];
  }

  /** A whole field. */
  cubeAt(row: number): Cube {
    try {
      return cached(this.#cubes, row, () => this.fields.cubeAt(row));
    } catch (error) {
      throw inFile(error, this.fields.files[row]);
    }
  }

  /** Takes the wanted part of a field, or of fields that were merged. */
  cutOf(cube: Cube): Cube {
    if (!this.#cut) return cube;
    return cube.index(...new Array<Key>(cube.ndim - this.#cut.length).fill(null), ...this.#cut);
  }

  cutAt(row: number): Cube {
    return this.#cut ? cached(this.#cutCubes, row, () => this.cutOf(this.cubeAt(row))) : this.cubeAt(row);
  }

  cubes(): Cube[] {
    return this.fields.files.map((_, row) => this.cutAt(row));
  }

  /** Some rows, ascending, of a series that is not yet cut. */
  part(rows: readonly number[], cut: readonly Key[]): Series {
    const { fields } = this;
    const isAll = rows.length === this.length;
    const pick = <Item>(list: readonly Item[]) => (isAll ? list : rows.map((row) => list[row]));
    const part = new Series(
      {
        files: pick(fields.files),
        places: pick(fields.places),
        // Its columns are taken from this one's.
        keys: [],
        dataAt: (index) => fields.dataAt(rows[index]),
        cubeAt: (index) => this.cubeAt(rows[index]),
      },
      cut,
    );
    part.#columns = this.#allColumns.map((column) => (isAll ? column : columnAt(column, rows)));
    return part;
  }

  isOneFamily(session: Session): boolean {
    this.#isOneFamily ??= this.rows(session) !== undefined;
    return this.#isOneFamily;
  }

  /** Undefined unless all the fields are of one family, with their coordinates in one order. */
  rows(session: Session): Required<Rows> | undefined {
    const columns = this.#allColumns;
    const firsts = columns.map(firstRows);
    const sample = [...new Set([0, ...firsts.flat()])].sort((a, b) => a - b);
    const [members, ...others] = session.families(sample.map((row) => this.cubeAt(row)));
    const positions = members[0].own.map((part) => members[0].cube.auxCoords.indexOf(part as Coord));
    const isInOrder = ({ cube, own }: Member) =>
      cube.parts.auxCoords.length === columns.length &&
      positions.every((at, slot) => own[slot] === (at < 0 ? members[0].own[slot] : cube.parts.auxCoords[at][0]));
    if (others.length > 0 || !members.every(isInOrder)) return undefined;
    const places = new Int32Array(this.length);
    for (let place = 0; place < sample.length; place++) places[sample[place]] = place;
    const owners = new Map<number, Int32Array>();
    const ownersOf = (at: number) =>
      at < 0 ? new Int32Array(this.length) : columns[at].codes.map((code) => places[firsts[at][code]]);
    return { count: this.length, members, owners: (slot) => cached(owners, positions[slot], ownersOf) };
  }
}

/** Series by their first cubes, each of which stands for the whole of its series in a list. */
export type Folded = ReadonlyMap<Cube, Series>;

/** Of series that are each of one family, those that are the whole of it, among themselves and the other cubes. */
export function wholeFamilies(all: readonly Series[], others: readonly Cube[], session: Session): Folded {
  const [folded, loose] = [new Map<Cube, Series>(), [...others]];
  for (const series of all) {
    if (series.length > 1) folded.set(series.cutAt(0), series);
    else loose.push(series.cutAt(0));
  }
  if (folded.size === 0) return folded;
  for (const family of session.families([...folded.keys(), ...loose])) {
    if (family.length > 1) for (const { cube } of family) folded.delete(cube);
  }
  return folded;
}
