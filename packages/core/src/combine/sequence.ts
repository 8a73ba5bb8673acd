// Puts cubes in order along a dimension coordinate.
import type { Scalar } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";

/** A cell's point, and its lesser and greater bound if it has bounds. */
type Place = readonly Scalar[];

/** Some consecutive cells of one cube's coordinate. */
export interface Stretch<Owner> {
  readonly owner: Owner;
  readonly coord: Coord;
  /** The indices of its least and its greatest cell. */
  readonly ends: readonly [number, number];
  readonly least: Place;
  readonly greatest: Place;
}

function placeAt({ points, bounds }: Coord, index: number): Place {
  if (!bounds) return [points.values[index]];
  const [a, b] = [bounds.values[2 * index], bounds.values[2 * index + 1]];
  return a <= b ? [points.values[index], a, b] : [points.values[index], b, a];
}

/** 1 or -1; or 0 for a single cell, which fits either way. */
export function directionOf({ points: { values } }: Coord): number {
  return values.length < 2 ? 0 : values[1] > values[0] ? 1 : -1;
}

function stretchOver<Owner>(owner: Owner, coord: Coord, ends: readonly [number, number]): Stretch<Owner> {
  return { owner, coord, ends, least: placeAt(coord, ends[0]), greatest: placeAt(coord, ends[1]) };
}

export function stretchOf<Owner>(owner: Owner, coord: Coord): Stretch<Owner> {
  const last = coord.shape[0] - 1;
  return stretchOver(owner, coord, directionOf(coord) < 0 ? [last, 0] : [0, last]);
}

/** Whether a coordinate stays monotonic from one cell to the other. Bounds may overlap, as running means do. */
const precedes = (a: Place, b: Place, tolerance: number) =>
  a.every((value, i) => value < b[i]) && !(tolerance > 0 && Number(b[0]) - Number(a[0]) <= tolerance);

export const overlaps = (a: Stretch<unknown>, b: Stretch<unknown>, tolerance: number): boolean =>
  !precedes(a.greatest, b.least, tolerance) && !precedes(b.greatest, a.least, tolerance);

/** Divides stretches into the fewest ascending chains without overlaps. */
export function chainsOf<Owner>(stretches: readonly Stretch<Owner>[], tolerance: number): Stretch<Owner>[][] {
  const chains: Stretch<Owner>[][] = [];
  for (const stretch of stretches.toSorted(({ least: [a] }, { least: [b] }) => (a < b ? -1 : Number(a > b)))) {
    const chain = chains.find((links) => precedes(links[links.length - 1].greatest, stretch.least, tolerance));
    if (chain) chain.push(stretch);
    else chains.push([stretch]);
  }
  return chains;
}

/** The first index from 0 to `length` that passes a test which, once passed, stays passed. */
function firstWhere(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** One ascending chain, in which each stretch keeps only the cells that lie outside all the earlier ones. */
export function trimmedChain<Owner>(stretches: readonly Stretch<Owner>[], tolerance: number): Stretch<Owner>[] {
  const chain: Stretch<Owner>[] = [];
  for (const { owner, coord, ends } of stretches) {
    const step = ends[0] <= ends[1] ? 1 : -1;
    let open: Stretch<Owner> | undefined;
    for (let index = ends[0]; index !== ends[1] + step; index += step) {
      const place = placeAt(coord, index);
      const at = firstWhere(chain.length, (i) => precedes(place, chain[i].least, tolerance));
      const before = chain[at - 1];
      if (open && before === open) {
        open = stretchOver(owner, coord, [open.ends[0], index]);
        chain[at - 1] = open;
      } else if (!before || precedes(before.greatest, place, tolerance)) {
        open = stretchOver(owner, coord, [index, index]);
        chain.splice(at, 0, open);
      }
      if (open?.ends[1] !== index) open = undefined;
    }
  }
  return chain;
}
