// Arithmetic on strips of doubles, two values at a time, so every buffer needs 16 spare bytes.
// src/kernels/elementwise-blocks.ts and src/simd/in-place.ts hold its plain twins.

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

// @inline
function each(operation: i32, left: usize, right: usize, count: i32): void {
  for (const end = left + 8 * count; left < end; left += 16, right += 16) {
    const a = v128.load(left);
    const b = v128.load(right);
    if (operation === 0) v128.store(left, f64x2.add(a, b));
    else if (operation === 1) v128.store(left, f64x2.sub(a, b));
    else if (operation === 2) v128.store(left, f64x2.mul(a, b));
    else if (operation === 3) v128.store(left, f64x2.div(a, b));
    else v128.store(left, f64x2.min(a, b));
  }
}

/** In place of `left`. The operations are add, subtract, multiply, divide and minimum, from 0. */
export function operate(operation: i32, left: usize, right: usize, count: i32): void {
  if (operation === 0) each(0, left, right, count);
  else if (operation === 1) each(1, left, right, count);
  else if (operation === 2) each(2, left, right, count);
  else if (operation === 3) each(3, left, right, count);
  else each(4, left, right, count);
}

export function scaleAndShift(at: usize, count: i32, scale: f64, offset: f64): void {
  for (const end = at + 8 * count; at < end; at += 16) {
    v128.store(at, f64x2.add(f64x2.mul(v128.load(at), f64x2.splat(scale)), f64x2.splat(offset)));
  }
}
