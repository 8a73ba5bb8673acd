// How much of a ring lies in each box of a lattice. By Green's theorem it is a sum over the ring's sides, of the area
// of the box that lies below each, so no polygon need be cut.
import { lastNotAbove } from "../interpolation/locate.js";
import type { Bands } from "./bands.js";
import type { Ring } from "./ring.js";

/** The bands that a ring reaches, turned to lie beside it. */
class Reached {
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly positions: Int32Array;
  count = 0;
  /** The band at which the last ring began. The next is mostly beside it. */
  #first = 0;

  constructor(readonly bands: Bands) {
    // A ring round a pole spans more than a turn if it doubles back.
    const room = 3 * bands.starts.length + 1;
    [this.starts, this.ends, this.positions] = [new Float64Array(room), new Float64Array(room), new Int32Array(room)];
  }

  find(values: Float64Array, length: number): void {
    const { starts, ends, positions, period } = this.bands;
    let least = values[0];
    let greatest = least;
    for (let i = 1; i < length; i++) {
      if (values[i] < least) least = values[i];
      else if (values[i] > greatest) greatest = values[i];
    }
    let shift = period && period * Math.floor((least - starts[0]) / period);
    let band = this.#first;
    if (!(starts[band] <= least - shift && least - shift < ends[band])) {
      band = this.#first = Math.max(0, lastNotAbove(starts, least - shift));
    }
    for (this.count = 0; starts[band] + shift < greatest && this.count < this.starts.length; ) {
      this.starts[this.count] = Math.max(least, starts[band] + shift);
      this.ends[this.count] = ends[band] + shift;
      this.positions[this.count] = positions[band];
      if (ends[band] + shift > least) this.count++;
      if (++band < starts.length) continue;
      if (!period) break;
      band = 0;
      shift += period;
    }
  }
}

/** The mean of a value that runs evenly from `low` up to `high`, when it is kept between 0 and `height`. */
function meanWithin(low: number, high: number, height: number): number {
  if (high <= 0) return 0;
  if (low >= height) return height;
  if (low >= 0 && high <= height) return (low + high) / 2;
  const from = Math.max(low, 0);
  const to = Math.min(high, height);
  return (((to - from) * (to + from)) / 2 + (high - to) * height) / (high - low);
}

export class Overlaps {
  /** After `measure`: the rows and columns that the ring reaches, and its signed area in each box, row by row. */
  readonly rows: Reached;
  readonly columns: Reached;
  areas = new Float64Array(64);

  constructor(rows: Bands, columns: Bands) {
    this.rows = new Reached(rows);
    this.columns = new Reached(columns);
  }

  measure({ x, y, length }: Ring): void {
    const { rows, columns } = this;
    rows.find(y, length);
    columns.find(x, length);
    const boxes = rows.count * columns.count;
    if (boxes === 0) return;
    if (boxes > this.areas.length) this.areas = new Float64Array(2 * boxes);
    for (let box = 0; box < boxes; box++) this.areas[box] = 0;
    const { areas } = this;
    const { starts, ends, count } = columns;
    let column = 0;
    for (let i = 1; i < length; i++) {
      const isWestward = x[i] < x[i - 1];
      const west = isWestward ? x[i] : x[i - 1];
      const east = isWestward ? x[i - 1] : x[i];
      if (west === east) continue;
      const slope = (y[i] - y[i - 1]) / (x[i] - x[i - 1]);
      while (column > 0 && ends[column - 1] > west) column--;
      for (; column < count && starts[column] < east; column++) {
        const from = Math.max(west, starts[column]);
        const to = Math.min(east, ends[column]);
        if (to <= from) continue;
        const atFrom = y[i - 1] + slope * (from - x[i - 1]);
        const atTo = atFrom + slope * (to - from);
        const low = slope > 0 ? atFrom : atTo;
        const high = slope > 0 ? atTo : atFrom;
        const width = isWestward ? to - from : from - to;
        for (let row = 0; row < rows.count && rows.starts[row] < high; row++) {
          const floor = rows.starts[row];
          areas[row * count + column] += width * meanWithin(low - floor, high - floor, rows.ends[row] - floor);
        }
      }
    }
  }
}
