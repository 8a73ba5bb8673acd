// Passes over whole vectors of 16 bytes. src/simd/scan.ts deals with what is left over, and holds their plain twins.

export function swapVectors(at: usize, bytes: usize, size: i32): void {
  const order = v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat((size - 1) as i8));
  for (const end = at + bytes; at < end; at += 16) v128.store(at, i8x16.swizzle(v128.load(at), order));
}

// @inline
function matches(x: v128, wanted: v128, double: bool, nan: bool): v128 {
  if (double) return nan ? f64x2.ne(x, x) : f64x2.eq(x, wanted);
  return nan ? f32x4.ne(x, x) : f32x4.eq(x, wanted);
}

// @inline
function search(at: usize, bytes: usize, wanted: v128, double: bool, nan: bool): bool {
  for (const end = at + bytes; at < end; at += 64) {
    const low = v128.or(matches(v128.load(at), wanted, double, nan), matches(v128.load(at, 16), wanted, double, nan));
    const high = v128.or(
      matches(v128.load(at, 32), wanted, double, nan),
      matches(v128.load(at, 48), wanted, double, nan),
    );
    if (v128.any_true(v128.or(low, high))) return true;
  }
  return false;
}

/** `bytes` is a multiple of 64. NaN finds any NaN. */
export function includesFloat(at: usize, bytes: usize, double: bool, value: f64): bool {
  if (isNaN(value))
    return double ? search(at, bytes, f64x2.splat(0), true, true) : search(at, bytes, f32x4.splat(0), false, true);
  if (double) return search(at, bytes, f64x2.splat(value), true, false);
  return (value as f32 as f64) === value && search(at, bytes, f32x4.splat(value as f32), false, false);
}
