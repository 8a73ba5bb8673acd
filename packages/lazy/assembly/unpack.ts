// Masks and unpacks 16-bit integers, eight at a time, so every buffer needs 64 spare bytes.
// src/array/encoding.ts is its plain twin. Tests are made on signed values; unsigned ones are moved down by 32768.

// @inline
function storeFour(target: usize, integers: v128, scale: v128, offset: v128, double: bool): void {
  const upper = v128.shuffle<i32>(integers, integers, 2, 3, 2, 3);
  const low = f64x2.add(f64x2.mul(f64x2.convert_low_i32x4_s(integers), scale), offset);
  const high = f64x2.add(f64x2.mul(f64x2.convert_low_i32x4_s(upper), scale), offset);
  if (double) {
    v128.store(target, low);
    v128.store(target, high, 16);
  } else v128.store(target, v128.shuffle<i64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2));
}

/** A marker outside the type's range matches nothing. `least` and `greatest` lie within it. */
export function unpackShorts(
  count: i32,
  stored: usize,
  values: usize,
  mask: usize,
  double: bool,
  swapped: bool,
  unsigned: bool,
  marker: i32,
  otherMarker: i32,
  least: i32,
  greatest: i32,
  scale: f64,
  offset: f64,
): void {
  const bias = unsigned ? 32768 : 0;
  const flip = i16x8.splat(bias as i16);
  const restore = i32x4.splat(bias);
  const first = i16x8.splat((marker - bias) as i16);
  const second = i16x8.splat((otherMarker - bias) as i16);
  const useFirst = i16x8.splat(((marker - bias) as i16) === marker - bias ? -1 : 0);
  const useSecond = i16x8.splat(((otherMarker - bias) as i16) === otherMarker - bias ? -1 : 0);
  const lowest = i16x8.splat((least - bias) as i16);
  const highest = i16x8.splat((greatest - bias) as i16);
  const scales = f64x2.splat(scale);
  const offsets = f64x2.splat(offset);
  const size = double ? 8 : 4;
  for (let i = 0; i < count; i += 8) {
    let x = v128.load(stored + 2 * i);
    if (swapped) x = v128.or(i16x8.shl(x, 8), i16x8.shr_u(x, 8));
    x = v128.xor(x, flip);
    const marked = v128.or(v128.and(i16x8.eq(x, first), useFirst), v128.and(i16x8.eq(x, second), useSecond));
    const missing = v128.or(marked, v128.or(i16x8.lt_s(x, lowest), i16x8.gt_s(x, highest)));
    v128.store64_lane(mask + i, i8x16.neg(i8x16.narrow_i16x8_s(missing, missing)), 0);
    storeFour(values + size * i, i32x4.add(i32x4.extend_low_i16x8_s(x), restore), scales, offsets, double);
    storeFour(values + size * (i + 4), i32x4.add(i32x4.extend_high_i16x8_s(x), restore), scales, offsets, double);
  }
}
