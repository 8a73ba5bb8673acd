import { isLazy, type Key, select, toFloat64 } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import { DimCoord } from "../coords/dim-coord.js";
import { directionOf } from "../coords/monotonic.js";
import type { Cube } from "../cube/cube.js";
import { type Derivation, formulaOf } from "./derivation.js";

const boundedTerms = (derivation: Derivation): Coord[] =>
  formulaOf(derivation)
    .vertical.map((name) => derivation.terms[name])
    .filter((term) => term?.ndim === 1 && term.shape[0] > 1 && term.lazyBounds?.shape[1] === 2);

export const swapEnds = (coord: Coord): Coord =>
  coord.with({ bounds: coord.lazyBounds && select(coord.lazyBounds, [null, { step: -1 }]) });

/**
 * When levels are reversed, a `DimCoord` swaps the ends of its cells and an `AuxCoord` does not, so a formula would
 * pair the top of one term with the bottom of another. This indexes the terms that must be swapped to match.
 */
export function indexInStep(cube: Cube, derivation: Derivation, keys: readonly Key[]): [old: Coord, indexed: Coord][] {
  const terms = boundedTerms(derivation);
  if (terms.length < 2 || !terms.some((term) => term instanceof DimCoord)) return [];
  const results = terms.map((old) => {
    const key = keys[cube.coordDims(old)[0]];
    const indexed = old.index(key);
    const [plain, own] = [old.lazyBounds && select(old.lazyBounds, [key]), indexed.lazyBounds];
    const swapped = plain && own && !isLazy(plain) && !isLazy(own) && !Object.is(plain.values[0], own.values[0]);
    return { old, indexed, swapped };
  });
  if (!results.some(({ swapped }) => swapped)) return [];
  return results.map(({ old, indexed, swapped }) => [old, swapped ? indexed : swapEnds(indexed)]);
}

/** 1 if each cell's second bound is the next one's first, -1 if the reverse, and 0 if both or neither. */
function chaining({ lazyBounds: bounds }: Coord): number {
  if (!bounds || isLazy(bounds)) return 0;
  const { values } = bounds;
  let [forward, backward] = [1, 1];
  for (let i = 2; i < values.length; i += 2) {
    if (values[i - 1] !== values[i]) forward = 0;
    if (values[i - 2] !== values[i + 1]) backward = 0;
  }
  return forward - backward;
}

/** 1 if every cell's bounds run the way that the points do, -1 if all run against them, and otherwise 0. */
function heading({ lazyPoints: points, lazyBounds: bounds }: Coord): number {
  if (!bounds || isLazy(bounds) || isLazy(points)) return 0;
  const ends = toFloat64(bounds);
  const signs = new Set(Array.from({ length: points.shape[0] }, (_, i) => Math.sign(ends[2 * i + 1] - ends[2 * i])));
  signs.delete(0);
  // A term may level off, as sigma does at zero.
  const steps = toFloat64(points).filter((point, i, all) => i === 0 || point !== all[i - 1]);
  return signs.size === 1 && steps.length > 1 ? [...signs][0] * directionOf(steps) || 0 : 0;
}

/**
 * The same fault arises when a file or a merge makes a `DimCoord` of one term. Touching cells show it for certain;
 * between levels that are apart, the way in which each term runs does.
 */
export function termsOutOfStep(derivation: Derivation): Coord[] {
  const terms = boundedTerms(derivation);
  const hasTurned = terms.some((term) => term instanceof DimCoord);
  const ways = terms.map((term) => chaining(term) || (hasTurned ? heading(term) : 0));
  return ways.includes(1) ? terms.filter((_, i) => ways[i] < 0) : [];
}
