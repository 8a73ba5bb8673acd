// CCSDS 121.0 decoding. The stream is first turned back to front, so that a little-endian load reads it in order.
// It is then read downwards, and needs 1 kB to spare below it: a block is checked against the end only once it is read.

/** The address from which the stream's first eight bytes load. */
let top: usize = 0;
let position: u32 = 0;
let end: u32 = 0;

/** Prepares a stream of less than 2^28 bytes. */
export function startStream(input: usize, length: u32): void {
  const padded = (length + 31) & ~31;
  for (let low = input, high = input + padded - 16; low < high; low += 16, high -= 16) {
    const a = v128.load(low);
    const b = v128.load(high);
    v128.store(low, v128.shuffle<u8>(b, b, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
    v128.store(high, v128.shuffle<u8>(a, a, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  }
  top = input + padded - 8;
  position = 0;
  end = length << 3;
}

/** At least 57 bits from `at`, at the top of the result. */
// @inline
function peek(origin: usize, at: u32): u64 {
  return load<u64>(origin - (at >> 3)) << (at & 7);
}

// @inline
function take(bits: u32): u32 {
  const value = <u32>(peek(top, position) >> (64 - bits));
  position += bits;
  return value;
}

/** Counts the zeros before the next one. */
function takeUnary(): u32 {
  const start = position;
  while (position <= end) {
    const window = peek(top, position);
    if (window !== 0) {
      position += <u32>clz(window) + 1;
      break;
    }
    position += 56;
  }
  return position - start - 1;
}

/** Reads unary codes, as many from each load as it holds. */
// @inline
function takeHighParts(from: usize, to: usize): void {
  const origin = top;
  let at = position;
  let window = peek(origin, at);
  for (let out = from; out < to; out += 4) {
    if (window === 0) {
      window = peek(origin, at);
      if (window === 0) {
        position = at;
        store<u32>(out, takeUnary());
        at = position;
        continue;
      }
    }
    const zeros = clz(window);
    store<u32>(out, <u32>zeros);
    window = (window << 1) << zeros;
    at += <u32>zeros + 1;
  }
  position = at;
}

// @inline
function takeLowParts(from: usize, to: usize, bits: u32): void {
  const origin = top;
  const drop = <u64>(64 - bits);
  let at = position;
  let out = from;
  if (bits <= 14) {
    // Four at a time: two lanes share each half of the window, and a multiplication shifts the second one's bits up.
    const shifts = i64x2.splat(((<u64>1) << (32 + bits)) | 1);
    for (; out + 16 <= to; out += 16) {
      const window = peek(origin, at);
      const halves = i64x2.replace_lane(i64x2.splat(window), 1, window << (2 * bits));
      const low = i32x4.shr_u(i32x4.mul(v128.shuffle<u32>(halves, halves, 1, 1, 3, 3), shifts), 32 - bits);
      v128.store(out, v128.or(i32x4.shl(v128.load(out), bits), low));
      at += 4 * bits;
    }
  }
  for (; out < to; out += 4) {
    store<u32>(out, (load<u32>(out) << bits) | <u32>(peek(origin, at) >> drop));
    at += bits;
  }
  position = at;
}

/** The second extension: one code for each pair. A reference sample takes the place of the first value. */
function takePairs(block: usize, to: usize, hasReference: bool): void {
  for (let out = block; out < to; out += 8) {
    let second = takeUnary();
    let sum: u32 = 0;
    while (second > sum && position <= end) second -= ++sum;
    if (out !== block || !hasReference) store<u32>(out, sum - second);
    store<u32>(out, second, 4);
  }
}

// @inline
function restoreOne(out: usize, last: u32, largest: u32): u32 {
  const error = load<u32>(out);
  const size = (error + 1) >> 1;
  let sample = last + ((error >> 1) ^ (0 - (error & 1)));
  if (size > last || size > largest - last) sample = last <= largest >> 1 ? error : largest - error;
  store<u32>(out, sample);
  return sample;
}

/** Turns mapped prediction errors back into samples. Away from the limits of the range, that is a running sum. */
function restore(from: usize, to: usize, largest: u32): void {
  const zero = i32x4.splat(0);
  const one = i32x4.splat(1);
  const limit = i32x4.splat(largest);
  let last = i32x4.splat(load<u32>(from));
  for (let out = from + 4; out < to; out += 16) {
    const errors = v128.load(out);
    const changes = v128.xor(i32x4.shr_u(errors, 1), i32x4.neg(v128.and(errors, one)));
    const pairs = i32x4.add(changes, v128.shuffle<u32>(zero, changes, 3, 4, 5, 6));
    const samples = i32x4.add(last, i32x4.add(pairs, v128.shuffle<u32>(zero, pairs, 2, 3, 4, 5)));
    const before = i32x4.sub(samples, changes);
    if (i32x4.all_true(i32x4.le_u(i32x4.abs(changes), i32x4.min_u(before, i32x4.sub(limit, before))))) {
      v128.store(out, samples);
      last = v128.shuffle<u32>(samples, samples, 3, 3, 3, 3);
    } else {
      let sample = <u32>i32x4.extract_lane(last, 0);
      for (let lane: usize = 0; lane < 16; lane += 4) sample = restoreOne(out + lane, sample, largest);
      last = i32x4.splat(sample);
    }
  }
}

/** Decodes the first `count` samples of the next reference interval. False means that the stream is corrupt. */
export function decodeInterval(
  samples: usize,
  count: u32,
  bits: u32,
  optionBits: u32,
  blockSize: u32,
  blocks: u32,
  isPredicted: bool,
  isPadded: bool,
): bool {
  const uncompressed: u32 = (1 << optionBits) - 1;
  for (let block: u32 = 0; block * blockSize < count; block++) {
    const start = samples + ((block * blockSize) << 2);
    const to = start + (blockSize << 2);
    const option = take(optionBits);
    const isPaired = option === 0 && take(1) === 1;
    const hasReference = isPredicted && block === 0;
    if (hasReference) store<u32>(start, take(bits));
    const from = hasReference ? start + 4 : start;
    if (option === uncompressed) {
      for (let out = from; out < to; out += 4) store<u32>(out, take(bits));
    } else if (option > 0) {
      takeHighParts(from, to);
      if (option > 1) takeLowParts(from, to, option - 1);
    } else if (isPaired) takePairs(start, to, hasReference);
    else {
      const code = takeUnary();
      const run = code === 4 ? min(blocks - block, 64 - (block & 63)) : code < 4 ? code + 1 : code;
      if (run > blocks - block) return false;
      memory.fill(from, 0, start + ((run * blockSize) << 2) - from);
      block += run - 1;
    }
    if (position > end) return false;
  }
  if (isPadded) position = (position + 7) & ~7;
  if (isPredicted) restore(samples, samples + (count << 2), (1 << bits) - 1);
  return true;
}
