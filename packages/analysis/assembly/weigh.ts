// Weighted sums over rows and columns, in float64. src/interpolation/engine/simd.ts describes the arguments, and
// weigh-rows.ts is the plain twin. Four values are taken at a time, so every buffer needs 32 spare bytes.

/** A tally this near 1 is whole. Dividing by it would let a value depend on what is missing elsewhere in its row. */
const WHOLE: f64 = 1e-13;

@unmanaged
class Source {
  values: usize;
  mask: usize;
  double: bool;
}

const source = changetype<Source>(memory.data(offsetof<Source>(), 8));

export function describeSource(values: usize, mask: usize, double: bool): void {
  source.values = values;
  source.mask = mask;
  source.double = double;
}

// @inline
function addTo(address: usize, low: v128, high: v128): void {
  v128.store(address, f64x2.add(v128.load(address), low));
  v128.store(address, f64x2.add(v128.load(address, 16), high), 16);
}

/** Adds a row to the sums. If it is `careful` they leave out what is missing, which `tallies` keeps count of. */
// @inline
function addRow<T>(
  first: usize,
  columns: usize,
  factor: f64,
  sums: usize,
  tallies: usize,
  mean: bool,
  careful: bool,
): void {
  const values = source.values + first * sizeof<T>();
  const mask = source.mask + first;
  const weight = f64x2.splat(factor);
  const present = f64x2.splat(mean ? factor : 0);
  const absent = f64x2.splat(mean ? 0 : abs(factor));
  for (let i: usize = 0; i < columns; i += 4) {
    const at = values + i * sizeof<T>();
    let low = sizeof<T>() === 8 ? v128.load(at) : f64x2.promote_low_f32x4(v128.load64_zero(at));
    let high = sizeof<T>() === 8 ? v128.load(at, 16) : f64x2.promote_low_f32x4(v128.load64_zero(at, 8));
    if (careful) {
      const missing = i32x4.neg(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(mask + i))));
      const lowMissing = i64x2.extend_low_i32x4_s(missing);
      const highMissing = i64x2.extend_high_i32x4_s(missing);
      low = v128.andnot(low, lowMissing);
      high = v128.andnot(high, highMissing);
      addTo(tallies + 8 * i, v128.bitselect(absent, present, lowMissing), v128.bitselect(absent, present, highMissing));
    }
    addTo(sums + 8 * i, f64x2.mul(low, weight), f64x2.mul(high, weight));
  }
}

function addQuickly<T>(first: usize, columns: usize, factor: f64, sums: usize): void {
  addRow<T>(first, columns, factor, sums, 0, false, false);
}

function addCarefully<T>(first: usize, columns: usize, factor: f64, sums: usize, tallies: usize, mean: bool): void {
  addRow<T>(first, columns, factor, sums, tallies, mean, true);
}

function hasGap(first: usize, columns: usize): bool {
  let at = source.mask + first;
  const end = at + columns;
  for (; at + 16 <= end; at += 16) if (v128.any_true(v128.load(at))) return true;
  for (; at < end; at++) if (load<u8>(at)) return true;
  return false;
}

/** Weights in memory: the addresses of their three lists. */
@unmanaged
class Weights {
  targets: usize;
  starts: usize;
  indices: usize;
  factors: usize;
}

/** Sums the rows of one target, and says whether any of their values is missing. Only then are `tallies` set. */
function gather<T>(
  origin: usize,
  columns: usize,
  weights: Weights,
  target: usize,
  sums: usize,
  tallies: usize,
  mean: bool,
): bool {
  const start: usize = load<u32>(weights.starts + 4 * target);
  const end: usize = load<u32>(weights.starts + 4 * target, 4);
  let gappy = false;
  for (let entry = start; entry < end && source.mask !== 0 && !gappy; entry++) {
    gappy = hasGap(origin + (load<u32>(weights.indices + 4 * entry) as usize) * columns, columns);
  }
  memory.fill(sums, 0, 8 * columns);
  if (gappy) memory.fill(tallies, 0, 8 * columns);
  for (let entry = start; entry < end; entry++) {
    const first = origin + (load<u32>(weights.indices + 4 * entry) as usize) * columns;
    const factor = load<f64>(weights.factors + 8 * entry);
    if (gappy) addCarefully<T>(first, columns, factor, sums, tallies, mean);
    else addQuickly<T>(first, columns, factor, sums);
  }
  return gappy;
}

/** `tallies` is 0 if nothing is missing. An `empty` row is outside the source. Says whether any result is missing. */
function finish(
  weights: Weights,
  sums: usize,
  tallies: usize,
  empty: bool,
  mean: bool,
  leastPresent: f64,
  nanOutside: bool,
  result: usize,
  double: bool,
  mask: usize,
): bool {
  let anyMissing = false;
  const starts = weights.starts;
  const indices = weights.indices;
  const factors = weights.factors;
  for (let target: usize = 0, count = weights.targets; target < count; target++) {
    const from: usize = load<u32>(starts + 4 * target);
    const to: usize = load<u32>(starts + 4 * target, 4);
    let sum: f64 = 0;
    for (let entry = from; entry < to; entry++) {
      sum += load<f64>(factors + 8 * entry) * load<f64>(sums + 8 * load<u32>(indices + 4 * entry));
    }
    let missing = false;
    if (empty || from === to) {
      sum = NaN;
      missing = !nanOutside;
    } else if (tallies) {
      let tally: f64 = 0;
      for (let entry = from; entry < to; entry++) {
        tally += abs(load<f64>(factors + 8 * entry)) * load<f64>(tallies + 8 * load<u32>(indices + 4 * entry));
      }
      missing = mean ? tally <= leastPresent : tally > 0;
      if (missing) sum = NaN;
      else if (mean && abs(tally - 1) > WHOLE) sum /= tally;
    }
    if (double) store<f64>(result + 8 * target, sum);
    else store<f32>(result + 4 * target, sum as f32);
    store<u8>(mask + target, missing ? 1 : 0);
    if (missing) anyMissing = true;
  }
  return anyMissing;
}

/** Where the results of the four rows in a batch go. */
const places = memory.data(16, 16);

/** As `finish`, for up to four rows that have no gaps, whose sums are interleaved. They share each look at a weight. */
function finishBatch<T>(weights: Weights, batch: usize, rows: usize): void {
  const starts = weights.starts;
  const indices = weights.indices;
  const factors = weights.factors;
  const first: usize = load<u32>(places);
  // A lane that is not in use writes to the first row, which is written last.
  const second: usize = rows > 1 ? (load<u32>(places, 4) as usize) : first;
  const third: usize = rows > 2 ? (load<u32>(places, 8) as usize) : first;
  const fourth: usize = rows > 3 ? (load<u32>(places, 12) as usize) : first;
  let entry: usize = load<u32>(starts);
  for (let target: usize = 0, count = weights.targets; target < count; target++) {
    let low = f64x2.splat(0);
    let high = low;
    for (const end: usize = load<u32>(starts + 4 * target, 4); entry < end; entry++) {
      const factor = v128.load64_splat(factors + 8 * entry);
      const sums = batch + 32 * load<u32>(indices + 4 * entry);
      low = f64x2.add(low, f64x2.mul(factor, v128.load(sums)));
      high = f64x2.add(high, f64x2.mul(factor, v128.load(sums, 16)));
    }
    const at = target * sizeof<T>();
    if (sizeof<T>() === 8) {
      v128.store64_lane(fourth + at, high, 1);
      v128.store64_lane(third + at, high, 0);
      v128.store64_lane(second + at, low, 1);
      v128.store64_lane(first + at, low, 0);
    } else {
      low = f32x4.demote_f64x2_zero(low);
      high = f32x4.demote_f64x2_zero(high);
      v128.store32_lane(fourth + at, high, 1);
      v128.store32_lane(third + at, high, 0);
      v128.store32_lane(second + at, low, 1);
      v128.store32_lane(first + at, low, 0);
    }
  }
}

function addToBatch(sums: usize, columns: usize, lane: usize): void {
  for (let i: usize = 0; i < columns; i++) store<f64>(lane + 32 * i, load<f64>(sums + 8 * i));
}

// @inline
function isEmpty(weights: Weights, target: usize): bool {
  return load<u32>(weights.starts + 4 * target) === load<u32>(weights.starts + 4 * target, 4);
}

export function weighSource(
  outer: usize,
  rows: usize,
  columns: usize,
  rowWeights: Weights,
  columnWeights: Weights,
  sums: usize,
  tallies: usize,
  batch: usize,
  mean: bool,
  leastPresent: f64,
  nanOutside: bool,
  result: usize,
  double: bool,
  mask: usize,
): bool {
  const targets = columnWeights.targets;
  const lines = outer * rowWeights.targets;
  for (let target: usize = 0; target < targets && batch !== 0; target++) if (isEmpty(columnWeights, target)) batch = 0;
  let anyMissing = false;
  let waiting: usize = 0;
  for (let line: usize = 0; line < lines; line++) {
    const origin = (line / rowWeights.targets) * rows * columns;
    const target = line % rowWeights.targets;
    const gappy = source.double
      ? gather<f64>(origin, columns, rowWeights, target, sums, tallies, mean)
      : gather<f32>(origin, columns, rowWeights, target, sums, tallies, mean);
    const empty = isEmpty(rowWeights, target);
    const into = result + line * targets * (double ? 8 : 4);
    const flags = mask + line * targets;
    if (batch !== 0 && !gappy && !empty) {
      addToBatch(sums, columns, batch + 8 * waiting);
      store<u32>(places + 4 * waiting++, into as u32);
      memory.fill(flags, 0, targets);
    } else {
      const counts = gappy ? tallies : 0;
      if (finish(columnWeights, sums, counts, empty, mean, leastPresent, nanOutside, into, double, flags))
        anyMissing = true;
    }
    if (waiting === 4 || (waiting > 0 && line + 1 === lines)) {
      if (double) finishBatch<f64>(columnWeights, batch, waiting);
      else finishBatch<f32>(columnWeights, batch, waiting);
      waiting = 0;
    }
  }
  return anyMissing;
}
