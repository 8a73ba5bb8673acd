// Undoes PNG's row filters. A pixel's bytes, at most four, lie side by side in one vector.

// @inline
function pixelAt(at: usize): v128 {
  return i16x8.extend_low_i8x16_u(v128.load32_zero(at));
}

// @inline
function storeSum(to: usize, from: usize, guess: v128): v128 {
  const pixel = v128.and(i16x8.add(pixelAt(from), guess), i16x8.splat(255));
  v128.store32_lane(to, i8x16.narrow_i16x8_u(pixel, pixel), 0);
  return pixel;
}

// @inline
function paeth(left: v128, up: v128, corner: v128): v128 {
  const down = i16x8.sub(up, corner);
  const across = i16x8.sub(left, corner);
  const fromLeft = i16x8.abs(down);
  const fromUp = i16x8.abs(across);
  const fromCorner = i16x8.abs(i16x8.add(down, across));
  const other = v128.bitselect(corner, up, i16x8.gt_s(fromUp, fromCorner));
  return v128.bitselect(other, left, i16x8.gt_s(fromLeft, i16x8.min_s(fromUp, fromCorner)));
}

function unfilterRow(filter: u8, from: usize, above: usize, to: usize, length: usize, step: usize): void {
  let left = i16x8.splat(0);
  if (filter === 0) memory.copy(to, from, length);
  else if (filter === 1) for (let i: usize = 0; i < length; i += step) left = storeSum(to + i, from + i, left);
  else if (filter === 2) {
    for (let i: usize = 0; i < length; i += 16)
      v128.store(to + i, i8x16.add(v128.load(from + i), v128.load(above + i)));
  } else if (filter === 3) {
    for (let i: usize = 0; i < length; i += step) {
      left = storeSum(to + i, from + i, i16x8.shr_u(i16x8.add(left, pixelAt(above + i)), 1));
    }
  } else {
    let corner = left;
    for (let i: usize = 0; i < length; i += step) {
      const up = pixelAt(above + i);
      left = storeSum(to + i, from + i, paeth(left, up, corner));
      corner = up;
    }
  }
}

/** Writes the rows end to end at `out`, before which there must be room for one more. False for an unknown filter. */
export function unfilter(input: usize, rows: usize, length: usize, step: usize, out: usize): bool {
  memory.fill(out - length, 0, length);
  for (let row: usize = 0; row < rows; row++) {
    const from = input + row * (length + 1);
    const to = out + row * length;
    if (load<u8>(from) > 4) return false;
    unfilterRow(load<u8>(from), from + 1, to - length, to, length, step);
  }
  return true;
}
