// Undoing the shuffles that put like bytes, or like bits, of all items together. Any bytes left over stay in place.

export function unshuffleBytes(bytes: Uint8Array, size: number, into: Uint8Array): void {
  const count = Math.floor(bytes.length / size);
  if (size % 4 === 0 && into.byteOffset % 4 === 0) {
    const [words, step] = [new Int32Array(into.buffer, into.byteOffset, (count * size) / 4), size / 4];
    for (let word = 0; word < step; word++) {
      for (let to = word, at = 4 * word * count; to < words.length; to += step, at++) {
        words[to] =
          bytes[at] | (bytes[at + count] << 8) | (bytes[at + 2 * count] << 16) | (bytes[at + 3 * count] << 24);
      }
    }
  } else {
    for (let plane = 0, at = 0; plane < size; plane++) {
      for (let to = plane; to < count * size; to += size) into[to] = bytes[at++];
    }
  }
  into.set(bytes.subarray(count * size), count * size);
}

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
