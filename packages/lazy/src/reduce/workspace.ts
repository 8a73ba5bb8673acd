import { wasmBase64 } from "../wasm.generated.js";
import { type WasmExports, WasmPool } from "../wasm-pool.js";
import { type Accumulate, plainAccumulate } from "./accumulate.js";
import type { UnpackShorts } from "./shorts.js";

/** Memory that tiles are read into and reduced in. One task owns it at a time. */
export interface Workspace {
  readonly buffer: ArrayBuffer;
  /** The first address that is free to use. */
  readonly base: number;
  readonly accumulate: Accumulate;
  readonly unpackShorts?: UnpackShorts;
}

interface Exports extends WasmExports {
  readonly accumulate: Accumulate;
  readonly unpackShorts: UnpackShorts;
  heapBase(): number;
}

const pool = new WasmPool<Exports>(wasmBase64);

function plainWorkspace(bytes: number): Workspace {
  const buffer = new ArrayBuffer(64 * Math.ceil(bytes / 64 + 1));
  return { buffer, base: 64, accumulate: plainAccumulate(buffer) };
}

/** Lends `use` a workspace with `bytes` free. Its contents are left over from earlier use. */
export async function withWorkspace<T>(bytes: number, use: (workspace: Workspace) => Promise<T>): Promise<T> {
  const exports = pool.take();
  if (!exports) return use(plainWorkspace(bytes));
  const { accumulate, unpackShorts } = exports;
  const base = 64 * Math.ceil(exports.heapBase() / 64);
  const buffer = pool.reserve(exports, base + bytes);
  // After a failure, reads may still be landing in it, so it is reused only on success.
  const result = await use({ buffer, base, accumulate, unpackShorts });
  pool.release(exports);
  return result;
}
