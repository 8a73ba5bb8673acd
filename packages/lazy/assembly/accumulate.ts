// The loops of the built-in reducers, whose `accumulate` in src/reduce/reducers is their plain twin.
// src/reduce/accumulate.ts describes the arguments. A lane past the end of a row counts as missing, so every buffer
// needs 16 spare bytes.
import { isMasked, lesser, loadPair } from "./lanes";

const SUM = 0;
const LEAST = 1;
const GREATEST = 2;
const SPREAD = 3;
const PAIR = 4;

// The columns of moments, as in src/reduce/reducers/moments.ts. The weight is the first.
const SHIFT: usize = 1;
const TOTAL: usize = 2;
const SQUARES: usize = 3;
const OTHER_SHIFT: usize = 4;
const OTHER_TOTAL: usize = 5;
const OTHER_SQUARES: usize = 6;
const PRODUCTS: usize = 7;

@unmanaged
class Run {
  rows: i32;
  length: i32;
  values: usize;
  others: usize;
  mask: usize;
  weights: usize;
  weightsPerRow: bool;
  columns: usize;
  stride: usize;
  rowStep: i32;
}

const run = changetype<Run>(memory.data(offsetof<Run>(), 8));

/** The greatest is kept as the least of the negated values. */
// @inline
function term<T>(loop: i32, address: usize): v128 {
  return loop === GREATEST ? f64x2.neg(loadPair<T>(address)) : loadPair<T>(address);
}

// @inline
function join(loop: i32, a: v128, b: v128): v128 {
  return loop === LEAST || loop === GREATEST ? lesser(a, b) : f64x2.add(a, b);
}

// @inline
function joinAt(loop: i32, address: usize, x: v128): void {
  v128.store(address, join(loop, v128.load(address), x));
}

/** Along a row the total stays in a register. Down columns it is in memory. */
// @inline
function include(loop: i32, alongRows: bool, total: v128, address: usize, x: v128): v128 {
  if (!alongRows) joinAt(loop, address, x);
  return alongRows ? join(loop, total, x) : total;
}

// @inline
function foldInto(loop: i32, address: usize, lanes: v128): void {
  const both = join(loop, lanes, v128.shuffle<f64>(lanes, lanes, 1, 0));
  v128.store64_lane(address, join(loop, v128.load64_splat(address), both), 0);
}

// @inline
function skippedAt(mask: usize, at: usize, remaining: i32): v128 {
  const skip = mask === 0 ? i64x2.splat(0) : isMasked(mask + at);
  return remaining === 1 ? v128.or(skip, i64x2(0, -1)) : skip;
}

// @inline
function weightsAt(weights: usize, perRow: bool, row: i32, at: usize): v128 {
  return perRow ? v128.load64_splat(weights + (row << 3)) : v128.load(weights + (at << 3));
}

// @inline
function totals<T>(loop: i32, weighted: bool, alongRows: bool): void {
  const length = run.length;
  const values = run.values;
  const mask = run.mask;
  const weights = run.weights;
  const perRow = run.weightsPerRow;
  const stride = run.stride;
  const none = f64x2.splat(loop === SUM ? 0 : Infinity);
  const pair = 2 * sizeof<T>();

  for (let row = 0; row < run.rows; row++) {
    const first = (row * length) as usize;
    const cell = run.columns + row * run.rowStep;
    let total = none;
    let weight = f64x2.splat(0);
    let i = 0;

    // Where nothing is missing, and one weight serves the row, there is less to do for each value.
    if (mask === 0 && length >= 8 && (!weighted || (alongRows && perRow))) {
      let otherTotal = none;
      for (let address = values + first * sizeof<T>(); i + 8 <= length; i += 8, address += 4 * pair) {
        const a = term<T>(loop, address);
        const b = term<T>(loop, address + pair);
        const c = term<T>(loop, address + 2 * pair);
        const d = term<T>(loop, address + 3 * pair);
        if (alongRows) {
          total = join(loop, total, join(loop, a, b));
          otherTotal = join(loop, otherTotal, join(loop, c, d));
        } else {
          joinAt(loop, cell + (i << 3), a);
          joinAt(loop, cell + (i << 3) + 16, b);
          joinAt(loop, cell + (i << 3) + 32, c);
          joinAt(loop, cell + (i << 3) + 48, d);
        }
      }
      total = join(loop, total, otherTotal);
      if (weighted) {
        total = f64x2.mul(total, weightsAt(weights, true, row, 0));
        weight = f64x2.mul(f64x2.splat((i >> 1) as f64), weightsAt(weights, true, row, 0));
      }
    }

    for (; i < length; i += 2) {
      const skip = skippedAt(mask, first + i, length - i);
      let x = term<T>(loop, values + (first + i) * sizeof<T>());
      x = loop === SUM ? v128.andnot(x, skip) : v128.bitselect(none, x, skip);
      if (weighted) {
        const w = v128.andnot(weightsAt(weights, perRow, row, first + i), skip);
        weight = include(SUM, alongRows, weight, cell + (i << 3) + stride, w);
        x = f64x2.mul(x, w);
      }
      total = include(loop, alongRows, total, cell + (i << 3), x);
    }
    if (alongRows) foldInto(loop, cell, total);
    if (alongRows && weighted) foldInto(SUM, cell + stride, weight);
  }
}

/** Values less their cells' shifts. A cell that has no shift takes its first usable value. */
// @inline
function shifted(alongRows: bool, x: v128, address: usize, skip: v128): v128 {
  let shift = alongRows ? v128.load64_splat(address) : v128.load(address);
  const adopted = v128.andnot(f64x2.ne(shift, shift), skip);
  if (v128.any_true(adopted)) {
    shift = v128.bitselect(x, shift, adopted);
    if (alongRows) {
      const low = f64x2.extract_lane(shift, 0);
      shift = f64x2.splat(isNaN(low) ? f64x2.extract_lane(shift, 1) : low);
      v128.store64_lane(address, shift, 0);
    } else v128.store(address, shift);
  }
  return v128.andnot(f64x2.sub(x, shift), skip);
}

// @inline
function moments<T>(paired: bool, weighted: bool, alongRows: bool): void {
  const length = run.length;
  const values = run.values;
  const others = run.others;
  const mask = run.mask;
  const weights = run.weights;
  const perRow = run.weightsPerRow;
  const stride = run.stride;
  const weightSquaresAt = ((paired ? PRODUCTS : SQUARES) + 1) * stride;
  const zero = f64x2.splat(0);

  for (let row = 0; row < run.rows; row++) {
    const first = (row * length) as usize;
    const rowCell = run.columns + row * run.rowStep;
    let weight = zero;
    let weightSquares = zero;
    let total = zero;
    let squares = zero;
    let otherTotal = zero;
    let otherSquares = zero;
    let products = zero;

    for (let i = 0; i < length; i += 2) {
      const at = first + i;
      const cell = alongRows ? rowCell : rowCell + (i << 3);
      let skip = skippedAt(mask, at, length - i);
      const w = v128.andnot(weighted ? weightsAt(weights, perRow, row, at) : f64x2.splat(1), skip);
      weight = include(SUM, alongRows, weight, cell, w);
      if (weighted) {
        skip = f64x2.eq(w, zero);
        weightSquares = include(SUM, alongRows, weightSquares, cell + weightSquaresAt, f64x2.mul(w, w));
      }
      const x = shifted(alongRows, loadPair<T>(values + at * sizeof<T>()), cell + SHIFT * stride, skip);
      const wx = weighted ? f64x2.mul(w, x) : x;
      total = include(SUM, alongRows, total, cell + TOTAL * stride, wx);
      squares = include(SUM, alongRows, squares, cell + SQUARES * stride, f64x2.mul(wx, x));
      if (paired) {
        const y = shifted(alongRows, loadPair<T>(others + at * sizeof<T>()), cell + OTHER_SHIFT * stride, skip);
        const wy = weighted ? f64x2.mul(w, y) : y;
        otherTotal = include(SUM, alongRows, otherTotal, cell + OTHER_TOTAL * stride, wy);
        otherSquares = include(SUM, alongRows, otherSquares, cell + OTHER_SQUARES * stride, f64x2.mul(wy, y));
        products = include(SUM, alongRows, products, cell + PRODUCTS * stride, f64x2.mul(wx, y));
      }
    }

    if (!alongRows) continue;
    foldInto(SUM, rowCell, weight);
    foldInto(SUM, rowCell + TOTAL * stride, total);
    foldInto(SUM, rowCell + SQUARES * stride, squares);
    if (weighted) foldInto(SUM, rowCell + weightSquaresAt, weightSquares);
    if (!paired) continue;
    foldInto(SUM, rowCell + OTHER_TOTAL * stride, otherTotal);
    foldInto(SUM, rowCell + OTHER_SQUARES * stride, otherSquares);
    foldInto(SUM, rowCell + PRODUCTS * stride, products);
  }
}

// @inline
function variant<T>(loop: i32, weighted: bool, alongRows: bool): void {
  if (loop >= SPREAD) moments<T>(loop === PAIR, weighted, alongRows);
  else totals<T>(loop, weighted, alongRows);
}

/** Each call has constant arguments, so that each case compiles to a loop with no tests of them. */
// @inline
function variants<T>(loop: i32, alongRows: bool): void {
  const weighted = loop !== LEAST && loop !== GREATEST && run.weights !== 0;
  if (weighted && alongRows) variant<T>(loop, true, true);
  else if (weighted) variant<T>(loop, true, false);
  else if (alongRows) variant<T>(loop, false, true);
  else variant<T>(loop, false, false);
}

// A table keeps the loops in separate functions, so that the engine compiles only those that are used.
const loops: StaticArray<(alongRows: bool) => void> = [
  (alongRows) => variants<f32>(SUM, alongRows),
  (alongRows) => variants<f64>(SUM, alongRows),
  (alongRows) => variants<f32>(LEAST, alongRows),
  (alongRows) => variants<f64>(LEAST, alongRows),
  (alongRows) => variants<f32>(GREATEST, alongRows),
  (alongRows) => variants<f64>(GREATEST, alongRows),
  (alongRows) => variants<f32>(SPREAD, alongRows),
  (alongRows) => variants<f64>(SPREAD, alongRows),
  (alongRows) => variants<f32>(PAIR, alongRows),
  (alongRows) => variants<f64>(PAIR, alongRows),
];

/** Adds a mask to the run's, using `union` if that has one. Says whether the two differ. */
function addMask(mask: usize, union: usize): bool {
  const own = run.mask;
  run.mask = own === 0 ? mask : mask === 0 ? own : union;
  if (own === 0 || mask === 0) return own !== mask;
  const count = run.rows * run.length;
  let differences = i64x2.splat(0);
  for (let i = 0; i < count; i += 16) {
    const a = v128.load(own + i);
    const b = v128.load(mask + i);
    const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const inside = i8x16.lt_s(lanes, i8x16.splat(min(count - i, 16) as i8));
    differences = v128.or(differences, v128.and(v128.xor(a, b), inside));
    v128.store(union + i, v128.or(a, b));
  }
  return v128.any_true(differences);
}

function countMissing(missing: usize, alongRows: bool): void {
  const length = run.length;
  for (let row = 0; row < run.rows; row++) {
    const mask = run.mask + row * length;
    const cell = missing + row * run.rowStep;
    let count = 0;
    let i = 0;
    for (; i + 8 <= length; i += 8) {
      const flags = i8x16.bitmask(i8x16.ne(v128.load64_zero(mask + i), i8x16.splat(0)));
      count += popcnt(flags);
      if (alongRows || flags === 0) continue;
      for (let k = i; k < i + 8; k += 2) joinAt(SUM, cell + (k << 3), v128.and(isMasked(mask + k), f64x2.splat(1)));
    }
    for (; i < length; i++) {
      const flag = i32(load<u8>(mask + i) !== 0);
      count += flag;
      if (!alongRows) store<f64>(cell + (i << 3), load<f64>(cell + (i << 3)) + (flag as f64));
    }
    if (alongRows) store<f64>(cell, load<f64>(cell) + (count as f64));
  }
}

export function accumulate(
  loop: i32,
  double: bool,
  rows: i32,
  length: i32,
  values: usize,
  mask: usize,
  others: usize,
  otherMask: usize,
  weights: usize,
  weightMask: usize,
  weightsPerRow: bool,
  union: usize,
  columns: usize,
  missing: usize,
  stride: usize,
  rowStep: i32,
  alongRows: bool,
): bool {
  run.rows = rows;
  run.length = length;
  run.values = values;
  run.others = others;
  run.mask = mask;
  run.weights = weights;
  run.weightsPerRow = weightsPerRow;
  run.columns = columns;
  run.stride = stride;
  run.rowStep = rowStep << 3;
  const masksDiffer = others !== 0 && addMask(otherMask, union);
  if (weightMask !== 0) addMask(weightMask, union);
  if (run.mask !== 0) countMissing(missing, alongRows);
  unchecked(loops[2 * loop + i32(double)])(alongRows);
  return masksDiffer;
}
