// Functions of strips of doubles. Each gives NaN for arguments outside its ordinary range, and says whether it gave any:
// the caller then works those out with the plain twin in src/program/operations.ts.
import { angle, COSINE, circular, otherSide, SINE, TANGENT } from "./circular";
import { exponential, hyperbolicCosine, hyperbolicSine, hyperbolicTangent, logarithm, power } from "./exponential";
import { both, isBetween, minus, onlyIf, over, plus, signOf, times, upperHalf } from "./vectors";

// Each constant is the sum of its first 26 bits and the rest.
const LOG2_E_HIGH = 1.4426950216293335;
const LOG2_E_LOW = 1.9259629911266175e-8;
const LOG10_E_HIGH = 0.4342944771051407;
const LOG10_E_LOW = 4.798111141615973e-9;

enum Op {
  Exp,
  Log,
  Log2,
  Log10,
  Power,
  Sinh,
  Cosh,
  Tanh,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Atan2,
  Hypot,
  Modulo,
}

// @inline
function hypotenuse(a: v128, b: v128): v128 {
  const square = plus(times(a, a), times(b, b));
  const areZero = f64x2.eq(v128.or(a, b), both(0));
  return onlyIf(v128.or(isBetween(square, 1e-290, 1e290), areZero), f64x2.sqrt(square));
}

/** Exact, since a quotient of 26 bits times either half of the divisor is. It takes the sign of the divisor. */
// @inline
function remainder(a: v128, b: v128): v128 {
  const divisor = f64x2.abs(b);
  const quotient = f64x2.trunc(over(f64x2.abs(a), divisor));
  const high = upperHalf(divisor);
  const rest = minus(minus(f64x2.abs(a), times(quotient, high)), times(quotient, minus(divisor, high)));
  const isOrdinary = v128.and(f64x2.lt(quotient, both(67108864)), f64x2.ge(rest, both(0)));
  const signed = v128.or(rest, signOf(a));
  const wraps = v128.and(f64x2.ne(rest, both(0)), i64x2.shr_s(v128.xor(a, b), 63));
  return onlyIf(isOrdinary, v128.bitselect(plus(signed, b), signed, wraps));
}

// @inline
function calculate(op: Op, a: v128, b: v128, precise: bool): v128 {
  if (op === Op.Exp) return exponential(a, precise);
  if (op === Op.Log) return logarithm(a, 1, 0, precise);
  if (op === Op.Log2) return logarithm(a, LOG2_E_HIGH, LOG2_E_LOW, precise);
  if (op === Op.Log10) return logarithm(a, LOG10_E_HIGH, LOG10_E_LOW, precise);
  if (op === Op.Power) return power(a, b, precise);
  if (op === Op.Sinh) return hyperbolicSine(a);
  if (op === Op.Cosh) return hyperbolicCosine(a);
  if (op === Op.Tanh) return hyperbolicTangent(a);
  if (op === Op.Sin) return circular(a, SINE);
  if (op === Op.Cos) return circular(a, COSINE);
  if (op === Op.Tan) return circular(a, TANGENT);
  if (op === Op.Asin) return angle(a, otherSide(a));
  if (op === Op.Acos) return angle(otherSide(a), a);
  if (op === Op.Atan) return angle(a, both(1));
  if (op === Op.Atan2) return angle(a, b);
  if (op === Op.Hypot) return hypotenuse(a, b);
  return remainder(a, b);
}

// @inline
function each(op: Op, left: usize, right: usize, to: usize, count: i32, precise: bool = true): bool {
  let gaps = both(0);
  for (let at = 0; at < 8 * count; at += 16) {
    const result = calculate(op, v128.load(left + at), v128.load(right + at), precise);
    gaps = v128.or(gaps, f64x2.ne(result, result));
    v128.store(to + at, result);
  }
  return v128.any_true(gaps);
}

export function expStrip(a: usize, b: usize, to: usize, count: i32, precise: bool): bool {
  return precise ? each(Op.Exp, a, b, to, count) : each(Op.Exp, a, b, to, count, false);
}

export function logStrip(a: usize, b: usize, to: usize, count: i32, precise: bool): bool {
  return precise ? each(Op.Log, a, b, to, count) : each(Op.Log, a, b, to, count, false);
}

export function log2Strip(a: usize, b: usize, to: usize, count: i32, precise: bool): bool {
  return precise ? each(Op.Log2, a, b, to, count) : each(Op.Log2, a, b, to, count, false);
}

export function log10Strip(a: usize, b: usize, to: usize, count: i32, precise: bool): bool {
  return precise ? each(Op.Log10, a, b, to, count) : each(Op.Log10, a, b, to, count, false);
}

export function powerStrip(a: usize, b: usize, to: usize, count: i32, precise: bool): bool {
  return precise ? each(Op.Power, a, b, to, count) : each(Op.Power, a, b, to, count, false);
}

export function sinhStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Sinh, a, b, to, count);
}

export function coshStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Cosh, a, b, to, count);
}

export function tanhStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Tanh, a, b, to, count);
}

export function sinStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Sin, a, b, to, count);
}

export function cosStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Cos, a, b, to, count);
}

export function tanStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Tan, a, b, to, count);
}

export function asinStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Asin, a, b, to, count);
}

export function acosStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Acos, a, b, to, count);
}

export function atanStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Atan, a, b, to, count);
}

export function atan2Strip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Atan2, a, b, to, count);
}

export function hypotStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Hypot, a, b, to, count);
}

export function moduloStrip(a: usize, b: usize, to: usize, count: i32): bool {
  return each(Op.Modulo, a, b, to, count);
}
