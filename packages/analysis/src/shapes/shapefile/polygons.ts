// A shapefile lists a feature's rings in any order: clockwise ones are outer, and the others are holes.
import { type Ring, signedArea } from "../rings.js";

/** A hole may touch its outer ring, so several of its points are tried. */
const POINTS_TRIED = 5;

function holds(ring: Ring, x: number, y: number): boolean {
  let isInside = false;
  for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
    if (ring[last + 1] <= y === ring[i + 1] <= y) continue;
    const crossing = ring[last] + ((y - ring[last + 1]) / (ring[i + 1] - ring[last + 1])) * (ring[i] - ring[last]);
    if (crossing > x) isInside = !isInside;
  }
  return isInside;
}

function described(ring: Ring) {
  const [least, greatest] = [ring.slice(0, 2), ring.slice(0, 2)];
  for (let i = 2; i < ring.length; i++) {
    least[i % 2] = Math.min(least[i % 2], ring[i]);
    greatest[i % 2] = Math.max(greatest[i % 2], ring[i]);
  }
  return { ring, area: signedArea(ring), least, greatest, holes: [] as Ring[] };
}

type Described = ReturnType<typeof described>;

function surrounds(outer: Described, { ring, least, greatest }: Described): boolean {
  if ([0, 1].some((axis) => least[axis] < outer.least[axis] || greatest[axis] > outer.greatest[axis])) return false;
  const step = 2 * Math.ceil(ring.length / 2 / POINTS_TRIED);
  let votes = 0;
  for (let i = 0; i < ring.length; i += step) {
    const next = (i + 2) % ring.length;
    votes += holds(outer.ring, (ring[i] + ring[next]) / 2, (ring[i + 1] + ring[next + 1]) / 2) ? 1 : -1;
  }
  return votes >= 0;
}

/** Each outer ring followed by its holes. A "hole" that is in nothing is an outer ring that runs the wrong way. */
export function polygonsOf(rings: readonly Ring[]): Ring[][] {
  const all = rings.map(described);
  const largestFirst = all.toSorted((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const outers = new Set<Described>();
  const larger: Described[] = [];
  for (const own of largestFirst) {
    const outer = own.area > 0 ? larger.findLast((other) => surrounds(other, own)) : undefined;
    if (outer && outers.has(outer)) outer.holes.push(own.ring);
    else outers.add(own);
    larger.push(own);
  }
  return all.filter((own) => outers.has(own)).map(({ ring, holes }) => [ring, ...holes]);
}
