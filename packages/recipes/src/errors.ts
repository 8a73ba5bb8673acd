import { CubesError } from "@cubes/lazy";
import { withoutSecrets } from "@cubes/lazy/plugin";
import { distance } from "fastest-levenshtein";

/** A place in a recipe, counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface Mistake extends Place {
  readonly message: string;
}

const MOST_SHOWN = 30;

export const located = (file: string, { line, column, message }: Mistake): string =>
  withoutSecrets(`${file}:${line}:${column}: ${message}`);

/** What is wrong with a recipe (the code "bad-recipe"), or the step that failed ("step-failed", with a `cause`). */
export class RecipeError extends CubesError {
  override readonly name: string = "RecipeError";
  readonly mistakes: readonly Mistake[];

  constructor(code: "bad-recipe" | "step-failed", file: string, mistakes: readonly Mistake[], cause?: unknown) {
    super(code, "", { file, cause });
    // An alias repeats the mistakes of what it stands for.
    const distinct = new Map(
      mistakes.map((mistake) => [located(file, mistake), { ...mistake, message: withoutSecrets(mistake.message) }]),
    );
    this.mistakes = [...distinct.values()].sort((a, b) => a.line - b.line || a.column - b.column);
    const lines = this.mistakes.slice(0, MOST_SHOWN).map((mistake) => located(file, mistake));
    if (distinct.size > MOST_SHOWN) lines.push(`and ${distinct.size - MOST_SHOWN} more mistakes`);
    this.message = lines.join("\n");
  }
}

export type Report = (place: Place, message: string) => void;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : withoutSecrets(JSON.stringify(value) ?? "nothing");
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** The most alike of some names. One that holds the word, or that the word holds, is a good match at any length. */
export function nearest(word: string, names: Iterable<string>): string | undefined {
  const typed = word.slice(0, 200).toLowerCase();
  const score = (name: string) =>
    distance(typed, name) * (typed.length > 2 && (name.includes(typed) || typed.includes(name)) ? 0.25 : 1);
  return [...names].map((name) => ({ name, far: score(name.toLowerCase()) })).sort((a, b) => a.far - b.far)[0]?.name;
}

export function suggest(word: string, names: Iterable<string>): string {
  const name = nearest(word, names);
  return name === undefined ? "" : `; the nearest is "${name}"`;
}
