// Finds where columns first cross levels, for several columns at a time. src/interpolation/crossings.ts describes the
// arguments, and holds the plain twin. Rows are whole vectors, and row numbers are held as floats.

// @inline
function lowestLane<T>(x: v128): f64 {
  if (sizeof<T>() === 8) return min(f64x2.extract_lane(x, 0), f64x2.extract_lane(x, 1));
  const halves = f32x4.pmin(x, v128.shuffle<i64>(x, x, 1, 0));
  return min(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1));
}

// @inline
function isUsable<T>(height: v128, floor: v128): v128 {
  return v128.and(v128.gt<T>(height, floor), v128.lt<T>(height, v128.splat<T>(Infinity)));
}

/** Notes the crossings of one level between each column's last usable height and the one in this row. */
// @inline
function cross<T>(row: usize, k: v128, last: usize, level: usize, found: usize, bytes: usize, floor: v128): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const from = v128.load(last + at);
    const to = v128.load(row + at);
    const wanted = v128.load(level + at);
    const rises = v128.and(v128.lt<T>(from, wanted), v128.lt<T>(wanted, to));
    const falls = v128.and(v128.gt<T>(from, wanted), v128.gt<T>(wanted, to));
    const meets = v128.eq<T>(wanted, to);
    const high = v128.load(found + bytes + at);
    const isOpen = v128.and(v128.lt<T>(high, v128.splat<T>(0)), isUsable<T>(to, floor));
    const isFirst = v128.and(isOpen, v128.or(meets, v128.or(rises, falls)));
    const low = v128.bitselect(k, v128.load(last + bytes + at), meets);
    v128.store(found + at, v128.bitselect(low, v128.load(found + at), isFirst));
    v128.store(found + bytes + at, v128.bitselect(k, high, isFirst));
  }
}

/** Puts the least and greatest of a row at `range`, as doubles. NaN is passed over. */
// @inline
function measure<T>(row: usize, bytes: usize, range: usize): void {
  let least = v128.splat<T>(Infinity);
  let greatest = v128.splat<T>(-Infinity);
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(row + at);
    least = v128.pmin<T>(least, x);
    greatest = v128.pmax<T>(greatest, x);
  }
  store<f64>(range, lowestLane<T>(least));
  store<f64>(range, -lowestLane<T>(v128.neg<T>(greatest)), 8);
}

function findAs<T>(heights: usize, rows: i32, levels: usize, count: i32, bytes: usize, least: f64, found: usize): void {
  const floor = v128.splat<T>(least as T);
  // After the results come two rows for the last usable heights and their row numbers, and then the ranges.
  const last = found + bytes * 2 * count;
  const ranges = last + 2 * bytes;
  const ofLast = ranges + 16 * count;
  const ofRow = ofLast + 16;
  for (let at = found; at < last; at += 16) v128.store(at, v128.splat<T>(-1));
  for (let at = last; at < ranges; at += 16) v128.store(at, v128.splat<T>(NaN));
  for (let n = 0; n < count; n++) measure<T>(levels + bytes * n, bytes, ranges + 16 * n);
  measure<T>(last, bytes, ofLast);
  for (let k = 0; k < rows; k++) {
    const row = heights + bytes * k;
    const number = v128.splat<T>(k as T);
    measure<T>(row, bytes, ofRow);
    const lowest = min(load<f64>(ofLast), load<f64>(ofRow));
    const highest = max(load<f64>(ofLast, 8), load<f64>(ofRow, 8));
    // Neighbouring columns are alike, so few levels lie within any one layer of them.
    for (let n = 0; n < count; n++) {
      if (load<f64>(ranges + 16 * n) > highest || load<f64>(ranges + 16 * n, 8) < lowest) continue;
      cross<T>(row, number, last, levels + bytes * n, found + bytes * 2 * n, bytes, floor);
    }
    let areUsable = i32x4.splat(-1);
    for (let at: usize = 0; at < bytes; at += 16) {
      const height = v128.load(row + at);
      const usable = isUsable<T>(height, floor);
      areUsable = v128.and(areUsable, usable);
      v128.store(last + at, v128.bitselect(height, v128.load(last + at), usable));
      v128.store(last + bytes + at, v128.bitselect(number, v128.load(last + bytes + at), usable));
    }
    if (i32x4.all_true(areUsable)) v128.store(ofLast, v128.load(ofRow));
    else measure<T>(last, bytes, ofLast);
  }
}

export function findCrossings(
  heights: usize,
  rows: i32,
  levels: usize,
  count: i32,
  width: i32,
  double: bool,
  floor: f64,
  found: usize,
): void {
  if (double) findAs<f64>(heights, rows, levels, count, 8 * width, floor, found);
  else findAs<f32>(heights, rows, levels, count, 4 * width, floor, found);
}
