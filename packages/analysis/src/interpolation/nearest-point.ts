/** Few enough points to compare one by one. */
const LEAF = 8;

/** Finds the nearest of many points, in any number of dimensions, through a k-d tree. */
export class PointFinder {
  readonly #columns: readonly Float64Array[];
  /** The usable points, arranged so that the middle of every run splits it. */
  readonly #order: Int32Array;
  readonly #splitAxes: Uint8Array;
  #best = -1;
  #squaredDistance = Number.POSITIVE_INFINITY;

  /** `columns` holds a list for each dimension. Points that are not finite are never found. */
  constructor(columns: readonly Float64Array[]) {
    this.#columns = columns;
    const all = new Int32Array(columns[0].length).map((_, i) => i);
    this.#order = all.filter((i) => columns.every((column) => Number.isFinite(column[i])));
    this.#splitAxes = new Uint8Array(this.#order.length);
    this.#arrange(0, this.#order.length);
  }

  #widestAxis(start: number, end: number): number {
    let [widest, width] = [0, 0];
    for (const [axis, column] of this.#columns.entries()) {
      let least = Number.POSITIVE_INFINITY;
      let greatest = Number.NEGATIVE_INFINITY;
      for (let i = start; i < end; i++) {
        const value = column[this.#order[i]];
        if (value < least) least = value;
        if (value > greatest) greatest = value;
      }
      if (greatest - least > width) [widest, width] = [axis, greatest - least];
    }
    return widest;
  }

  #arrange(start: number, end: number): void {
    if (end - start <= LEAF) return;
    const middle = (start + end) >> 1;
    const order = this.#order;
    this.#splitAxes[middle] = this.#widestAxis(start, end);
    const column = this.#columns[this.#splitAxes[middle]];
    for (let low = start, high = end - 1, round = 1; low < high; round++) {
      // Grids are so regular that a pivot at a fixed place can be a bad one every time.
      const pivot = column[order[low + Math.floor(((round * 0.618034) % 1) * (high - low))]];
      let i = low;
      let j = high;
      while (i <= j) {
        while (column[order[i]] < pivot) i++;
        while (column[order[j]] > pivot) j--;
        if (i > j) break;
        const held = order[i];
        order[i++] = order[j];
        order[j--] = held;
      }
      if (middle <= j) high = j;
      else if (middle >= i) low = i;
      else break;
    }
    this.#arrange(start, middle);
    this.#arrange(middle + 1, end);
  }

  #consider(point: number, target: ArrayLike<number>): void {
    let squared = 0;
    for (let axis = 0; axis < target.length; axis++) {
      const step = this.#columns[axis][point] - target[axis];
      squared += step * step;
    }
    if (squared < this.#squaredDistance || (squared === this.#squaredDistance && point < this.#best)) {
      this.#squaredDistance = squared;
      this.#best = point;
    }
  }

  /** `offsets` is how far the target lies from this run's box along each axis, and `gap` the sum of their squares. */
  #search(start: number, end: number, target: ArrayLike<number>, offsets: Float64Array, gap: number): void {
    if (end - start <= LEAF) {
      for (let i = start; i < end; i++) this.#consider(this.#order[i], target);
      return;
    }
    const middle = (start + end) >> 1;
    const axis = this.#splitAxes[middle];
    const beyond = target[axis] - this.#columns[axis][this.#order[middle]];
    this.#search(beyond < 0 ? start : middle + 1, beyond < 0 ? middle : end, target, offsets, gap);
    const held = offsets[axis];
    const farGap = gap - held * held + beyond * beyond;
    if (farGap > this.#squaredDistance * (1 + 1e-12)) return;
    this.#consider(this.#order[middle], target);
    offsets[axis] = beyond;
    this.#search(beyond < 0 ? middle + 1 : start, beyond < 0 ? end : middle, target, offsets, farGap);
    offsets[axis] = held;
  }

  /** For each target, the first of the nearest points and its distance; -1 if there is none within `reach`. */
  findEach(
    targets: readonly Float64Array[],
    reach = Number.POSITIVE_INFINITY,
  ): { found: Int32Array; distances: Float64Array } {
    const [found, distances] = [new Int32Array(targets[0].length), new Float64Array(targets[0].length)];
    const [target, offsets] = [new Float64Array(targets.length), new Float64Array(targets.length)];
    for (let i = 0; i < found.length; i++) {
      for (let axis = 0; axis < target.length; axis++) target[axis] = targets[axis][i];
      this.#best = -1;
      this.#squaredDistance = reach * reach;
      if (target.every(Number.isFinite)) this.#search(0, this.#order.length, target, offsets, 0);
      found[i] = this.#best;
      distances[i] = Math.sqrt(this.#squaredDistance);
    }
    return { found, distances };
  }
}

/** Longitudes and latitudes in degrees as x, y and z on the unit sphere. */
export function unitVectors(longitudes: Float64Array, latitudes: Float64Array): Float64Array[] {
  const radians = Math.PI / 180;
  const cosines = latitudes.map((latitude) =>
    Math.abs(latitude) <= 90.001 ? Math.cos(latitude * radians) : Number.NaN,
  );
  return [
    longitudes.map((longitude, i) => cosines[i] * Math.cos(longitude * radians)),
    longitudes.map((longitude, i) => cosines[i] * Math.sin(longitude * radians)),
    latitudes.map((latitude) => Math.sin(latitude * radians)),
  ];
}
