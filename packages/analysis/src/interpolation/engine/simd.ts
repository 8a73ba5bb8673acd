// The WebAssembly side of resampling. Addresses are in its memory, and 0 stands for none.
import { type WasmExports, WasmPool } from "@cubes/lazy/plugin";
import { wasmBase64 } from "../../wasm.generated.js";

export interface Simd extends WasmExports {
  heapBase(): number;
  /** `Crossings.find`. After the results at `found`, it needs two rows and 16 bytes for each level and two more. */
  findCrossings(
    heights: number,
    rows: number,
    levels: number,
    count: number,
    width: number,
    double: boolean,
    floor: number,
    found: number,
  ): void;
  /** Says where the next values are. */
  describeSource(values: number, mask: number, double: boolean): void;
  /**
   * `weighRows` for values of outer × rows × columns. Each set of weights is four words: the count of targets, and the
   * addresses of its lists. `sums` and `tallies` are room for a row of doubles, and `batch`, if given, for four. Gives
   * 1 if any result is missing.
   */
  weighSource(
    outer: number,
    rows: number,
    columns: number,
    rowWeights: number,
    columnWeights: number,
    sums: number,
    tallies: number,
    batch: number,
    mean: boolean,
    leastPresent: number,
    nanOutside: boolean,
    result: number,
    double: boolean,
    mask: number,
  ): number;
}

const pool = new WasmPool<Simd>(wasmBase64);

/** What the first area of each instance was last filled with. */
const firstAreas = new WeakMap<Simd, WeakRef<object> | undefined>();

/**
 * Lends an instance with areas of the given sizes, each padded. Gives undefined where there is no SIMD. `content` stands
 * for what `use` leaves in the first area, and `isPlaced` says that it is there already.
 */
export async function withSimd<Result>(
  sizes: readonly number[],
  use: (simd: Simd, addresses: readonly number[], isPlaced: boolean) => Promise<Result>,
  content?: object,
): Promise<Result | undefined> {
  const simd = pool.take();
  if (!simd) return undefined;
  const addresses = [64 * Math.ceil(simd.heapBase() / 64 + 1)];
  for (const [i, size] of sizes.entries()) addresses.push(addresses[i] + 64 * Math.ceil(size / 64 + 1));
  pool.reserve(simd, addresses[sizes.length]);
  // After a failure, reads may still be landing in its memory, so it is not used again.
  const isPlaced = content !== undefined && firstAreas.get(simd)?.deref() === content;
  const result = await use(simd, addresses, isPlaced);
  firstAreas.set(simd, content && new WeakRef(content));
  pool.release(simd);
  return result;
}
