// Percentiles of short columns, many at a time, in WebAssembly: each SIMD lane holds a column.
import type { NumberArray } from "@cubes/lazy";
import { type WasmExports, WasmPool } from "@cubes/lazy/plugin";
import { wasmBase64 } from "../../wasm.generated.js";
import { tooFew } from "../columns.js";
import { networkFor } from "./network.js";
import { between, type Percentiles, rankOf } from "./position.js";

interface Exports extends WasmExports {
  heapBase(): number;
  /**
   * Copies 64 bytes of each of `rows` rows, which lie `stride` values apart, to `panel`. Missing values become infinite.
   * `counts` gets the number of values present in each column, negated if one is NaN. `mask` may be 0.
   */
  fillPanel(
    double: boolean,
    rows: number,
    stride: number,
    values: number,
    mask: number,
    panel: number,
    counts: number,
  ): void;
  /** Runs a network, which is pairs of rows, on the panel. */
  orderPanel(double: boolean, panel: number, network: number, comparators: number): void;
  /** Readies the panel for `findRank`, and spoils it for anything else. */
  prepareSearch(double: boolean, rows: number, panel: number): void;
  /**
   * `later` is a row of integers, each from 0 to `rows` − 1. The two rows at `found` get the value that has so many
   * after it in its sorted column, and the next one.
   */
  findRank(double: boolean, rows: number, panel: number, later: number, found: number): void;
}

/** Beyond this a panel leaves the cache, and selecting in one column at a time is quicker. */
export const MOST_PANEL_ROWS = 8192;
const ROW_BYTES = 64;
const STRIP_BYTES = 256 << 10;
/** Copying shorter rows to a strip costs more in calls than in bytes. */
const SHORTEST_STRIP_ROW = 1024;
/** A search passes over the panel about once for each bit, and a comparator takes as long as this many of its rows. */
const ROWS_PER_COMPARATOR = 5;

const pool = new WasmPool<Exports>(wasmBase64);

/** Results with one row for each percentile and one column for each of the input's. */
export interface Table {
  readonly values: Float64Array;
  readonly mask: Uint8Array;
}

/** Fills `table` from a row-major matrix. Gives false, having done nothing, where there is no WebAssembly SIMD. */
export function panelPercentiles(
  values: NumberArray,
  mask: Uint8Array | undefined,
  rows: number,
  options: Percentiles,
  table: Table,
): boolean {
  const instance = pool.take();
  if (!instance) return false;
  const { fillPanel, orderPanel, prepareSearch, findRank, heapBase } = instance;
  const { percents, mdtol } = options;
  const double = !(values instanceof Float32Array) && values.BYTES_PER_ELEMENT > 2;
  const [Floats, size] = double ? [Float64Array, 8] : [Float32Array, 4];
  const [columns, lanes] = [values.length / rows, ROW_BYTES / size];
  // An odd number of cache lines to a row keeps the rows of a panel out of each other's cache sets.
  const stride = lanes * (Math.floor(Math.max(STRIP_BYTES / rows, SHORTEST_STRIP_ROW) / ROW_BYTES) | 1);
  const ranks = percents.map((percent) => rankOf(percent, rows, options));
  const searches = percents.length * 8 * size < (ROWS_PER_COMPARATOR * Math.log2(rows) ** 2) / 4;
  const wanted = mask ? undefined : ranks.flatMap((rank) => [Math.floor(rank), Math.ceil(rank)]);
  const pairs = searches ? new Uint16Array(0) : networkFor(rows, wanted);

  const countsAt = ROW_BYTES * Math.ceil(heapBase() / ROW_BYTES);
  const [laterAt, foundAt, panelAt] = [1, 2, 4].map((row) => countsAt + row * ROW_BYTES);
  const stripAt = panelAt + rows * ROW_BYTES;
  const maskAt = stripAt + rows * stride * size;
  const networkAt = maskAt + rows * stride;
  const buffer = pool.reserve(instance, networkAt + pairs.byteLength + ROW_BYTES);
  const [counts, panel] = [new Floats(buffer, countsAt, lanes), new Floats(buffer, panelAt, rows * lanes)];
  const [strip, stripMask] = [new Floats(buffer, stripAt, rows * stride), new Uint8Array(buffer, maskAt)];
  new Uint16Array(buffer, networkAt, pairs.length).set(pairs);

  const [later, found] = [new Int32Array(buffer, laterAt, ROW_BYTES / 4), new Floats(buffer, foundAt, 2 * lanes)];
  const laneRanks = new Float64Array(lanes);

  /** Puts the `k`th percentile of the panel's first `width` columns in the table. */
  const readOff = (k: number, column: number, width: number) => {
    later.fill(0);
    for (let lane = 0; lane < width; lane++) {
      const count = counts[lane];
      laneRanks[lane] = count === rows ? ranks[k] : count > 0 ? rankOf(percents[k], count, options) : 0;
      later[(lane * size) / 4] = rows - 1 - Math.floor(laneRanks[lane]);
    }
    if (searches) findRank(double, rows, panelAt, laterAt, foundAt);
    for (let lane = 0, at = k * columns + column; lane < width; lane++, at++) {
      const rank = laneRanks[lane];
      const low = Math.floor(rank);
      const high = Math.ceil(rank);
      if (tooFew(Math.abs(counts[lane]), rows, mdtol)) table.mask[at] = 1;
      else if (counts[lane] < 0) table.values[at] = Number.NaN;
      else if (searches) table.values[at] = between(found[lane], found[(high - low) * lanes + lane], rank - low);
      else table.values[at] = between(panel[low * lanes + lane], panel[high * lanes + lane], rank - low);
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
      fillPanel(double, rows, stride, stripAt + at * size, flags, panelAt, countsAt);
      if (searches) prepareSearch(double, rows, panelAt);
      else orderPanel(double, panelAt, networkAt, pairs.length / 2);
      for (let k = 0; k < percents.length; k++) readOff(k, first + at, Math.min(lanes, width - at));
    }
  }
  pool.release(instance);
  return true;
}
