import { defaultRegistry, type FormatRegistry } from "@cubes/core";
import { type ComputeOptions, CubesError, compute } from "@cubes/lazy";
import { checkOptions, computeOptionNames, withoutSecrets } from "@cubes/lazy/plugin";
import { located, messageOf, RecipeError } from "../errors.js";
import type { RunContext } from "../operator.js";
import { accept, isOptional } from "../recipe/kinds.js";
import { plans, type Recipe } from "../recipe/recipe.js";
import type { Argument, Step } from "../recipe/steps.js";
import { OutputFolder } from "./output-folder.js";

export interface RunOptions extends ComputeOptions {
  /** The folder for the run's files and its index page. It is made if need be. */
  readonly output: string;
  /** The formats to read and write, in place of those given to `registerFormat`. */
  readonly registry?: FormatRegistry | undefined;
  /** Receives each warning, in place of `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

export interface RunResult {
  /** What the last step gave. */
  readonly result: unknown;
  /** The paths of the files that the steps wrote. */
  readonly files: readonly string[];
  /** The path of the index page. */
  readonly index: string;
  readonly warnings: readonly string[];
}

interface Run {
  readonly file: string;
  readonly context: RunContext;
}

async function argumentValue({ name, parameter, source }: Argument, previous: unknown, run: Run): Promise<unknown> {
  if ("value" in source) return source.value;
  const isFed = "previous" in source;
  let outcome = accept(parameter, isFed ? previous : await runStep(source.step, previous, run));
  // An optional parameter passes over a previous result that is not meant for it.
  if (outcome.fault !== undefined && isFed && isOptional(parameter)) outcome = accept(parameter, undefined);
  if (outcome.fault === undefined) return outcome.value;
  throw new CubesError("bad-argument", `${name}${isFed ? ", the result of the step before," : ""} ${outcome.fault}`);
}

async function runStep(step: Step, previous: unknown, run: Run): Promise<unknown> {
  const { operator, place } = step;
  const about = (message: string) => ({ ...place, message: `${operator.name}: ${message}` });
  const context = { ...run.context, warn: (message: string) => run.context.warn(located(run.file, about(message))) };
  const { signal } = context.compute;
  try {
    signal?.throwIfAborted();
    const values: unknown[] = [];
    for (const argument of [...step.args, ...step.others]) values.push(await argumentValue(argument, previous, run));
    const args = Object.fromEntries(step.args.map(({ name }, i) => [name, values[i]]));
    if (!step.isChecked) operator.check?.(args, context, step.others.length);
    return await operator.run(
      args,
      context,
      values.slice(step.args.length),
      step.others.map(({ name }) => name),
    );
  } catch (error) {
    if (error instanceof RecipeError || signal?.aborted) throw error;
    throw new RecipeError("step-failed", run.file, [about(messageOf(error))], error);
  }
}

/**
 * ```ts
 * import { registerFormat } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * import { parseRecipe, runRecipe } from "@cubes/recipes";
 * registerFormat(netcdf);
 * const text = "steps:\n  - operator: read.read_cubes\n  - operator: write.write_cube_to_nc";
 * const { files } = await runRecipe(parseRecipe(text, { inputs: "tas_*.nc" }), { output: "joined" });
 * ```
 * Runs the steps in order, and writes an index page, which after a failure says what went wrong. Needs Node.
 */
export async function runRecipe(recipe: Recipe, options: RunOptions): Promise<RunResult> {
  checkOptions("runRecipe", options ?? {}, ["output", "registry", "onWarning", ...computeOptionNames]);
  const plan = plans.get(recipe);
  if (!plan) throw new CubesError("bad-option", "runRecipe takes what parseRecipe or loadRecipe gives");
  if (!options?.output) throw new CubesError("bad-option", "runRecipe needs an output folder");
  const { output, registry = defaultRegistry, onWarning = console.warn, ...computing } = options;
  // Computing nothing refuses bad settings before any step can be blamed for them.
  await compute([], { ...computing, onProgress: undefined });

  const folder = await OutputFolder.open(output);
  const warnings = new Set<string>();
  const warn = (given: string) => {
    const message = withoutSecrets(given);
    if (!warnings.has(message)) onWarning(message);
    warnings.add(message);
  };
  for (const warning of recipe.warnings) warn(warning);
  const { title, file } = recipe;
  const context = { title, inputs: plan.inputs, registry, compute: computing, warn, output: folder.add.bind(folder) };
  const writeIndex = async (failure?: string) => {
    const { indexPage } = await import("./index-page.js");
    return folder.writeIndex(indexPage(recipe, plan, { files: folder.files, warnings: [...warnings], failure }));
  };

  let result: unknown;
  try {
    for (const step of plan.steps) result = await runStep(step, result, { file, context });
  } catch (error) {
    // The page of an earlier run would pass off a mixture of old and new files as a success.
    await writeIndex(messageOf(error)).catch((second) => warn(`the index page was not written: ${messageOf(second)}`));
    throw error;
  }
  return { result, files: folder.files.map(({ path }) => path), index: await writeIndex(), warnings: [...warnings] };
}
