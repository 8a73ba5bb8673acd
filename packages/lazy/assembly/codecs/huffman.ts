// Look-up tables for the Huffman codes of RFC 1951. The next bits of the stream index a table, and longer codes go on
// to a second one.
//
// An entry holds, from the lowest byte: the bits to drop (the code and its extra bits), the length of the code alone
// with the flags below, and in the upper half a literal, a base length or distance, or the second table's place.

export const LITERAL: u32 = 0x80000000;
export const END_OF_BLOCK: u32 = 0x1000;
export const INVALID: u32 = 0x2000;
/** The second byte then gives how many bits index the second table. */
export const CONTINUES: u32 = 0x4000;
export const UNUSUAL: u32 = END_OF_BLOCK | INVALID | CONTINUES;

const LONGEST: u32 = 15;
const COUNTS: usize = memory.data(4 * 16, 16);
const STARTS: usize = memory.data(4 * 17, 16);
/** The symbols in the order of their codes. */
const SORTED: usize = memory.data(2 * 288, 16);
const REVERSED: usize = memory.data(256);
for (let byte: usize = 1; byte < 256; byte++) {
  store<u8>(REVERSED + byte, (<usize>load<u8>(REVERSED + (byte >> 1)) >> 1) | ((byte & 1) << 7));
}

/** The stream gives a code's highest bit first. `code` is aligned to the top of 16 bits. */
// @inline
function reverse(code: u32): u32 {
  return <u32>load<u8>(code >> 8, REVERSED) | ((<u32>load<u8>(code & 255, REVERSED)) << 8);
}

/** Sorts the symbols, and gives the share of all codes that is left unused, in parts of 2 ** 15. */
function sortSymbols(lengths: usize, count: u32): i32 {
  memory.fill(COUNTS, 0, 64);
  for (let symbol: u32 = 0; symbol < count; symbol++) {
    const at = (<u32>load<u8>(lengths + symbol)) << 2;
    store<u32>(at, load<u32>(at, COUNTS) + 1, COUNTS);
  }
  let unused: i32 = 1 << LONGEST;
  let start: u32 = 0;
  for (let length: u32 = 1; length <= LONGEST; length++) {
    const codes = load<u32>(length << 2, COUNTS);
    store<u32>(length << 2, start, STARTS);
    start += codes;
    unused -= codes << (LONGEST - length);
  }
  store<u32>(STARTS, start);
  for (let symbol: u32 = 0; symbol < count; symbol++) {
    const at = (<u32>load<u8>(lengths + symbol)) << 2;
    const place = load<u32>(at, STARTS);
    store<u32>(at, place + 1, STARTS);
    store<u16>(place << 1, symbol, SORTED);
  }
  return unused;
}

/** How many bits index the second table that begins with the next code, which has this length. */
function secondTableBits(length: u32, bits: u32, codesLeft: u32): u32 {
  let room: i32 = (1 << (length - bits)) - codesLeft;
  while (room > 0) room = 2 * room - load<u32>(++length << 2, COUNTS);
  return length - bits;
}

function placeLongCodes(table: usize, bits: u32, meanings: usize, next: usize, code: u32): void {
  let free: u32 = 1 << bits;
  let prefix: u32 = -1;
  let second: usize = 0;
  let size: u32 = 0;
  for (let length = bits + 1; length <= LONGEST; length++) {
    for (let left = load<u32>(length << 2, COUNTS); left > 0; left--, next += 2, code += 0x10000 >> length) {
      const index = reverse(code);
      if ((index & ((1 << bits) - 1)) !== prefix) {
        const indexBits = secondTableBits(length, bits, left);
        prefix = index & ((1 << bits) - 1);
        store<u32>(table + (prefix << 2), (free << 16) | CONTINUES | (indexBits << 8) | bits);
        second = table + (free << 2);
        size = 1 << indexBits;
        free += size;
      }
      const entry = load<u32>(meanings + ((<u32>load<u16>(next)) << 2)) + (length - bits) * 0x101;
      for (let at = index >> bits; at < size; at += 1 << (length - bits)) store<u32>(second + (at << 2), entry);
    }
  }
}

/**
 * Fills a table of `bits` bits from `count` code lengths, and says whether they make a code. `meanings` has each
 * symbol's entry without its code. Like zlib, it accepts unused codes only where at most one symbol has a code.
 */
export function buildTable(table: usize, bits: u32, lengths: usize, count: u32, meanings: usize): bool {
  const unused = sortSymbols(lengths, count);
  const isSingle = unused === 1 << (LONGEST - 1) && load<u32>(COUNTS, 4) === 1;
  if (unused !== 0 && unused !== 1 << LONGEST && !isSingle) return false;
  store<u32>(table, INVALID);
  let next = SORTED;
  let code: u32 = 0;
  for (let length: u32 = 1; length <= bits; length++) {
    // Every shorter code stands twice in a table of one more bit.
    const half: usize = 2 << length;
    if (half < 16) for (let at: usize = 0; at < half; at += 4) store<u32>(table + half + at, load<u32>(table + at));
    else for (let at: usize = 0; at < half; at += 16) v128.store(table + half + at, v128.load(table + at));
    for (let left = load<u32>(length << 2, COUNTS); left > 0; left--, next += 2, code += 0x10000 >> length) {
      store<u32>(table + (reverse(code) << 2), load<u32>(meanings + ((<u32>load<u16>(next)) << 2)) + length * 0x101);
    }
  }
  placeLongCodes(table, bits, meanings, next, code);
  return true;
}
