import { compute, type NdArray, openSource, type SourceRef } from "@cubes/lazy";
import { concerning } from "../errors.js";
import type { GribKeys, GribValue } from "../layout/keys.js";
import { amend } from "./amend.js";
import { encodeField } from "./encode.js";
import { type Field, gridSectionOf, placeOf } from "./field.js";

/**
 * ```ts
 * import { readMessages } from "@cubes/grib";
 * for await (const message of readMessages("forecast.grib2")) {
 *   console.log(message.sections[1].centre, message.get("forecastTime"));
 * }
 * ```
 * One field of a GRIB file: its keys, and a way to its values, which are not read until they are asked for. It is
 * immutable. A message that holds several fields gives one of these for each.
 */
export interface GribMessage {
  readonly edition: 1 | 2;
  readonly file: string;
  /** The byte at which the message starts. */
  readonly offset: number;
  /** The keys that are stored, under their ecCodes names, by section number. */
  readonly sections: Readonly<Record<number, GribKeys>>;
  /** A key from whichever section has it. */
  get(key: string): GribValue | undefined;
  /** A copy with keys changed. Changing a template's number brings in its keys, which are missing unless given. */
  with(changes: GribKeys): GribMessage;
  /** The values, in the shape of the grid. */
  values(): Promise<NdArray>;
  /** A whole message with this one field. The values are not packed again. */
  toBytes(): Promise<Uint8Array>;
}

class Message implements GribMessage {
  readonly edition: 1 | 2;
  readonly file: string;
  readonly offset: number;
  readonly #field: Field;
  readonly #source: SourceRef;

  constructor(field: Field, source: SourceRef) {
    this.edition = field.edition;
    this.file = source.name;
    this.offset = field.message.offset;
    this.#field = field;
    this.#source = source;
  }

  static originOf(message: GribMessage): { field: Field; source: SourceRef } {
    if (!(#field in message)) throw new TypeError("expected a GRIB message, as readMessages gives");
    return { field: message.#field, source: message.#source };
  }

  get sections(): Record<number, GribKeys> {
    // Fields share sections, so an assignment must fail, and not change them all.
    const entries = Object.entries(this.#field.sections).map(([number, { keys }]) => [number, Object.freeze(keys)]);
    return Object.fromEntries(entries);
  }

  get(key: string): GribValue | undefined {
    return Object.values(this.#field.sections).find(({ keys }) => Object.hasOwn(keys, key))?.keys[key];
  }

  with(changes: GribKeys): GribMessage {
    return new Message(amend(this.#field, changes), this.#source);
  }

  async values(): Promise<NdArray> {
    const { DEFAULT_MAX_POINTS, readGrid } = await import("../grids/read-grid.js");
    const { fieldData } = await import("../load/field-data.js");
    try {
      const grid = await readGrid(gridSectionOf(this.#field)?.keys, this.edition, DEFAULT_MAX_POINTS);
      return await compute(fieldData(this.#field, this.#source, grid), { workers: 1 });
    } catch (error) {
      throw concerning(placeOf(this.#field), error, this.file);
    }
  }

  toBytes(): Promise<Uint8Array> {
    return encodeField(this.#field, openSource(this.#source));
  }
}

export const messageOf = (field: Field, source: SourceRef): GribMessage => new Message(field, source);
export const { originOf } = Message;
