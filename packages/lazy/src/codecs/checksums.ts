import { fastCrc32 } from "#platform";
import { withRoom } from "./instance.js";

const tables = new Map<number, Int32Array>();

function tableOf(polynomial: number): Int32Array {
  const table =
    tables.get(polynomial) ??
    Int32Array.from({ length: 256 }, (_, byte) => {
      let value = byte;
      for (let bit = 0; bit < 8; bit++) value = value & 1 ? polynomial ^ (value >>> 1) : value >>> 1;
      return value;
    });
  tables.set(polynomial, table);
  return table;
}

function crc(bytes: Uint8Array, polynomial: number): number {
  const table = tableOf(polynomial);
  let value = -1;
  for (let i = 0; i < bytes.length; i++) value = table[(value ^ bytes[i]) & 255] ^ (value >>> 8);
  return ~value >>> 0;
}

export const crc32 = (bytes: Uint8Array): number => fastCrc32?.(bytes) ?? crc(bytes, 0xedb88320);
export const crc32c = (bytes: Uint8Array): number => crc(bytes, 0x82f63b78);

function plainAdler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

export function adler32(bytes: Uint8Array): number {
  const sum = withRoom([bytes.length], ({ codecs, heap, areas: [at] }) => {
    heap.set(bytes, at);
    return codecs.adler32(at, bytes.length) >>> 0;
  });
  return sum ?? plainAdler32(bytes);
}

const fold = (sum: number) => (sum & 0xffff) + (sum >>> 16);

/** Fletcher's checksum as HDF5 has it: over big-endian 16-bit words. */
export function fletcher32(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let low = 0;
  let high = 0;
  for (let at = 0; at < bytes.length; ) {
    // So few words cannot overflow 31 bits.
    const end = Math.min(bytes.length, at + 400);
    for (; at + 4 <= end; at += 4) {
      const pair = view.getInt32(at);
      const halfway = (low + (pair >>> 16)) | 0;
      low = (halfway + (pair & 0xffff)) | 0;
      high = (high + halfway + low) | 0;
    }
    for (; at < end; at += 2) {
      low += (bytes[at] << 8) | (at + 1 < end ? bytes[at + 1] : 0);
      high += low;
    }
    low = fold(low);
    high = fold(high);
  }
  return ((fold(high) << 16) | fold(low)) >>> 0;
}
