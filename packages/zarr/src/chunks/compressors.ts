import { corrupt } from "./items.js";

interface Compressor {
  encode(bytes: Uint8Array): Promise<Uint8Array>;
  decode(bytes: Uint8Array): Promise<Uint8Array>;
}

/** One of zarrita's compressors, whose code is loaded on first use. */
export async function compressor(name: "blosc" | "zstd" | "lz4", settings: object = {}): Promise<Compressor> {
  const { registry } = await import("zarrita");
  const entry = await registry.get(name)?.();
  return entry?.fromConfig(settings, { dataType: "uint8", shape: [], codecs: [], fillValue: 0 }) as Compressor;
}

let zstd: Promise<Compressor> | undefined;

export async function decodeZstd(bytes: Uint8Array): Promise<Uint8Array> {
  zstd ??= compressor("zstd");
  return (await zstd).decode(bytes).catch(() => Promise.reject(corrupt("it is not valid Zstandard data")));
}
