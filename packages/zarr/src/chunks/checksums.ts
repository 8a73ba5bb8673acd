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

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

/** As HDF5 has it: over big-endian words, with carries added back in. */
function fletcher32(bytes: Uint8Array): number {
  const fold = (sum: number) => (sum & 65535) + (sum >>> 16);
  let [low, high] = [0, 0];
  for (let i = 0; i < bytes.length; i += 2) {
    low = fold(low + 256 * bytes[i] + (i + 1 < bytes.length ? bytes[i + 1] : 0));
    high = fold(high + low);
  }
  return high * 65536 + low;
}

/** Each is stored in four bytes, little-endian, by default at `location`. */
export const CHECKSUMS: ReadonlyMap<string, { location: string; of(bytes: Uint8Array): number }> = new Map([
  ["crc32c", { location: "end", of: (bytes: Uint8Array) => crc(bytes, 0x82f63b78) }],
  ["crc32", { location: "start", of: (bytes: Uint8Array) => crc(bytes, 0xedb88320) }],
  ["adler32", { location: "start", of: adler32 }],
  ["fletcher32", { location: "end", of: fletcher32 }],
]);
