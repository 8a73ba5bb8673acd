/** Few enough points to compare one by one. */
const LEAF = 8;
/** A target is far outside if it is this many times further from its nearest point than the points are apart. */
const FAR = 3;
/** How many points are measured to judge that. */
const MEASURED = 64;

export const farOutside = (name: string): string =>
  `some points lie far outside the grid of "${name}", and take its nearest value; regrid with maxDistance to mask them`;

/** Finds the nearest of many points, in any number of dimensions, through a k-d tree. */
export class PointFinder {
  readonly #columns: readonly Float64Array[];
  /** The usable points. Node 1 holds them all, and nodes 2n and 2n + 1 hold the halves of node n's run. */
  readonly #order: Int32Array;
  /** Each node's least and greatest along each axis. Splitting planes alone cannot rule points out from far away. */
  readonly #boxes: Float64Array;
  #best = -1;
  /** Points that are nearer than the root of this are passed over. */
  #leastSquared = 0;
  #squaredDistance = Number.POSITIVE_INFINITY;

  /** `columns` holds a list for each dimension. Points that are not finite are never found. */
  constructor(columns: readonly Float64Array[]) {
    this.#columns = columns;
    const all = new Int32Array(columns[0].length).map((_, i) => i);
    this.#order = all.filter((i) => columns.every((column) => Number.isFinite(column[i])));
    const nodes = 2 ** (1 + Math.max(0, Math.ceil(Math.log2(this.#order.length / LEAF))));
    this.#boxes = new Float64Array(2 * nodes * columns.length);
    this.#arrange(1, 0, this.#order.length);
  }

  /** Records a node's box, and gives its widest axis. */
  #measure(node: number, start: number, end: number): number {
    let [widest, width] = [0, 0];
    for (const [axis, column] of this.#columns.entries()) {
      let least = Number.POSITIVE_INFINITY;
      let greatest = Number.NEGATIVE_INFINITY;
      for (let i = start; i < end; i++) {
        const value = column[this.#order[i]];
        if (value < least) least = value;
        if (value > greatest) greatest = value;
      }
      const at = 2 * (node * this.#columns.length + axis);
      this.#boxes[at] = least;
      this.#boxes[at + 1] = greatest;
      if (greatest - least > width) [widest, width] = [axis, greatest - least];
    }
    return widest;
  }

  #arrange(node: number, start: number, end: number): void {
    const column = this.#columns[this.#measure(node, start, end)];
    if (end - start <= LEAF) return;
    const middle = (start + end) >> 1;
    const order = this.#order;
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
    this.#arrange(2 * node, start, middle);
    this.#arrange(2 * node + 1, middle, end);
  }

  #consider(point: number, target: ArrayLike<number>): void {
    let squared = 0;
    for (let axis = 0; axis < target.length; axis++) {
      const step = this.#columns[axis][point] - target[axis];
      squared += step * step;
    }
    if (squared < this.#leastSquared) return;
    if (squared < this.#squaredDistance || (squared === this.#squaredDistance && point < this.#best)) {
      this.#squaredDistance = squared;
      this.#best = point;
    }
  }

  /** The square of the distance to a node's box. */
  #gapTo(node: number, target: ArrayLike<number>): number {
    let squared = 0;
    for (let axis = 0, at = 2 * node * target.length; axis < target.length; axis++, at += 2) {
      const step = Math.max(0, this.#boxes[at] - target[axis], target[axis] - this.#boxes[at + 1]);
      squared += step * step;
    }
    return squared;
  }

  #search(node: number, start: number, end: number, target: ArrayLike<number>): void {
    if (end - start <= LEAF) {
      for (let i = start; i < end; i++) this.#consider(this.#order[i], target);
      return;
    }
    const middle = (start + end) >> 1;
    const toLow = this.#gapTo(2 * node, target);
    const toHigh = this.#gapTo(2 * node + 1, target);
    if (toHigh < toLow && toHigh <= this.#squaredDistance) this.#search(2 * node + 1, middle, end, target);
    if (toLow <= this.#squaredDistance) this.#search(2 * node, start, middle, target);
    if (toHigh >= toLow && toHigh <= this.#squaredDistance) this.#search(2 * node + 1, middle, end, target);
  }

  /** For each target, the first of the nearest points and its distance; -1 if there is none within `reach`. */
  findEach(
    targets: readonly Float64Array[],
    reach = Number.POSITIVE_INFINITY,
  ): { found: Int32Array; distances: Float64Array } {
    const [found, distances] = [new Int32Array(targets[0].length), new Float64Array(targets[0].length)];
    const target = new Float64Array(targets.length);
    for (let i = 0; i < found.length; i++) {
      for (let axis = 0; axis < target.length; axis++) target[axis] = targets[axis][i];
      this.#best = -1;
      this.#squaredDistance = reach * reach;
      if (target.every(Number.isFinite)) this.#search(1, 0, this.#order.length, target);
      found[i] = this.#best;
      distances[i] = Math.sqrt(this.#squaredDistance);
    }
    return { found, distances };
  }

  /** Calls `visit` with each point that is within `reach` of a place. */
  eachNear(place: ArrayLike<number>, reach: number, visit: (point: number) => void): void {
    this.#gather(1, 0, this.#order.length, place, reach * reach, visit);
  }

  #gather(
    node: number,
    start: number,
    end: number,
    place: ArrayLike<number>,
    squared: number,
    visit: (point: number) => void,
  ): void {
    if (!(this.#gapTo(node, place) <= squared)) return;
    if (end - start > LEAF) {
      const middle = (start + end) >> 1;
      this.#gather(2 * node, start, middle, place, squared, visit);
      this.#gather(2 * node + 1, middle, end, place, squared, visit);
      return;
    }
    for (let i = start; i < end; i++) {
      let own = 0;
      for (let axis = 0; axis < place.length; axis++) own += (this.#columns[axis][this.#order[i]] - place[axis]) ** 2;
      if (own <= squared) visit(this.#order[i]);
    }
  }

  /** How far each of some points is from the nearest that is in another place. */
  #spacingAt(points: readonly number[]): Float64Array {
    this.#leastSquared = 1e-20;
    const { distances } = this.findEach(this.#columns.map((column) => Float64Array.from(points, (at) => column[at])));
    this.#leastSquared = 0;
    return distances;
  }

  /** Whether a result of `findEach` is much further from its point than the points are apart, both there and mostly. */
  hasOutlier(found: Int32Array, distances: Float64Array): boolean {
    const spread = Array.from({ length: MEASURED }, (_, i) => (i * 0.618034) % 1);
    const spacings = this.#spacingAt(spread.map((share) => this.#order[Math.floor(share * this.#order.length)]));
    const usual = spacings.sort()[Math.floor(0.9 * MEASURED)];
    const distant = found.map((_, i) => i).filter((i) => found[i] >= 0 && distances[i] > FAR * usual);
    const furthest = [...distant.sort((a, b) => distances[b] - distances[a]).subarray(0, MEASURED)];
    return this.#spacingAt(furthest.map((i) => found[i])).some((step, i) => distances[furthest[i]] > FAR * step);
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
