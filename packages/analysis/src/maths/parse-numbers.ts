import type { Cube } from "@cubes/core";
import { numbersIn } from "../arrays/text-numbers.js";
import { checkCube } from "../check-cube.js";

/**
 * Reads text, such as quality flags that are stored as characters, as numbers. A blank is missing, and any other text
 * is an error when it is computed. A cube of numbers is given back as it is.
 */
export function parseNumbers(cube: Cube): Cube {
  checkCube("parseNumbers", cube);
  if (cube.dtype !== "string") return cube;
  const { units } = cube;
  return cube.with({ data: numbersIn(cube.data, cube.name), units: units.isNoUnit || units.isUnknown ? "1" : units });
}
