// What only format plugins and sibling packages need.
export { type WasmExports, WasmPool } from "./wasm-pool.js";
