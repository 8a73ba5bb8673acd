import type { AxisLayout } from "@cubes/core/grid";
import type { Range } from "../options.js";

export interface IntervalOptions {
  /** Two for each point. They are guessed if they are absent, overlap or have no width. */
  readonly bounds?: ArrayLike<number> | undefined;
  /** Whether values are interpolated between the points. Bounds that leave gaps are then guessed too. */
  readonly isSmooth?: boolean | undefined;
  /** 1 for each point, in ascending order, above which there is a hole that nothing may cross. */
  readonly holes?: Uint8Array | undefined;
  /** A full turn, for longitudes. */
  readonly modulus?: number | undefined;
  /** What guessed bounds may not pass, such as the poles. */
  readonly limits?: Range | undefined;
  /** Guesses bounds halfway along a logarithmic axis. */
  readonly log?: boolean | undefined;
}

export function isMonotonic(points: ArrayLike<number>): boolean {
  const sign = Math.sign(points[1] - points[0]);
  for (let i = 1; i < points.length; i++) if (!((points[i] - points[i - 1]) * sign > 0)) return false;
  return true;
}

/** Takes out the jumps of a whole turn, as at the date line. */
export function unwrapped(points: Float64Array, modulus: number | undefined): Float64Array {
  if (modulus === undefined || isMonotonic(points)) return points;
  const result = points.slice();
  for (let i = 1; i < result.length; i++) result[i] -= modulus * Math.round((result[i] - result[i - 1]) / modulus);
  return result;
}

/** The cells along one monotonic coordinate. */
export class Intervals {
  readonly length: number;
  /** Whether the cells go all the way round. */
  readonly isCircular: boolean;
  // These three rise, whichever way the coordinate runs.
  readonly #points: Float64Array;
  readonly #lower: Float64Array;
  readonly #upper: Float64Array;
  readonly #isReversed: boolean;
  readonly #modulus: number | undefined;
  readonly #holes: Uint8Array | undefined;
  #lastFound = 0;

  /** The cells of a horizontal axis, between which nothing is interpolated across a hole. */
  static of({ points, lower, upper, holes, period, isCircular }: AxisLayout): Intervals {
    const bounds = new Float64Array(2 * points.length).map((_, i) => (i % 2 ? upper : lower)[i >> 1]);
    return new Intervals(points, { bounds, modulus: period, holes: isCircular ? undefined : holes });
  }

  constructor(points: Float64Array, options: IntervalOptions = {}) {
    const { length } = points;
    this.length = length;
    this.#modulus = options.modulus;
    this.#holes = options.holes;
    this.#isReversed = points[0] > points[length - 1];
    this.#points = this.#isReversed ? points.toReversed() : points;
    this.#lower = new Float64Array(length);
    this.#upper = new Float64Array(length);
    if (!options.bounds || !this.#takeBounds(options.bounds, options.isSmooth)) this.#guessBounds(options);
    const [start, end] = this.extent;
    this.isCircular = this.#modulus !== undefined && end - start > this.#modulus - (0.05 * (end - start)) / length;
    if (this.isCircular) this.#upper[length - 1] = start + (this.#modulus ?? 0);
  }

  #takeBounds(bounds: ArrayLike<number>, mustTouch = false): boolean {
    const [lower, upper, modulus] = [this.#lower, this.#upper, this.#modulus];
    for (let i = 0; i < this.length; i++) {
      const at = 2 * (this.#isReversed ? this.length - 1 - i : i);
      const ends = [bounds[at], bounds[at + 1]].map((end) =>
        modulus ? end - modulus * Math.trunc((end - this.#points[i]) / (0.75 * modulus)) : end,
      );
      [lower[i], upper[i]] = [Math.min(...ends), Math.max(...ends)];
      const slack = 0.02 * (upper[i] - lower[i]);
      if (!(slack > 0) || lower[i] < upper[i - 1] - slack) return false;
      // Single precision leaves slivers between cells that are meant to touch.
      if (lower[i] < upper[i - 1] + slack) lower[i] = upper[i - 1];
      else if (mustTouch && i > 0 && !this.#holes?.[i - 1]) return false;
    }
    return true;
  }

  #guessBounds({ limits = [-Infinity, Infinity], log }: IntervalOptions): void {
    const points = log ? this.#points.map(Math.log) : this.#points;
    const last = this.length - 1;
    for (let i = 0; i <= this.length; i++) {
      const before = i > 0 ? points[i - 1] : 2 * points[0] - points[1];
      const after = i <= last ? points[i] : 2 * points[last] - points[last - 1];
      const middle = log ? Math.exp((before + after) / 2) : (before + after) / 2;
      const edge = Math.max(limits[0], Math.min(limits[1], middle));
      if (i <= last) this.#lower[i] = edge;
      if (i > 0) this.#upper[i - 1] = edge;
    }
  }

  /** The outermost edges. */
  get extent(): Range {
    return [this.#lower[0], this.#upper[this.length - 1]];
  }

  /** The outermost points. */
  get pointExtent(): Range {
    return [this.#points[0], this.#points[this.length - 1]];
  }

  #wrap(value: number): number {
    const modulus = this.#modulus;
    return modulus === undefined ? value : value - modulus * Math.floor((value - this.#lower[0]) / modulus);
  }

  /** The last cell that starts at or below a value. Neighbouring pixels mostly share it. */
  #search(value: number): number {
    const lower = this.#lower;
    if (value >= lower[this.#lastFound] && value < this.#upper[this.#lastFound]) return this.#lastFound;
    let low = 0;
    for (let high = this.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (lower[middle] <= value) low = middle;
      else high = middle - 1;
    }
    this.#lastFound = low;
    return low;
  }

  /** The cell that holds a value, or -1. */
  cellAt(given: number): number {
    const value = this.#wrap(given);
    const i = this.#search(value);
    if (!(value >= this.#lower[i] && value <= this.#upper[i])) return -1;
    return this.#isReversed ? this.length - 1 - i : i;
  }

  /** A value's fractional position among the points. Beyond the last of a circle, it runs on towards `length`. */
  positionOf(given: number): number {
    const [points, length] = [this.#points, this.length];
    const value = this.#wrap(given);
    const cell = this.#search(value);
    const i = value < points[cell] ? cell - 1 : cell;
    if (this.#holes?.at(i)) return cell;
    let position = Math.max(0, i);
    if (i >= 0 && i < length - 1) position += (value - points[i]) / (points[i + 1] - points[i]);
    else if (this.isCircular) {
      const turn = this.#modulus ?? 0;
      const gap = points[0] + turn - points[length - 1];
      if (gap > 0) position = length - 1 + (value + (i < 0 ? turn : 0) - points[length - 1]) / gap;
    }
    return this.#isReversed ? (2 * length - 1 - position) % length : position;
  }
}
