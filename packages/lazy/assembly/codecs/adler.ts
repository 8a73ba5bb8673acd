// The checksum of RFC 1950, sixteen bytes at a time.

const MODULUS: u32 = 65521;
/** The sums of two columns of this many rows still fit in 15 bits. */
const ROWS: usize = 64;

// @inline
function total(lanes: v128): u32 {
  const pairs = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

export function adler32(at: usize, length: usize): u32 {
  const end = at + length;
  const lowBytes = i16x8.splat(255);
  const ones = i16x8.splat(1);
  let sum: u32 = 1;
  let sumOfSums: u32 = 0;
  while (end - at >= 16) {
    const bytes = min<usize>(16 * ROWS, (end - at) & ~15);
    let even = i16x8.splat(0);
    let odd = i16x8.splat(0);
    let earlierRows = i32x4.splat(0);
    for (const last = at + bytes; at < last; at += 16) {
      const row = v128.load(at);
      earlierRows = i32x4.add(earlierRows, i32x4.dot_i16x8_s(i16x8.add(even, odd), ones));
      even = i16x8.add(even, v128.and(row, lowBytes));
      odd = i16x8.add(odd, i16x8.shr_u(row, 8));
    }
    const byColumn = i32x4.add(
      i32x4.dot_i16x8_s(even, i16x8(16, 14, 12, 10, 8, 6, 4, 2)),
      i32x4.dot_i16x8_s(odd, i16x8(15, 13, 11, 9, 7, 5, 3, 1)),
    );
    sumOfSums = (sumOfSums + sum * <u32>bytes + 16 * total(earlierRows) + total(byColumn)) % MODULUS;
    sum = (sum + total(i32x4.dot_i16x8_s(i16x8.add(even, odd), ones))) % MODULUS;
  }
  for (; at < end; at++) {
    sum += load<u8>(at);
    sumOfSums += sum;
  }
  return ((sumOfSums % MODULUS) << 16) | (sum % MODULUS);
}
