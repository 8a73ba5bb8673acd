import { Cube } from "@cubes/core";
import { CubesError } from "@cubes/lazy";

/** Scripts have no type checks, and `load` gives a promise of a list where one cube is needed. */
export function checkCube(owner: string, given: unknown): void {
  if (given instanceof Cube) return;
  const advice = Array.isArray(given) ? ", not a list; use loadCube, or pick one" : "; is an await missing?";
  throw new CubesError("bad-cube", `${owner} needs a cube${advice}`);
}
