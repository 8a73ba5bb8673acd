// Trigonometry by Taylor series on a reduced argument.
import { both, choose, isBetween, minus, onlyIf, over, plus, polynomial, signOf, times } from "./vectors";

export const SINE = 0;
export const COSINE = 1;
export const TANGENT = 2;

// π/2 is the sum of these. The first two have 33 bits, so their multiples are exact up to `LARGEST_ANGLE`.
const QUARTER_TURN_1 = 1.5707963267341256;
const QUARTER_TURN_2 = 6.077100506303966e-11;
const QUARTER_TURN_3 = 2.0222662487959506e-21;
const LARGEST_ANGLE = 1e6;
/** Adding this rounds to a whole number, and leaves that in the lowest bits. */
const ROUNDER = 6755399441055744.0;
/** What rounding π to a double loses. */
const PI_LOW = 1.2246467991473532e-16;
const ATAN_HALF = 0.4636476090008061;
const ATAN_HALF_LOW = 2.2698777452961687e-17;

/** (sin(r) − r) / r³, in r² */
const SINE_SERIES = memory.data<f64>([
  -1.0 / 6.0,
  1.0 / 120.0,
  -1.0 / 5040.0,
  1.0 / 362880.0,
  -1.0 / 39916800.0,
  1.0 / 6227020800.0,
  -1.0 / 1307674368000.0,
  1.0 / 355687428096000.0,
]);
/** (cos(r) − 1 + r²/2) / r⁴, in r² */
const COSINE_SERIES = memory.data<f64>([
  1.0 / 24.0,
  -1.0 / 720.0,
  1.0 / 40320.0,
  -1.0 / 3628800.0,
  1.0 / 479001600.0,
  -1.0 / 87178291200.0,
  1.0 / 20922789888000.0,
  -1.0 / 6402373705728000.0,
]);
/** (atan(t) − t) / t³, in t² */
const ATAN_SERIES = memory.data<f64>([
  -1.0 / 3,
  1.0 / 5,
  -1.0 / 7,
  1.0 / 9,
  -1.0 / 11,
  1.0 / 13,
  -1.0 / 15,
  1.0 / 17,
  -1.0 / 19,
  1.0 / 21,
  -1.0 / 23,
  1.0 / 25,
  -1.0 / 27,
  1.0 / 29,
]);

// @inline
export function circular(x: v128, kind: i32): v128 {
  const size = f64x2.abs(x);
  const rounded = plus(times(size, both(2 / Math.PI)), both(ROUNDER));
  const quarters = minus(rounded, both(ROUNDER));
  const first = minus(size, times(quarters, both(QUARTER_TURN_1)));
  const step = times(quarters, both(QUARTER_TURN_2));
  const second = minus(first, step);
  const correction = minus(minus(minus(first, second), step), times(quarters, both(QUARTER_TURN_3)));
  // The angle from the nearest quarter turn is r + low.
  const r = plus(second, correction);
  const low = plus(minus(second, r), correction);
  const square = times(r, r);
  const half = times(square, both(0.5));
  const head = minus(both(1), half);
  const sine = plus(r, plus(times(times(r, square), polynomial(square, SINE_SERIES, 8)), times(low, head)));
  const tail = minus(times(times(square, square), polynomial(square, COSINE_SERIES, 8)), times(r, low));
  const cosine = plus(head, plus(minus(minus(both(1), head), half), tail));

  const isOrdinary = f64x2.le(size, both(LARGEST_ANGLE));
  const quadrant = kind === COSINE ? i64x2.add(rounded, i64x2.splat(1)) : rounded;
  const isOdd = i64x2.sub(both(0), v128.and(quadrant, i64x2.splat(1)));
  const opposite = choose(isOdd, cosine, sine);
  const result =
    kind === TANGENT
      ? v128.xor(over(opposite, choose(isOdd, sine, cosine)), signOf(isOdd))
      : v128.xor(opposite, signOf(i64x2.shl(quadrant, 62)));
  return onlyIf(isOrdinary, kind === COSINE ? result : v128.xor(result, signOf(x)));
}

/** √(1 − x²), without cancellation near ±1. */
// @inline
export function otherSide(x: v128): v128 {
  return f64x2.sqrt(times(minus(both(1), x), plus(both(1), x)));
}

/** atan2 */
// @inline
export function angle(y: v128, x: v128): v128 {
  const isSteep = f64x2.gt(f64x2.abs(y), f64x2.abs(x));
  const short = f64x2.abs(choose(isSteep, x, y));
  const long = f64x2.abs(choose(isSteep, y, x));
  // Turn back by the angle whose tangent is 0, ½ or 1.
  const isPastHalf = f64x2.gt(short, times(long, both(0.72)));
  const isTurned = f64x2.gt(short, times(long, both(0.28)));
  const slope = v128.and(isTurned, choose(isPastHalf, both(1), both(0.5)));
  const turn = v128.and(isTurned, choose(isPastHalf, both(Math.PI / 4), both(ATAN_HALF)));
  const turnLow = v128.and(isTurned, choose(isPastHalf, both(PI_LOW / 4), both(ATAN_HALF_LOW)));
  const t = over(minus(short, times(slope, long)), plus(long, times(slope, short)));
  const square = times(t, t);
  const octant = plus(turn, plus(t, plus(times(times(t, square), polynomial(square, ATAN_SERIES, 14)), turnLow)));
  // The result is that angle on either side of the nearest axis.
  const isBehind = f64x2.lt(x, both(0));
  const axis = choose(isSteep, both(0.5), v128.and(isBehind, both(1)));
  const offset = v128.xor(octant, signOf(v128.xor(isSteep, isBehind)));
  const result = plus(times(axis, both(Math.PI)), plus(offset, times(axis, both(PI_LOW))));
  return onlyIf(isBetween(long, 1e-290, 1e290), v128.or(result, signOf(y)));
}
