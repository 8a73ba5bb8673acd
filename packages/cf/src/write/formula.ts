// Derived coordinates, as the `formula_terms` of a parametric vertical coordinate.
import { AuxCoord, type Coord, type Cube, type Derivation } from "@cubes/core";
import { type AnyArray, binary, linear } from "@cubes/lazy";
import { defined, textOf } from "../dataset/attributes.js";
import { type Builder, variableNameOf } from "./builder.js";
import type { Ties } from "./parts.js";

/** The terms that are themselves the parametric coordinate, in order of preference. */
const levelTerms = ["lev", "s", "sigma", "zlev", "ap", "a", "b", "C", "b1", "b2"];
const REFERENCE_PRESSURE = 100_000;

/** The usual value of a hybrid pressure level: its pressure as a fraction of that at sea level. */
function hybridLevels(cube: Cube, { ap, a, b }: Derivation["terms"], level: Coord): Coord {
  const scale = ap?.units.isConvertible("Pa") ? ap.units.convert(1, "Pa") : 1;
  const dims = cube.coordDims(level).join();
  const sum = (of: (coord: Coord) => AnyArray | undefined) => {
    const parts = [ap, a, b].flatMap((term) => {
      const array = term && cube.coordDims(term).join() === dims ? of(term) : 0;
      return array === 0 ? [] : [array && linear(array, term === ap ? scale / REFERENCE_PRESSURE : 1, 0, "float64")];
    });
    return parts.reduce((total, part) => total && part && binary("add", total, part));
  };
  const points = sum((coord) => coord.lazyPoints) as AnyArray;
  return new AuxCoord({
    points,
    bounds: sum((coord) => coord.lazyBounds),
    units: "1",
    attributes: { positive: "down" },
  });
}

/** For each derivation, the coordinate that will carry its terms; undefined if the cube has none to spare. */
export function formulaRoots(cube: Cube): (Coord | undefined)[] {
  const roots: (Coord | undefined)[] = [];
  for (const { formula } of cube.parts.derived) {
    roots.push(
      [...cube.dimCoords, ...cube.auxCoords].find((coord) => coord.standardName === formula && !roots.includes(coord)),
    );
  }
  return roots;
}

/** Gives each derivation a root. As in Iris, a term that has no standard name of its own takes the formula's. */
export function withFormulaRoots(given: Cube): Cube {
  let cube = given;
  for (let i = 0; i < cube.parts.derived.length; i++) {
    if (formulaRoots(cube)[i]) continue;
    const { formula, terms } = cube.parts.derived[i];
    const level = terms[levelTerms.find((term) => terms[term]) as string];
    const isPressure = formula === "atmosphere_hybrid_sigma_pressure_coordinate";
    if (!isPressure && level.standardName === undefined) {
      cube = cube.replaceCoord(level.with({ standardName: formula, varName: variableNameOf(level) }), level);
    } else {
      const values = isPressure ? hybridLevels(cube, terms, level) : AuxCoord.from(level);
      const varName = i === 0 ? formula : `${formula}_${i}`;
      cube = cube.addAuxCoord(
        values.with({ standardName: formula, longName: undefined, varName }),
        cube.coordDims(level),
      );
    }
  }
  return cube;
}

/** Two cubes share a root only if they share its terms, on the same dimensions. */
export function tiesOf(cube: Cube, { terms, standardName }: Derivation): Ties {
  const dims = Object.values(terms).map((term) => cube.coordDims(term));
  const dimCoords = [...new Set(dims.flat())].flatMap((dim) => cube.dimCoordOf(dim) ?? []);
  return {
    key: JSON.stringify([Object.keys(terms), dims, standardName]),
    coords: [...Object.values(terms), ...dimCoords],
  };
}

export function addFormulaTerms(
  builder: Builder,
  root: Coord,
  derivation: Derivation,
  names: ReadonlyMap<Coord, string>,
): void {
  const variableOf = (coord: Coord) => builder.variables.get(names.get(coord) as string);
  const boundsOf = (coord: Coord) => textOf(variableOf(coord)?.attributes ?? {}, "bounds");
  const list = (name: (coord: Coord) => string | undefined) =>
    Object.entries(derivation.terms)
      .map(([term, coord]) => `${term}: ${name(coord)}`)
      .join(" ");
  builder.annotate(
    names.get(root) as string,
    defined({ formula_terms: list((coord) => names.get(coord)), computed_standard_name: derivation.standardName }),
  );
  const bounds = boundsOf(root);
  if (!bounds) return;
  const isVertical = (coord: Coord) => variableOf(coord)?.dimensions.join() === variableOf(root)?.dimensions.join();
  builder.annotate(bounds, {
    formula_terms: list((coord) => (isVertical(coord) && boundsOf(coord)) || names.get(coord)),
  });
}
