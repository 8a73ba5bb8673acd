// Parametric vertical coordinates.
import { AuxCoord, type Coord, type Cube, type Derivation, type FormulaName, formulaTerms } from "@cubes/core";
import { CubesError, isLazy, linear } from "@cubes/lazy";
import type { Field } from "./field.js";
import { attempt } from "./file.js";
import { isTermBounds, termsOf } from "./terms.js";

/** Iris turns the terms `a` and `p0` into one pressure for each level, which is also the form that CDO reads. */
function levelPressure(a: Coord, p0: Coord): Coord | undefined {
  if (isLazy(p0.lazyPoints) || p0.points.values.length !== 1 || p0.points.mask) return undefined;
  const scale = Number(p0.points.values[0]);
  return new AuxCoord({
    longName: "vertical pressure",
    varName: "ap",
    units: p0.units,
    points: linear(a.lazyPoints, scale, 0),
    bounds: a.lazyBounds && linear(a.lazyBounds, scale, 0),
  });
}

function derive(cube: Cube, owner: Field, root: Field, coords: ReadonlyMap<Field, Coord>): Cube {
  const formula = (root.text("standard_name") ?? root.text("long_name") ?? root.name) as FormulaName;
  const known = formulaTerms(formula);
  if (!known) throw new CubesError("bad-formula", `"${formula}" is not one of CF's parametric vertical coordinates`);
  const terms = new Map<string, Coord>();
  for (const { term, name, field } of termsOf(root)) {
    const coord = field && coords.get(field);
    if (coord) terms.set(known.find((other) => other.toLowerCase() === term.toLowerCase()) ?? term, coord);
    // Leaving a term out would make it zero. Only a table of the levels themselves is rightly without the surface.
    else if (!isTermBounds(owner)) {
      const why = field ? `has dimensions that "${owner.path}" has not` : "is not in the file";
      throw new CubesError("bad-formula", `the term ${term}, "${name}", ${why}`);
    }
  }
  let result = cube;
  const [a, p0] = [terms.get("a"), terms.get("p0")];
  const ap = a && p0 && !terms.has("ap") && known.includes("ap") ? levelPressure(a, p0) : undefined;
  if (a && ap) {
    result = cube.addAuxCoord(ap, cube.coordDims(a));
    terms.set("ap", ap).delete("a");
  }
  if (terms.has("ap")) terms.delete("p0");
  const derivation: Derivation = { formula, terms: Object.fromEntries(terms) };
  const standardName = root.text("computed_standard_name");
  const plain = result.addDerivedCoord(derivation);
  const isDefault = standardName === undefined || plain.derivedCoords.at(-1)?.standardName === standardName;
  return isDefault ? plain : result.addDerivedCoord({ ...derivation, standardName });
}

/** Adds the coordinates that follow from the `formula_terms` of the cube's own. */
export function addDerivedCoords(cube: Cube, owner: Field, coords: ReadonlyMap<Field, Coord>): Cube {
  let result = cube;
  for (const root of coords.keys()) {
    if (root.attributes.formula_terms === undefined) continue;
    result = attempt(root, "no coordinate is derived from it", () => derive(result, owner, root, coords)) ?? result;
  }
  return result;
}
