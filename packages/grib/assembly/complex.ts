// Complex packing, a tile at a time. Its plain twin is in src/packing/complex.ts.

/** A copy of the packed bytes in reverse, where a little-endian load reads a big-endian number. This is its first word. */
let firstWord: usize = 0;
let valueBit: u64 = 0;
let endBit: u64 = 0;
/** For the groups' bases, widths and lengths in turn: the next one's bit, its width, and what it is added to. */
const lists = memory.data(72, 8);
let lengthStep: u64 = 0;
let lastLength: u64 = 0;
let groupsLeft = 0;
let kindsOfMissing: u64 = 0;

let base: u64 = 0;
let width: u64 = 0;
let left: u64 = 0;
let missingFrom: u64 = 0;

let order = 0;
let placed = 0;
let bias: i64 = 0;
let value: i64 = 0;
let slope: i64 = 0;

// @inline
function bitsAt(word: usize, bit: u64, count: u64): u64 {
  // Two shifts, since one of 64 would be none.
  return ((load<u64>(word - <usize>(bit >> 3)) << (bit & 7)) >> 1) >> (63 - count);
}

// @inline
function nextIn(list: usize): u64 {
  const bit = load<u64>(list);
  store<u64>(list, bit + load<u64>(list, 8));
  return bitsAt(firstWord, bit, load<u64>(list, 8));
}

/** `room` takes `length` bytes and 32 more. */
export function startGroups(input: usize, length: usize, room: usize, groups: i32, firstBit: f64, missing: i32): void {
  const end = room + length + 32;
  for (let i: usize = 0; i < length; i += 16) {
    const bytes = v128.load(input + i);
    v128.store(end - i - 16, v128.shuffle<u8>(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  }
  firstWord = end - 8;
  valueBit = <u64>firstBit;
  endBit = (<u64>length) << 3;
  groupsLeft = groups;
  kindsOfMissing = <u64>missing;
  left = 0;
}

export function setList(index: usize, firstBit: f64, bits: i32, least: f64): void {
  store<u64>(lists + 24 * index, <u64>firstBit);
  store<u64>(lists + 24 * index, <u64>bits, 8);
  store<u64>(lists + 24 * index, <u64>least, 16);
}

export function setLengths(step: f64, last: f64): void {
  lengthStep = <u64>step;
  lastLength = <u64>last;
}

/** `first` and `last` are the given values, which are the same for the first order. */
export function setDifferences(givenOrder: i32, first: f64, last: f64, givenBias: f64): void {
  order = givenOrder;
  placed = 0;
  bias = <i64>givenBias;
  value = <i64>first;
  slope = <i64>last - value;
}

function openGroup(): bool {
  if (groupsLeft === 0) return false;
  groupsLeft--;
  base = nextIn(lists);
  width = nextIn(lists + 24) + load<u64>(lists, 40);
  left = groupsLeft === 0 ? lastLength : nextIn(lists + 48) * lengthStep + load<u64>(lists, 64);
  missingFrom = (width === 0 ? (<u64>1) << load<u64>(lists, 8) : base + ((<u64>1) << width)) - kindsOfMissing;
  return width <= 32 && left <= 0xffffffff && valueBit + width * left <= endBit;
}

/** Makes the next `count` values, with NaN where one is missing. False if the groups do not hold them. */
export function unpackGroups(count: i32, out: usize, binary: f64, reference: f64, decimal: f64): bool {
  const word = firstWord;
  const keepsValue: i64 = order > 0 ? -1 : 0;
  const keepsSlope: i64 = order > 1 ? -1 : 0;
  let toPlace = order - placed;
  let sum = value;
  let step = slope;
  let to = out;
  for (const end = out + ((<usize>count) << 3); to < end; ) {
    if (left === 0 && !openGroup()) return false;
    const taken = min(left, <u64>((end - to) >> 3));
    const bits = width;
    const shift = <i64>base + bias;
    const missing = missingFrom > base ? missingFrom - base : 0;
    let bit = valueBit;
    for (const stop = to + ((<usize>taken) << 3); to < stop; to += 8) {
      const packed = bitsAt(word, bit, bits);
      bit += bits;
      if (packed >= missing) {
        store<f64>(to, Number.NaN);
        continue;
      }
      if (toPlace > 0) {
        if (--toPlace === 0) sum += step;
      } else {
        step = (step & keepsSlope) + <i64>packed + shift;
        sum = (sum & keepsValue) + step;
      }
      store<f64>(to, (<f64>sum * binary + reference) * decimal);
    }
    valueBit = bit;
    left -= taken;
  }
  placed = order - toPlace;
  value = sum;
  slope = step;
  return true;
}

export function areGroupsSpent(): bool {
  while (left === 0 && groupsLeft > 0) if (!openGroup()) return false;
  return left === 0;
}
