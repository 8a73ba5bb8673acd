import { adler32, crc32, crc32c, fletcher32 } from "@cubes/lazy/plugin";

/** Each is stored in four bytes, little-endian, by default at `location`. */
export const CHECKSUMS: ReadonlyMap<string, { location: string; of(bytes: Uint8Array): number }> = new Map([
  ["crc32c", { location: "end", of: crc32c }],
  ["crc32", { location: "start", of: crc32 }],
  ["adler32", { location: "start", of: adler32 }],
  ["fletcher32", { location: "end", of: fletcher32 }],
]);
