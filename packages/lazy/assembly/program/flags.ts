// Strips of flags, which are bytes of 0 or 1. Every loop may read and write up to 64 bytes past the end.

const EQUAL = 0;
const NOT_A_NUMBER = 1;
const OUTSIDE = 2;
const SET = 3;

// @inline
function test<T>(kind: i32, x: v128, first: v128, second: v128): v128 {
  if (kind === EQUAL) return v128.eq<T>(x, first);
  if (kind === NOT_A_NUMBER) return v128.ne<T>(x, x);
  if (kind === OUTSIDE) return v128.or(v128.lt<T>(x, first), v128.gt<T>(x, second));
  return v128.gt<T>(v128.abs<T>(x), first);
}

// @inline
function testFour<T>(kind: i32, at: usize, first: v128, second: v128): v128 {
  const low = test<T>(kind, v128.load(at), first, second);
  if (sizeof<T>() === 4) return low;
  return v128.shuffle<i32>(low, test<T>(kind, v128.load(at, 16), first, second), 0, 2, 4, 6);
}

// @inline
function flagAs<T>(kind: i32, from: usize, earlier: usize, to: usize, count: i32, a: f64, b: f64): void {
  const first = v128.splat<T>(a as T);
  const second = v128.splat<T>(b as T);
  for (let i = 0; i < count; i += 8, from += 8 * sizeof<T>()) {
    const low = testFour<T>(kind, from, first, second);
    const shorts = i16x8.narrow_i32x4_s(low, testFour<T>(kind, from + 4 * sizeof<T>(), first, second));
    const flags = i8x16.neg(i8x16.narrow_i16x8_s(shorts, shorts));
    v128.store64_lane(to + i, v128.or(flags, v128.load64_zero(earlier + i)), 0);
  }
}

// @inline
function flag(kind: i32, from: usize, double: bool, earlier: usize, to: usize, count: i32, a: f64, b: f64): void {
  if (double) flagAs<f64>(kind, from, earlier, to, count, a, b);
  else flagAs<f32>(kind, from, earlier, to, count, a, b);
}

/** Adds to the `earlier` flags where a value is `marker`. NaN finds any NaN. */
export function flagEqual(from: usize, double: bool, earlier: usize, to: usize, count: i32, marker: f64): void {
  if (isNaN(marker)) flag(NOT_A_NUMBER, from, double, earlier, to, count, 0, 0);
  else flag(EQUAL, from, double, earlier, to, count, marker, 0);
}

export function flagOutside(
  from: usize,
  double: bool,
  earlier: usize,
  to: usize,
  count: i32,
  least: f64,
  greatest: f64,
): void {
  flag(OUTSIDE, from, double, earlier, to, count, least, greatest);
}

/** Adds to the `earlier` flags where a value is neither zero nor NaN. */
export function flagSet(from: usize, double: bool, earlier: usize, to: usize, count: i32): void {
  flag(SET, from, double, earlier, to, count, 0, 0);
}

export function eitherFlag(a: usize, b: usize, to: usize, count: i32): void {
  for (let i = 0; i < count; i += 16) v128.store(to + i, v128.or(v128.load(a + i), v128.load(b + i)));
}

/** Looks at `count` flags, and no further. */
export function anyFlag(at: usize, count: i32): bool {
  const end = at + count;
  for (; at + 16 <= end; at += 16) if (v128.any_true(v128.load(at))) return true;
  for (; at < end; at++) if (load<u8>(at)) return true;
  return false;
}

/** Takes items of `size` bytes from `yes` where flagged, and from `no` elsewhere. */
export function chooseByFlag(flags: usize, yes: usize, no: usize, to: usize, count: i32, size: i32): void {
  const spread = i8x16.shr_u(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), ctz(size));
  const step = 16 / size;
  for (let at = 0; at < count * size; at += 16, flags += step) {
    const isClear = i8x16.eq(i8x16.swizzle(v128.load(flags), spread), i8x16.splat(0));
    v128.store(to + at, v128.bitselect(v128.load(no + at), v128.load(yes + at), isClear));
  }
}
