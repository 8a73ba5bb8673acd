import type { Raster } from "./sampler.js";

const LEAF_PIXELS = 12;

/** A binary tree of boxes around the pixels' unit vectors, to find those near a cell in any projection. */
export class PixelTree {
  /** For each node, the least x, y and z, and then the greatest. A node's first child follows it. */
  readonly #boxes: Float64Array;
  /** For each node: the node after its descendants, and for a leaf its left, top, right and bottom. */
  readonly #nodes: Int32Array;
  readonly #width: number;
  #count = 0;

  constructor(
    readonly vectors: Float64Array,
    { width, height }: Raster,
  ) {
    const most = Math.ceil((width * height) / 2) + 1;
    this.#boxes = new Float64Array(6 * most);
    this.#nodes = new Int32Array(5 * most);
    this.#width = width;
    this.#build(0, 0, width, height);
  }

  #build(left: number, top: number, right: number, bottom: number): number {
    const node = this.#count++;
    const boxes = this.#boxes;
    const at = 6 * node;
    boxes.fill(Infinity, at, at + 3).fill(-Infinity, at + 3, at + 6);
    const include = (source: Float64Array, from: number) => {
      for (let part = 0; part < 3; part++) {
        const value = source[from + part];
        if (value < boxes[at + part]) boxes[at + part] = value;
        if (value > boxes[at + 3 + part]) boxes[at + 3 + part] = value;
      }
    };
    if ((right - left) * (bottom - top) <= LEAF_PIXELS) {
      for (let y = top; y < bottom; y++)
        for (let x = left; x < right; x++) include(this.vectors, 3 * (y * this.#width + x));
      this.#nodes.set([left, top, right, bottom], 5 * node + 1);
    } else {
      const isWide = right - left > bottom - top;
      const [x, y] = [(left + right) >> 1, (top + bottom) >> 1];
      const first = this.#build(left, top, isWide ? x : right, isWide ? bottom : y);
      const second = this.#build(isWide ? x : left, isWide ? top : y, right, bottom);
      for (const child of [first, second]) {
        if (boxes[6 * child] === Infinity) continue;
        include(boxes, 6 * child);
        include(boxes, 6 * child + 3);
      }
    }
    this.#nodes[5 * node] = this.#count;
    return node;
  }

  /** Visits the pixels within `radius` of the vector at position `i`, with the square of their distance. */
  near(centers: Float64Array, i: number, radius: number, visit: (pixel: number, squared: number) => void): void {
    const boxes = this.#boxes;
    const nodes = this.#nodes;
    const { vectors } = this;
    const x = centers[3 * i];
    const y = centers[3 * i + 1];
    const z = centers[3 * i + 2];
    for (let node = 0; node < this.#count; ) {
      const at = 6 * node;
      const overlaps =
        boxes[at] <= x + radius &&
        boxes[at + 3] >= x - radius &&
        boxes[at + 1] <= y + radius &&
        boxes[at + 4] >= y - radius &&
        boxes[at + 2] <= z + radius &&
        boxes[at + 5] >= z - radius;
      if (!overlaps) {
        node = nodes[5 * node];
        continue;
      }
      for (let row = nodes[5 * node + 2]; row < nodes[5 * node + 4]; row++) {
        for (
          let p = row * this.#width + nodes[5 * node + 1], end = row * this.#width + nodes[5 * node + 3];
          p < end;
          p++
        ) {
          const squared = (vectors[3 * p] - x) ** 2 + (vectors[3 * p + 1] - y) ** 2 + (vectors[3 * p + 2] - z) ** 2;
          if (squared <= radius * radius) visit(p, squared);
        }
      }
      node++;
    }
  }
}
