// The sides of many zones' rings, filed by longitude. A place is inside a zone if more of the sides above it run
// westward than eastward, so a cell needs only the sides over its own longitudes, and no polygon need be cut.
import type { Ring as Outline } from "../regrid/ring.js";
import type { Ring } from "../shapes/rings.js";

interface Side {
  readonly zone: number;
  /** 1 if it runs westward, which makes it a top, and -1 for a bottom. */
  readonly sign: number;
  readonly west: number;
  readonly east: number;
  readonly atWest: number;
  readonly slope: number;
  readonly top: number;
}

const MOST_STRIPS = 8192;

/** The mean of the lesser of two values that each run evenly, from `a` and `b` to `c` and `d`. */
function meanOfLesser(a: number, b: number, c: number, d: number): number {
  const [first, last] = [Math.min(a, b), Math.min(c, d)];
  if ((a - b) * (c - d) >= 0) return (first + last) / 2;
  const share = (a - b) / (a - b - (c - d));
  const crossing = a + share * (c - a);
  return (share * (first + crossing) + (1 - share) * (crossing + last)) / 2;
}

/** The signed area of an outline, moved west by `shift`, that lies below a side. Heights count from `floor`. */
function areaBelow(side: Side, { x, y, length }: Outline, shift: number, floor: number): number {
  let area = 0;
  for (let i = 1; i < length; i++) {
    const start = x[i - 1] - shift;
    const end = x[i] - shift;
    const from = Math.max(side.west, Math.min(start, end));
    const to = Math.min(side.east, Math.max(start, end));
    if (to <= from) continue;
    const slope = (y[i] - y[i - 1]) / (end - start);
    const own = y[i - 1] - floor + slope * (from - start);
    const other = side.atWest - floor + side.slope * (from - side.west);
    const height = meanOfLesser(own, other, own + slope * (to - from), other + side.slope * (to - from));
    area += (end < start ? to - from : from - to) * height;
  }
  return area;
}

export class Sides {
  /** The sides that reach each strip of longitude from -180 to 180, the highest first. */
  readonly #strips: Side[][];

  constructor(zones: readonly (readonly Ring[])[]) {
    const count = zones.flat().reduce((sum, ring) => sum + ring.length / 2, 0);
    this.#strips = Array.from({ length: Math.min(MOST_STRIPS, 1 + (count >> 4)) }, () => []);
    for (const [zone, rings] of zones.entries()) {
      for (const ring of rings) {
        for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
          if (ring[i] < ring[last]) this.#file(zone, 1, ring, i, last);
          else if (ring[i] > ring[last]) this.#file(zone, -1, ring, last, i);
        }
      }
    }
    for (const strip of this.#strips) strip.sort((a, b) => b.top - a.top);
  }

  #stripAt(longitude: number): number {
    const { length } = this.#strips;
    return Math.max(0, Math.min(length - 1, Math.floor(((longitude + 180) / 360) * length)));
  }

  /** Files the side between two points of a ring, in a piece for each turn of longitude that it reaches. */
  #file(zone: number, sign: number, ring: Ring, from: number, to: number): void {
    const slope = (ring[to + 1] - ring[from + 1]) / (ring[to] - ring[from]);
    const top = Math.max(ring[from + 1], ring[to + 1]);
    for (let shift = 360 * Math.floor(ring[from] / 360 + 0.5); shift - 180 < ring[to]; shift += 360) {
      const [west, east] = [Math.max(-180, ring[from] - shift), Math.min(180, ring[to] - shift)];
      const atWest = ring[from + 1] + slope * (west - (ring[from] - shift));
      const side = { zone, sign, west, east, atWest, slope, top };
      for (let strip = this.#stripAt(west); strip <= this.#stripAt(east); strip++) this.#strips[strip].push(side);
    }
  }

  /** Gives amounts that add up to 1 for each zone that holds a point. Its lower and left edges are inside a zone. */
  overPoint(longitude: number, y: number, add: (zone: number, amount: number) => void): void {
    const x = longitude - 360 * Math.floor(longitude / 360 + 0.5);
    for (const side of this.#strips[this.#stripAt(x)]) {
      if (side.top <= y) return;
      const isAbove = side.west <= x && x < side.east && side.atWest + side.slope * (x - side.west) > y;
      if (isAbove) add(side.zone, side.sign);
    }
  }

  /** Gives amounts that add up, for each zone, to the signed area of an outline that lies in it. */
  overOutline(outline: Outline, add: (zone: number, amount: number) => void): void {
    const { x, y, length } = outline;
    let [least, greatest, floor] = [x[0], x[0], y[0]];
    for (let i = 1; i < length; i++) {
      least = Math.min(least, x[i]);
      greatest = Math.max(greatest, x[i]);
      floor = Math.min(floor, y[i]);
    }
    for (let shift = 360 * Math.floor(least / 360 + 0.5); shift - 180 < greatest; shift += 360) {
      const [west, east] = [least - shift, greatest - shift];
      const first = this.#stripAt(west);
      for (let strip = first; strip <= this.#stripAt(east); strip++) {
        for (const side of this.#strips[strip]) {
          if (side.top <= floor) break;
          if (side.east <= west || side.west >= east) continue;
          const isNew = strip === first || this.#stripAt(side.west) === strip;
          if (isNew) add(side.zone, side.sign * areaBelow(side, outline, shift, floor));
        }
      }
    }
  }
}
