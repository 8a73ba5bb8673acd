// HDF5's shuffle filter, sixteen bytes at a time. src/chunks/shuffle.ts holds the plain twins.
// A plane holds one byte of every item. `half` is a multiple of 16.

export function heapBase(): usize {
  return __heap_base;
}

// @inline
function zipLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

// @inline
function zipHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

// @inline
function evens(a: v128, b: v128): v128 {
  const low = i16x8.splat(255);
  return i8x16.narrow_i16x8_u(v128.and(a, low), v128.and(b, low));
}

// @inline
function odds(a: v128, b: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_u(a, 8), i16x8.shr_u(b, 8));
}

/** Interleaves the bytes of the two halves of `from`. Doing so log2(size) times turns planes into items. */
export function zip(from: usize, to: usize, half: usize): void {
  for (let at: usize = 0; at < half; at += 16) {
    const a = v128.load(from + at);
    const b = v128.load(from + half + at);
    v128.store(to + 2 * at, zipLow(a, b));
    v128.store(to + 2 * at, zipHigh(a, b), 16);
  }
}

/** The inverse of `zip`. */
export function unzip(from: usize, to: usize, half: usize): void {
  for (let at: usize = 0; at < half; at += 16) {
    const a = v128.load(from + 2 * at);
    const b = v128.load(from + 2 * at, 16);
    v128.store(to + at, evens(a, b));
    v128.store(to + half + at, odds(a, b));
  }
}

/** Two rounds of `zip` in one, for the commonest size of item. `quarter` is a multiple of 16. */
export function zipFour(from: usize, to: usize, quarter: usize): void {
  for (const end = from + quarter; from < end; from += 16, to += 64) {
    const first = v128.load(from);
    const second = v128.load(from + quarter);
    const third = v128.load(from + 2 * quarter);
    const fourth = v128.load(from + 3 * quarter);
    const evenLow = zipLow(first, third);
    const evenHigh = zipHigh(first, third);
    const oddLow = zipLow(second, fourth);
    const oddHigh = zipHigh(second, fourth);
    v128.store(to, zipLow(evenLow, oddLow));
    v128.store(to, zipHigh(evenLow, oddLow), 16);
    v128.store(to, zipLow(evenHigh, oddHigh), 32);
    v128.store(to, zipHigh(evenHigh, oddHigh), 48);
  }
}
