// What only format plugins and sibling packages need.

export { unlessAborted } from "./abort.js";
export { type BloscOptions, decodeBlosc } from "./codecs/blosc.js";
export { type CompressedStream, decompressInto } from "./codecs/decompress.js";
export { decodeLz4 } from "./codecs/lz.js";
export { shuffle, unshuffle } from "./codecs/shuffle.js";
export { blame } from "./errors.js";
export { checkComputeOptions } from "./execute/options.js";
export { withoutSecrets } from "./secrets.js";
export { type WasmExports, WasmPool } from "./wasm-pool.js";
