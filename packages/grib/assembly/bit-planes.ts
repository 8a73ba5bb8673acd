// Decodes a JPEG 2000 code-block. Its plain twin is src/packing/jpeg2000/bit-planes.ts.
import { decode, startDecoding } from "./arithmetic";

// One word describes a column of a stripe. Its low 18 bits say which are significant in the six rows and three columns
// around it, so a row's neighbourhood is nine bits, from three times its number. Sets of rows use that spacing too.
const ROWS: u32 = 0x249;
const OWN: u32 = 4;
const VISITED: u32 = 18;
const REFINED: u32 = 19;

/** For each orientation and neighbourhood, eight times the context. The caller fills these. */
export const significanceContexts = memory.data(4 * 512, 8);
const RUN_CONTEXT: usize = 8 * 17;
const UNIFORM_CONTEXT: usize = 8 * 18;
/** By the sums of the signs across and down: eight times the context, plus 1 if the sign is turned. */
const signContexts = memory.data<u8>([
  105, 105, 97, 89, 89, 105, 105, 97, 89, 89, 81, 81, 72, 80, 80, 88, 88, 96, 104, 104, 88, 88, 96, 104, 104,
]);

// With a border, a block has at most this many columns of stripes.
const MOST_COLUMNS = 3 * 1026;
const flags = memory.data(4 * MOST_COLUMNS, 16);
/** Four bytes for each column. */
const signs = memory.data(4 * MOST_COLUMNS, 16);
/** Four words for each column: twice the middle of the range that is still open. */
const magnitudes = memory.data(16 * MOST_COLUMNS, 16);

// @inline
function rowOf(shift: u32): usize {
  return (shift * 11) >> 5;
}

/** Gives the column's new word. `column` and `stride` count bytes of `flags`. */
// @inline
function becomeSignificant(column: usize, stride: usize, word: u32, shift: u32, bit: u32): u32 {
  const row = rowOf(shift);
  const at = column + row;
  const above = select(at - stride + 3, at - 1, row === 0);
  const below = select(at + stride - 3, at + 1, row === 3);
  const across = <i32>load<i8>(at - 4, signs) + <i32>load<i8>(at + 4, signs);
  const down = <i32>load<i8>(above, signs) + <i32>load<i8>(below, signs);
  const context = <u32>load<u8>(<usize>(5 * across + down + 12), signContexts);
  store<i8>(at, 1 - 2 * <i32>(decode(context & 0xf8) ^ (context & 1)), signs);
  store<u32>(at << 2, 3 * bit, magnitudes);
  mark(column - 4, 32 << shift);
  mark(column + 4, 8 << shift);
  // The first and last rows are also neighbours of another stripe. The others mark nothing there.
  const other = select(column - stride, column + stride, row === 0);
  const edge = ((<u32>(row === 0)) << 15) | <u32>(row === 3);
  mark(other - 4, edge << 2);
  mark(other, edge << 1);
  mark(other + 4, edge);
  return word | (16 << shift);
}

// @inline
function mark(column: usize, bits: u32): void {
  store<u32>(column, load<u32>(column, flags) | bits, flags);
}

// @inline
function decodeSignificance(table: usize, word: u32, shift: u32): u32 {
  return decode(load<u8>(table + ((word >> shift) & 511)));
}

function propagate(from: usize, stride: usize, rows: u32, table: usize, bit: u32): void {
  for (let column = from; column < from + stride - 8; column += 4) {
    let word = load<u32>(column, flags);
    const open = rows & ~(word >> OWN);
    const inRow = word | (word >> 1) | (word >> 2);
    let waiting = open & (inRow | (inRow >> 3) | (inRow >> 6));
    if (waiting === 0) continue;
    do {
      const shift = ctz(waiting);
      waiting &= waiting - 1;
      word |= (1 << VISITED) << shift;
      if (decodeSignificance(table, word, shift)) {
        word = becomeSignificant(column, stride, word, shift, bit);
        waiting |= open & (8 << shift);
      }
    } while (waiting);
    store<u32>(column, word, flags);
  }
}

function refine(from: usize, stride: usize, bit: u32): void {
  for (let column = from; column < from + stride - 8; column += 4) {
    const word = load<u32>(column, flags);
    let waiting = (word >> OWN) & ~(word >> VISITED) & ROWS;
    store<u32>(column, word | (waiting << REFINED), flags);
    for (; waiting; waiting &= waiting - 1) {
      const shift = ctz(waiting);
      const near = word >> shift;
      const first: u32 = 8 * 14 + ((<u32>((near & 0x1ef) !== 0)) << 3);
      const symbol = decode(select<u32>(8 * 16, first, near & (1 << REFINED)));
      const at = (column + rowOf(shift)) << 2;
      store<u32>(at, load<u32>(at, magnitudes) + (2 * symbol - 1) * bit, magnitudes);
    }
  }
}

function cleanUp(from: usize, stride: usize, rows: u32, table: usize, bit: u32): void {
  for (let column = from; column < from + stride - 8; column += 4) {
    let word = load<u32>(column, flags);
    let waiting = rows & ~((word >> OWN) | (word >> VISITED));
    let isKnown = false;
    if (word === 0 && rows === ROWS) {
      if (!decode(RUN_CONTEXT)) continue;
      const high = decode(UNIFORM_CONTEXT);
      waiting &= ROWS << (3 * (2 * high + decode(UNIFORM_CONTEXT)));
      isKnown = true;
    }
    for (; waiting; waiting &= waiting - 1) {
      const shift = ctz(waiting);
      if (isKnown || decodeSignificance(table, word, shift)) word = becomeSignificant(column, stride, word, shift, bit);
      isKnown = false;
    }
    store<u32>(column, word & ~(ROWS << VISITED), flags);
  }
}

/** Writes the coefficients at `out`, in rows `outStride` bytes apart. A block has at most 30 planes. */
export function decodeBlock(
  input: usize,
  width: usize,
  height: usize,
  orientation: usize,
  planes: i32,
  passes: i32,
  out: usize,
  outStride: usize,
): void {
  const stride = (width + 2) << 2;
  const size = stride * (((height + 3) >> 2) + 2);
  memory.fill(flags, 0, size);
  memory.fill(signs, 0, size);
  startDecoding(input);
  const table = significanceContexts + 512 * orientation;
  // The first plane has only its clean-up pass.
  for (let pass = 2; pass < passes + 2; pass++) {
    const bit: u32 = 1 << (planes - 1 - pass / 3);
    for (let y: usize = 0, from = stride + 4; y < height; y += 4, from += stride) {
      const rows = ROWS >> (3 * (4 - <u32>min(4, height - y)));
      if (pass % 3 === 0) propagate(from, stride, rows, table, bit);
      else if (pass % 3 === 1) refine(from, stride, bit);
      else cleanUp(from, stride, rows, table, bit);
    }
  }
  for (let y: usize = 0; y < height; y++) {
    let at = stride * ((y >> 2) + 1) + 4 + (y & 3);
    for (let to = out + y * outStride, end = to + (width << 2); to < end; to += 4, at += 4) {
      store<i32>(to, <i32>load<i8>(at, signs) * <i32>(load<u32>(at << 2, magnitudes) >> 1));
    }
  }
}
