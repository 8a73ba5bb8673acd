// Exponentials and logarithms by Taylor series on a reduced argument. Where a number is held as `high + low`, the low
// part keeps what rounding the high part lost. A result for float32 is not `precise`: it does without the low parts and the
// last terms, and is good to about twelve digits.
import { both, choose, isBetween, minus, onlyIf, over, plus, polynomial, signOf, times, upperHalf } from "./vectors";

const LN2_HIGH = 0.6931471675634384;
const LN2_LOW = 1.2996506893889889e-8;
/** Adding this rounds to a whole number, and leaves that in the lowest bits. */
const ROUNDER = 6755399441055744.0;
/** Beyond this, a result may not be a normal double. */
const LARGEST_EXPONENT = 700.0;
/** A power multiplies the error of the logarithm, which this keeps well below the last place. */
const LARGEST_POWER = 24.0;

/** (exp(r) − 1 − r) / r² */
const EXP_SERIES = memory.data<f64>([
  1.0 / 2.0,
  1.0 / 6.0,
  1.0 / 24.0,
  1.0 / 120.0,
  1.0 / 720.0,
  1.0 / 5040.0,
  1.0 / 40320.0,
  1.0 / 362880.0,
  1.0 / 3628800.0,
  1.0 / 39916800.0,
  1.0 / 479001600.0,
  1.0 / 6227020800.0,
]);
/** (2 atanh(s) − 2s) / s³, in s² */
const LOG_SERIES = memory.data<f64>([
  2.0 / 3,
  2.0 / 5,
  2.0 / 7,
  2.0 / 9,
  2.0 / 11,
  2.0 / 13,
  2.0 / 15,
  2.0 / 17,
  2.0 / 19,
  2.0 / 21,
  2.0 / 23,
  2.0 / 25,
]);

/** exp(high + low), less 1 if `lessOne`. */
// @inline
function exponentialOfSum(high: v128, low: v128, lessOne: bool): v128 {
  const rounded = plus(times(plus(high, low), both(Math.LOG2E)), both(ROUNDER));
  const twos = minus(rounded, both(ROUNDER));
  const scale = i64x2.add(i64x2.shl(rounded, 52), both(1));
  const near = minus(high, times(twos, both(LN2_HIGH)));
  const correction = minus(low, times(twos, both(LN2_LOW)));
  const r = plus(near, correction);
  const tail = plus(plus(minus(near, r), correction), times(times(r, r), polynomial(r, EXP_SERIES, 12)));
  if (lessOne) return plus(plus(minus(scale, both(1)), times(scale, r)), times(scale, tail));
  const head = plus(both(1), r);
  return times(scale, plus(head, plus(plus(minus(both(1), head), r), tail)));
}

// @inline
function roughExponential(x: v128): v128 {
  const rounded = plus(times(x, both(Math.LOG2E)), both(ROUNDER));
  const r = minus(x, times(minus(rounded, both(ROUNDER)), both(Math.LN2)));
  const near = plus(plus(both(1), r), times(times(r, r), polynomial(r, EXP_SERIES, 10)));
  return i64x2.add(near, i64x2.shl(rounded, 52));
}

// @inline
export function exponential(x: v128, precise: bool): v128 {
  const result = precise ? exponentialOfSum(x, both(0), false) : roughExponential(x);
  return onlyIf(f64x2.le(f64x2.abs(x), both(LARGEST_EXPONENT)), result);
}

// @inline
export function hyperbolicSine(x: v128): v128 {
  const size = f64x2.abs(x);
  const grown = exponentialOfSum(size, both(0), true);
  const result = times(both(0.5), plus(grown, over(grown, plus(grown, both(1)))));
  return onlyIf(f64x2.le(size, both(LARGEST_EXPONENT)), v128.or(result, signOf(x)));
}

// @inline
export function hyperbolicCosine(x: v128): v128 {
  const grown = exponential(f64x2.abs(x), true);
  return times(both(0.5), plus(grown, over(both(1), grown)));
}

// @inline
export function hyperbolicTangent(x: v128): v128 {
  // From 20 on, the result rounds to 1.
  const size = f64x2.pmin(f64x2.abs(x), both(20));
  const grown = exponentialOfSum(plus(size, size), both(0), true);
  return v128.or(over(grown, plus(grown, both(2))), signOf(x));
}

/** factor × ln(x) for a normal, positive x, or else the exponential of that. `factorHigh` has 26 bits at most. */
// @inline
function scaledLogarithm(x: v128, factorHigh: v128, factorLow: v128, raise: bool, precise: bool): v128 {
  // x = 2^twos × (1 + f), where 1 + f lies from √½ to √2.
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(both(1), both(Math.SQRT1_2))), 52);
  const twos = minus(v128.or(biased, both(ROUNDER)), both(ROUNDER + 1023));
  const f = minus(i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), both(1)), both(1));
  // ln(1 + f) = 2 atanh(s), where s = f / (2 + f).
  const divisor = plus(f, both(2));
  if (!precise) {
    const ratio = over(f, divisor);
    const small = times(ratio, ratio);
    const near = times(ratio, plus(both(2), times(small, polynomial(small, LOG_SERIES, 8))));
    const product = times(plus(times(twos, both(Math.LN2)), near), plus(factorHigh, factorLow));
    return raise ? exponential(product, false) : product;
  }
  const inverse = over(both(1), divisor);
  const sHigh = upperHalf(times(f, inverse));
  const divisorHigh = upperHalf(divisor);
  const divisorLow = minus(f, minus(divisorHigh, both(2)));
  const sLow = times(minus(minus(f, times(sHigh, divisorHigh)), times(sHigh, divisorLow)), inverse);
  const s = plus(sHigh, sLow);
  const square = times(s, s);
  const series = times(times(s, square), polynomial(square, LOG_SERIES, 12));
  const tail = plus(series, plus(plus(sLow, sLow), times(twos, both(LN2_LOW))));
  const whole = times(twos, both(LN2_HIGH));
  const fraction = plus(sHigh, sHigh);
  const high = upperHalf(plus(plus(whole, fraction), tail));
  const low = plus(plus(minus(whole, high), fraction), tail);
  const productHigh = times(high, factorHigh);
  const productLow = plus(times(high, factorLow), times(low, plus(factorHigh, factorLow)));
  if (!raise) return plus(productHigh, productLow);
  const isOrdinary = f64x2.le(f64x2.abs(productHigh), both(LARGEST_EXPONENT));
  return onlyIf(isOrdinary, exponentialOfSum(productHigh, productLow, false));
}

// @inline
function isNormal(x: v128): v128 {
  return isBetween(x, f64.MIN_NORMAL_VALUE, f64.MAX_VALUE);
}

/** The natural logarithm, times a factor. */
// @inline
export function logarithm(x: v128, factorHigh: f64, factorLow: f64, precise: bool): v128 {
  const result = onlyIf(isNormal(x), scaledLogarithm(x, both(factorHigh), both(factorLow), false, precise));
  return choose(f64x2.eq(x, both(0)), both(-Infinity), result);
}

// @inline
export function power(x: v128, y: v128, precise: bool): v128 {
  const size = f64x2.abs(x);
  const yHigh = upperHalf(y);
  const raised = onlyIf(isNormal(size), scaledLogarithm(size, yHigh, minus(y, yHigh), true, precise));
  const vanishes = v128.and(f64x2.eq(x, both(0)), f64x2.gt(y, both(0)));
  const rounded = plus(y, both(ROUNDER));
  const isWhole = f64x2.eq(minus(rounded, both(ROUNDER)), y);
  const sign = v128.and(v128.and(x, isWhole), i64x2.shl(rounded, 63));
  const isReal = v128.or(isWhole, f64x2.ge(x, both(0)));
  const isOrdinary = v128.and(isReal, f64x2.le(f64x2.abs(y), both(LARGEST_POWER)));
  return onlyIf(isOrdinary, v128.or(v128.andnot(raised, vanishes), sign));
}
