import { CubesError } from "@cubes/lazy";
import { sameBytes } from "@cubes/lazy/plugin";
import { type ExtraData, NO_EXTRA_DATA, readExtraData, type Vector } from "../fields/extra-data.js";
import { HEADER_WORDS } from "../fields/header.js";
import type { WordLayout, Words } from "./words.js";

/** What a FieldsFile says once for all its fields. */
export interface FileConstants {
  readonly datasetType: number;
  readonly gridStaggering: number;
  /** Column spacing, row spacing, first latitude, first longitude, pole latitude and pole longitude. */
  readonly reals: Vector | undefined;
  /** The points of a variable-resolution grid: those of pressure, then those of the winds. */
  readonly rows: readonly Vector[];
  readonly columns: readonly Vector[];
}

/** A file's headers, as plain data that is cheap to send between threads. */
export interface ScannedFile {
  readonly layout: WordLayout;
  /** For each field its header, and then its number in the file and the offset and length of its values. */
  readonly table: Float64Array;
  readonly extras: readonly ExtraData[];
  readonly problems: readonly { readonly place: string; readonly cause: string }[];
  readonly constants?: FileConstants;
}

export const ENTRY_LENGTH = HEADER_WORDS + 3;

export const placeOf = (number: number): string => `field ${number}`;

/** Collects the fields of one file. They are numbered from 1. */
export class ScanBuilder {
  private table = new Float64Array(128 * ENTRY_LENGTH);
  private readonly extras: ExtraData[] = [];
  private readonly problems: { place: string; cause: string }[] = [];
  private recent: { bytes: Uint8Array; extra: ExtraData }[] = [];

  constructor(
    private readonly file: string,
    private readonly layout: WordLayout,
  ) {}

  add(header: Float64Array, number: number, offset: number, length: number, extraWords?: Words): void {
    let extra = NO_EXTRA_DATA;
    try {
      if (extraWords?.length) extra = this.extraOf(extraWords, number);
    } catch (error) {
      if (!(error instanceof CubesError)) throw error;
      this.problem(number, error.message);
      return;
    }
    const at = this.extras.length * ENTRY_LENGTH;
    if (at === this.table.length) {
      const grown = new Float64Array(2 * at);
      grown.set(this.table);
      this.table = grown;
    }
    this.table.set(header, at);
    this.table[at + HEADER_WORDS] = number;
    this.table[at + HEADER_WORDS + 1] = offset;
    this.table[at + HEADER_WORDS + 2] = length;
    this.extras.push(extra);
  }

  problem(number: number, cause: string): void {
    this.problems.push({ place: placeOf(number), cause });
  }

  /** Records damage that costs a field, or all that follow. With nothing to show for the file, it is an error. */
  damage(number: number, code: "truncated" | "corrupt", detail: string): void {
    const cause = `the file is ${code}: ${detail}`;
    if (this.extras.length === 0) throw new CubesError(code, cause, { file: this.file });
    this.problem(number, cause);
  }

  finish(constants?: FileConstants): ScannedFile {
    const { layout, extras, problems } = this;
    return { layout, table: this.table.slice(0, extras.length * ENTRY_LENGTH), extras, problems, constants };
  }

  /** Fields repeat the few grids of a file, which are therefore parsed and kept once. */
  private extraOf(words: Words, number: number): ExtraData {
    const known = this.recent.find(({ bytes }) => sameBytes(bytes, words.bytes));
    if (known) return known.extra;
    const extra = readExtraData(words, (code) => this.problem(number, `extra data of code ${code} is left out`));
    this.recent = [{ bytes: words.bytes, extra }, ...this.recent.slice(0, 7)];
    return extra;
  }
}
