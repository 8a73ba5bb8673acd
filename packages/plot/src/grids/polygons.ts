// Cells with any corners, joined by great circles. Each is a fan of triangles about its middle.
import type { PixelTree } from "./pixel-tree.js";
import type { Raster, Sampler } from "./sampler.js";
import { normalize, squaredDistance } from "./vectors.js";

export interface Polygons {
  /** Unit vectors. */
  readonly nodes: Float64Array;
  /** `sides` nodes for each polygon, with -1 after the last of one that has fewer. */
  readonly corners: Int32Array;
  readonly sides: number;
  /** Whether the data belong to the nodes, instead of to the polygons. */
  readonly isNodal?: boolean;
}

/** Makes one node of the corners that coincide, so that values can be shared across edges. */
function sharedNodes({ nodes }: Polygons): Int32Array {
  const firsts = new Map<number, number>();
  return Int32Array.from({ length: nodes.length / 3 }, (_, node) => {
    let key = 0;
    for (let part = 0; part < 3; part++) key = (key * 131071 + Math.round(nodes[3 * node + part] * 2e6)) % 68719476731;
    const first = firsts.get(key) ?? node;
    firsts.set(key, first);
    return squaredDistance(nodes, first, nodes, node) < 1e-11 ? first : node;
  });
}

/** The volume spanned by a, and by b and c as seen from a. Differences keep small cells accurate. */
function volume(a: Float64Array, i: number, b: Float64Array, j: number, c: Float64Array, k: number): number {
  const x = a[3 * i];
  const y = a[3 * i + 1];
  const z = a[3 * i + 2];
  const bx = b[3 * j] - x;
  const by = b[3 * j + 1] - y;
  const bz = b[3 * j + 2] - z;
  const cx = c[3 * k] - x;
  const cy = c[3 * k + 1] - y;
  const cz = c[3 * k + 2] - z;
  return x * (by * cz - bz * cy) + y * (bz * cx - bx * cz) + z * (bx * cy - by * cx);
}

class Fans {
  readonly middles: Float64Array;
  /** After `find`: the two nodes of the triangle, and their weights. The middle has the rest. */
  first = 0;
  second = 0;
  firstWeight = 0;
  secondWeight = 0;

  constructor(readonly polygons: Polygons) {
    const { nodes, corners, sides } = polygons;
    this.middles = new Float64Array((3 * corners.length) / sides);
    for (let k = 0; k < corners.length; k++) {
      const at = 3 * Math.floor(k / sides);
      if (corners[k] >= 0) for (let part = 0; part < 3; part++) this.middles[at + part] += nodes[3 * corners[k] + part];
    }
    normalize(this.middles);
  }

  radiusOf(polygon: number): number {
    const { nodes, corners, sides } = this.polygons;
    let squared = 0;
    for (let k = polygon * sides; k < (polygon + 1) * sides && corners[k] >= 0; k++) {
      squared = Math.max(squared, squaredDistance(this.middles, polygon, nodes, corners[k]));
    }
    return Math.sqrt(squared);
  }

  /** Whether a polygon holds a pixel. */
  find(polygon: number, pixels: Float64Array, p: number): boolean {
    const { nodes, corners, sides } = this.polygons;
    const start = polygon * sides;
    for (let k = 0; k < sides && corners[start + k] >= 0; k++) {
      const a = corners[start + k];
      const b = k + 1 < sides && corners[start + k + 1] >= 0 ? corners[start + k + 1] : corners[start];
      const forA = volume(pixels, p, nodes, b, this.middles, polygon);
      const forB = volume(pixels, p, this.middles, polygon, nodes, a);
      const forMiddle = volume(pixels, p, nodes, a, nodes, b);
      const sum = forA + forB + forMiddle;
      if (!(forA / sum > -1e-9 && forB / sum > -1e-9 && forMiddle / sum > -1e-9)) continue;
      this.first = a;
      this.second = b;
      this.firstWeight = forA / sum;
      this.secondWeight = forB / sum;
      return true;
    }
    return false;
  }
}

/** A radius of about 6°, beyond which a polygon's corners no longer tell how far it reaches. */
const LARGE = 0.1;

/** The nodes and, within large polygons, enough other points to show what they cover. */
export function coverOf(polygons: Polygons): Float64Array {
  const { nodes, corners, sides } = polygons;
  const fans = new Fans(polygons);
  const extra: number[] = [];
  for (let polygon = 0; polygon < corners.length / sides && extra.length < 1e6; polygon++) {
    if (!(fans.radiusOf(polygon) > LARGE)) continue;
    const own = corners.subarray(polygon * sides, (polygon + 1) * sides).filter((node) => node >= 0);
    for (const [k, a] of own.entries()) {
      const b = own[(k + 1) % own.length];
      for (let i = 0; i <= 6; i++) {
        for (let j = 0; i + j <= 6; j++) {
          const mix = (part: number) =>
            i * nodes[3 * a + part] + j * nodes[3 * b + part] + (6 - i - j) * fans.middles[3 * polygon + part];
          extra.push(mix(0), mix(1), mix(2));
        }
      }
    }
  }
  if (extra.length === 0) return nodes;
  const cover = new Float64Array(nodes.length + extra.length);
  cover.set(nodes);
  cover.set(extra, nodes.length);
  return cover;
}

/** The mean of the finite values that `pairs` assigns to each of `length` targets. */
function means(
  length: number,
  values: Float64Array,
  pairs: number,
  target: (k: number) => number,
  source: (k: number) => number,
) {
  const [result, counts] = [new Float64Array(length), new Uint32Array(length)];
  for (let k = 0; k < pairs; k++) {
    const [at, value] = [target(k), values[source(k)]];
    if (at >= 0 && Number.isFinite(value)) result[at] += (value - result[at]) / ++counts[at];
  }
  return result;
}

export function samplePolygons(polygons: Polygons, raster: Raster, tree: PixelTree): Sampler {
  const { corners, sides, isNodal } = polygons;
  const { vectors } = tree;
  const fans = new Fans(polygons);
  const count = corners.length / sides;
  const owners = new Int32Array(raster.width * raster.height).fill(-1);
  const cells = isNodal ? owners.slice() : owners;
  // Ocean grids have stretched cells over land, which must not hide the real ones: the smaller cell wins.
  const radii = new Float32Array(owners.length).fill(Infinity);
  let polygon = 0;
  let radius = 0;
  const claim = (p: number) => {
    if (radius >= radii[p] || !fans.find(polygon, vectors, p)) return;
    radii[p] = radius;
    owners[p] = polygon;
    if (isNodal) cells[p] = fans.firstWeight > fans.secondWeight ? fans.first : fans.second;
  };
  for (; polygon < count; polygon++) {
    radius = fans.radiusOf(polygon);
    if (radius > 0) tree.near(fans.middles, polygon, radius * (1 + 1e-6), claim);
  }

  let shared: Int32Array | undefined;
  const smooth = (values: Float64Array) => {
    shared ??= isNodal ? Int32Array.from(values, (_, node) => node) : sharedNodes(polygons);
    const same = shared;
    const ownerOf = (k: number) => Math.floor(k / sides);
    const atNodes = isNodal
      ? values
      : means(same.length, values, corners.length, (k) => same[corners[k]] ?? -1, ownerOf);
    const atMiddles = isNodal ? means(count, values, corners.length, ownerOf, (k) => corners[k]) : values;
    const pixels = new Float64Array(owners.length).fill(Number.NaN);
    for (let p = 0; p < pixels.length; p++) {
      if (owners[p] < 0 || !Number.isFinite(values[cells[p]]) || !fans.find(owners[p], vectors, p)) continue;
      const middle = atMiddles[owners[p]];
      const towardsFirst = fans.firstWeight * (atNodes[same[fans.first]] - middle);
      const towardsSecond = fans.secondWeight * (atNodes[same[fans.second]] - middle);
      pixels[p] = middle + (towardsFirst || 0) + (towardsSecond || 0);
    }
    return pixels;
  };
  return { ...raster, cells, smooth };
}
