// Windows and running totals down the columns of a panel, whose width is even. src/along holds their plain twins.
import { isMasked, lesser, loadPair, storePair } from "../lanes";

// As in src/along/panels.ts.
const SUM = 0;
const LEAST = 1;
const GREATEST = 2;

@unmanaged
class Panel {
  rows: i32;
  width: i32;
  values: usize;
  mask: usize;
  results: usize;
  resultMask: usize;
  totals: usize;
  length: i32;
  phase: i32;
  taps: usize;
  divides: bool;
  fewest: f64;
}

const panel = changetype<Panel>(memory.data(offsetof<Panel>(), 8));

// @inline
function nothing(operation: i32): v128 {
  return f64x2.splat(operation === SUM ? 0 : Infinity);
}

/** The greatest is kept as the least of the negated values. */
// @inline
function signed(operation: i32, x: v128): v128 {
  return operation === GREATEST ? f64x2.neg(x) : x;
}

// @inline
function join(operation: i32, a: v128, b: v128): v128 {
  return operation === SUM ? f64x2.add(a, b) : lesser(a, b);
}

// @inline
function valueAt<T>(operation: i32, values: usize, mask: usize, at: i32): v128 {
  const x = signed(operation, loadPair<T>(values + (at as usize) * sizeof<T>()));
  return mask === 0 ? x : v128.bitselect(nothing(operation), x, isMasked(mask + at));
}

// @inline
function presentAt(mask: usize, at: i32): v128 {
  return v128.andnot(f64x2.splat(1), isMasked(mask + at));
}

// @inline
function storeFlags(address: usize, lanes: v128): void {
  const bits = i64x2.bitmask(lanes);
  store<u16>(address, (bits & 1) | ((bits & 2) << 7));
}

/**
 * Van Herk's method, whose time does not grow with the window: the axis is cut into stretches of one window's length,
 * so that every window is the tail of one stretch and the head of the next. No value is ever subtracted from a total,
 * so a huge one or a NaN spoils only the windows that hold it.
 */
// @inline
function slideWith<T>(operation: i32): void {
  const width = panel.width;
  const length = panel.length;
  const values = panel.values;
  const mask = panel.mask;
  const results = panel.results;
  const divides = panel.divides;
  const count = panel.rows - length + 1;
  const pitch = width << 3;
  // Row i of the totals runs from position i of a stretch to its end. The head and the counts follow.
  const totals = panel.totals;
  const head = totals + length * pitch;
  const counts = head + pitch;

  for (let column = 0; mask !== 0 && column < width; column += 2) {
    let present = f64x2.splat(0);
    for (let row = 0; row < length - 1; row++) present = f64x2.add(present, presentAt(mask, row * width + column));
    v128.store(counts + (column << 3), present);
  }
  for (let first = -panel.phase; first < count; first += length) {
    for (let column = 0; column < width; column += 2) v128.store(head + (column << 3), nothing(operation));
    for (let i = length - 1; i >= max(0, -first); i--) {
      const tail = totals + i * pitch;
      const row = (first + i) * width;
      for (let column = 0; column < width; column += 2) {
        const x = valueAt<T>(operation, values, mask, row + column);
        v128.store(tail + (column << 3), join(operation, v128.load(tail + pitch + (column << 3)), x));
      }
    }
    for (let i = 0; i < length && first + i < count; i++) {
      const tail = totals + i * pitch;
      const row = (first + i) * width;
      const lastRow = row + (length - 1) * width;
      const whole = f64x2.splat(length as f64);
      for (let column = 0; column < width; column += 2) {
        let total = v128.load(head + (column << 3));
        if (i > 0) total = join(operation, total, valueAt<T>(operation, values, mask, lastRow + column));
        v128.store(head + (column << 3), total);
        if (row < 0) continue;
        total = join(operation, v128.load(tail + (column << 3)), total);
        let present = whole;
        if (mask !== 0) {
          present = f64x2.add(v128.load(counts + (column << 3)), presentAt(mask, lastRow + column));
          v128.store(counts + (column << 3), f64x2.sub(present, presentAt(mask, row + column)));
          storeFlags(panel.resultMask + row + column, f64x2.lt(present, f64x2.splat(panel.fewest)));
        }
        if (operation === SUM && divides) total = f64x2.div(total, present);
        storePair<T>(results + ((row + column) as usize) * sizeof<T>(), signed(operation, total));
      }
    }
  }
}

function convolve<T>(): void {
  const width = panel.width;
  const length = panel.length;
  const values = panel.values;
  const mask = panel.mask;
  const taps = panel.taps;
  const zero = f64x2.splat(0);
  let whole = zero;
  for (let k = 0; k < length; k++) whole = f64x2.add(whole, v128.load64_splat(taps + (k << 3)));
  for (let at = 0; at < (panel.rows - length + 1) * width; at += 2) {
    let total = zero;
    let weight = mask === 0 ? whole : zero;
    let present = zero;
    for (let k = 0; k < length; k++) {
      const tap = v128.load64_splat(taps + (k << 3));
      total = f64x2.add(total, f64x2.mul(tap, valueAt<T>(SUM, values, mask, at + k * width)));
      if (mask === 0) continue;
      present = f64x2.add(present, presentAt(mask, at + k * width));
      weight = f64x2.add(weight, v128.andnot(tap, isMasked(mask + at + k * width)));
    }
    const isScarce = f64x2.lt(present, f64x2.splat(panel.fewest));
    if (mask !== 0)
      storeFlags(panel.resultMask + at, panel.divides ? v128.or(isScarce, f64x2.eq(weight, zero)) : isScarce);
    storePair<T>(panel.results + (at as usize) * sizeof<T>(), panel.divides ? f64x2.div(total, weight) : total);
  }
}

/** Sums differences from a value in the window, so that a large mean costs no digits. */
function spreads<T>(ddof: f64, takesRoot: bool): void {
  const width = panel.width;
  const end = panel.length * width;
  const values = panel.values;
  const mask = panel.mask;
  const zero = f64x2.splat(0);
  for (let at = 0; at < (panel.rows - panel.length + 1) * width; at += 2) {
    let shift = valueAt<T>(SUM, values, 0, at);
    let present = f64x2.splat(mask === 0 ? (panel.length as f64) : 0);
    for (let k = at; mask !== 0 && k < at + end; k += width) {
      shift = v128.bitselect(shift, valueAt<T>(SUM, values, 0, k), isMasked(mask + k));
      present = f64x2.add(present, presentAt(mask, k));
    }
    let total = zero;
    let squares = zero;
    for (let k = at; k < at + end; k += width) {
      let x = f64x2.sub(valueAt<T>(SUM, values, 0, k), shift);
      if (mask !== 0) x = v128.andnot(x, isMasked(mask + k));
      total = f64x2.add(total, x);
      squares = f64x2.add(squares, f64x2.mul(x, x));
    }
    const scatter = f64x2.max(zero, f64x2.sub(squares, f64x2.div(f64x2.mul(total, total), present)));
    const variance = f64x2.div(scatter, f64x2.sub(present, f64x2.splat(ddof)));
    if (mask !== 0) storeFlags(panel.resultMask + at, f64x2.lt(present, f64x2.splat(panel.fewest)));
    storePair<T>(panel.results + (at as usize) * sizeof<T>(), takesRoot ? f64x2.sqrt(variance) : variance);
  }
}

function slideAny<T>(operation: i32): void {
  if (panel.taps !== 0) convolve<T>();
  else if (operation === SUM) slideWith<T>(SUM);
  else if (operation === LEAST) slideWith<T>(LEAST);
  else slideWith<T>(GREATEST);
}

// @inline
function scanWith<T>(operation: i32): void {
  const width = panel.width;
  const values = panel.values;
  const mask = panel.mask;
  const results = panel.results;
  const totals = panel.totals;
  for (let row = 0; row < panel.rows * width; row += width) {
    for (let column = 0; column < width; column += 2) {
      const before = signed(operation, v128.load(totals + (column << 3)));
      const total = signed(operation, join(operation, before, valueAt<T>(operation, values, mask, row + column)));
      v128.store(totals + (column << 3), total);
      storePair<T>(results + ((row + column) as usize) * sizeof<T>(), total);
    }
  }
}

function scanAny<T>(operation: i32): void {
  if (operation === SUM) scanWith<T>(SUM);
  else if (operation === LEAST) scanWith<T>(LEAST);
  else scanWith<T>(GREATEST);
}

export function setPanel(
  rows: i32,
  width: i32,
  values: usize,
  mask: usize,
  results: usize,
  resultMask: usize,
  totals: usize,
): void {
  panel.rows = rows;
  panel.width = width;
  panel.values = values;
  panel.mask = mask;
  panel.results = results;
  panel.resultMask = resultMask;
  panel.totals = totals;
}

export function slide(
  operation: i32,
  double: bool,
  length: i32,
  phase: i32,
  taps: usize,
  divides: bool,
  fewest: f64,
): void {
  panel.length = length;
  panel.phase = phase;
  panel.taps = taps;
  panel.divides = divides;
  panel.fewest = fewest;
  if (double) slideAny<f64>(operation);
  else slideAny<f32>(operation);
}

export function spread(double: bool, length: i32, ddof: f64, takesRoot: bool, fewest: f64): void {
  panel.length = length;
  panel.fewest = fewest;
  if (double) spreads<f64>(ddof, takesRoot);
  else spreads<f32>(ddof, takesRoot);
}

export function scan(operation: i32, double: bool): void {
  if (double) scanAny<f64>(operation);
  else scanAny<f32>(operation);
}

export function heapBase(): usize {
  return __heap_base;
}
