// HDF5's shuffle filter: the first byte of every item, then the second of every item, and so on.
import { type WasmExports, WasmPool } from "@cubes/lazy";
import { roundUp } from "../bytes/numbers.js";
import { wasmBase64 } from "../wasm.generated.js";

interface Exports extends WasmExports {
  heapBase(): number;
  zip(from: number, to: number, half: number): void;
  zipFour(from: number, to: number, quarter: number): void;
  unzip(from: number, to: number, half: number): void;
}

/** Bytes pass through WebAssembly's memory in pieces that stay in the level 2 cache. */
const PIECE = 1 << 17;
const SHORTEST_FOR_SIMD = 1024;

let simd: { exports: Exports; heap: Uint8Array; base: number } | null | undefined;

function instantiate(): typeof simd {
  const pool = new WasmPool<Exports>(wasmBase64);
  const exports = pool.take();
  if (!exports) return null;
  const base = roundUp(exports.heapBase(), 64);
  return { exports, heap: new Uint8Array(pool.reserve(exports, base + 3 * PIECE)), base };
}

export function plainShuffle(from: Uint8Array, to: Uint8Array, size: number, undo: boolean): void {
  const count = Math.floor(from.length / size);
  for (let plane = 0; plane < size && count > 0; plane++) {
    if (undo) for (let i = 0; i < count; i++) to[i * size + plane] = from[plane * count + i];
    else for (let i = 0; i < count; i++) to[plane * count + i] = from[i * size + plane];
  }
  to.set(from.subarray(count * size), count * size);
}

/** Shuffles `from`, of items of `size` bytes, into `to`, or undoes that. Bytes left over stay at the end. */
export function shuffle(from: Uint8Array, to: Uint8Array, size: number, undo: boolean): Uint8Array {
  const suits = from.length >= SHORTEST_FOR_SIMD && (size === 2 || size === 4 || size === 8);
  if (suits && simd === undefined) simd = instantiate();
  if (!suits || !simd) {
    plainShuffle(from, to, size, undo);
    return to;
  }
  const { exports, heap, base } = simd;
  const ways = undo && size === 4 ? 4 : 2;
  const round = ways === 4 ? exports.zipFour : undo ? exports.zip : exports.unzip;
  const count = Math.floor(from.length / size);
  for (let first = 0; first < count; first += PIECE / size) {
    const length = Math.min(PIECE / size, count - first);
    const stride = roundUp(length, 16);
    let at = base;
    if (!undo) heap.set(from.subarray(first * size, (first + length) * size), at);
    for (let plane = 0, start = first; undo && plane < size; plane++, start += count) {
      heap.set(from.subarray(start, start + length), at + plane * stride);
    }
    for (let width = 1; width < size; width *= ways) {
      const next = at === base ? base + PIECE : base;
      round(at, next, (stride * size) / ways);
      at = next;
    }
    if (undo) to.set(heap.subarray(at, at + length * size), first * size);
    for (let plane = 0; !undo && plane < size; plane++, at += stride) {
      to.set(heap.subarray(at, at + length), plane * count + first);
    }
  }
  to.set(from.subarray(count * size), count * size);
  return to;
}
