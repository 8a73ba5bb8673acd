import { wasmBase64 } from "../wasm.generated.js";

type Scaled = [out: number, binary: number, reference: number, decimal: number];

export interface Kernels {
  readonly memory: WebAssembly.Memory;
  heapBase(): number;
  scale(whole: number, count: number, ...scaled: Scaled): void;
  unpack(input: number, bits: number, count: number, ...scaled: Scaled): void;
  startStream(input: number, length: number): void;
  decodeInterval(
    samples: number,
    count: number,
    bits: number,
    optionBits: number,
    blockSize: number,
    blocks: number,
    isPredicted: boolean,
    isPadded: boolean,
  ): number;
}

/** Reused memory that a field's bytes are read into. One task owns it at a time. */
export interface Workspace {
  readonly input: Uint8Array;
  /** Absent where there is no WebAssembly SIMD, and for very large fields. */
  readonly kernels?: Kernels;
  /** The address of room for `TILE` doubles, followed by room for `MOST_SAMPLES` 32-bit numbers. */
  readonly scratch: number;
}

/** Values are made a tile at a time, which stays in the cache until it is copied to its place. */
export const TILE = 2048;
export const MOST_SAMPLES = 64 * 4096;

const PAGE = 65_536;
const MARGIN = 4096;
/** WebAssembly memory never shrinks, so an instance that grew beyond this is not kept. */
const LARGEST_KEPT = 64 << 20;
const LARGEST_INPUT = 1 << 28;

let compiled: WebAssembly.Module | null | undefined;
const idle: Kernels[] = [];

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(wasmBase64), (character) => character.charCodeAt(0)));
  } catch {
    return null;
  }
}

export async function withWorkspace<T>(length: number, use: (workspace: Workspace) => Promise<T>): Promise<T> {
  if (compiled === undefined) compiled = compile();
  if (compiled === null || length >= LARGEST_INPUT) return use({ input: new Uint8Array(length), scratch: 0 });
  const kernels = idle.pop() ?? (new WebAssembly.Instance(compiled).exports as unknown as Kernels);
  const { memory } = kernels;
  const scratch = 64 * Math.ceil(kernels.heapBase() / 64);
  const start = scratch + 8 * TILE + 4 * MOST_SAMPLES + MARGIN;
  const shortfall = start + length + MARGIN - memory.buffer.byteLength;
  if (shortfall > 0) memory.grow(Math.ceil(shortfall / PAGE));
  // After a failure, a read may still be landing in it, so it is reused only on success.
  const result = await use({ input: new Uint8Array(memory.buffer, start, length), kernels, scratch });
  if (memory.buffer.byteLength <= LARGEST_KEPT && idle.length < 4) idle.push(kernels);
  return result;
}

/** Fills `out` tile by tile. `make` leaves `count` values, those from `start`, at the address `scratch`. */
export function fillByTiles(
  { input, scratch }: Workspace,
  out: Float64Array,
  make: (start: number, count: number) => void,
): void {
  const tile = new Float64Array(input.buffer, scratch, TILE);
  for (let start = 0; start < out.length; start += TILE) {
    const count = Math.min(TILE, out.length - start);
    make(start, count);
    out.set(count === TILE ? tile : tile.subarray(0, count), start);
  }
}
