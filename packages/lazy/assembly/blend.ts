// src/simd/masks.ts holds the plain twin. Every buffer needs 16 spare bytes.

/** Copies `source`'s items of `size` bytes over `target`'s, where their bytes in `choice` are not zero. */
export function blend(target: usize, source: usize, choice: usize, count: i32, size: i32): void {
  const spread = i8x16.shr_u(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), ctz(size));
  const step = 16 / size;
  for (const end = choice + count; choice < end; choice += step, target += 16, source += 16) {
    const stays = i8x16.eq(i8x16.swizzle(v128.load(choice), spread), i8x16.splat(0));
    v128.store(target, v128.bitselect(v128.load(target), v128.load(source), stays));
  }
}
