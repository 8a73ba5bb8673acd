import { CubesError } from "../errors.js";

// Fetched on first use, which keeps it out of start-up.
const zlib = () => process.getBuiltinModule("node:zlib");
const plain = (buffer: Uint8Array) => new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);

/** Deflate cannot expand data more than this, which bounds what a forged size can make us allocate. */
const GREATEST_RATIO = 1032;

/** Decompresses zlib or gzip data. More than `maxSize` bytes of output is an error; an exact `maxSize` is quickest. */
export async function inflate(
  bytes: Uint8Array,
  { maxSize, format = "deflate" }: { readonly maxSize: number; readonly format?: "deflate" | "gzip" },
): Promise<Uint8Array> {
  // One spare byte, or zlib allocates a second buffer just to find that the stream has ended.
  const chunkSize = Math.max(64, Math.min(maxSize, bytes.length * GREATEST_RATIO, 1 << 26) + 1);
  const options = { chunkSize, maxOutputLength: Math.max(1, maxSize) };
  try {
    return plain(format === "gzip" ? zlib().gunzipSync(bytes, options) : zlib().inflateSync(bytes, options));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === "Z_BUF_ERROR") throw new CubesError("truncated", "compressed data is truncated", { cause });
    const why = code === "ERR_BUFFER_TOO_LARGE" ? `it expands beyond ${maxSize} bytes` : message;
    throw new CubesError("corrupt", `compressed data is corrupt: ${why}`, { cause });
  }
}

/** By the processor's own instructions. Browsers have none. */
export const fastCrc32: ((bytes: Uint8Array) => number) | undefined = (bytes) => zlib().crc32(bytes);

/** Compresses to the zlib format. Browsers offer one level only. */
export async function deflate(bytes: Uint8Array, level: number): Promise<Uint8Array> {
  return plain(zlib().deflateSync(bytes, { level, chunkSize: 1024 + Math.ceil(bytes.length * 1.001) }));
}
