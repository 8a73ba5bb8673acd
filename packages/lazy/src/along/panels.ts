// Work along an axis goes through panels: a few columns side by side, which stay in the cache and suit SIMD whichever
// axis they run along.
import type { NumberArray } from "../array/dtype.js";
import { type Shape, sizeOf } from "../array/ndarray.js";
import { type WasmExports, WasmPool } from "../wasm-pool.js";
import { wasmBase64 } from "./wasm.generated.js";

/** assembly/along/module.ts. Addresses are in bytes, and 0 means none. */
interface Loops extends WasmExports {
  setPanel(rows: number, width: number, ...addresses: number[]): void;
  slide(
    operation: number,
    double: boolean,
    length: number,
    phase: number,
    taps: number,
    divides: boolean,
    fewest: number,
  ): void;
  spread(double: boolean, length: number, ddof: number, takesRoot: boolean, fewest: number): void;
  scan(operation: number, double: boolean): void;
  heapBase(): number;
}

const pool = new WasmPool<Loops>(wasmBase64);

/** Each with its number in the loops, and the value that changes nothing. */
export const operations = {
  sum: { code: 0, none: 0, join: (a: number, b: number) => a + b },
  minimum: { code: 1, none: Infinity, join: Math.min },
  maximum: { code: 2, none: -Infinity, join: Math.max },
};

const PANEL_VALUES = 1 << 17;
const WIDEST = 1024;
/** Shorter rows are copied value by value, from several planes at once. */
const SHORTEST_COPIED_ROW = 64;

/** Some of a block's columns, numbered in row-major order. */
export interface Columns {
  readonly first: number;
  readonly count: number;
}

export interface PanelOptions {
  readonly shape: Shape;
  readonly axis: number;
  readonly double: boolean;
  readonly masked: boolean;
  /** The rows of float64 that the loop needs for itself. */
  readonly totalRows: number;
  readonly taps?: readonly number[] | undefined;
}

/** Its rows are `width` long, and the columns past those that were loaded hold anything. */
export class Panel {
  /** Undefined where there is no SIMD. */
  readonly loops = pool.take();
  readonly rows: number;
  readonly width: number;
  readonly values: Float32Array | Float64Array;
  readonly results: Float32Array | Float64Array;
  readonly mask: Uint8Array;
  readonly resultMask: Uint8Array;
  readonly totals: Float64Array;
  readonly taps: Float64Array;
  readonly #inner: number;
  readonly #columns: number;

  constructor({ shape, axis, double, masked, totalRows, taps = [] }: PanelOptions) {
    const rows = shape[axis];
    this.rows = rows;
    this.#inner = sizeOf(shape.slice(axis + 1));
    this.#columns = sizeOf(shape.with(axis, 1));
    const available = this.#inner < SHORTEST_COPIED_ROW ? this.#columns : this.#inner;
    const panels = Math.ceil(available / Math.min(WIDEST, Math.ceil(PANEL_VALUES / rows)));
    this.width = 2 * Math.ceil(available / panels / 2);
    const [size, Floats] = [rows * this.width, double ? Float64Array : Float32Array];
    const floatBytes = size * Floats.BYTES_PER_ELEMENT;
    const starts = [64 * Math.ceil((this.loops?.heapBase() ?? 1) / 64)];
    for (const bytes of [floatBytes, floatBytes, size, size, 8 * totalRows * this.width, 8 * taps.length]) {
      starts.push(starts[starts.length - 1] + 64 * Math.ceil(bytes / 64 + 1));
    }
    const [values, results, mask, resultMask, totals, tapsAt, end] = starts;
    const buffer = this.loops ? pool.reserve(this.loops, end) : new ArrayBuffer(end);
    this.values = new Floats(buffer, values, size);
    this.results = new Floats(buffer, results, size);
    this.mask = new Uint8Array(buffer, mask, size).fill(0, 0, masked ? size : 0);
    this.resultMask = new Uint8Array(buffer, resultMask, size);
    this.totals = new Float64Array(buffer, totals, totalRows * this.width);
    this.taps = new Float64Array(buffer, tapsAt, taps.length);
    this.taps.set(taps);
    this.loops?.setPanel(rows, this.width, values, masked ? mask : 0, results, resultMask, totals);
  }

  /** All the block's columns, a panel at a time. After the last, the panel's memory goes to others. */
  *sweep(): Generator<Columns> {
    const stretch = this.#inner < SHORTEST_COPIED_ROW ? this.#columns : this.#inner;
    for (let first = 0, count = 0; first < this.#columns; first += count) {
      count = Math.min(this.width, stretch - (first % stretch));
      yield { first, count };
    }
    if (this.loops) pool.release(this.loops);
  }

  #topOf(column: number, rows: number): number {
    return Math.floor(column / this.#inner) * rows * this.#inner + (column % this.#inner);
  }

  /** Copies columns from a block into one of the panel's arrays. */
  load(into: NumberArray, block: NumberArray, { first, count }: Columns): void {
    const [inner, rows, width] = [this.#inner, block.length / this.#columns, this.width];
    if (inner >= SHORTEST_COPIED_ROW) {
      for (let row = 0, at = this.#topOf(first, rows); row < rows; row++, at += inner) {
        into.set(block.subarray(at, at + count), row * width);
      }
      return;
    }
    for (let column = 0; column < count; column++) {
      const top = this.#topOf(first + column, rows);
      for (let row = 0; row < rows; row++) into[row * width + column] = block[top + row * inner];
    }
  }

  /** Copies the first rows of one of the panel's arrays to those columns of a block. */
  store(from: NumberArray, block: NumberArray, { first, count }: Columns): void {
    const [inner, rows, width] = [this.#inner, block.length / this.#columns, this.width];
    if (inner >= SHORTEST_COPIED_ROW) {
      for (let row = 0, at = this.#topOf(first, rows); row < rows; row++, at += inner) {
        block.set(from.subarray(row * width, row * width + count), at);
      }
      return;
    }
    for (let column = 0; column < count; column++) {
      const top = this.#topOf(first + column, rows);
      for (let row = 0; row < rows; row++) block[top + row * inner] = from[row * width + column];
    }
  }
}
