import { wasmBase64 } from "../wasm.generated.js";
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

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly accumulate: Accumulate;
  readonly unpackShorts: UnpackShorts;
  heapBase(): number;
}

const PAGE = 65_536;
/** WebAssembly memory never shrinks, so an instance that grew beyond this is not kept. */
const LARGEST_KEPT = 96 << 20;

let compiled: WebAssembly.Module | null | undefined;
const idle: Exports[] = [];

function compile(): WebAssembly.Module | null {
  const bytes = Uint8Array.from(atob(wasmBase64), (character) => character.charCodeAt(0));
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return null;
  }
}

function plainWorkspace(bytes: number): Workspace {
  const buffer = new ArrayBuffer(64 * Math.ceil(bytes / 64 + 1));
  return { buffer, base: 64, accumulate: plainAccumulate(buffer) };
}

/** Lends `use` a workspace with `bytes` free. Its contents are left over from earlier use. */
export async function withWorkspace<T>(bytes: number, use: (workspace: Workspace) => Promise<T>): Promise<T> {
  if (compiled === undefined) compiled = compile();
  if (compiled === null) return use(plainWorkspace(bytes));
  const exports = idle.pop() ?? (new WebAssembly.Instance(compiled).exports as unknown as Exports);
  const { memory, accumulate, unpackShorts } = exports;
  const base = 64 * Math.ceil(exports.heapBase() / 64);
  const shortfall = base + bytes - memory.buffer.byteLength;
  if (shortfall > 0) memory.grow(Math.ceil(shortfall / PAGE));
  // After a failure, reads may still be landing in it, so it is reused only on success.
  const result = await use({ buffer: memory.buffer, base, accumulate, unpackShorts });
  if (memory.buffer.byteLength <= LARGEST_KEPT) idle.push(exports);
  return result;
}
