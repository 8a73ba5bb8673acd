// The fused reduction loop: byte swap, missing-value test and float64 accumulation in one SIMD pass.
// src/reduce/accumulate.ts is its plain twin and describes the arguments. Four values are taken at a time. Lanes past
// the end of a row count as missing, so every buffer needs 32 spare bytes.
import { lesser } from "./program/vectors";
import { isMarker } from "./unpack";

const SUM = 0;
const LEAST = 1;
const SPREAD = 2;

// The float64 columns of the running state after the first, in the order of src/reduce/state.ts.
const WEIGHT: usize = 1;
const SQUARES: usize = 2;
const SHIFT: usize = 3;
const WEIGHT_SQUARES: usize = 4;

@unmanaged
class Pass {
  rows: i32;
  length: i32;
  values: usize;
  mask: usize;
  weights: usize;
  counts: usize;
  columns: usize;
  stride: usize;
  swapped: bool;
  nanMissing: bool;
  negate: bool;
  marker: f64;
  otherMarker: f64;
}

const pass = changetype<Pass>(memory.data(offsetof<Pass>(), 8));

// @inline
function byteOrder<T>(swapped: bool): v128 {
  if (!swapped) return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return sizeof<T>() === 4
    ? i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12)
    : i8x16(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
}

// @inline
function promoteHigh(x: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<i32>(x, x, 2, 3, 2, 3));
}

// @inline
function addAt(address: usize, low: v128, high: v128): void {
  v128.store(address, f64x2.add(v128.load(address), low));
  v128.store(address, f64x2.add(v128.load(address, 16), high), 16);
}

// @inline
function addLanes(address: usize, lanes: v128): void {
  store<f64>(address, load<f64>(address) + (f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1)));
}

/** Keeps `shift` where it is set, and takes `x` where it is not and `x` is usable. */
// @inline
function adopt(shift: v128, x: v128, unusable: v128): v128 {
  return v128.bitselect(x, shift, v128.andnot(f64x2.ne(shift, shift), unusable));
}

// @inline
function scan<T>(family: i32, weighted: bool, alongRows: bool): void {
  const rows = pass.rows;
  const length = pass.length;
  const values = pass.values;
  const mask = pass.mask;
  const weights = pass.weights;
  const counts = pass.counts;
  const columns = pass.columns;
  const stride = pass.stride;
  const order = byteOrder<T>(pass.swapped);
  const marker = v128.splat<T>(pass.marker as T);
  const otherMarker = v128.splat<T>(pass.otherMarker as T);
  const nanMissing = i32x4.splat(pass.nanMissing ? -1 : 0);
  const sign = f64x2.splat(pass.negate ? -1 : 1);
  const zero = f64x2.splat(0);
  const infinity = f64x2.splat(Infinity);

  for (let row = 0; row < rows; row++) {
    const rowCell = columns + (row << 3);
    let count = zero;
    let totalLow = family === LEAST ? infinity : zero;
    let totalHigh = totalLow;
    let weight = zero;
    let squares = zero;
    let weightSquares = zero;
    let rowShift: f64 = family === SPREAD && alongRows ? load<f64>(rowCell + SHIFT * stride) : 0;

    for (let i = 0; i < length; i += 4) {
      // Plain sums run through stretches with nothing missing 32 bytes at a time, with less to do for each value.
      if (family === SUM && !weighted && mask === 0) {
        const step = (32 / sizeof<T>()) as i32;
        let address = values + ((row * length + i) as usize) * sizeof<T>();
        for (; i + step <= length; i += step, address += 32) {
          const a = i8x16.swizzle(v128.load(address), order);
          const b = i8x16.swizzle(v128.load(address, 16), order);
          const marked = isMarker<T>(a, marker, otherMarker, nanMissing);
          if (v128.any_true(v128.or(marked, isMarker<T>(b, marker, otherMarker, nanMissing)))) break;
          const single = sizeof<T>() === 4;
          const low = single ? f64x2.promote_low_f32x4(a) : a;
          const high = single ? promoteHigh(a) : b;
          if (alongRows) {
            totalLow = f64x2.add(totalLow, single ? f64x2.add(low, f64x2.promote_low_f32x4(b)) : low);
            totalHigh = f64x2.add(totalHigh, single ? f64x2.add(high, promoteHigh(b)) : high);
          } else {
            addAt(columns + (i << 3), low, high);
            if (single) addAt(columns + (i << 3) + 32, f64x2.promote_low_f32x4(b), promoteHigh(b));
          }
        }
        if (i >= length) break;
      }

      // So do spreads down columns, once these have their shifts.
      if (family === SPREAD && !weighted && !alongRows && mask === 0) {
        let address = values + ((row * length + i) as usize) * sizeof<T>();
        for (; i + 4 <= length; i += 4, address += 4 * sizeof<T>()) {
          const single = sizeof<T>() === 4;
          const a = i8x16.swizzle(v128.load(address), order);
          const b = single ? a : i8x16.swizzle(v128.load(address, 16), order);
          const cell = columns + (i << 3);
          const low = f64x2.sub(single ? f64x2.promote_low_f32x4(a) : a, v128.load(cell + SHIFT * stride));
          const high = f64x2.sub(single ? promoteHigh(a) : b, v128.load(cell + SHIFT * stride, 16));
          // A NaN value and a shift that is not set both give NaN, so only markers are left to look for.
          let odd = v128.or(v128.eq<T>(a, marker), v128.eq<T>(a, otherMarker));
          if (!single) odd = v128.or(odd, v128.or(v128.eq<T>(b, marker), v128.eq<T>(b, otherMarker)));
          if (v128.any_true(v128.or(odd, v128.or(f64x2.ne(low, low), f64x2.ne(high, high))))) break;
          addAt(cell, low, high);
          addAt(cell + SQUARES * stride, f64x2.mul(low, low), f64x2.mul(high, high));
        }
        if (i >= length) break;
      }

      const at = (row * length + i) as usize;
      const loaded = i8x16.swizzle(v128.load(values + at * sizeof<T>()), order);
      let missing = isMarker<T>(loaded, marker, otherMarker, nanMissing);
      let low = loaded;
      let high = loaded;
      if (sizeof<T>() === 8) {
        high = i8x16.swizzle(v128.load(values + at * 8, 16), order);
        missing = v128.shuffle<i32>(missing, isMarker<T>(high, marker, otherMarker, nanMissing), 0, 2, 4, 6);
      }
      if (mask !== 0) {
        const bytes = i16x8.extend_low_i8x16_u(v128.load32_zero(mask + at));
        missing = v128.or(missing, i32x4.gt_s(i32x4.extend_low_i16x8_u(bytes), zero));
      }
      // Counting what is missing, and not what is present, leaves the counts alone where data is whole.
      // With a mask, the test would often be mispredicted.
      if (mask !== 0 || v128.any_true(missing)) {
        const counted = v128.and(missing, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(length - i)));
        if (alongRows) count = i32x4.sub(count, counted);
        else v128.store(counts + (i << 2), i32x4.sub(v128.load(counts + (i << 2)), counted));
      }
      if (length - i < 4) missing = v128.or(missing, i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(length - i)));
      let skipLow = i64x2.extend_low_i32x4_s(missing);
      let skipHigh = i64x2.extend_high_i32x4_s(missing);
      if (sizeof<T>() === 4) {
        const kept = v128.andnot(loaded, missing);
        low = f64x2.promote_low_f32x4(kept);
        high = promoteHigh(kept);
      } else {
        low = v128.andnot(low, skipLow);
        high = v128.andnot(high, skipHigh);
      }

      const cell = columns + (i << 3);

      if (family === LEAST) {
        low = v128.bitselect(infinity, f64x2.mul(low, sign), skipLow);
        high = v128.bitselect(infinity, f64x2.mul(high, sign), skipHigh);
        if (alongRows) {
          totalLow = lesser<f64>(totalLow, low);
          totalHigh = lesser<f64>(totalHigh, high);
        } else {
          v128.store(cell, lesser<f64>(v128.load(cell), low));
          v128.store(cell, lesser<f64>(v128.load(cell, 16), high), 16);
        }
        continue;
      }

      let weightLow = zero;
      let weightHigh = zero;
      if (weighted) {
        weightLow = v128.andnot(v128.load(weights + (at << 3)), skipLow);
        weightHigh = v128.andnot(v128.load(weights + (at << 3), 16), skipHigh);
        if (alongRows) weight = f64x2.add(weight, f64x2.add(weightLow, weightHigh));
        else addAt(cell + WEIGHT * stride, weightLow, weightHigh);
      }

      if (family === SPREAD) {
        if (weighted) {
          skipLow = f64x2.eq(weightLow, zero);
          skipHigh = f64x2.eq(weightHigh, zero);
          const squareLow = f64x2.mul(weightLow, weightLow);
          const squareHigh = f64x2.mul(weightHigh, weightHigh);
          if (alongRows) weightSquares = f64x2.add(weightSquares, f64x2.add(squareLow, squareHigh));
          else addAt(cell + WEIGHT_SQUARES * stride, squareLow, squareHigh);
        }
        let shiftLow = zero;
        let shiftHigh = zero;
        if (alongRows) {
          if (isNaN(rowShift)) {
            const found = adopt(adopt(f64x2.splat(NaN), low, skipLow), high, skipHigh);
            rowShift = f64x2.extract_lane(found, 0);
            if (isNaN(rowShift)) rowShift = f64x2.extract_lane(found, 1);
          }
          shiftLow = f64x2.splat(rowShift);
          shiftHigh = shiftLow;
        } else {
          const shifts = cell + SHIFT * stride;
          shiftLow = adopt(v128.load(shifts), low, skipLow);
          shiftHigh = adopt(v128.load(shifts, 16), high, skipHigh);
          v128.store(shifts, shiftLow);
          v128.store(shifts, shiftHigh, 16);
        }
        low = v128.andnot(f64x2.sub(low, shiftLow), skipLow);
        high = v128.andnot(f64x2.sub(high, shiftHigh), skipHigh);
      }

      const termLow = weighted ? f64x2.mul(low, weightLow) : low;
      const termHigh = weighted ? f64x2.mul(high, weightHigh) : high;
      if (alongRows) {
        totalLow = f64x2.add(totalLow, termLow);
        totalHigh = f64x2.add(totalHigh, termHigh);
      } else addAt(cell, termLow, termHigh);

      if (family === SPREAD) {
        const squareLow = f64x2.mul(termLow, low);
        const squareHigh = f64x2.mul(termHigh, high);
        if (alongRows) squares = f64x2.add(squares, f64x2.add(squareLow, squareHigh));
        else addAt(cell + SQUARES * stride, squareLow, squareHigh);
      }
    }

    if (!alongRows) continue;
    count = i32x4.add(count, v128.shuffle<i32>(count, count, 2, 3, 0, 1));
    const rowCount = counts + (row << 2);
    store<i32>(rowCount, load<i32>(rowCount) + i32x4.extract_lane(count, 0) + i32x4.extract_lane(count, 1));
    if (family === LEAST) {
      const least = f64x2.min(totalLow, totalHigh);
      store<f64>(rowCell, min(load<f64>(rowCell), min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1))));
      continue;
    }
    addLanes(rowCell, f64x2.add(totalLow, totalHigh));
    if (weighted) addLanes(rowCell + WEIGHT * stride, weight);
    if (family === SPREAD) {
      addLanes(rowCell + SQUARES * stride, squares);
      store<f64>(rowCell + SHIFT * stride, rowShift);
      if (weighted) addLanes(rowCell + WEIGHT_SQUARES * stride, weightSquares);
    }
  }
}

/** Each call has constant arguments, so that each case compiles to a loop with no tests of them. */
// @inline
function scanFamily<T>(family: i32, weighted: bool, alongRows: bool): void {
  if (weighted && alongRows) scan<T>(family, true, true);
  else if (weighted) scan<T>(family, true, false);
  else if (alongRows) scan<T>(family, false, true);
  else scan<T>(family, false, false);
}

function sum<T>(alongRows: bool): void {
  scanFamily<T>(SUM, pass.weights !== 0, alongRows);
}

function least<T>(alongRows: bool): void {
  scanFamily<T>(LEAST, false, alongRows);
}

function spread<T>(alongRows: bool): void {
  scanFamily<T>(SPREAD, pass.weights !== 0, alongRows);
}

// A table keeps the loops in separate functions, so that the engine compiles only those that are used.
const loops: StaticArray<(alongRows: bool) => void> = [
  (alongRows) => sum<f32>(alongRows),
  (alongRows) => sum<f64>(alongRows),
  (alongRows) => least<f32>(alongRows),
  (alongRows) => least<f64>(alongRows),
  (alongRows) => spread<f32>(alongRows),
  (alongRows) => spread<f64>(alongRows),
];

export function accumulate(
  family: i32,
  double: bool,
  alongRows: bool,
  rows: i32,
  length: i32,
  values: usize,
  mask: usize,
  weights: usize,
  counts: usize,
  columns: usize,
  stride: usize,
  swapped: bool,
  marker: f64,
  otherMarker: f64,
  nanMissing: bool,
  negate: bool,
): void {
  pass.rows = rows;
  pass.length = length;
  pass.values = values;
  pass.mask = mask;
  pass.weights = weights;
  pass.counts = counts;
  pass.columns = columns;
  pass.stride = stride;
  pass.swapped = swapped;
  pass.marker = marker;
  pass.otherMarker = otherMarker;
  pass.nanMissing = nanMissing;
  pass.negate = negate;
  unchecked(loops[2 * family + i32(double)])(alongRows);
}
