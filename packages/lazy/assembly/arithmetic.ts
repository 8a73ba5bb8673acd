// Arithmetic on strips of doubles, two values at a time, so every buffer needs 16 spare bytes.
// src/kernels/elementwise-blocks.ts and src/simd/in-place.ts hold its plain twins.
import { storeFlags } from "./unpack";

export function widen(from: usize, to: usize, count: i32): void {
  for (const end = from + 4 * count; from < end; from += 8, to += 16) {
    v128.store(to, f64x2.promote_low_f32x4(v128.load64_zero(from)));
  }
}

export function narrow(from: usize, to: usize, count: i32): void {
  for (const end = from + 8 * count; from < end; from += 16, to += 8) {
    v128.store64_lane(to, f32x4.demote_f64x2_zero(v128.load(from)), 0);
  }
}

/** A byte for each double: 1 unless it is zero. It reads up to 56 bytes past the end. */
export function toFlags(from: usize, to: usize, count: i32): void {
  for (const end = to + count; to < end; from += 64, to += 8) storeFlags(to, areSet(from), areSet(from + 32));
}

// @inline
function areSet(at: usize): v128 {
  const zero = f64x2.splat(0);
  return v128.shuffle<i32>(f64x2.ne(v128.load(at), zero), f64x2.ne(v128.load(at, 16), zero), 0, 2, 4, 6);
}

/** As `f64x2.min`, in a third of the instructions, since it leaves the bits of a NaN as they fall. */
// @inline
export function lesser(a: v128, b: v128): v128 {
  return v128.or(f64x2.pmin(a, b), f64x2.pmin(b, a));
}

// @inline
function compare(operation: i32, a: v128, b: v128): v128 {
  if (operation === 5) return f64x2.eq(a, b);
  if (operation === 6) return f64x2.ne(a, b);
  if (operation === 7) return f64x2.lt(a, b);
  if (operation === 8) return f64x2.le(a, b);
  if (operation === 9) return f64x2.gt(a, b);
  return operation === 10 ? f64x2.ge(a, b) : f64x2.ne(a, a);
}

// @inline
function each(operation: i32, left: usize, right: usize, count: i32): void {
  for (const end = left + 8 * count; left < end; left += 16, right += 16) {
    const a = v128.load(left);
    const b = v128.load(right);
    if (operation === 0) v128.store(left, f64x2.add(a, b));
    else if (operation === 1) v128.store(left, f64x2.sub(a, b));
    else if (operation === 2) v128.store(left, f64x2.mul(a, b));
    else if (operation === 3) v128.store(left, f64x2.div(a, b));
    else if (operation === 4) v128.store(left, lesser(a, b));
    else v128.store(left, v128.and(compare(operation, a, b), f64x2.splat(1)));
  }
}

/** In place of `left`. From 0, the operations are + − × ÷ minimum = ≠ < ≤ > ≥ and isNaN. */
export function operate(operation: i32, left: usize, right: usize, count: i32): void {
  if (operation === 0) each(0, left, right, count);
  else if (operation === 1) each(1, left, right, count);
  else if (operation === 2) each(2, left, right, count);
  else if (operation === 3) each(3, left, right, count);
  else if (operation === 4) each(4, left, right, count);
  else if (operation === 5) each(5, left, right, count);
  else if (operation === 6) each(6, left, right, count);
  else if (operation === 7) each(7, left, right, count);
  else if (operation === 8) each(8, left, right, count);
  else if (operation === 9) each(9, left, right, count);
  else if (operation === 10) each(10, left, right, count);
  else each(11, left, right, count);
}

export function scaleAndShift(at: usize, count: i32, scale: f64, offset: f64): void {
  for (const end = at + 8 * count; at < end; at += 16) {
    v128.store(at, f64x2.add(f64x2.mul(v128.load(at), f64x2.splat(scale)), f64x2.splat(offset)));
  }
}
