import { corrupt } from "./directory.js";

const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

/** TIFF's LZW. Every string of its table has been written out already, so the table only says where. */
export function decodeLzw(bytes: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  const [starts, lengths] = [new Int32Array(CODES), new Int32Array(CODES)];
  let [free, bit, to, lastLength] = [FIRST_FREE, 0, 0, 0];
  while (to < size) {
    // The width grows one code early.
    const width = Math.min(12, 32 - Math.clz32(free + 1));
    const at = Math.floor(bit / 8);
    const code =
      (((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === END || bit > 8 * bytes.length) throw corrupt("compressed data ends early");
    if (code === CLEAR) {
      free = FIRST_FREE;
      lastLength = 0;
      continue;
    }
    if (lastLength > 0 && free < CODES) {
      starts[free] = to - lastLength;
      lengths[free++] = lastLength + 1;
    }
    if (code >= free) throw corrupt("compressed data has an unknown code");
    lastLength = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) out[to] = code;
    else for (let i = 0; i < lastLength; i++) out[to + i] = out[starts[code] + i];
    to += lastLength;
  }
  return out;
}
