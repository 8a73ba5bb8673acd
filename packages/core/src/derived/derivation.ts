import { CubesError } from "@cubes/lazy";
import type { Coord } from "../coords/coord.js";
import type { MetadataOptions } from "../metadata/described.js";
import { Unit } from "../units/index.js";
import { type Formula, type FormulaName, formulas, formulaTerms } from "./formulas.js";

/**
 * How a vertical coordinate follows from others of the same cube, as in CF's `formula_terms`. A term that is left out
 * is zero. The names and attributes are by default those that Iris gives.
 */
export interface Derivation extends MetadataOptions {
  readonly formula: FormulaName;
  /** Coordinates of the cube (the very objects), by CF's names for the terms. */
  readonly terms: Readonly<Record<string, Coord>>;
}

export const formulaOf = (derivation: Derivation): Formula => formulas[derivation.formula];

export function derivedNames(derivation: Derivation): MetadataOptions {
  const { standardName, longName, varName } = derivation;
  const named = "standardName" in derivation && (standardName ?? longName ?? varName) !== undefined;
  return { standardName: named ? standardName : formulaOf(derivation).standardName, longName, varName };
}

export function derivedName(derivation: Derivation): string | undefined {
  const { standardName, longName, varName } = derivedNames(derivation);
  return standardName ?? longName ?? varName;
}

/** The units that the terms are brought to before the formula is applied. */
export function termUnits(derivation: Derivation): Unit {
  for (const term of formulaOf(derivation).dimensional) {
    const units = derivation.terms[term]?.units;
    if (units && !units.isUnknown) return derivation.units === undefined ? units : Unit.of(derivation.units);
  }
  return Unit.of(derivation.units);
}

export function checkDerivation(derivation: Derivation, isOnCube: (coord: Coord) => boolean): void {
  const { formula, terms } = derivation;
  const fail = (reason: string) => new CubesError("bad-formula", `Cannot derive a coordinate by ${formula}: ${reason}`);
  const known = formulaTerms(formula);
  if (!known) throw fail(`the formulas are ${Object.keys(formulas).join(", ")}`);
  const { dimensional, vertical } = formulaOf(derivation);
  const units = termUnits(derivation);
  for (const term in terms) {
    const coord = terms[term];
    if (!known.includes(term)) throw fail(`it has no term "${term}", only ${known.join(", ")}`);
    if (!isOnCube(coord)) throw fail(`its term ${term} is not one of the cube's coordinates`);
    if (coord.dtype === "string") throw fail(`its term ${term} is text`);
    if (coord.units === units || coord.units.isUnknown || !dimensional.includes(term)) continue;
    if (!coord.units.equals(units) && !coord.units.isConvertible(units)) {
      throw fail(`its term ${term} is in "${coord.units}", which cannot be converted to "${units}"`);
    }
  }
  if (!vertical.some((term) => terms[term])) throw fail(`it needs the term ${vertical.join(" or ")}`);
  if (!dimensional.some((term) => terms[term])) throw fail(`it needs the term ${dimensional.join(" or ")}`);
  if (terms.a && known.includes("ap") && (terms.ap || !terms.p0)) throw fail("give either ap, or a with p0");
  if (known.includes("k_c") && !terms.k_c) throw fail("it needs the term k_c");
}

/** Follows the replacement of coordinates. A derivation that loses a term is dropped, since it would be wrong. */
export function followTerms(
  derived: readonly Derivation[],
  replace: (coord: Coord) => Coord | undefined,
): Derivation[] {
  return derived.flatMap((derivation) => {
    const terms = Object.entries(derivation.terms).map(([term, coord]) => [term, replace(coord)] as const);
    if (terms.some(([, coord]) => !coord)) return [];
    if (terms.every(([term, coord]) => coord === derivation.terms[term])) return [derivation];
    return [{ ...derivation, terms: Object.fromEntries(terms) as Record<string, Coord> }];
  });
}

export const withoutTerm = (derived: readonly Derivation[], coord: Coord): Derivation[] =>
  derived.map((derivation) => ({
    ...derivation,
    terms: Object.fromEntries(Object.entries(derivation.terms).filter(([, term]) => term !== coord)),
  }));
