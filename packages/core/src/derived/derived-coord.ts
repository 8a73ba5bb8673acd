import {
  type AnyArray,
  applyBlocks,
  binary,
  isLazy,
  isMissing,
  type LazyArray,
  type NdArray,
  ndarray,
  reshape,
  type Shape,
  unary,
} from "@cubes/lazy";
import { AuxCoord } from "../coords/aux-coord.js";
import { convertArray } from "../coords/convert.js";
import type { Coord } from "../coords/coord.js";
import { alignArray } from "../cube/align.js";
import { type Derivation, derivedNames, formulaOf, termUnits } from "./derivation.js";
import type { FormulaName } from "./formulas.js";
import { evaluate, evaluateBlock } from "./kernel.js";

type DimsOf = (coord: Coord) => readonly number[];

/** The terms in the formula's order, lined up along `dims`, with a last axis for bounds if those are wanted. */
function alignedTerms(derivation: Derivation, dims: readonly number[], dimsOf: DimsOf, bounded: boolean): AnyArray[] {
  const { terms: names, dimensional, vertical, levelCount } = formulaOf(derivation);
  const { terms } = derivation;
  const units = termUnits(derivation);
  const rank = Math.max(1, dims.length);
  const align = (array: AnyArray, own: readonly number[]) => {
    const axes = own.map((dim) => dims.indexOf(dim));
    const aligned = alignArray(array, axes, rank);
    return bounded && aligned.shape.length === rank ? reshape(aligned, [...aligned.shape, 1]) : aligned;
  };
  const level = terms[vertical.find((name) => terms[name]) as string];
  return names.map((name) => {
    const coord = terms[name];
    if (name === levelCount) {
      const { sigma } = terms;
      if (!sigma) return align(ndarray([0]), []);
      // Since CF 1.9 the levels that do not use sigma are marked by its being missing.
      if (!coord) return align(unary("not", isMissing(sigma.lazyPoints)), dimsOf(sigma));
      const positions = ndarray(new Float64Array(level.shape[0]).map((_, k) => k));
      const count = align(coord.lazyPoints, dimsOf(coord));
      // Single levels that were merged each bring their own count, which is 0 for the second rule.
      const counted = level.ndim === 1 && !dimsOf(coord).includes(dimsOf(level)[0]);
      return binary("less", counted ? align(positions, dimsOf(level)) : 0, count);
    }
    if (!coord) return align(ndarray([0]), []);
    const array = (bounded && vertical.includes(name) && hasEnds(coord) && coord.lazyBounds) || coord.lazyPoints;
    const converts = dimensional.includes(name) && !coord.units.isUnknown;
    return align(converts ? convertArray(array, coord, units) : array, dimsOf(coord));
  });
}

const hasEnds = (coord: Coord | undefined) => coord?.lazyBounds?.shape.at(-1) === 2;

/** An array that is lazy, but can also be had at once when its terms are in memory. */
interface Deferred {
  readonly lazy: LazyArray;
  readonly now: () => NdArray | undefined;
}

function defer(formula: FormulaName, terms: readonly AnyArray[], dtype: "float32" | "float64"): Deferred {
  const lazy = applyBlocks(evaluateBlock, terms, { dtype, params: formula, work: 3 });
  let array: NdArray | undefined;
  const now = () => {
    if (!terms.some(isLazy)) array ??= evaluate(terms as NdArray[], formula, lazy);
    return array;
  };
  return { lazy, now };
}

/**
 * A coordinate that a cube works out from its `derived` list. It is lazy unless it is scalar or 1-D, but `points` and
 * `bounds` can be read whenever its terms are in memory. Changing it gives a plain `AuxCoord`.
 */
export class DerivedCoord extends AuxCoord {
  readonly derivation: Derivation;
  /** The cube's dimensions that it spans. */
  readonly dims: readonly number[];
  readonly #points: Deferred;
  readonly #bounds: Deferred | undefined;

  /** @internal */
  constructor(derivation: Derivation, dimsOf: DimsOf) {
    const { formula, terms } = derivation;
    const { vertical, positive } = formulaOf(derivation);
    const coords = Object.values(terms);
    const dims: Shape = [...new Set(coords.flatMap(dimsOf))].sort((a, b) => a - b);
    const dtypes = coords.map((coord) => coord.dtype);
    const dtype = dtypes.includes("float32") && !dtypes.includes("float64") ? "float32" : "float64";
    const make = (bounded: boolean) => defer(formula, alignedTerms(derivation, dims, dimsOf, bounded), dtype);
    const points = make(false);
    const bounds = vertical.some((name) => hasEnds(terms[name])) ? make(true) : undefined;
    const settle = (array: Deferred) => (dims.length <= 1 && array.now()) || array.lazy;
    super({
      ...derivedNames(derivation),
      units: termUnits(derivation),
      attributes: derivation.attributes ?? (positive && { positive }),
      points: settle(points),
      bounds: bounds && settle(bounds),
    });
    this.derivation = derivation;
    this.dims = dims;
    this.#points = points;
    this.#bounds = bounds;
  }

  override get points(): NdArray {
    return this.#points.now() ?? super.points;
  }

  override get bounds(): NdArray | undefined {
    return this.#bounds?.now() ?? super.bounds;
  }
}
