// What only format plugins and sibling packages need.
export { type CompressedStream, decompressInto } from "./codecs/decompress.js";
export { shuffle, unshuffle } from "./codecs/shuffle.js";
export { type WasmExports, WasmPool } from "./wasm-pool.js";
