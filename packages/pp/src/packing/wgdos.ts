// WGDOS packing: each row is a base value and integers of a few bits, counted in steps of a power of two.
import { CubesError, type NumberArray } from "@cubes/lazy";
import { swapBytes } from "@cubes/lazy/plugin";

export const FIELD_HEAD_WORDS = 3;
export const ROW_HEAD_WORDS = 2;
export const HAS_MISSING = 32;
const HAS_MINIMA = 64;
export const HAS_ZEROS = 128;

const corrupt = (detail: string) => new CubesError("corrupt", `its WGDOS packing is corrupt: ${detail}`);

/** The fewest bytes that hold a field of so many rows. */
export const leastWgdosSize = (rows: number): number => 4 * (FIELD_HEAD_WORDS + ROW_HEAD_WORDS * rows);

const ibmScales = Float64Array.from({ length: 128 }, (_, exponent) => 16 ** (exponent - 70));
const fromIbm = (word: number) => (word < 0 ? -1 : 1) * (word & 0xffffff) * ibmScales[(word >>> 24) & 127];

/**
 * The packed field as 32-bit words. Tools that change a file's byte order swap these by 32 bits, by 64 or not at all,
 * so the order is the one in which the field states the right size.
 */
function wordsOf(bytes: Uint8Array, size: number): Int32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const fits = (at: number, littleEndian: boolean) => {
    if (bytes.length < at + 4) return false;
    // Some writers exchange the two lengths, which leaves the order of the values as it is.
    const shape = view.getUint32(at, littleEndian);
    return (shape >>> 16) * (shape & 0xffff) === size;
  };
  const swaps = fits(8, false) ? [4] : fits(8, true) ? [] : fits(12, true) ? [8, 4] : undefined;
  if (!swaps) throw corrupt(`it does not state the header's size of ${size} points`);
  // Spare words let the loops below read past a row's end.
  const words = new Int32Array(2 * Math.ceil(bytes.length / 8) + 2);
  const copy = new Uint8Array(words.buffer);
  copy.set(bytes);
  for (const width of swaps) swapBytes(copy, width);
  return words;
}

/** Unpacks `count` integers of 1 to 31 bits, from word `start`, into `values` from `at`. */
function unpackRun(
  words: Int32Array,
  start: number,
  bits: number,
  count: number,
  base: number,
  step: number,
  values: NumberArray,
  at: number,
): void {
  const drop = 32 - bits;
  for (let i = 0, bit = 0; i < count; i++, bit += bits) {
    const word = start + (bit >>> 5);
    // Two shifts of the second word, because a shift by 32 would be one by 0.
    const window = (words[word] << bit) | ((words[word + 1] >>> 1) >>> ~bit);
    values[at + i] = base + step * ((window >>> drop) | 0);
  }
}

const PACKED = 0;
const MISSING = 1;
const MINIMUM = 2;
const ZERO = 3;

/** Sets the kind of each point of a row from its bitmaps, and counts the points that are packed. */
function readBitmaps(words: Int32Array, start: number, flags: number, kinds: Uint8Array): number {
  const columns = kinds.length;
  let packed = columns;
  let bit = 0;
  kinds.fill(PACKED);
  for (let kind = MISSING; kind <= ZERO; kind++) {
    if (!(flags & (HAS_MISSING << (kind - MISSING)))) continue;
    // Zeros are marked by clear bits, the others by set bits.
    const flip = kind === ZERO ? -1 : 0;
    for (let i = 0; i < columns; i++, bit++) {
      if ((words[start + (bit >>> 5)] ^ flip) << bit < 0 && kinds[i] === PACKED) {
        kinds[i] = kind;
        packed--;
      }
    }
  }
  return packed;
}

/** Unpacks a whole field into `values`, with `missing` at the points that its bitmaps mark so. */
export function unpackWgdos(bytes: Uint8Array, values: NumberArray, missing: number): void {
  const words = wordsOf(bytes, values.length);
  const [columns, rows] = [words[2] >>> 16, words[2] & 0xffff];
  if (Math.abs(words[1]) > 127) throw corrupt(`its accuracy is 2 to the power ${words[1]}`);
  const step = 2 ** words[1];
  const kinds = new Uint8Array(columns);
  let next = FIELD_HEAD_WORDS;
  for (let row = 0, at = 0; row < rows; row++, at += columns) {
    const start = next + ROW_HEAD_WORDS;
    const base = fromIbm(words[next]);
    const [flags, length] = [words[next + 1] >>> 16, words[next + 1] & 0xffff];
    next = start + length;
    if (4 * next > bytes.length) throw corrupt(`row ${row + 1} of ${rows} runs past the end of the record`);
    const bits = flags & 31;
    const maps = (flags & HAS_MISSING ? 1 : 0) + (flags & HAS_MINIMA ? 1 : 0) + (flags & HAS_ZEROS ? 1 : 0);
    const mapWords = (maps * columns + 31) >>> 5;
    const count = maps > 0 ? readBitmaps(words, start, flags, kinds) : columns;
    if (flags > 255 || mapWords + ((count * bits + 31) >>> 5) !== length) {
      throw corrupt(`row ${row + 1} has ${length} words for ${count} values of ${bits} bits`);
    }
    // Packed values go to the end of the row, from where they are spread forwards.
    let from = at + columns - count;
    if (bits === 0) values.fill(base, from, at + columns);
    else unpackRun(words, start + mapWords, bits, count, base, step, values, from);
    for (let i = 0; from > at + i; i++) {
      const kind = kinds[i];
      values[at + i] = kind === PACKED ? values[from++] : kind === ZERO ? 0 : kind === MINIMUM ? base : missing;
    }
  }
}
