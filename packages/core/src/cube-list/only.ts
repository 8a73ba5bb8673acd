// For the calls that promise exactly one cube.
import { CubesError } from "@cubes/lazy";
import { CombineError, explainAll, explainNamesakes } from "../combine/explain.js";
import type { Session } from "../combine/session.js";
import type { Attempt } from "../combine/value-obstacles.js";
import { type Constraint, describeConstraint, requiredNames } from "../constraints/constraint.js";
import type { Cube } from "../cube/cube.js";

const MOST_NAMES = 20;
const MOST_EXPLAINED = 100;

function namesOf(cubes: readonly Cube[]): string {
  const names = [...new Set(cubes.map((cube) => cube.name))];
  return names.slice(0, MOST_NAMES).join(", ") + (names.length > MOST_NAMES ? ", …" : "");
}

export function onlyCube(cubes: readonly Cube[], attempt: Attempt, session: Session): Cube {
  if (cubes.length === 1) return cubes[0];
  if (cubes.length === 0) throw new CubesError("no-cubes", `There are no cubes to ${attempt}`);
  throw new CombineError(
    `Cannot ${attempt} into one cube: ${cubes.length} remain.`,
    explainAll(session, cubes.slice(0, MOST_EXPLAINED), attempt),
  );
}

function whyNone(constraint: Constraint, among: readonly Cube[]): string {
  const named = among.find((cube) => requiredNames(constraint)?.some((name) => cube.hasName(name)) ?? true);
  try {
    named?.extract(constraint);
  } catch (error) {
    return `. ${(error as Error).message}`;
  }
  return among.length > 0 ? `; the cubes are ${namesOf(among)}` : "";
}

/** `among` are the cubes that the constraint was tried on. */
export function onlyMatch(
  matches: readonly Cube[],
  constraint: Constraint | undefined,
  among: readonly Cube[],
  session: Session,
): Cube {
  if (matches.length === 1) return matches[0];
  const wanted = constraint === undefined ? "" : ` for ${describeConstraint(constraint)}`;
  if (matches.length === 0) {
    throw new CubesError(
      "no-match",
      `Found no cube${wanted}${constraint === undefined ? "" : whyNone(constraint, among)}`,
    );
  }
  const mixed = matches.some((cube) => cube.name !== matches[0].name);
  const headline = `Expected one cube${wanted}, but found ${matches.length}${mixed ? `. Choose by name from ${namesOf(matches)}` : ""}.`;
  throw new CombineError(headline, explainNamesakes(session, matches.slice(0, MOST_EXPLAINED)));
}
