// Second-order packing: the three forms of GRIB 1, and ECMWF's extension of it, which GRIB 2 has too.
import { corrupt, unsupported } from "../errors.js";
import { type GribKeys, required } from "../layout/keys.js";
import { BitReader } from "./bits.js";
import { checkFilled, checkWidths, readGroup, undoDifferences } from "./groups.js";

const [MATRIX, SECONDARY_BITMAP, VARYING_WIDTH, EXTENDED, BOUSTROPHEDONIC, ORDER] = [64, 32, 16, 8, 4, 3];

interface Groups {
  readonly count: number;
  readonly widthBits: number;
  readonly lengthBits: number;
  readonly baseBits: number;
}

function readDifferencing(reader: BitReader, order: number): { first: number[]; bias: number } {
  if (order === 0) return { first: [], bias: 0 };
  if (order > 3) throw unsupported(`second-order packing with differences of order ${order}`);
  const width = reader.read(8);
  checkWidths(width);
  const first = Array.from({ length: order }, () => reader.read(width));
  const bias = reader.readSigned(width);
  reader.align();
  reader.check();
  return { first, bias };
}

function unpackExtended(reader: BitReader, groups: Groups, first: number[], bias: number, out: Float64Array): void {
  const { count, widthBits, lengthBits, baseBits } = groups;
  checkWidths(widthBits, lengthBits, baseBits);
  if (count > out.length) throw corrupt(`it has ${count} groups for ${out.length} values`);
  const [widths, lengths, bases] = [widthBits, lengthBits, baseBits].map((bits) => reader.split(bits, count));
  let at = first.length;
  out.fill(0, 0, at);
  for (let group = 0; group < count; group++) {
    const length = lengths.read(lengthBits);
    readGroup(reader, widths.read(widthBits), bases.read(baseBits), out, at, length);
    at += length;
  }
  checkFilled(at, out);
  undoDifferences(out, first, bias);
}

/** The lengths of the groups whose starts are marked by ones. */
function markedLengths(marks: BitReader, count: number): number[] {
  const lengths: number[] = [];
  for (let i = 0; i < count; i++) {
    if (marks.read(1) === 1 || i === 0) lengths.push(1);
    else lengths[lengths.length - 1]++;
  }
  return lengths;
}

/**
 * Gives the whole numbers of a GRIB 1 field, from the twelfth octet of its data section, and says whether alternate
 * rows run backwards. `rowCounts` gives the number of values that each row has.
 */
export function unpackSecondOrder1(
  bytes: Uint8Array,
  baseBits: number,
  rowCounts: () => readonly number[],
  out: Float64Array,
): boolean {
  const reader = new BitReader(bytes);
  // The parts follow each other. The pointers to them are not used, because they overflow in large fields.
  const [, flags, , fewGroups, , manyGroups] = [16, 8, 16, 16, 16, 8].map((width) => reader.read(width));
  const count = fewGroups + 65_536 * manyGroups;
  if (flags & MATRIX) throw unsupported("second-order packing of matrices");
  if (flags & EXTENDED) {
    if (flags & SECONDARY_BITMAP) throw unsupported("extended second-order packing with a secondary bitmap");
    const [widthBits, lengthBits] = [8, 8, 16].map((width) => reader.read(width));
    const { first, bias } = readDifferencing(reader, flags & ORDER);
    unpackExtended(reader, { count, widthBits, lengthBits, baseBits }, first, bias, out);
    return (flags & BOUSTROPHEDONIC) > 0;
  }
  checkWidths(baseBits);
  const widths = reader.split(8, flags & VARYING_WIDTH ? count : 1);
  const lengths = flags & SECONDARY_BITMAP ? markedLengths(reader.split(1, out.length), out.length) : rowCounts();
  if (lengths.length !== count) throw corrupt(`it has ${lengths.length} second-order groups, not ${count}`);
  const bases = reader.split(baseBits, count);
  let [at, width] = [0, 0];
  for (const [group, length] of lengths.entries()) {
    if (group === 0 || flags & VARYING_WIDTH) width = widths.read(8);
    readGroup(reader, width, bases.read(baseBits), out, at, length);
    at += length;
  }
  checkFilled(at, out);
  return (flags & BOUSTROPHEDONIC) > 0 && (flags & SECONDARY_BITMAP) > 0;
}

/** The same for GRIB 2, where the start of the differences is what follows the keys of section 5. */
export function unpackSecondOrder2(bytes: Uint8Array, keys: GribKeys, start: Uint8Array, out: Float64Array): boolean {
  const names = ["numberOfGroups", "widthOfWidths", "widthOfLengths", "widthOfFirstOrderValues", "orderOfSPD"];
  const [count, widthBits, lengthBits, baseBits, order] = names.map((name) => required(keys, name));
  const { first, bias } = readDifferencing(new BitReader(start), order);
  unpackExtended(new BitReader(bytes), { count, widthBits, lengthBits, baseBits }, first, bias, out);
  return required(keys, "secondOrderFlags") >= 128;
}
