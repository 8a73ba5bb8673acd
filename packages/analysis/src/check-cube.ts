import { Cube, Unit } from "@cubes/core";
import { CubesError } from "@cubes/lazy";

/** Scripts have no type checks, and `load` gives a promise of a list where one cube is needed. */
export function checkCube(owner: string, given: unknown): void {
  if (given instanceof Cube) return;
  const advice = Array.isArray(given) ? ", not a list; use loadCube, or pick one" : "; is an await missing?";
  throw new CubesError("bad-cube", `${owner} needs a cube${advice}`);
}

export function checkCubes(owner: string, ...given: readonly unknown[]): void {
  for (const cube of given) checkCube(owner, cube);
}

/** For an argument that is an object or a list. `example` shows one. */
export function checkGiven(owner: string, given: unknown, example: string): void {
  if (typeof given === "object" && given !== null && !(given instanceof Cube)) return;
  throw new CubesError("bad-option", `${owner} needs an argument such as ${example}`);
}

/** For the functions of maths, which also take a coordinate, a cell measure or an ancillary variable. */
export function checkField(owner: string, given: unknown): void {
  if (!(Object(given).units instanceof Unit)) checkCube(owner, given);
}
