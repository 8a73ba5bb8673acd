// Undoing the shuffle that puts like bits of all items together. Any bytes left over stay in place.

/** Four bits, as the lowest bits of four bytes. */
const spread = (bits: number) => Math.imul(bits, 0x204081) & 0x01010101;

export function unshuffleBits(bytes: Uint8Array, size: number, into: Uint8Array): void {
  const groups = Math.floor(bytes.length / size) / 8;
  // Blosc leaves a block alone unless its items come in eights.
  const shuffled = Number.isInteger(groups) ? 8 * groups * size : 0;
  for (let plane = 0; shuffled > 0 && plane < size; plane++) {
    for (let group = 0; group < groups; group++) {
      let [low, high] = [0, 0];
      for (let bit = 0; bit < 8; bit++) {
        const byte = bytes[(8 * plane + bit) * groups + group];
        low |= spread(byte & 15) << bit;
        high |= spread(byte >> 4) << bit;
      }
      for (let i = 0, to = 8 * group * size + plane; i < 4; i++, to += size) {
        into[to] = low >> (8 * i);
        into[to + 4 * size] = high >> (8 * i);
      }
    }
  }
  into.set(bytes.subarray(shuffled), shuffled);
}
