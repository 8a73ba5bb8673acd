// The operations that IEEE 754 rounds correctly, on strips of either width. src/program/operations.ts holds their plain
// twins. Each is a function of its own, so that an engine optimises only those in use.
import { lesser } from "./vectors";

enum Op {
  Negate,
  Abs,
  Sign,
  Floor,
  Ceil,
  Trunc,
  Round,
  Sqrt,
  Whole,
  Add,
  Subtract,
  Multiply,
  Divide,
  Minimum,
  Maximum,
  Not,
  IsNaN,
  IsFinite,
  IsSet,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  And,
  Or,
}

// @inline
function calculate<T>(op: Op, a: v128, b: v128, zero: v128, one: v128): v128 {
  if (op === Op.Negate) return v128.neg<T>(a);
  if (op === Op.Abs) return v128.abs<T>(a);
  if (op === Op.Sign)
    return v128.bitselect(v128.or(one, v128.and(a, v128.neg<T>(zero))), a, v128.gt<T>(v128.abs<T>(a), zero));
  if (op === Op.Floor) return v128.floor<T>(a);
  if (op === Op.Ceil) return v128.ceil<T>(a);
  if (op === Op.Trunc) return v128.trunc<T>(a);
  if (op === Op.Round) return v128.nearest<T>(a);
  if (op === Op.Sqrt) return v128.sqrt<T>(a);
  if (op === Op.Whole) return v128.add<T>(v128.trunc<T>(a), zero);
  if (op === Op.Add) return v128.add<T>(a, b);
  if (op === Op.Subtract) return v128.sub<T>(a, b);
  if (op === Op.Multiply) return v128.mul<T>(a, b);
  if (op === Op.Divide) return v128.div<T>(a, b);
  if (op === Op.Minimum) return lesser<T>(a, b);
  return v128.neg<T>(lesser<T>(v128.neg<T>(a), v128.neg<T>(b)));
}

// @inline
function test<T>(op: Op, a: v128, b: v128, zero: v128): v128 {
  if (op === Op.Not) return v128.eq<T>(a, zero);
  if (op === Op.IsNaN) return v128.ne<T>(a, a);
  if (op === Op.IsFinite) return v128.eq<T>(v128.sub<T>(a, a), zero);
  if (op === Op.IsSet) return v128.gt<T>(v128.abs<T>(a), zero);
  if (op === Op.Equal) return v128.eq<T>(a, b);
  if (op === Op.NotEqual) return v128.ne<T>(a, b);
  if (op === Op.Less) return v128.lt<T>(a, b);
  if (op === Op.LessEqual) return v128.le<T>(a, b);
  if (op === Op.Greater) return v128.gt<T>(a, b);
  if (op === Op.GreaterEqual) return v128.ge<T>(a, b);
  if (op === Op.And) return v128.and(v128.ne<T>(a, zero), v128.ne<T>(b, zero));
  return v128.or(v128.ne<T>(a, zero), v128.ne<T>(b, zero));
}

// @inline
function loop<T>(op: Op, left: usize, right: usize, to: usize, count: i32): void {
  const zero = v128.splat<T>(0);
  const one = v128.splat<T>(1);
  for (let at = 0; at < count * (sizeof<T>() as i32); at += 16) {
    const a = v128.load(left + at);
    const b = v128.load(right + at);
    v128.store(to + at, op < Op.Not ? calculate<T>(op, a, b, zero, one) : v128.and(test<T>(op, a, b, zero), one));
  }
}

// @inline
function each(op: Op, left: usize, right: usize, to: usize, count: i32, double: bool): void {
  if (double) loop<f64>(op, left, right, to, count);
  else loop<f32>(op, left, right, to, count);
}

export function negateStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Negate, a, b, to, count, double);
}

export function absStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Abs, a, b, to, count, double);
}

export function signStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Sign, a, b, to, count, double);
}

export function floorStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Floor, a, b, to, count, double);
}

export function ceilStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Ceil, a, b, to, count, double);
}

export function truncStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Trunc, a, b, to, count, double);
}

export function roundStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Round, a, b, to, count, double);
}

export function sqrtStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Sqrt, a, b, to, count, double);
}

export function wholeStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Whole, a, b, to, count, double);
}

export function addStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Add, a, b, to, count, double);
}

export function subtractStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Subtract, a, b, to, count, double);
}

export function multiplyStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Multiply, a, b, to, count, double);
}

export function divideStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Divide, a, b, to, count, double);
}

export function minimumStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Minimum, a, b, to, count, double);
}

export function maximumStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Maximum, a, b, to, count, double);
}

export function notStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Not, a, b, to, count, double);
}

export function isNaNStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.IsNaN, a, b, to, count, double);
}

export function isFiniteStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.IsFinite, a, b, to, count, double);
}

export function isSetStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.IsSet, a, b, to, count, double);
}

export function equalStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Equal, a, b, to, count, double);
}

export function notEqualStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.NotEqual, a, b, to, count, double);
}

export function lessStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Less, a, b, to, count, double);
}

export function lessEqualStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.LessEqual, a, b, to, count, double);
}

export function greaterStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Greater, a, b, to, count, double);
}

export function greaterEqualStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.GreaterEqual, a, b, to, count, double);
}

export function andStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.And, a, b, to, count, double);
}

export function orStrip(a: usize, b: usize, to: usize, count: i32, double: bool): void {
  each(Op.Or, a, b, to, count, double);
}
