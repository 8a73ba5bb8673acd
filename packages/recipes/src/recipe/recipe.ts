import { CubesError } from "@cubes/lazy";
import { checkOptions, withoutSecrets } from "@cubes/lazy/plugin";
import { readSmallFile } from "#platform";
import { located, type Mistake, quote, RecipeError, type Report, suggest } from "../errors.js";
import type { Operator } from "../operator.js";
import { operatorsWith } from "../registry.js";
import { MOST_BYTES, textOf } from "./decode.js";
import type { Yield } from "./kinds.js";
import { checkStep, type Scope, type Step } from "./steps.js";
import { type Mapping, treeOf } from "./tree.js";
import { Variables, type VariableValue } from "./variables.js";

export interface RecipeOptions {
  /** The values of `$NAME`, by `NAME`. */
  readonly variables?: Readonly<Record<string, VariableValue>> | undefined;
  /** The files, folders or patterns that `read` operators take by default. They are also `$INPUT_PATHS`. */
  readonly inputs?: string | readonly string[] | undefined;
  /** Operators for this recipe alone, beside the built-in and registered ones. */
  readonly operators?: readonly Operator[] | undefined;
}

/** A recipe in which no mistake was found, with its variables filled in. */
export interface Recipe {
  readonly file: string;
  readonly title: string | undefined;
  /** In Markdown. */
  readonly description: string | undefined;
  readonly category: string | undefined;
  /** What is odd about it, but does not stop it. */
  readonly warnings: readonly string[];
}

export interface Plan {
  readonly steps: readonly Step[];
  readonly text: string;
  readonly inputs: readonly string[];
  readonly variables: Readonly<Record<string, VariableValue>>;
}

/** Kept apart from the recipes, so that their form is not public. */
export const plans = new WeakMap<Recipe, Plan>();

const KEYS = ["title", "description", "category", "steps", "version", "name"];
/** CSET's web pages sort results by these. */
const TAGS = ["plot_type", "level_type", "ensemble", "derived", "Derived"];
const OPTIONS = ["variables", "inputs", "operators"];

/** A recipe of a later version may mean anything, so nothing else in it is judged. */
function checkVersion({ entries }: Mapping, file: string): void {
  const tree = entries.get("version")?.tree;
  if (!tree || (tree.kind === "leaf" && tree.text === "1")) return;
  const message = "this release of Cubes reads recipes of version 1 only";
  throw new RecipeError("bad-recipe", file, [{ ...tree.place, message }]);
}

function checkKeys({ entries }: Mapping, report: Report): void {
  for (const [key, { place }] of entries) {
    if (key === "parallel" || key === "collate") {
      report(place, `${quote(key)} is from an early form of CSET's recipes; list everything under "steps"`);
    } else if (key === "name" && entries.has("title")) report(place, '"name" is another word for "title"; give one');
    else if (!KEYS.includes(key) && !TAGS.includes(key) && !key.startsWith("x-")) {
      report(place, `a recipe has no key ${quote(key)}${suggest(key, KEYS)}`);
    }
  }
}

function headingOf({ entries }: Mapping, key: string, { variables, report }: Scope): string | undefined {
  const tree = entries.get(key)?.tree;
  if (!tree) return undefined;
  if (tree.kind !== "leaf") return void report(tree.place, `${key} must be text; put it in quotes`);
  if (tree.value === null) return undefined;
  // Descriptions may hold formulas, such as $T_d$.
  const text = variables.text(tree, key === "description" ? undefined : report).trim();
  // Headings go into pages, pictures and file names. A link that the author wrote out keeps its query.
  return text.replace(/\S+/g, (word) => (tree.text.includes(word) ? word : withoutSecrets(word))) || undefined;
}

function stepsOf({ entries, place }: Mapping, scope: Scope): Step[] {
  const entry = entries.get("steps");
  if (entry?.tree.kind !== "list" || entry.tree.items.length === 0) {
    scope.report(
      entry?.place ?? place,
      'a recipe needs "steps": a list, of which each item starts with "- operator: "',
    );
    return [];
  }
  let previous: Yield = "nothing";
  return entry.tree.items.flatMap((item) => {
    const step = checkStep(item, previous, scope);
    previous = step?.yields ?? "any";
    return step ?? [];
  });
}

/**
 * ```ts
 * import { parseRecipe } from "@cubes/recipes";
 * const text = "title: Mean $NAME\nsteps:\n  - operator: read.read_cubes";
 * parseRecipe(text, { variables: { NAME: "rain" }, inputs: "data" }).title; // "Mean rain"
 * ```
 * Checks the whole of a recipe, given as text or bytes, without reading any data. A `RecipeError` lists its mistakes.
 * `file` is its name in messages.
 */
export function parseRecipe(
  source: string | Uint8Array,
  options: RecipeOptions & { readonly file?: string | undefined } = {},
): Recipe {
  checkOptions("parseRecipe", options, [...OPTIONS, "file"]);
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
    throw new CubesError("bad-option", "parseRecipe needs the text or bytes of a recipe");
  }
  const { file = "recipe", variables: given = {} } = options;
  const inputs = [options.inputs ?? []].flat();
  const variables = new Variables({ ...(inputs.length > 0 && { INPUT_PATHS: inputs }), ...given });
  const text = textOf(source, file);
  const root = treeOf(text, file);
  if (root.kind !== "mapping") {
    throw new RecipeError("bad-recipe", file, [{ ...root.place, message: 'a recipe is a mapping that has "steps:"' }]);
  }
  checkVersion(root, file);

  const mistakes: Mistake[] = [];
  const warnings: string[] = [];
  const scope: Scope = {
    operators: operatorsWith(options.operators ?? []),
    variables,
    inputs,
    report: (place, message) => mistakes.push({ ...place, message }),
    warn: (place, message) => warnings.push(located(file, { ...place, message })),
  };
  checkKeys(root, scope.report);
  const [title, name, description, category] = ["title", "name", "description", "category"].map((key) =>
    headingOf(root, key, scope),
  );
  const steps = stepsOf(root, scope);
  if (mistakes.length > 0) throw new RecipeError("bad-recipe", file, mistakes);
  for (const unused of variables.unused) {
    if (Object.hasOwn(given, unused)) warnings.push(`${file}: the recipe does not use the variable ${unused}`);
  }
  const recipe = Object.freeze({ file, title: title ?? name, description, category, warnings });
  plans.set(recipe, { steps, text, inputs, variables: given });
  return recipe;
}

/** `parseRecipe` for a file. Needs Node. */
export async function loadRecipe(path: string, options: RecipeOptions = {}): Promise<Recipe> {
  checkOptions("loadRecipe", options, OPTIONS);
  const bytes = await readSmallFile(path, MOST_BYTES + 1);
  return parseRecipe(bytes, { ...options, file: path });
}
