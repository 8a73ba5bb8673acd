// RFC 1951, for a stream that lies whole in memory. Limits are tested once for each turn of the loop, so the caller
// leaves 512 spare bytes after the input and after the output.
import { buildTable, CONTINUES, END_OF_BLOCK, INVALID, LITERAL, UNUSUAL } from "./huffman";
import { repeat } from "./repeat";

const SYMBOL_BITS: u32 = 11;
const DISTANCE_BITS: u32 = 8;
const HEADER_BITS: u32 = 7;
const SYMBOL_MASK: u32 = (1 << SYMBOL_BITS) - 1;
const DISTANCE_MASK: u32 = (1 << DISTANCE_BITS) - 1;
// Each has room for a second table of the greatest size for every two symbols.
const SYMBOLS: usize = memory.data(4 * (2048 + 144 * 16), 16);
const DISTANCES: usize = memory.data(4 * (256 + 16 * 128), 16);
const HEADER: usize = memory.data(4 * 128, 16);
/** A run may pass the end before that is noticed. */
const LENGTHS: usize = memory.data(320 + 144, 16);
const HEADER_ORDER: usize = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

const SYMBOL_MEANINGS: usize = memory.data(4 * 288, 16);
const DISTANCE_MEANINGS: usize = memory.data(4 * 32, 16);

/** Lengths and distances both come in groups that take one more extra bit each. */
function listRanges(meanings: usize, count: u32, base: u32, groupSize: u32): void {
  for (let i: u32 = 0; i < count; i++) {
    const extraBits = max<u32>(i / groupSize, 1) - 1;
    store<u32>(meanings + 4 * i, (base << 16) | extraBits);
    base += 1 << extraBits;
  }
}

for (let byte: u32 = 0; byte < 256; byte++) store<u32>(SYMBOL_MEANINGS + 4 * byte, LITERAL | (byte << 16));
store<u32>(SYMBOL_MEANINGS + 4 * 256, END_OF_BLOCK);
listRanges(SYMBOL_MEANINGS + 4 * 257, 28, 3, 4);
store<u32>(SYMBOL_MEANINGS + 4 * 285, 258 << 16);
listRanges(DISTANCE_MEANINGS, 30, 1, 2);
for (let i: usize = 0; i < 2; i++) {
  store<u32>(SYMBOL_MEANINGS + 4 * (286 + i), INVALID);
  store<u32>(DISTANCE_MEANINGS + 4 * (30 + i), INVALID);
}

/** In bits. */
let position: u64 = 0;
let inputEnd: usize = 0;
let output: usize = 0;
let outputStart: usize = 0;
let outputEnd: usize = 0;

// @inline
function peek(): u32 {
  return load<u32>(<usize>(position >> 3)) >> (<u32>position & 7);
}

// @inline
function take(count: u32): u32 {
  const value = peek() & ((1 << count) - 1);
  position += count;
  return value;
}

// @inline
function isPastEnd(): bool {
  return position > (<u64>inputEnd) << 3;
}

function buildBothTables(symbols: u32, distances: u32): bool {
  return (
    buildTable(SYMBOLS, SYMBOL_BITS, LENGTHS, symbols, SYMBOL_MEANINGS) &&
    buildTable(DISTANCES, DISTANCE_BITS, LENGTHS + symbols, distances, DISTANCE_MEANINGS)
  );
}

function useFixedCodes(): bool {
  memory.fill(LENGTHS, 8, 288);
  memory.fill(LENGTHS + 144, 9, 112);
  memory.fill(LENGTHS + 256, 7, 24);
  memory.fill(LENGTHS + 288, 5, 32);
  return buildBothTables(288, 32);
}

function readCodes(): bool {
  const symbols: u32 = 257 + take(5);
  const distances: u32 = 1 + take(5);
  const headerCodes: u32 = 4 + take(4);
  if (symbols > 286 || distances > 30) return false;
  for (let i: u32 = 0; i < 19; i++) store<u8>(LENGTHS + load<u8>(HEADER_ORDER + i), i < headerCodes ? take(3) : 0);
  if (!buildTable(HEADER, HEADER_BITS, LENGTHS, 19, SYMBOL_MEANINGS)) return false;
  let at = LENGTHS;
  const end = LENGTHS + symbols + distances;
  while (at < end) {
    const entry = load<u32>((peek() & 127) << 2, HEADER);
    if (entry & INVALID || isPastEnd()) return false;
    position += entry & 255;
    const symbol = (entry >> 16) & 255;
    if (symbol < 16) store<u8>(at++, symbol);
    else {
      if (symbol === 16 && at === LENGTHS) return false;
      const length = symbol === 16 ? load<u8>(at - 1) : 0;
      const run = symbol === 16 ? 3 + take(2) : symbol === 17 ? 3 + take(3) : 11 + take(7);
      for (const last = at + run; at < last; at++) store<u8>(at, length);
    }
  }
  return at === end && load<u8>(LENGTHS, 256) !== 0 && buildBothTables(symbols, distances);
}

function copyStoredBlock(): bool {
  const at = <usize>((position + 7) >> 3);
  const length = <usize>load<u16>(at);
  if ((length ^ load<u16>(at, 2)) !== 0xffff || at + 4 + length > inputEnd || output + length > outputEnd) return false;
  memory.copy(output, at + 4, length);
  output += length;
  position = (<u64>(at + 4 + length)) << 3;
  return true;
}

// @inline
function lookUpSymbol(bits: u64): u32 {
  return load<u32>((<u32>bits & SYMBOL_MASK) << 2, SYMBOLS);
}

/** The place in its second table of a long code, whose first bits have been dropped. */
// @inline
function secondPlace(entry: u32, bits: u64): u32 {
  return ((entry >> 16) + (<u32>bits & ((1 << ((entry >> 8) & 15)) - 1))) << 2;
}

/** The base, and the extra bits that follow the code. Shifts use only the lowest five bits of their count. */
// @inline
function withExtraBits(entry: u32, bits: u64): u32 {
  return (entry >> 16) + ((<u32>bits & ~(-1 << entry)) >> ((entry >> 8) & 15));
}

/**
 * Only the lowest six bits of `held`, the count of bits in hand, are kept right, so whole entries are taken from it.
 * A refill leaves 56 or more, which serve four short literals, or a length and a distance.
 */
function decodeBlock(): bool {
  let input = <usize>(position >> 3);
  let bits = load<u64>(input) >> (position & 7);
  let held: u32 = 56 - (<u32>position & 7);
  input += 7;
  let out = output;
  let entry = lookUpSymbol(bits);
  const lastInput = inputEnd + 8;
  const lastOutput = outputEnd;
  while (input <= lastInput && out <= lastOutput) {
    bits |= load<u64>(input) << held;
    input += (~held >> 3) & 7;
    held |= 56;
    if (<i32>entry < 0) {
      store<u8>(out++, entry >> 16);
      bits >>= entry;
      held -= entry;
      entry = lookUpSymbol(bits);
      if (<i32>entry >= 0) continue;
      store<u8>(out++, entry >> 16);
      bits >>= entry;
      held -= entry;
      entry = lookUpSymbol(bits);
      if (<i32>entry >= 0) continue;
      store<u8>(out++, entry >> 16);
      bits >>= entry;
      held -= entry;
      entry = lookUpSymbol(bits);
      if (<i32>entry >= 0) continue;
      store<u8>(out++, entry >> 16);
      bits >>= entry;
      held -= entry;
      entry = lookUpSymbol(bits);
      continue;
    }
    if (entry & UNUSUAL) {
      if (entry & INVALID) return false;
      bits >>= entry;
      held -= entry;
      if (entry & CONTINUES) {
        entry = load<u32>(secondPlace(entry, bits), SYMBOLS);
        continue;
      }
      position = ((<u64>input) << 3) - (held & 63);
      output = out;
      return out <= lastOutput && (entry & END_OF_BLOCK) !== 0;
    }
    const length = withExtraBits(entry, bits);
    bits >>= entry;
    held -= entry;
    entry = load<u32>((<u32>bits & DISTANCE_MASK) << 2, DISTANCES);
    if (entry & UNUSUAL) {
      if (entry & CONTINUES) {
        bits >>= entry;
        held -= entry;
        entry = load<u32>(secondPlace(entry, bits), DISTANCES);
      }
      if (entry & INVALID) return false;
    }
    const distance = withExtraBits(entry, bits);
    bits >>= entry;
    held -= entry;
    // At most 16 bits went on the length and 28 on the distance, which leaves enough to look ahead.
    entry = lookUpSymbol(bits);
    if (<usize>distance > out - outputStart) return false;
    repeat(out, distance, length);
    out += length;
  }
  return false;
}

/** Gives the number of bytes written, or -1 if the stream is damaged, cut short, or longer than `capacity`. */
export function inflateRaw(from: usize, length: usize, to: usize, capacity: usize): i32 {
  position = (<u64>from) << 3;
  inputEnd = from + length;
  output = outputStart = to;
  outputEnd = to + capacity;
  for (let isLast = false; !isLast; ) {
    isLast = take(1) === 1;
    const kind = take(2);
    const isSound = kind === 0 ? copyStoredBlock() : kind < 3 && (kind === 1 ? useFixedCodes() : readCodes());
    if (!isSound || isPastEnd() || (kind !== 0 && !decodeBlock()) || isPastEnd()) return -1;
  }
  return <i32>(output - to);
}

/** The address that follows the last stream. */
export function inflatedUpTo(): usize {
  return <usize>((position + 7) >> 3);
}
