import { type WasmExports, WasmPool } from "@cubes/lazy/plugin";
import { wasmBase64 } from "../wasm.generated.js";

type Scaled = [out: number, binary: number, reference: number, decimal: number];
type Shape = [width: number, height: number, orientation: number];
type Address = { readonly value: number };

export interface Kernels extends WasmExports {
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
  startGroups(input: number, length: number, room: number, groups: number, firstBit: number, missing: number): void;
  setList(index: number, firstBit: number, bits: number, least: number): void;
  setLengths(step: number, last: number): void;
  setDifferences(order: number, first: number, last: number, bias: number): void;
  unpackGroups(count: number, ...scaled: Scaled): number;
  areGroupsSpent(): number;
  unfilter(input: number, rows: number, length: number, step: number, out: number): number;
  readonly contexts: Address;
  readonly successors: Address;
  readonly significanceContexts: Address;
  decodeBlock(input: number, ...block: [...Shape, planes: number, passes: number, out: number, stride: number]): void;
  synthesise(image: number, stride: number, columns: number, rows: number, line: number, out: number): void;
  clampAndShift(values: number, count: number, half: number, shift: number): void;
}

/** Reused memory that a field's bytes are read into. One task owns it at a time. */
export interface Workspace {
  readonly input: Uint8Array;
  /** Absent where there is no WebAssembly SIMD, and for very large fields. */
  readonly kernels?: Kernels;
  /** The address of room for `TILE` doubles, followed by room for `MOST_SAMPLES` 32-bit numbers. */
  readonly scratch: number;
  /** The address of the room that was asked for, with a margin after it. */
  readonly room: number;
}

/** Values are made a tile at a time, which stays in the cache until it is copied to its place. */
export const TILE = 2048;
export const MOST_SAMPLES = 64 * 4096;

const MARGIN = 4096;
const LARGEST_BYTES = 1 << 29;

const pool = new WasmPool<Kernels>(wasmBase64, { largestKept: 64 << 20, mostKept: 4 });

export async function withWorkspace<T>(
  length: number,
  use: (workspace: Workspace) => Promise<T>,
  roomBytes = 0,
): Promise<T> {
  const kernels = length + roomBytes < LARGEST_BYTES ? pool.take() : undefined;
  if (!kernels) return use({ input: new Uint8Array(length), scratch: 0, room: 0 });
  const scratch = 64 * Math.ceil(kernels.heapBase() / 64);
  const start = scratch + 8 * TILE + 4 * MOST_SAMPLES + MARGIN;
  const room = start + 64 * Math.ceil(length / 64) + MARGIN;
  const buffer = pool.reserve(kernels, room + roomBytes + MARGIN);
  // After a failure, a read may still be landing in it, so it is reused only on success.
  const result = await use({ input: new Uint8Array(buffer, start, length), kernels, scratch, room });
  pool.release(kernels);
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
