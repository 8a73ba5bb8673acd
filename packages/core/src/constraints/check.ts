// Mistakes in a constraint that matching alone would not show.
import { CubesError } from "@cubes/lazy";
import type { Cube } from "../cube/cube.js";
import { type Constraint, coordTests, fieldsOf } from "./constraint.js";

/** Far beyond any real constraint, and well within the stack. */
export const DEEPEST_NESTING = 100;
const MOST_NAMES_SHOWN = 30;

/** Refuses a constraint of the wrong shape. Gives the names of the coordinates that it tests under a `not`. */
export function checkConstraint(constraint: Constraint, depth = 0, isNegated = false): string[] {
  if (depth > DEEPEST_NESTING) {
    throw new CubesError("bad-constraint", `a constraint may be nested ${DEEPEST_NESTING} deep at most`);
  }
  const fields = fieldsOf(constraint);
  const { and, or, not } = fields;
  return [
    ...(isNegated ? coordTests(fields).map(([name]) => name) : []),
    ...[...(and ?? []), ...(or ?? [])].flatMap((part) => checkConstraint(part, depth + 1, isNegated)),
    ...(not === undefined ? [] : checkConstraint(not, depth + 1, true)),
  ];
}

/** A cube that lacks a coordinate passes its negation whole, so a misspelt name would leave nothing out. */
export function checkNegatedCoords(cubes: readonly Cube[], constraint: Constraint): void {
  const unknown = checkConstraint(constraint).find((name) => !cubes.some((cube) => cube.coords(name).length > 0));
  if (unknown === undefined || cubes.length === 0) return;
  const names = new Set<string>();
  for (const cube of cubes) for (const coord of cube.coords()) names.add(coord.name);
  const known = [...names].slice(0, MOST_NAMES_SHOWN).join(", ") || "none";
  const message = `Cannot leave anything out by "${unknown}": no cube has that coordinate; there are ${known}`;
  throw new CubesError("bad-constraint", message);
}
