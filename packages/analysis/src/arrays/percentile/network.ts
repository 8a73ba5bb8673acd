// Percentiles of short columns, many at a time, through a comparator network in WebAssembly.
import { type NumberArray, type WasmExports, WasmPool } from "@cubes/lazy";
import { wasmBase64 } from "../../wasm.generated.js";
import { tooFew } from "../columns.js";
import { between, type Percentiles, rankOf } from "./position.js";

interface Exports extends WasmExports {
  heapBase(): number;
  /**
   * Copies 64 bytes of each of `rows` rows, which lie `stride` values apart, to `panel`, and runs the network on them.
   * `counts` gets the number of values present in each column, negated if one is NaN. `mask` may be 0.
   */
  orderPanel(
    double: boolean,
    rows: number,
    stride: number,
    values: number,
    mask: number,
    panel: number,
    counts: number,
    network: number,
    comparators: number,
  ): void;
}

/** Beyond this a panel leaves the cache, and a network's n log² n comparisons lose to selection. */
export const MOST_NETWORK_ROWS = 8192;
const ROW_BYTES = 64;
const STRIP_BYTES = 256 << 10;

const pool = new WasmPool<Exports>(wasmBase64);
let lastNetwork: { key: string; pairs: Uint16Array } | undefined;

/** Batcher's odd-even merge sort as pairs of rows, depth first so that it works within the cache. */
function mergeSort(rows: number): number[] {
  const pairs: number[] = [];
  const compare = (low: number, high: number) => high < rows && pairs.push(low, high);
  const sort = (first: number, size: number) => {
    if (size < 2 || first >= rows) return;
    const half = size / 2;
    sort(first, half);
    sort(first + half, half);
    if (first + half >= rows) return;
    for (let i = 0; i < half; i++) compare(first + i, first + i + half);
    for (let gap = half / 2; gap >= 1; gap /= 2) {
      for (let i = gap; i + gap < size; i++) if (i & gap) compare(first + i, first + i + gap);
    }
  };
  sort(0, 2 ** Math.ceil(Math.log2(rows)));
  return pairs;
}

/** The comparators that bear on the `wanted` rows; by default on all. */
function networkFor(rows: number, wanted?: readonly number[]): Uint16Array {
  const key = `${rows} ${wanted}`;
  if (lastNetwork?.key === key) return lastNetwork.pairs;
  const needed = new Uint8Array(rows).fill(wanted ? 0 : 1);
  for (const row of wanted ?? []) needed[row] = 1;
  const [all, kept] = [mergeSort(rows), [] as number[]];
  for (let at = all.length - 2; at >= 0; at -= 2) {
    if (!needed[all[at]] && !needed[all[at + 1]]) continue;
    needed[all[at]] = needed[all[at + 1]] = 1;
    kept.push(all[at + 1], all[at]);
  }
  lastNetwork = { key, pairs: Uint16Array.from(kept).reverse() };
  return lastNetwork.pairs;
}

/** Results with one row for each percentile and one column for each of the input's. */
export interface Table {
  readonly values: Float64Array;
  readonly mask: Uint8Array;
}

/** Fills `table` from a row-major matrix. Gives false, having done nothing, where there is no WebAssembly SIMD. */
export function networkPercentiles(
  values: NumberArray,
  mask: Uint8Array | undefined,
  rows: number,
  options: Percentiles,
  table: Table,
): boolean {
  const instance = pool.take();
  if (!instance) return false;
  const { orderPanel, heapBase } = instance;
  const { percents, mdtol } = options;
  const double = !(values instanceof Float32Array) && values.BYTES_PER_ELEMENT > 2;
  const [Floats, size] = double ? [Float64Array, 8] : [Float32Array, 4];
  const [columns, lanes] = [values.length / rows, ROW_BYTES / size];
  // An odd number of cache lines to a row keeps the rows of a panel out of each other's cache sets.
  const stride = lanes * (Math.floor(STRIP_BYTES / ROW_BYTES / rows) | 1);
  const ranks = percents.map((percent) => rankOf(percent, rows, options));
  const pairs = networkFor(rows, mask ? undefined : ranks.flatMap((rank) => [Math.floor(rank), Math.ceil(rank)]));

  const countsAt = ROW_BYTES * Math.ceil(heapBase() / ROW_BYTES);
  const panelAt = countsAt + ROW_BYTES;
  const stripAt = panelAt + rows * ROW_BYTES;
  const maskAt = stripAt + rows * stride * size;
  const networkAt = maskAt + rows * stride;
  const buffer = pool.reserve(instance, networkAt + pairs.byteLength + ROW_BYTES);
  const [counts, panel] = [new Floats(buffer, countsAt, lanes), new Floats(buffer, panelAt, rows * lanes)];
  const [strip, stripMask] = [new Floats(buffer, stripAt, rows * stride), new Uint8Array(buffer, maskAt)];
  new Uint16Array(buffer, networkAt, pairs.length).set(pairs);

  const readOff = (lane: number, column: number) => {
    const count = counts[lane];
    const missing = tooFew(Math.abs(count), rows, mdtol);
    for (let k = 0, at = column; k < percents.length; k++, at += columns) {
      if (missing) table.mask[at] = 1;
      else if (count < 0) table.values[at] = Number.NaN;
      else {
        const rank = rankOf(percents[k], count, options);
        const [low, high] = [Math.floor(rank), Math.ceil(rank)];
        table.values[at] = between(panel[low * lanes + lane], panel[high * lanes + lane], rank - low);
      }
    }
  };
  for (let first = 0; first < columns; first += stride) {
    const width = Math.min(stride, columns - first);
    for (let row = 0, at = first; row < rows; row++, at += columns) {
      strip.set(values.subarray(at, at + width), row * stride);
      if (mask) stripMask.set(mask.subarray(at, at + width), row * stride);
    }
    for (let at = 0; at < width; at += lanes) {
      const flags = mask ? maskAt + at : 0;
      orderPanel(double, rows, stride, stripAt + at * size, flags, panelAt, countsAt, networkAt, pairs.length / 2);
      for (let lane = 0; lane < lanes && at + lane < width; lane++) readOff(lane, first + at + lane);
    }
  }
  pool.release(instance);
  return true;
}
