// Weighted sums over rows and columns of stored values: byte swap, missing-value test, unpacking and float64
// accumulation in one SIMD pass. src/interpolation/engine/simd.ts describes the arguments, and weigh-rows.ts is the
// plain twin. Four values are taken at a time, so every buffer needs 32 spare bytes.

const FLOAT32 = 0;
const FLOAT64 = 1;
/** A tally this near 1 is whole. Dividing by it would let a value depend on what is missing elsewhere in its row. */
const WHOLE: f64 = 1e-13;

@unmanaged
class Stored {
  type: i32;
  values: usize;
  mask: usize;
  swapped: bool;
  nanMissing: bool;
  single: bool;
  marker: f64;
  otherMarker: f64;
  scale: f64;
  offset: f64;
}

const stored = changetype<Stored>(memory.data(offsetof<Stored>(), 8));

export function describeStored(
  type: i32,
  values: usize,
  mask: usize,
  swapped: bool,
  marker: f64,
  otherMarker: f64,
  nanMissing: bool,
  scale: f64,
  offset: f64,
  single: bool,
): void {
  stored.type = type;
  stored.values = values;
  stored.mask = mask;
  stored.swapped = swapped;
  stored.marker = marker;
  stored.otherMarker = otherMarker;
  stored.nanMissing = nanMissing;
  stored.scale = scale;
  stored.offset = offset;
  stored.single = single;
}

// @inline
function byteOrder<T>(): v128 {
  if (!stored.swapped) return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  if (sizeof<T>() === 2) return i8x16(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14);
  if (sizeof<T>() === 4) return i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
  return i8x16(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
}

// @inline
function marked<T>(x: v128, marker: v128, otherMarker: v128, nanMissing: v128): v128 {
  return v128.or(v128.or(v128.eq<T>(x, marker), v128.eq<T>(x, otherMarker)), v128.and(v128.ne<T>(x, x), nanMissing));
}

// @inline
function unpack(x: v128, scale: v128, offset: v128, single: bool): v128 {
  const exact = f64x2.add(f64x2.mul(x, scale), offset);
  return single ? f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(exact)) : exact;
}

// @inline
function addTo(address: usize, low: v128, high: v128): void {
  v128.store(address, f64x2.add(v128.load(address), low));
  v128.store(address, f64x2.add(v128.load(address, 16), high), 16);
}

/**
 * Adds a row to the sums, and says whether it may hold a missing value. Unless it is `careful` the sums are then
 * useless; if it is, they leave such values out, and `tallies` gathers `ifPresent` or `ifMissing` for each value.
 */
// @inline
function addRow<T>(
  first: usize,
  columns: usize,
  factor: f64,
  sums: usize,
  tallies: usize,
  ifPresent: f64,
  ifMissing: f64,
  careful: bool,
): bool {
  const values = stored.values + first * sizeof<T>();
  const mask = stored.mask ? stored.mask + first : 0;
  const order = byteOrder<T>();
  const marker = sizeof<T>() === 8 ? f64x2.splat(stored.marker) : f32x4.splat(stored.marker as f32);
  const other = sizeof<T>() === 8 ? f64x2.splat(stored.otherMarker) : f32x4.splat(stored.otherMarker as f32);
  const nanMissing = i32x4.splat(stored.nanMissing ? -1 : 0);
  const scale = f64x2.splat(stored.scale);
  const offset = f64x2.splat(stored.offset);
  const single = stored.single;
  const weight = f64x2.splat(factor);
  const present = f64x2.splat(ifPresent);
  const absent = f64x2.splat(ifMissing);
  let seen = i32x4.splat(0);
  for (let i: usize = 0; i < columns; i += 4) {
    let low = v128.swizzle(v128.load(values + i * sizeof<T>()), order);
    let high = low;
    let missing = low;
    if (sizeof<T>() === 8) {
      high = v128.swizzle(v128.load(values + i * 8, 16), order);
      const lowMissing = marked<f64>(low, marker, other, nanMissing);
      missing = v128.shuffle<i32>(lowMissing, marked<f64>(high, marker, other, nanMissing), 0, 2, 4, 6);
    } else {
      const x = sizeof<T>() === 2 ? f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(low)) : low;
      missing = marked<f32>(x, marker, other, nanMissing);
      low = f64x2.promote_low_f32x4(x);
      high = f64x2.promote_low_f32x4(v128.shuffle<i64>(x, x, 1, 1));
    }
    if (sizeof<T>() === 2) {
      low = unpack(low, scale, offset, single);
      high = unpack(high, scale, offset, single);
    }
    if (careful) {
      if (mask) {
        const flags = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(mask + i)));
        missing = v128.or(missing, i32x4.ne(flags, i32x4.splat(0)));
      }
      const lowMissing = i64x2.extend_low_i32x4_s(missing);
      const highMissing = i64x2.extend_high_i32x4_s(missing);
      low = v128.andnot(low, lowMissing);
      high = v128.andnot(high, highMissing);
      addTo(tallies + 8 * i, v128.bitselect(absent, present, lowMissing), v128.bitselect(absent, present, highMissing));
    }
    seen = v128.or(seen, missing);
    addTo(sums + 8 * i, f64x2.mul(low, weight), f64x2.mul(high, weight));
  }
  return v128.any_true(seen);
}

function addQuickly<T>(first: usize, columns: usize, factor: f64, sums: usize): bool {
  return addRow<T>(first, columns, factor, sums, 0, 0, 0, false);
}

function addCarefully<T>(first: usize, columns: usize, factor: f64, sums: usize, tallies: usize, mean: bool): bool {
  return addRow<T>(first, columns, factor, sums, tallies, mean ? factor : 0, mean ? 0 : abs(factor), true);
}

/** Weights in memory: the addresses of their three lists. */
@unmanaged
class Weights {
  targets: usize;
  starts: usize;
  indices: usize;
  factors: usize;
}

function gatherRows<T>(
  origin: usize,
  columns: usize,
  weights: Weights,
  target: usize,
  sums: usize,
  tallies: usize,
  mean: bool,
  careful: bool,
): bool {
  memory.fill(sums, 0, 8 * columns);
  if (careful) memory.fill(tallies, 0, 8 * columns);
  let seen = false;
  const end: usize = load<u32>(weights.starts + 4 * target, 4);
  for (let entry: usize = load<u32>(weights.starts + 4 * target); entry < end; entry++) {
    const first = origin + (load<u32>(weights.indices + 4 * entry) as usize) * columns;
    const factor = load<f64>(weights.factors + 8 * entry);
    if (!careful && addQuickly<T>(first, columns, factor, sums)) return true;
    if (careful && addCarefully<T>(first, columns, factor, sums, tallies, mean)) seen = true;
  }
  return seen;
}

function gather(
  origin: usize,
  columns: usize,
  weights: Weights,
  target: usize,
  sums: usize,
  tallies: usize,
  mean: bool,
  careful: bool,
): bool {
  if (stored.type === FLOAT32) return gatherRows<f32>(origin, columns, weights, target, sums, tallies, mean, careful);
  if (stored.type === FLOAT64) return gatherRows<f64>(origin, columns, weights, target, sums, tallies, mean, careful);
  return gatherRows<i16>(origin, columns, weights, target, sums, tallies, mean, careful);
}

/** `tallies` is 0 if nothing is missing. An `empty` row is outside the source. */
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
): void {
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
  }
}

export function weighStored(
  outer: usize,
  rows: usize,
  columns: usize,
  rowWeights: Weights,
  columnWeights: Weights,
  sums: usize,
  tallies: usize,
  mean: bool,
  leastPresent: f64,
  nanOutside: bool,
  result: usize,
  double: bool,
  mask: usize,
): void {
  // Missing values come in patches, so a row is most likely to be like the one before it.
  let gappy = false;
  for (let slab: usize = 0; slab < outer; slab++) {
    const origin = slab * rows * columns;
    for (let target: usize = 0; target < rowWeights.targets; target++) {
      const careful = gappy || stored.mask !== 0;
      gappy = gather(origin, columns, rowWeights, target, sums, tallies, mean, careful);
      if (gappy && !careful) gather(origin, columns, rowWeights, target, sums, tallies, mean, true);
      const empty = load<u32>(rowWeights.starts + 4 * target) === load<u32>(rowWeights.starts + 4 * target, 4);
      const at = (slab * rowWeights.targets + target) * columnWeights.targets;
      const into = result + at * (double ? 8 : 4);
      finish(columnWeights, sums, gappy ? tallies : 0, empty, mean, leastPresent, nanOutside, into, double, mask + at);
    }
  }
}
