// Moving strips between stored types and floats. Every loop may read and write up to 64 bytes past the end.

/** A swizzle that moves each of four integers to the top of a 32-bit lane. */
function widening(size: i32, swapped: bool): v128 {
  const lanes = i8x16(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
  const bytes = i8x16.sub(i32x4.splat(0x03020100), i8x16.splat((4 - size) as i8));
  const order = swapped ? v128.xor(bytes, i8x16.splat((size - 1) as i8)) : bytes;
  return v128.or(i8x16.add(i8x16.shl(lanes, ctz(size)), order), i8x16.lt_s(bytes, i8x16.splat(0)));
}

// @inline
function isInside<T>(x: v128, above: v128, below: v128): v128 {
  return v128.and(v128.gt<T>(x, above), v128.lt<T>(x, below));
}

// @inline
function readFloatsOf<T>(from: usize, to: usize, count: i32, swapped: bool, above: f64, below: f64): bool {
  const flip = i8x16.splat((sizeof<T>() - 1) as i8);
  const order = v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), flip);
  const least = v128.splat<T>(above as T);
  const greatest = v128.splat<T>(below as T);
  let inside = i32x4.splat(-1);
  for (let at = 0; at < count * (sizeof<T>() as i32); at += 16) {
    let x = v128.load(from + at);
    if (swapped) {
      x = i8x16.swizzle(x, order);
      v128.store(to + at, x);
    }
    inside = v128.and(inside, isInside<T>(x, least, greatest));
  }
  return i32x4.all_true(inside);
}

/** True only if all the values lie strictly between the limits. What lies past the end may make it false. */
export function areInside(at: usize, count: i32, double: bool, above: f64, below: f64): bool {
  if (double) return readFloatsOf<f64>(at, 0, count, false, above, below);
  return readFloatsOf<f32>(at, 0, count, false, above, below);
}

/** Reverses the bytes of floats, and answers as `areInside`. */
export function swapFloats(from: usize, to: usize, count: i32, double: bool, above: f64, below: f64): bool {
  if (double) return readFloatsOf<f64>(from, to, count, true, above, below);
  return readFloatsOf<f32>(from, to, count, true, above, below);
}

// @inline
function readShort(from: usize, to: usize, count: i32, size: i32, order: v128, signed: bool, limits: v128): bool {
  const least = f32x4.splat(f64x2.extract_lane(limits, 0) as f32);
  const greatest = f32x4.splat(f64x2.extract_lane(limits, 1) as f32);
  let inside = i32x4.splat(-1);
  for (const end = to + 4 * count; to < end; from += 4 * size, to += 16) {
    const top = i8x16.swizzle(v128.load64_zero(from), order);
    const x = f32x4.convert_i32x4_s(signed ? i32x4.shr_s(top, 32 - 8 * size) : i32x4.shr_u(top, 32 - 8 * size));
    v128.store(to, x);
    inside = v128.and(inside, isInside<f32>(x, least, greatest));
  }
  return i32x4.all_true(inside);
}

/** Integers of 1 or 2 bytes become float32, and those of 4 bytes float64. It answers as `areInside`. */
export function readIntegers(
  from: usize,
  to: usize,
  count: i32,
  size: i32,
  signed: bool,
  swapped: bool,
  above: f64,
  below: f64,
): bool {
  const order = widening(size, swapped);
  const limits = f64x2(above, below);
  if (size === 2 && signed) return readShort(from, to, count, 2, order, true, limits);
  if (size < 4) return readShort(from, to, count, size, order, signed, limits);
  for (let i = 0; i < count; i += 2) {
    const x = i8x16.swizzle(v128.load64_zero(from + 4 * i), order);
    v128.store(to + 8 * i, signed ? f64x2.convert_low_i32x4_s(x) : f64x2.convert_low_i32x4_u(x));
  }
  return areInside(to, count, true, above, below);
}

/** Stores whole numbers that fit in `size` bytes. They are float32 only if that is 1 or 2. */
export function writeIntegers(from: usize, to: usize, count: i32, double: bool, size: i32): void {
  const width = double ? 8 : 4;
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 0, 0, 0, 0, 0, 0, 0, 0);
  const starts = i8x16.shl(i8x16.shr_u(places, ctz(size)), ctz(width));
  const order = i8x16.add(starts, v128.and(places, i8x16.splat((size - 1) as i8)));
  const step = (16 / width) * size;
  // Adding this leaves a number in the lowest bits, in two's complement.
  const rounder = double ? f64x2.splat(6755399441055744) : f32x4.splat(12582912);
  for (const end = from + width * count; from < end; from += 16, to += step) {
    const x = double ? f64x2.add(v128.load(from), rounder) : f32x4.add(v128.load(from), rounder);
    v128.store64_lane(to, i8x16.swizzle(x, order), 0);
  }
}

// @inline
function rescaleAs<From, To>(from: usize, to: usize, count: i32, scales: bool, scale: f64, offset: f64): void {
  const factor = f64x2.splat(scale);
  const shift = f64x2.splat(offset);
  for (const end = from + sizeof<From>() * count; from < end; from += 4 * sizeof<From>(), to += 4 * sizeof<To>()) {
    let a = sizeof<From>() === 8 ? v128.load(from) : f64x2.promote_low_f32x4(v128.load64_zero(from));
    let b = sizeof<From>() === 8 ? v128.load(from, 16) : f64x2.promote_low_f32x4(v128.load64_zero(from, 8));
    if (scales) {
      a = f64x2.add(f64x2.mul(a, factor), shift);
      b = f64x2.add(f64x2.mul(b, factor), shift);
    }
    if (sizeof<To>() === 8) {
      v128.store(to, a);
      v128.store(to, b, 16);
    } else v128.store(to, v128.shuffle<i64>(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(b), 0, 2));
  }
}

/** x × scale + offset in double precision, rounded once. */
export function rescale(
  from: usize,
  fromDouble: bool,
  to: usize,
  toDouble: bool,
  count: i32,
  scale: f64,
  offset: f64,
): void {
  if (fromDouble && toDouble) rescaleAs<f64, f64>(from, to, count, true, scale, offset);
  else if (fromDouble) rescaleAs<f64, f32>(from, to, count, true, scale, offset);
  else if (toDouble) rescaleAs<f32, f64>(from, to, count, true, scale, offset);
  else rescaleAs<f32, f32>(from, to, count, true, scale, offset);
}

export function convert(from: usize, fromDouble: bool, to: usize, toDouble: bool, count: i32): void {
  if (fromDouble === toDouble) memory.copy(to, from, count * (toDouble ? 8 : 4));
  else if (toDouble) rescaleAs<f32, f64>(from, to, count, false, 1, 0);
  else rescaleAs<f64, f32>(from, to, count, false, 1, 0);
}

export function fillStrip(to: usize, count: i32, double: bool, value: f64): void {
  const x = double ? f64x2.splat(value) : f32x4.splat(value as f32);
  for (const end = to + count * (double ? 8 : 4); to < end; to += 64) {
    v128.store(to, x);
    v128.store(to, x, 16);
    v128.store(to, x, 32);
    v128.store(to, x, 48);
  }
}

/** Repeats the item of `size` bytes that lies at `at`. */
export function repeatItem(at: usize, count: i32, size: i32): void {
  const order = v128.and(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7), i8x16.splat((size - 1) as i8));
  const items = i8x16.swizzle(v128.load(at), order);
  for (const end = at + count * size; at < end; at += 16) v128.store(at, items);
}
