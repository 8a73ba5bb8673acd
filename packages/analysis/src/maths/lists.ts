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

/** One operand, or one for each cube of a list. */
export type Operands = Operand | readonly Cube[];

/** Applies a function once, or else at each place in the lists among its arguments. */
export function overLists<Given extends readonly unknown[]>(
  given: { readonly [At in keyof Given]: Given[At] | readonly Cube[] },
  apply: (...own: Given) => Cube,
): Cube | CubeList {
  const at = (i: number) => apply(...(given.map((own) => (isCubeList(own) ? own[i] : own)) as unknown as Given));
  const [first, ...others] = given.filter(isCubeList);
  if (!first) return at(0);
  const odd = others.find(({ length }) => length !== first.length);
  if (odd) throw new CubesError("bad-shape", `Lists of ${first.length} and ${odd.length} cubes cannot be paired`);
  return new CubeList(Array.from(first, (_, i) => at(i)));
}

export const binaryMaths = (apply: (a: Operand, b: Operand) => Cube) =>
  ((a: Operands, b: Operands) => overLists<[Operand, Operand]>([a, b], apply)) as BinaryMaths;
