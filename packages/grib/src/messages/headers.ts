// Reads the headers of one message, stepping over its bitmaps and values.
import { type ByteRange, type ByteSource, CubesError } from "@cubes/lazy";
import { corrupt } from "../errors.js";
import { grib1Sections } from "../layout/grib1.js";
import { grib2Sections } from "../layout/grib2.js";
import { required } from "../layout/keys.js";
import { type Layout, readSection, readUnsigned, type Section } from "../layout/layout.js";
import type { Field } from "./field.js";

/** The most that is read of one header section. The longest in use, row lengths, take some tens of kilobytes. */
const LONGEST_HEADER = 1 << 22;
export const END_MARK = 0x37373737;

/** The sections that may come next in GRIB 2. After the data, a message may go back to any of three. */
const successors: Readonly<Record<number, readonly number[]>> = {
  0: [1],
  1: [2, 3],
  2: [3],
  3: [4],
  4: [5],
  5: [6],
  6: [7],
  7: [2, 3, 4],
};

export class HeaderReader {
  readonly #source: ByteSource;
  readonly #recent = new Map<Layout, { bytes: Uint8Array; section: Section }[]>();

  constructor(source: ByteSource) {
    this.#source = source;
  }

  /** The fields of the message that starts at `offset`. Unless all of it is there, it throws. */
  async fieldsAt(offset: number): Promise<Field[]> {
    const start = await this.#read(offset, 16);
    return start[7] === 1 ? [await this.#grib1(offset, start)] : this.#grib2(offset, start);
  }

  #read(offset: number, length: number): Promise<Uint8Array> {
    if (length > LONGEST_HEADER) throw corrupt(`a header section claims ${length} bytes`);
    if (offset + length > this.#source.size) {
      throw new CubesError(
        "truncated",
        `truncated: the file ends ${offset + length - this.#source.size} bytes too soon`,
      );
    }
    return this.#source.read({ offset, length });
  }

  async #number(offset: number, size: number): Promise<number> {
    return readUnsigned(await this.#read(offset, size), 0, size);
  }

  async #checkEnd(end: number): Promise<void> {
    if ((await this.#number(end - 4, 4)) !== END_MARK)
      throw corrupt('it does not end with "7777", so may be truncated');
  }

  /** Fields share a section that they have in common, which saves parsing it and lets them share coordinates. */
  #section(layout: Layout, bytes: Uint8Array): Section {
    const recent = this.#recent.get(layout) ?? [];
    const isSame = (other: Uint8Array) => other.length === bytes.length && other.every((byte, i) => byte === bytes[i]);
    const known = recent.find((other) => isSame(other.bytes));
    if (known) return known.section;
    const section = readSection(layout, bytes);
    if (recent.unshift({ bytes: bytes.slice(), section }) > 4) recent.pop();
    this.#recent.set(layout, recent);
    return section;
  }

  async #grib1(offset: number, start: Uint8Array): Promise<Field> {
    let at = offset + 8;
    const next = async (headLength?: number) => {
      const length = await this.#number(at, 3);
      const bytes = await this.#read(at, Math.min(length, headLength ?? length));
      at += length;
      return bytes;
    };
    const sections: Record<number, Section> = { 1: readSection(grib1Sections[1], await next()) };
    const flags = required(sections[1].keys, "section1Flags");
    if (flags & 128) sections[2] = this.#section(grib1Sections[2], await next());
    let bitmap: ByteRange | undefined;
    if (flags & 64) {
      const from = at + 6;
      sections[3] = readSection(grib1Sections[3], await next(6));
      bitmap = { offset: from, length: at - from };
    }
    sections[4] = readSection(grib1Sections[4], await this.#read(at, 11));
    let length = readUnsigned(start, 4, 3);
    let dataLength = required(sections[4].keys, "section4Length");
    // Beyond 8 MB, ECMWF counts the length in units of 120 bytes, and keeps the excess where section 4's should be.
    if (length >= 0x800000 && dataLength < 120) {
      length = (length - 0x800000) * 120 - dataLength + 4;
      dataLength = offset + length - 4 - at;
    }
    if (dataLength < 11 || at + dataLength + 4 > offset + length) throw corrupt("its sections do not fit its length");
    await this.#checkEnd(offset + length);
    sections[0] = { keys: { totalLength: length, editionNumber: 1 } };
    const data = { offset: at + 11, length: dataLength - 11 };
    return { edition: 1, message: { offset, length }, part: 0, sections, bitmap, data };
  }

  async #grib2(offset: number, start: Uint8Array): Promise<Field[]> {
    const message = { offset, length: readUnsigned(start, 8, 8) };
    const end = offset + message.length;
    const sections: Record<number, Section> = {
      0: { keys: { discipline: start[6], editionNumber: 2, totalLength: message.length } },
    };
    const fields: Field[] = [];
    let lastBitmap: ByteRange | undefined;
    let number = 0;
    for (let at = offset + 16; at < end - 4; ) {
      const head = await this.#read(at, 5);
      const length = readUnsigned(head, 0, 4);
      if (!successors[number].includes(head[4])) throw corrupt(`section ${head[4]} follows section ${number}`);
      number = head[4];
      if (length < 5 || at + length > end - 4) throw corrupt(`section ${number} does not fit in the message`);
      const bytes = number === 7 ? head : await this.#read(at, number === 6 ? Math.min(length, 6) : length);
      const layout = grib2Sections[number];
      sections[number] = number === 4 ? readSection(layout, bytes) : this.#section(layout, bytes);
      if (number === 6 && bytes[5] === 0) lastBitmap = { offset: at + 6, length: length - 6 };
      if (number === 7) {
        const { bitMapIndicator } = sections[6].keys;
        const bitmap = bitMapIndicator === 0 || bitMapIndicator === 254 ? lastBitmap : undefined;
        const data = { offset: at + 5, length: length - 5 };
        fields.push({ edition: 2, message, part: fields.length, sections: { ...sections }, bitmap, data });
      }
      at += length;
    }
    if (number !== 7) throw corrupt("it ends before its data");
    await this.#checkEnd(end);
    return fields;
  }
}
