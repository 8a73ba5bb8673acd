// Copying a match, which may overlap its own output and then repeats.

/** For each distance up to 16, the lanes that repeat that many bytes across a vector. */
const PATTERNS: usize = memory.data(17 * 16, 16);
for (let distance: usize = 1; distance <= 16; distance++) {
  for (let lane: usize = 0; lane < 16; lane++) store<u8>(PATTERNS + 16 * distance + lane, lane % distance);
}

function repeatLong(out: usize, distance: usize, length: usize, first: v128): void {
  const end = out + length;
  if (distance >= 16) {
    for (out += 16; out < end; out += 16) v128.store(out, v128.load(out - distance));
    return;
  }
  const step = (<usize>16 / distance) * distance;
  for (out += step; out < end; out += step) v128.store(out, first);
}

/** Writes up to 15 bytes too many. Short matches, near or far, take no branch that is hard to predict. */
// @inline
export function repeat(out: usize, distance: usize, length: usize): void {
  const first = i8x16.swizzle(v128.load(out - distance), v128.load(min<usize>(distance, 16) << 4, PATTERNS));
  v128.store(out, first);
  if (length > 16) repeatLong(out, distance, length, first);
}
