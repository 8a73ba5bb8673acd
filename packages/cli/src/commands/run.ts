import { parse } from "node:path";
import { isOperation } from "@cubes/operations";
import { loadRecipe, type Operator, operatorFor, runRecipe } from "@cubes/recipes";
import { computeOptionsOf } from "../computing.js";
import type { CommandLine } from "../line/read.js";
import { registerFormats } from "../registering.js";
import { print, UsageError, warn, withProgress } from "../terminal.js";

interface RunFlags {
  readonly inputDir?: readonly string[];
  readonly outputDir?: string;
  readonly check?: boolean;
}

/** Parts the words that are not the command's own flags into variables (`--NAME=value`, `--NAME value`) and paths. */
function sortWords(words: readonly string[]) {
  const variables: Record<string, string> = {};
  const paths: string[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, name, attached] = /^--([A-Z_][A-Z\d_]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (word === "--") paths.push(...rest.splice(0));
    else if (name === undefined) {
      if (word.startsWith("-"))
        throw new UsageError(`unknown option '${word.split("=")[0]}'; a variable is written as --NAME=value`);
      paths.push(word);
    } else {
      const value = attached ?? (rest[0]?.startsWith("--") ? undefined : rest.shift());
      if (value === undefined) throw new UsageError(`--${name} needs a value`);
      if (Object.hasOwn(variables, name)) throw new UsageError(`--${name} is given twice`);
      variables[name] = value;
    }
  }
  return { variables, paths };
}

const isOperator = (value: unknown): value is Operator =>
  typeof value === "object" && value !== null && "parameters" in value && "run" in value;

export async function run({ words, calls, flags: shared }: CommandLine): Promise<void> {
  const flags = { ...shared, ...(calls[0].args as RunFlags) };
  const { variables, paths } = sortWords(words);
  const [path, ...files] = paths;
  if (path === undefined) throw new UsageError("missing required argument 'recipe'");
  const plugins = await registerFormats(flags.plugin, (value) => isOperator(value) || isOperation(value));
  const operators = plugins.flatMap(({ exported }) => [
    ...exported.filter(isOperator),
    ...exported.filter(isOperation).map(operatorFor),
  ]);
  const inputs = [...(flags.inputDir ?? []), ...files];
  const recipe = await loadRecipe(path, { variables, inputs, operators });
  if (flags.check) {
    for (const warning of recipe.warnings) warn(warning);
    return print(`${path}: no mistakes found`);
  }
  const options = { ...(await computeOptionsOf(flags)), output: flags.outputDir ?? `${parse(path).name}-output` };
  const result = await withProgress((onProgress) => runRecipe(recipe, { ...options, onProgress, onWarning: warn }));
  for (const file of [...result.files, result.index]) print(file);
}
