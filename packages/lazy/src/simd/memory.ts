// Memory that is used again and again, and that the SIMD loops can reach. Fresh buffers cost page faults and collections.
import type { ProgramLoops } from "../program/loops.js";
import type { Accumulate } from "../reduce/accumulate.js";
import { wasmBase64 } from "../wasm.generated.js";
import { type WasmExports, WasmPool } from "../wasm-pool.js";

/** What assembly/ exports. */
export interface Simd extends WasmExports, ProgramLoops {
  readonly accumulate: Accumulate;
  swapVectors(at: number, bytes: number, size: number): void;
  includesFloat(at: number, bytes: number, double: boolean, value: number): number;
  heapBase(): number;
}

/** Its contents are left over from earlier use. */
export interface Loan {
  readonly simd: Simd;
  readonly buffer: ArrayBuffer;
  /** The first address that is free to use. */
  readonly base: number;
  /** Do not call it after a failure, when reads may still be landing in the memory. */
  giveBack(): void;
}

/** Memory never shrinks, so large loans have instances of their own, lest all of them grow large in turn. */
const LARGE_BYTES = 8 << 20;
const [smallPool, largePool] = [0, 1].map(() => new WasmPool<Simd>(wasmBase64));
const owners = new WeakMap<ArrayBufferLike, Simd>();

/** Undefined where there is no SIMD. */
export function borrow(bytes: number): Loan | undefined {
  const pool = bytes > LARGE_BYTES ? largePool : smallPool;
  const simd = pool.take();
  if (!simd) return undefined;
  const base = 64 * Math.ceil(simd.heapBase() / 64);
  const buffer = pool.reserve(simd, base + bytes);
  owners.set(buffer, simd);
  return { simd, buffer, base, giveBack: () => pool.release(simd) };
}

/** The loops that can work on these values where they are. */
export const simdAround = ({ buffer }: ArrayBufferView): Simd | undefined => owners.get(buffer);
