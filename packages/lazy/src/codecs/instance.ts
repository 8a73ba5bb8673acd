// The codecs' WebAssembly, and its memory.
import { type WasmExports, WasmPool } from "../wasm-pool.js";
import { wasmBase64 } from "./wasm.generated.js";

/** What assembly/codecs exports. */
export interface Codecs extends WasmExports {
  adler32(at: number, length: number): number;
  inflateRaw(from: number, length: number, to: number, capacity: number): number;
  inflatedUpTo(): number;
  decodeLz4(from: number, length: number, to: number, capacity: number): number;
  gatherPlanes(from: number, stride: number, to: number, count: number, size: number): void;
  splitPlanes(from: number, to: number, half: number): void;
  heapBase(): number;
}

export interface Room {
  readonly codecs: Codecs;
  readonly heap: Uint8Array;
  /** The address of each area that was asked for. */
  readonly areas: readonly number[];
}

/** The loops may read and write this far past the end of an area. */
const SPARE_BYTES = 512;
const pool = new WasmPool<Codecs>(wasmBase64, { largestKept: 48 << 20 });

/** Lends `use` areas of these sizes. Gives undefined where there is no SIMD. */
export function withRoom<T>(sizes: readonly number[], use: (room: Room) => T): T | undefined {
  const codecs = pool.take();
  if (!codecs) return undefined;
  let end = codecs.heapBase();
  const areas = sizes.map((size) => {
    const start = 64 * Math.ceil(end / 64);
    end = start + size + SPARE_BYTES;
    return start;
  });
  const result = use({ codecs, heap: new Uint8Array(pool.reserve(codecs, end)), areas });
  pool.release(codecs);
  return result;
}
