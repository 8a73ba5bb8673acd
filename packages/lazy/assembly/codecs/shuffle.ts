// The shuffle of HDF5 and Blosc, sixteen items at a time. A plane holds one byte of every item, and planes lie `stride`
// bytes apart. Items have 2, 4 or 8 bytes, and `count` is rounded up to a multiple of 16.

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

/** Interleaves four vectors of bytes. */
// @inline
function zipFour(first: v128, second: v128, third: v128, fourth: v128, to: usize): void {
  const evenLow = zipLow(first, third);
  const evenHigh = zipHigh(first, third);
  const oddLow = zipLow(second, fourth);
  const oddHigh = zipHigh(second, fourth);
  v128.store(to, zipLow(evenLow, oddLow));
  v128.store(to, zipHigh(evenLow, oddLow), 16);
  v128.store(to, zipLow(evenHigh, oddHigh), 32);
  v128.store(to, zipHigh(evenHigh, oddHigh), 48);
}

export function gatherPlanes(from: usize, stride: usize, to: usize, count: usize, size: usize): void {
  for (const end = from + count; from < end; from += 16, to += 16 * size) {
    const a = v128.load(from);
    const b = v128.load(from + stride);
    if (size === 2) {
      v128.store(to, zipLow(a, b));
      v128.store(to, zipHigh(a, b), 16);
      continue;
    }
    const c = v128.load(from + 2 * stride);
    const d = v128.load(from + 3 * stride);
    if (size === 4) {
      zipFour(a, b, c, d, to);
      continue;
    }
    const e = v128.load(from + 4 * stride);
    const f = v128.load(from + 5 * stride);
    const g = v128.load(from + 6 * stride);
    const h = v128.load(from + 7 * stride);
    zipFour(zipLow(a, e), zipLow(b, f), zipLow(c, g), zipLow(d, h), to);
    zipFour(zipHigh(a, e), zipHigh(b, f), zipHigh(c, g), zipHigh(d, h), to + 64);
  }
}

/** Parts the even bytes of `2 * half` from the odd ones. Doing so log2(size) times turns items into planes. */
export function splitPlanes(from: usize, to: usize, half: usize): void {
  for (let at: usize = 0; at < half; at += 16) {
    const a = v128.load(from + 2 * at);
    const b = v128.load(from + 2 * at, 16);
    v128.store(to + at, evens(a, b));
    v128.store(to + half + at, odds(a, b));
  }
}
