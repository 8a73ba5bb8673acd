import type { Cube } from "@cubes/core";
import { CubesError, type Remedy } from "@cubes/lazy";

const MOST_NAMES_SHOWN = 20;

/** A parameter, and perhaps a value for it, between backticks. */
const MENTION = /`([a-z]\w*)(?: ([^`]+))?`/g;

/** A mistake in an operation's arguments. Each parameter that is written as `name` or `name value` becomes a remedy. */
export function misuse(message: string, code = "bad-option"): CubesError {
  const remedies = [...message.matchAll(MENTION)].map(
    ([wording, option, value]): Remedy => ({ option, wording, ...(value && { values: [value] }) }),
  );
  return new CubesError(code, message, { remedies });
}

export function listNames(cubes: readonly Cube[]): string {
  const names = [...new Set(cubes.map((cube) => cube.name))];
  return [...names.slice(0, MOST_NAMES_SHOWN), ...(names.length > MOST_NAMES_SHOWN ? ["…"] : [])].join(", ") || "none";
}

export const namesOf = ({ name, longName, varName }: Pick<Cube, "name" | "longName" | "varName">): string[] =>
  [name, longName, varName].filter((one) => one !== undefined);

/** The end of a message, such as `; did you mean mean?`, or nothing if no name is near. */
export async function didYouMean(word: string, names: Iterable<string>): Promise<string> {
  const { distance } = await import("fastest-levenshtein");
  const typed = word.slice(0, 200).toLowerCase();
  const sorted = (text: string) => [...text].sort().join("");
  const distanceTo = (name: string) => {
    const edits = distance(typed, name);
    // Two letters that are swapped are one slip, and so is a name that is cut short.
    const isSlip = (edits === 2 && sorted(typed) === sorted(name)) || (typed.length > 3 && name.includes(typed));
    return isSlip ? Math.min(edits, 1.5) : edits;
  };
  const [best] = [...names]
    .map((name) => ({ name, far: distanceTo(name.toLowerCase()) }))
    .sort((a, b) => a.far - b.far);
  const isNear = best && best.name !== word && best.far <= Math.max(1.5, typed.length / 3);
  return isNear ? `; did you mean ${best.name}?` : "";
}
