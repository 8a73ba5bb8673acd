// Where columns first cross levels, for a strip of columns that stays in the cache.
import { type Simd, withSimd } from "./engine/simd.js";

const STRIP_BYTES = 1 << 18;
const MOST_COLUMNS = 512;

export interface Extent {
  /** How many heights, and how many levels, each column has. */
  readonly rows: number;
  readonly count: number;
  readonly columns: number;
  readonly double: boolean;
  /** Heights that are not finite, or not above this, are passed over. */
  readonly floor: number;
}

const sizeIn = ({ double }: Extent) => (double ? 8 : 4);

/** Whole vectors of columns. */
function widthOf(extent: Extent): number {
  const fitting = STRIP_BYTES / (sizeIn(extent) * (extent.rows + 3 * extent.count));
  return 4 * Math.ceil(Math.min(MOST_COLUMNS, extent.columns, fitting) / 4);
}

function bytesFor(extent: Extent): number {
  const { rows, count } = extent;
  return sizeIn(extent) * widthOf(extent) * (rows + 3 * count + 2) + 16 * (count + 2);
}

/** Its arrays are rows of `width` values, one for each column. */
export class Crossings {
  readonly width: number;
  readonly heights: Float32Array | Float64Array;
  readonly levels: Float32Array | Float64Array;
  /**
   * Two rows for each level: the rows of heights before and after its first crossing. They are the same where a height
   * equals the level, and -1 where it is not reached.
   */
  readonly found: Float32Array | Float64Array;
  readonly #extent: Extent;
  readonly #simd: Simd | undefined;

  constructor(extent: Extent, simd?: Simd, base = 0) {
    const { rows, count, double } = extent;
    const width = widthOf(extent);
    const buffer = simd?.memory.buffer ?? new ArrayBuffer(bytesFor(extent));
    const all = new (double ? Float64Array : Float32Array)(buffer, base, width * (rows + 3 * count));
    this.width = width;
    this.heights = all.subarray(0, width * rows);
    this.levels = all.subarray(width * rows, width * (rows + count));
    this.found = all.subarray(width * (rows + count));
    this.#extent = extent;
    this.#simd = simd;
  }

  #isUsable(row: number, column: number): boolean {
    const height = this.heights[row * this.width + column];
    return height > this.#extent.floor && height < Infinity;
  }

  /** A column's first two usable rows, going up (1) or down (-1). If it has one that comes twice, and if none, -1. */
  outermostRows(column: number, direction: 1 | -1): [outer: number, inner: number] {
    const { rows } = this.#extent;
    let outer = -1;
    for (let row = direction > 0 ? 0 : rows - 1; row >= 0 && row < rows; row += direction) {
      if (!this.#isUsable(row, column)) continue;
      if (outer >= 0) return [outer, row];
      outer = row;
    }
    return [outer, outer];
  }

  /** Sets `found` from `heights` and `levels`. */
  find(): void {
    const { heights, levels, found, width } = this;
    const { rows, count, double, floor } = this.#extent;
    if (this.#simd) {
      this.#simd.findCrossings(
        heights.byteOffset,
        rows,
        levels.byteOffset,
        count,
        width,
        double,
        floor,
        found.byteOffset,
      );
      return;
    }
    found.fill(-1);
    for (let n = 0; n < count; n++) for (let column = 0; column < width; column++) this.#findPlainly(n, column);
  }

  #findPlainly(n: number, column: number): void {
    const { heights, found, width } = this;
    const level = this.levels[n * width + column];
    for (let row = 0, last = -1, from = Number.NaN; row < this.#extent.rows; row++) {
      if (!this.#isUsable(row, column)) continue;
      const to = heights[row * width + column];
      if (to === level || (from < level && level < to) || (from > level && level > to)) {
        found[2 * n * width + column] = to === level ? row : last;
        found[(2 * n + 1) * width + column] = row;
        return;
      }
      last = row;
      from = to;
    }
  }
}

export async function withCrossings<Result>(extent: Extent, use: (crossings: Crossings) => Result): Promise<Result> {
  const quickly = await withSimd([bytesFor(extent)], async (simd, [base]) => use(new Crossings(extent, simd, base)));
  return quickly ?? use(new Crossings(extent));
}
