// The sides of many zones' rings, filed by longitude. A place is inside a zone if more of the sides above it run
// westward than eastward, so a cell needs only the sides over its own longitudes, and no polygon need be cut.
import type { Ring as Outline } from "../regrid/ring.js";
import type { Ring } from "../shapes/rings.js";

interface Side {
  readonly west: number;
  readonly east: number;
  readonly atWest: number;
  readonly slope: number;
}

/** Sides that follow one another in one direction. To a cell that is below them all, they are as good as one. */
interface Chain {
  readonly zone: number;
  /** 1 if it runs westward, which makes it a top, and -1 for a bottom. */
  readonly sign: number;
  readonly sides: Side[];
  west: number;
  east: number;
  bottom: number;
  top: number;
}

const MOST_STRIPS = 8192;
const LONGEST_CHAIN = 64;

/** The mean of the lesser of two values that each run evenly, from `a` and `b` to `c` and `d`. */
function meanOfLesser(a: number, b: number, c: number, d: number): number {
  const first = Math.min(a, b);
  const last = Math.min(c, d);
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

/** Adds the side between two points of a ring, in a piece for each turn of longitude that it reaches. */
function addSide(chains: Chain[], zone: number, ring: Ring, start: number, end: number): void {
  const sign = ring[end] < ring[start] ? 1 : -1;
  const [from, to] = sign > 0 ? [end, start] : [start, end];
  const slope = (ring[to + 1] - ring[from + 1]) / (ring[to] - ring[from]);
  const [bottom, top] = [Math.min(ring[from + 1], ring[to + 1]), Math.max(ring[from + 1], ring[to + 1])];
  for (let shift = 360 * Math.floor(ring[from] / 360 + 0.5); shift - 180 < ring[to]; shift += 360) {
    const [west, east] = [Math.max(-180, ring[from] - shift), Math.min(180, ring[to] - shift)];
    const side = { west, east, atWest: ring[from + 1] + slope * (west - (ring[from] - shift)), slope };
    const last = chains.at(-1);
    const follows = last?.zone === zone && last.sign === sign && (last.east === west || last.west === east);
    if (!follows || last.sides.length === LONGEST_CHAIN) {
      chains.push({ zone, sign, sides: [side], west, east, bottom, top });
      continue;
    }
    last.sides.push(side);
    [last.west, last.east] = [Math.min(last.west, west), Math.max(last.east, east)];
    [last.bottom, last.top] = [Math.min(last.bottom, bottom), Math.max(last.top, top)];
  }
}

export class Sides {
  /** The chains that reach each strip of longitude from -180 to 180, the highest first. */
  readonly #strips: Chain[][];

  constructor(zones: readonly (readonly Ring[])[]) {
    const chains: Chain[] = [];
    for (const [zone, rings] of zones.entries()) {
      for (const ring of rings) {
        for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
          if (ring[i] !== ring[last]) addSide(chains, zone, ring, last, i);
        }
      }
    }
    this.#strips = Array.from({ length: Math.min(MOST_STRIPS, 1 + (chains.length >> 2)) }, () => []);
    for (const chain of chains.sort((a, b) => b.top - a.top)) {
      const last = this.#stripAt(chain.east);
      for (let strip = this.#stripAt(chain.west); strip <= last; strip++) this.#strips[strip].push(chain);
    }
  }

  #stripAt(longitude: number): number {
    const { length } = this.#strips;
    return Math.max(0, Math.min(length - 1, Math.floor(((longitude + 180) / 360) * length)));
  }

  /** Gives amounts that add up to 1 for each zone that holds a point. Its lower and left edges are inside a zone. */
  overPoint(longitude: number, y: number, add: (zone: number, amount: number) => void): void {
    const x = longitude - 360 * Math.floor(longitude / 360 + 0.5);
    const isAbove = ({ west, east, atWest, slope }: Side) => west <= x && x < east && atWest + slope * (x - west) > y;
    for (const chain of this.#strips[this.#stripAt(x)]) {
      if (chain.top <= y) return;
      if (x < chain.west || x >= chain.east) continue;
      if (chain.bottom > y || chain.sides.some(isAbove)) add(chain.zone, chain.sign);
    }
  }

  /** Gives amounts that add up, for each zone, to the signed area of an outline that lies in it. */
  overOutline(outline: Outline, add: (zone: number, amount: number) => void): void {
    const { x, y, length, area } = outline;
    let [least, greatest, floor, ceiling] = [x[0], x[0], y[0], y[0]];
    for (let i = 1; i < length; i++) {
      least = Math.min(least, x[i]);
      greatest = Math.max(greatest, x[i]);
      floor = Math.min(floor, y[i]);
      ceiling = Math.max(ceiling, y[i]);
    }
    for (let shift = 360 * Math.floor(least / 360 + 0.5); shift - 180 < greatest; shift += 360) {
      const [west, east] = [least - shift, greatest - shift];
      const [first, last] = [this.#stripAt(west), this.#stripAt(east)];
      for (let strip = first; strip <= last; strip++) {
        for (const chain of this.#strips[strip]) {
          if (chain.top <= floor) break;
          if (chain.east <= west || chain.west >= east) continue;
          if (strip > first && this.#stripAt(chain.west) < strip) continue;
          let below = 0;
          if (chain.bottom < ceiling) {
            for (const side of chain.sides) {
              if (side.east > west && side.west < east) below += areaBelow(side, outline, shift, floor);
            }
          } else if (chain.west <= west && chain.east >= east) below = area;
          else
            below = areaBelow({ west: chain.west, east: chain.east, atWest: ceiling, slope: 0 }, outline, shift, floor);
          add(chain.zone, chain.sign * below);
        }
      }
    }
  }
}
