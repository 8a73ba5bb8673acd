// Short names for work on pairs of doubles, so that formulas read as formulas.

// @inline
export function both(x: f64): v128 {
  return f64x2.splat(x);
}

// @inline
export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// @inline
export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

// @inline
export function choose(test: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, test);
}

/** The sign bit alone. */
// @inline
export function signOf(x: v128): v128 {
  return v128.and(x, both(-0.0));
}

/** The first 26 bits. The product of two such numbers is exact. */
// @inline
export function upperHalf(x: v128): v128 {
  return v128.and(x, i64x2.splat((-1 as i64) << 27));
}

/** NaN where the test fails. */
// @inline
export function onlyIf(test: v128, x: v128): v128 {
  return v128.or(x, v128.not(test));
}

// @inline
export function isBetween(x: v128, least: f64, greatest: f64): v128 {
  return v128.and(f64x2.ge(x, both(least)), f64x2.le(x, both(greatest)));
}

// @inline
export function twoTerms(x: v128, at: usize): v128 {
  return plus(v128.load64_splat(at), times(x, v128.load64_splat(at, 8)));
}

/** With 8, 10, 12 or 14 coefficients, from the constant term up. */
// @inline
export function polynomial(x: v128, coefficients: usize, count: i32): v128 {
  const square = times(x, x);
  const last = coefficients + 8 * (count - 2);
  let sum = twoTerms(x, last);
  sum = plus(times(sum, square), twoTerms(x, last - 16));
  sum = plus(times(sum, square), twoTerms(x, last - 32));
  sum = plus(times(sum, square), twoTerms(x, last - 48));
  if (count > 8) sum = plus(times(sum, square), twoTerms(x, last - 64));
  if (count > 10) sum = plus(times(sum, square), twoTerms(x, last - 80));
  if (count > 12) sum = plus(times(sum, square), twoTerms(x, last - 96));
  return sum;
}

/** As `min`, in a third of the instructions, since it leaves the bits of a NaN as they fall. */
// @inline
export function lesser<T>(a: v128, b: v128): v128 {
  return v128.or(v128.pmin<T>(a, b), v128.pmin<T>(b, a));
}
