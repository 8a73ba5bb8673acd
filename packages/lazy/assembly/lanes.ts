// Two doubles at a time, from floats of either width.

// @inline
export function loadPair<T>(address: usize): v128 {
  return sizeof<T>() === 4 ? f64x2.promote_low_f32x4(v128.load64_zero(address)) : v128.load(address);
}

// @inline
export function storePair<T>(address: usize, pair: v128): void {
  if (sizeof<T>() === 4) v128.store64_lane(address, f32x4.demote_f64x2_zero(pair), 0);
  else v128.store(address, pair);
}

/** Two bytes of a mask, as lanes of all ones or all zeros. */
// @inline
export function isMasked(address: usize): v128 {
  const spread = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  return i8x16.ne(i8x16.swizzle(v128.load32_zero(address), spread), i8x16.splat(0));
}

/** As `f64x2.min`, in a third of the instructions, since it leaves the bits of a NaN as they fall. */
// @inline
export function lesser(a: v128, b: v128): v128 {
  return v128.or(f64x2.pmin(a, b), f64x2.pmin(b, a));
}
