// The bytes of messages.

import { type ByteSource, CubesError } from "@cubes/lazy";
import { joinBytes } from "@cubes/lazy/plugin";
import { grib1Sections } from "../layout/grib1.js";
import { grib2Sections } from "../layout/grib2.js";
import { required } from "../layout/keys.js";
import { type Section, writeSection, writeUnsigned } from "../layout/layout.js";
import type { Field } from "./field.js";
import { END_MARK } from "./headers.js";

export const encodeSection2 = (number: number, { keys, rest }: Section): Uint8Array =>
  writeSection(grib2Sections[number], { keys: { ...keys, numberOfSection: number }, rest }, 4);

/** A GRIB 2 message of one field, from its encoded sections up to 5, its bitmap if any, and its packed values. */
export function assembleGrib2(
  discipline: number,
  headers: readonly Uint8Array[],
  bitmap: Uint8Array | undefined,
  data: Uint8Array,
): Uint8Array {
  const message = joinBytes([
    Uint8Array.of(0x47, 0x52, 0x49, 0x42, 255, 255, discipline, 2),
    new Uint8Array(8),
    ...headers,
    encodeSection2(6, { keys: { bitMapIndicator: bitmap ? 0 : 255 }, rest: bitmap }),
    encodeSection2(7, { keys: {}, rest: data }),
    new Uint8Array(4),
  ]);
  writeUnsigned(message, 8, 8, message.length);
  writeUnsigned(message, message.length - 4, 4, END_MARK);
  return message;
}

/** A GRIB 1 message is copied, and its headers written over the copy. */
async function encodeGrib1({ message, sections, data }: Field, source: ByteSource): Promise<Uint8Array> {
  const bytes = await source.read(message, new Uint8Array(message.length));
  let at = 8;
  for (const number of [1, 2].filter((present) => sections[present])) {
    const section = writeSection(grib1Sections[number], sections[number], 3);
    if (section.length !== bytes[at] * 65_536 + bytes[at + 1] * 256 + bytes[at + 2]) {
      throw new CubesError("bad-key", `section ${number} of a GRIB 1 message cannot change its length`);
    }
    bytes.set(section, at);
    at += section.length;
  }
  bytes.set(writeSection(grib1Sections[4], sections[4], 3).subarray(3), data.offset - message.offset - 8);
  return bytes;
}

/** A message that holds just this field, with its values as they were packed. */
export async function encodeField(field: Field, source: ByteSource): Promise<Uint8Array> {
  if (field.edition === 1) return encodeGrib1(field, source);
  const { sections, bitmap, data } = field;
  if (!bitmap && sections[6].keys.bitMapIndicator !== 255) {
    throw new CubesError("unsupported", "a field whose bitmap is not in its message cannot be written");
  }
  const headers = [1, 2, 3, 4, 5].filter((n) => sections[n]).map((n) => encodeSection2(n, sections[n]));
  const discipline = required(sections[0].keys, "discipline");
  return assembleGrib2(discipline, headers, bitmap && (await source.read(bitmap)), await source.read(data));
}
