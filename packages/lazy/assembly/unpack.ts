// Masks and unpacks stored numbers, eight at a time, so every buffer needs 64 spare bytes.
// src/array/encoding.ts is the plain twin.

// @inline
export function isMarker<T>(x: v128, marker: v128, otherMarker: v128, nanMissing: v128): v128 {
  return v128.or(v128.or(v128.eq<T>(x, marker), v128.eq<T>(x, otherMarker)), v128.and(v128.ne<T>(x, x), nanMissing));
}

/** A byte of 0 or 1 for each of eight 32-bit lanes. */
// @inline
export function storeFlags(mask: usize, low: v128, high: v128): void {
  const shorts = i16x8.narrow_i32x4_s(low, high);
  v128.store64_lane(mask, i8x16.neg(i8x16.narrow_i16x8_s(shorts, shorts)), 0);
}

/** A swizzle that moves each of four integers to the top of a 32-bit lane. */
function widening(size: i32, swapped: bool): v128 {
  const order = memory.data(16, 16);
  for (let at = 0; at < 16; at++) {
    const byte = (at & 3) - (4 - size);
    store<i8>(order + at, byte < 0 ? -1 : (at >> 2) * size + (swapped ? size - 1 - byte : byte));
  }
  return v128.load(order);
}

// @inline
function storeIntegers(target: usize, x: v128, bias: v128, scale: v128, offset: v128, double: bool): void {
  const upper = v128.shuffle<i32>(x, x, 2, 3, 2, 3);
  const low = f64x2.add(f64x2.mul(f64x2.add(f64x2.convert_low_i32x4_s(x), bias), scale), offset);
  const high = f64x2.add(f64x2.mul(f64x2.add(f64x2.convert_low_i32x4_s(upper), bias), scale), offset);
  if (double) {
    v128.store(target, low);
    v128.store(target, high, 16);
  } else v128.store(target, v128.shuffle<i64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2));
}

/**
 * For integers of 1, 2 or 4 bytes. Tests are made on signed values, so unsigned ones are moved down by `bias`, half of
 * their range. The markers and limits lie within the type's range, and with no `marker` (NaN) there is no other.
 * Where `values` is 0, only the mask is made.
 */
export function unpackIntegers(
  count: i32,
  stored: usize,
  values: usize,
  mask: usize,
  double: bool,
  size: i32,
  swapped: bool,
  bias: f64,
  marker: f64,
  otherMarker: f64,
  least: f64,
  greatest: f64,
  scale: f64,
  offset: f64,
): void {
  const order = widening(size, swapped);
  const flip = i32x4.splat(bias > 0 ? i32.MIN_VALUE : 0);
  const shift = 32 - 8 * size;
  const hasMarkers = i32x4.splat(isNaN(marker) ? 0 : -1);
  const first = i32x4.splat(isNaN(marker) ? 0 : ((marker - bias) as i32));
  const second = isNaN(otherMarker) ? first : i32x4.splat((otherMarker - bias) as i32);
  const lowest = i32x4.splat((least - bias) as i32);
  const highest = i32x4.splat((greatest - bias) as i32);
  const biases = f64x2.splat(bias);
  const scales = f64x2.splat(scale);
  const offsets = f64x2.splat(offset);
  const width = double ? 8 : 4;
  for (let i = 0; i < count; i += 8) {
    const a = i32x4.shr_s(v128.xor(i8x16.swizzle(v128.load(stored + size * i), order), flip), shift);
    const b = i32x4.shr_s(v128.xor(i8x16.swizzle(v128.load(stored + size * (i + 4)), order), flip), shift);
    storeFlags(
      mask + i,
      isOutside(a, hasMarkers, first, second, lowest, highest),
      isOutside(b, hasMarkers, first, second, lowest, highest),
    );
    if (values === 0) continue;
    storeIntegers(values + width * i, a, biases, scales, offsets, double);
    storeIntegers(values + width * (i + 4), b, biases, scales, offsets, double);
  }
}

// @inline
function isOutside(x: v128, hasMarkers: v128, marker: v128, otherMarker: v128, least: v128, greatest: v128): v128 {
  const marked = v128.and(v128.or(i32x4.eq(x, marker), i32x4.eq(x, otherMarker)), hasMarkers);
  return v128.or(marked, v128.or(i32x4.lt_s(x, least), i32x4.gt_s(x, greatest)));
}
