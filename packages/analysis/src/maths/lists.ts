// Maths on a list of cubes acts on each in turn.
import { Cube, CubeList } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import type { Field } from "./align.js";
import type { Operand } from "./combine.js";

/** A function of one field, or of each cube of a list. */
export interface UnaryMaths {
  (cubes: readonly Cube[]): CubeList;
  (field: Field): Cube;
}

/** A function of two operands. Either may be a list of cubes, and two lists are paired in order. */
export interface BinaryMaths {
  (a: readonly Cube[], b: Operand | readonly Cube[]): CubeList;
  (a: Operand, b: readonly Cube[]): CubeList;
  (a: Operand, b: Operand): Cube;
}

export const isCubeList = (given: unknown): given is readonly Cube[] =>
  given instanceof CubeList || (Array.isArray(given) && given[0] instanceof Cube);

export const unaryMaths = (apply: (field: Field) => Cube) =>
  ((given: Field | readonly Cube[]) =>
    isCubeList(given) ? new CubeList(given).map((cube) => apply(cube)) : apply(given)) as UnaryMaths;

export const binaryMaths = (apply: (a: Operand, b: Operand) => Cube) =>
  ((a: Operand | readonly Cube[], b: Operand | readonly Cube[]) => {
    if (!isCubeList(a)) return isCubeList(b) ? new CubeList(b).map((cube) => apply(a, cube)) : apply(a, b);
    if (isCubeList(b) && a.length !== b.length) {
      throw new CubesError("bad-shape", `Lists of ${a.length} and ${b.length} cubes cannot be paired`);
    }
    return new CubeList(a).map((cube, i) => apply(cube, isCubeList(b) ? b[i] : b));
  }) as BinaryMaths;
