// Scripts have no type checks. These say what was wanted, where a TypeError from deep inside would not.
import { CubesError } from "@cubes/lazy";

function kindOf(given: unknown): string {
  if (given === undefined || given === null) return "nothing";
  if (given instanceof Promise) return "a promise; is an await missing?";
  if (Array.isArray(given)) return "a list";
  return typeof given === "object" ? "an object" : `a ${typeof given}`;
}

export const wrongArgument = (owner: string, wanted: string, given: unknown): CubesError =>
  new CubesError("bad-option", `${owner} needs ${wanted}, and was given ${kindOf(given)}`);

export function checkObject(owner: string, wanted: string, given: unknown): void {
  if (typeof given !== "object" || given === null) throw wrongArgument(owner, wanted, given);
}

/** For what has metadata: a cube, a coordinate and their like. */
export function checkDescribed(owner: string, wanted: string, given: unknown): void {
  if (!("units" in Object(given))) throw wrongArgument(owner, wanted, given);
}

export function checkText(owner: string, given: unknown): void {
  if (typeof given !== "string") throw wrongArgument(owner, "text", given);
}

export function checkIterable(owner: string, wanted: string, given: unknown): void {
  if (!(Symbol.iterator in Object(given)) || typeof given === "string") throw wrongArgument(owner, wanted, given);
}
