import type { ByteRange } from "@cubes/lazy";
import type { Section } from "../layout/layout.js";

/** One field's headers and the place of its values, as plain data. */
export interface Field {
  readonly edition: 1 | 2;
  /** The whole message, which in GRIB 2 may hold other fields too. */
  readonly message: ByteRange;
  /** Its place among the fields of its message, from 0. */
  readonly part: number;
  /** By number. Of the bitmap and data sections, only the first few keys. */
  readonly sections: Readonly<Record<number, Section>>;
  readonly bitmap?: ByteRange;
  readonly data: ByteRange;
}

/** A stretch of a file that should be a message and cannot be read. */
export interface Damage {
  readonly offset: number;
  readonly code: string;
  readonly cause: string;
}

export const isDamage = (found: Field | Damage): found is Damage => "cause" in found;

export function placeOf(found: Field | Damage): string {
  if (isDamage(found)) return `message at byte ${found.offset}`;
  return `${found.part > 0 ? `field ${found.part + 1} of the ` : ""}message at byte ${found.message.offset}`;
}

/** The section that defines the grid. */
export const gridSectionOf = (field: Field): Section | undefined => field.sections[field.edition === 1 ? 2 : 3];
