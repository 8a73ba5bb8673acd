// Undoes JPEG 2000's 5/3 wavelet on 32-bit numbers. Its plain twin is in src/packing/jpeg2000/plain.ts.

// @inline
function update(low: v128, before: v128, after: v128): v128 {
  return i32x4.sub(low, i32x4.shr_s(i32x4.add(i32x4.add(before, after), i32x4.splat(2)), 2));
}

// @inline
function predict(high: v128, before: v128, after: v128): v128 {
  return i32x4.add(high, i32x4.shr_s(i32x4.add(before, after), 1));
}

/** `line` has room for the row and 128 bytes. Both halves are copied there, with their ends mirrored. */
function synthesiseRow(from: usize, columns: usize, line: usize, to: usize): void {
  const lowBytes = ((columns + 1) >> 1) << 2;
  const highBytes = (columns >> 1) << 2;
  const highs = line + lowBytes + 48;
  memory.copy(highs, from + lowBytes, highBytes);
  store<i32>(highs - 4, columns > 1 ? load<i32>(highs) : 0);
  store<i32>(highs + highBytes, load<i32>(highs + highBytes - 4));
  for (let i: usize = 0; i < lowBytes; i += 16) {
    v128.store(line + i, update(v128.load(from + i), v128.load(highs + i - 4), v128.load(highs + i)));
  }
  store<i32>(line + lowBytes, load<i32>(line + lowBytes - 4));
  for (let i: usize = 0; i < lowBytes; i += 16) {
    const even = v128.load(line + i);
    const odd = predict(v128.load(highs + i), even, v128.load(line + i, 4));
    v128.store(to + 2 * i, v128.shuffle<i32>(even, odd, 0, 4, 1, 5));
    v128.store(to + 2 * i, v128.shuffle<i32>(even, odd, 2, 6, 3, 7), 16);
  }
}

/** Lifts one row by its neighbours, without touching what follows it. */
function liftRow(image: usize, y: usize, rows: usize, bytes: usize): void {
  const row = image + y * bytes;
  const before = y > 0 ? row - bytes : row + bytes;
  const after = y + 1 < rows ? row + bytes : row - bytes;
  const beyond = v128.load(row + bytes);
  for (let i: usize = 0; i < bytes; i += 16) {
    const own = v128.load(row + i);
    const a = v128.load(before + i);
    const b = v128.load(after + i);
    v128.store(row + i, y & 1 ? predict(own, a, b) : update(own, a, b));
  }
  v128.store(row + bytes, beyond);
}

/** Joins the four sub-bands at the top left of `image` into rows that lie end to end at `out`. */
export function synthesise(image: usize, stride: usize, columns: usize, rows: usize, line: usize, out: usize): void {
  const bytes = columns << 2;
  for (let y: usize = 0; y < rows; y++) {
    synthesiseRow(image + ((y >> 1) + (y & 1) * ((rows + 1) >> 1)) * stride, columns, line, out + y * bytes);
  }
  for (let y: usize = 0; rows > 1 && y <= rows; y += 2) {
    if (y < rows) liftRow(out, y, rows, bytes);
    if (y > 0) liftRow(out, y - 1, rows, bytes);
  }
}

export function clampAndShift(values: usize, count: usize, half: i32, shift: i32): void {
  for (let at = values; at < values + (count << 2); at += 16) {
    const clamped = i32x4.max_s(i32x4.splat(-half), i32x4.min_s(i32x4.splat(half - 1), v128.load(at)));
    v128.store(at, i32x4.add(clamped, i32x4.splat(shift)));
  }
}
