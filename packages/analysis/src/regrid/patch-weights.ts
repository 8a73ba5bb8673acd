// Linear weights within patches: bilinear in a quadrilateral, and barycentric in a triangle.
import { chord, type Grid, gridPoints, type Points, toVectors, truePoints, withoutFillers } from "@cubes/core/grid";
import { CubesError } from "@cubes/lazy";
import { buildWeights, normalise, type Weights } from "../interpolation/engine/weights.js";
import { PointFinder, unitVectors } from "../interpolation/nearest-point.js";
import { eachPatch } from "./patches.js";
import { shortWay } from "./ring.js";

const RADIANS = Math.PI / 180;
/** A smaller share is rounding, which must neither draw in a missing neighbour nor put a point outside. */
const NEGLIGIBLE = 1e-7;
/** The same for positions in single precision, in degrees. */
const SINGLE_ROUNDING = 2e-5;
const MOST_STEPS = 30;

/** One patch serves for all in turn. Its corners are laid on a plane whose origin is the target. */
class Patch {
  readonly points = new Int32Array(4);
  readonly shares = new Float64Array(4);
  count = 4;
  readonly #x = new Float64Array(4);
  readonly #y = new Float64Array(4);

  constructor(
    readonly places: Points,
    readonly vectors: Float64Array,
    readonly rounding: number,
  ) {}

  /** Whether meridians meet so near that the plane of longitude and latitude would bend it badly. */
  get isPolar(): boolean {
    const { x, y } = this.places;
    let [span, latitude] = [0, 0];
    for (let i = 0; i < this.count; i++) {
      span = Math.max(span, Math.abs(shortWay(x[this.points[i]] - x[this.points[(i + 1) % this.count]])));
      latitude = Math.max(latitude, Math.abs(y[this.points[i]]));
    }
    return span > 90 || (span > 20 && latitude > 80);
  }

  /** On the plane of longitude and latitude, as in CDO. */
  holdsOnChart(longitude: number, latitude: number): boolean {
    const { x, y } = this.places;
    const first = x[this.points[0]];
    for (let i = 0; i < this.count; i++) {
      this.#x[i] = shortWay(first - longitude) + shortWay(x[this.points[i]] - first);
      this.#y[i] = y[this.points[i]] - latitude;
    }
    return this.#solve();
  }

  /** On the plane that touches the sphere at the target, where great circles are straight. */
  holdsOnSphere(longitude: number, latitude: number): boolean {
    const [sinX, cosX] = [Math.sin(longitude * RADIANS), Math.cos(longitude * RADIANS)];
    const [sinY, cosY] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
    const { vectors } = this;
    for (let i = 0; i < this.count; i++) {
      const at = 3 * this.points[i];
      const outward = cosX * vectors[at] + sinX * vectors[at + 1];
      const depth = (cosY * outward + sinY * vectors[at + 2]) * RADIANS;
      if (!(depth > 0)) return false;
      this.#x[i] = (cosX * vectors[at + 1] - sinX * vectors[at]) / depth;
      this.#y[i] = (cosY * vectors[at + 2] - sinY * outward) / depth;
    }
    return this.#solve();
  }

  #solve(): boolean {
    const { shares } = this;
    for (let i = 0; i < this.count; i++) {
      if (Math.abs(this.#x[i]) > this.rounding || Math.abs(this.#y[i]) > this.rounding) continue;
      shares.fill(0)[i] = 1;
      return true;
    }
    if (!(this.count === 3 ? this.#solveTriangle() : this.#solveQuadrilateral())) return false;
    for (let i = 0; i < 4; i++) {
      if (!(shares[i] >= -NEGLIGIBLE)) return false;
      if (shares[i] < NEGLIGIBLE) shares[i] = 0;
    }
    return true;
  }

  #solveTriangle(): boolean {
    const [x, y] = [this.#x, this.#y];
    const areas = [x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0], 0];
    const whole = areas[0] + areas[1] + areas[2];
    for (let i = 0; i < 4; i++) this.shares[i] = areas[i] / whole;
    return whole !== 0;
  }

  /** Newton's method, from the middle. */
  #solveQuadrilateral(): boolean {
    const x = this.#x;
    const y = this.#y;
    const twistX = x[0] - x[1] + x[2] - x[3];
    const twistY = y[0] - y[1] + y[2] - y[3];
    let s = 0.5;
    let t = 0.5;
    for (let step = 0; step < MOST_STEPS; step++) {
      const xByS = x[1] - x[0] + t * twistX;
      const yByS = y[1] - y[0] + t * twistY;
      const xByT = x[3] - x[0] + s * twistX;
      const yByT = y[3] - y[0] + s * twistY;
      const offX = x[0] + s * xByS + t * (x[3] - x[0]);
      const offY = y[0] + s * yByS + t * (y[3] - y[0]);
      const determinant = xByS * yByT - xByT * yByS;
      const alongS = (offX * yByT - offY * xByT) / determinant;
      const alongT = (offY * xByS - offX * yByS) / determinant;
      s -= alongS;
      t -= alongT;
      if (!(Math.abs(alongS) + Math.abs(alongT) < 1e-9)) continue;
      this.shares[0] = (1 - s) * (1 - t);
      this.shares[1] = s * (1 - t);
      this.shares[2] = s * t;
      this.shares[3] = (1 - s) * t;
      return true;
    }
    return false;
  }
}

/** The weights from a curvilinear grid or a mesh. A target that no patch holds has none. */
export function patchWeights(source: Grid, target: Grid): Weights {
  const [given, wanted] = [source, target].map((grid) => truePoints(gridPoints(grid), grid));
  const places = { x: withoutFillers(given.x, given.y), y: given.y };
  const vectors = toVectors(places);
  const isSingle = [source.x, source.y, target.x, target.y].some(({ dtype }) => dtype === "float32");
  const patch = new Patch(places, vectors, isSingle ? SINGLE_ROUNDING : 1e-11);
  const finder = new PointFinder(unitVectors(wanted.x, wanted.y));
  const count = wanted.x.length;
  const [isFound, points, shares] = [new Uint8Array(count), new Int32Array(4 * count), new Float64Array(4 * count)];
  const middle = new Float64Array(3);
  let [isOnSphere, metPole] = [source.dims.length === 1, false];

  function tryTarget(at: number): void {
    if (isFound[at]) return;
    const [x, y] = [wanted.x[at], wanted.y[at]];
    const isPolar = !isOnSphere && patch.isPolar;
    metPole ||= isPolar;
    if (!(isOnSphere || isPolar ? patch.holdsOnSphere(x, y) : patch.holdsOnChart(x, y))) return;
    isFound[at] = 1;
    points.set(patch.points, 4 * at);
    shares.set(patch.shares, 4 * at);
  }

  let patches = 0;
  function tryPatch(a: number, b: number, c: number, d: number): void {
    patches++;
    patch.points[0] = a;
    patch.points[1] = b;
    patch.points[2] = c;
    patch.points[3] = d;
    patch.count = d < 0 ? 3 : 4;
    for (let axis = 0; axis < 3; axis++) middle[axis] = vectors[3 * a + axis];
    const reach = Math.max(chord(vectors, a, b), chord(vectors, a, c), d < 0 ? 0 : chord(vectors, a, d));
    finder.eachNear(middle, 1.1 * reach, tryTarget);
  }

  eachPatch(source, vectors, tryPatch);
  // The two planes leave slits where they meet.
  if (metPole && wanted.y.some((latitude, at) => !isFound[at] && Math.abs(latitude) > 60)) {
    isOnSphere = true;
    eachPatch(source, vectors, (a, b, c, d) => Math.abs(places.y[a]) > 60 && tryPatch(a, b, c, d));
  }
  if (patches === 0) {
    const fault = `nothing says which points of "${source.x.name}" are neighbours; use another scheme`;
    throw new CubesError("bad-grid", `Cannot interpolate linearly: ${fault}`);
  }
  return normalise(
    buildWeights(count, (at, add) => {
      for (let i = 4 * at; i < 4 * at + 4; i++) add(points[i], shares[i]);
    }),
  );
}
