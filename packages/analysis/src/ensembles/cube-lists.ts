import { Cube } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import { checkCubes } from "../check-cube.js";

/** The cubes of a list, which may not be empty. */
export function cubesIn(owner: string, given: Iterable<Cube>): Cube[] {
  if (given instanceof Cube || typeof given === "string" || !(Symbol.iterator in Object(given))) {
    const advice = given instanceof Promise ? "; is an await missing?" : "";
    throw new CubesError("bad-cube", `${owner} needs a list of cubes${advice}`);
  }
  const cubes = [...given];
  checkCubes(owner, ...cubes);
  if (cubes.length === 0) throw new CubesError("bad-cube", `${owner} needs at least one cube`);
  return cubes;
}

/** Names one of several cubes that are likely to have the same name. */
export const describeMember = (cube: Cube, index: number): string =>
  `cube ${index} ("${cube.name}"${cube.origin.length > 0 ? ` of ${cube.origin[0]}` : ""})`;
