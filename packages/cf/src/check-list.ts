import { CubesError } from "@cubes/lazy";

/** Scripts have no type checks. This says what was wanted, where a TypeError from deep inside would not. */
export function checkList(owner: string, items: string, given: unknown, isItem: (item: unknown) => boolean): void {
  if (Array.isArray(given) ? given.every(isItem) : Symbol.iterator in Object(given)) return;
  throw new CubesError("bad-option", `${owner} needs a list of ${items}`);
}
