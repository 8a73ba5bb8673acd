// Orders many columns at once. A comparator network has no branches, so each SIMD lane can hold a column of its own.
// src/arrays/percentile/panels.ts describes the arguments, and select.ts is the plain twin.

/** The bytes in one row of a panel: a cache line. */
export const ROW: usize = 64;

/** All ones in each lane whose mask byte is set. */
function missingLanes<T>(mask: usize): v128 {
  const flags = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(mask)));
  const lanes = i32x4.ne(flags, i32x4.splat(0));
  return sizeof<T>() === 4 ? lanes : i64x2.extend_low_i32x4_s(lanes);
}

/** Copies one vector's worth of columns. Missing values become +infinity, so that they come last. */
function gather<T>(rows: usize, stride: usize, values: usize, mask: usize, panel: usize, counts: usize): void {
  const one = v128.splat<T>(<T>1);
  const infinity = v128.splat<T>(<T>Infinity);
  let count = v128.splat<T>(<T>0);
  let invalid = i32x4.splat(0);
  for (let row: usize = 0; row < rows; row++) {
    const missing = mask ? inline.always(missingLanes<T>(mask + row * stride)) : i32x4.splat(0);
    const x = v128.bitselect(infinity, v128.load(values + row * stride * sizeof<T>()), missing);
    invalid = v128.or(invalid, v128.ne<T>(x, x));
    count = v128.add<T>(count, v128.andnot(one, missing));
    v128.store(panel + row * ROW, x);
  }
  v128.store(counts, v128.bitselect(v128.neg<T>(count), count, invalid));
}

function exchange<T>(low: usize, high: usize): void {
  const a = v128.load(low);
  const b = v128.load(high);
  v128.store(low, v128.pmin<T>(a, b));
  v128.store(high, v128.pmax<T>(b, a));
}

function runNetwork<T>(panel: usize, network: usize, comparators: usize): void {
  for (let at = network, end = network + 4 * comparators; at < end; at += 4) {
    const low = panel + ROW * <usize>load<u16>(at);
    const high = panel + ROW * <usize>load<u16>(at, 2);
    inline.always(exchange<T>(low, high));
    inline.always(exchange<T>(low + 16, high + 16));
    inline.always(exchange<T>(low + 32, high + 32));
    inline.always(exchange<T>(low + 48, high + 48));
  }
}

export function fillPanel(
  double: bool,
  rows: usize,
  stride: usize,
  values: usize,
  mask: usize,
  panel: usize,
  counts: usize,
): void {
  for (let at: usize = 0; at < ROW; at += 16) {
    if (double) gather<f64>(rows, stride, values + at, mask ? mask + at / 8 : 0, panel + at, counts + at);
    else gather<f32>(rows, stride, values + at, mask ? mask + at / 4 : 0, panel + at, counts + at);
  }
}

export function orderPanel(double: bool, panel: usize, network: usize, comparators: usize): void {
  if (double) runNetwork<f64>(panel, network, comparators);
  else runNetwork<f32>(panel, network, comparators);
}
