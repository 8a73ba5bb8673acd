// Steps in a row: cubes in, cubes or a picture out. Nothing is computed between them.
import type { Cube } from "@cubes/core";
import type { Arguments, Parameters } from "@cubes/core/parameters";
import { CubesError } from "@cubes/lazy";
import { select } from "./catalogue/selecting.js";
import { misuse } from "./errors.js";
import type { Action, Operation, OperationContext, Picture, Selection } from "./operation.js";

export interface Step {
  readonly operation: Operation;
  readonly args: Arguments<Parameters>;
  /** What was selected for it alone, which holds for its further inputs too. */
  readonly selection?: Selection | undefined;
}

export interface PipelineContext extends Omit<OperationContext, "open" | "selection"> {
  /** Loads a path, pattern or URL; with a name, only the cubes that have it. */
  load(location: string, name?: string): Promise<readonly Cube[]>;
}

export interface Pipeline {
  /** The selections that the steps begin with. They are left to the caller, to give to `load`. */
  readonly leading: Omit<Selection, "region">;
  /** Names of which the cubes that the steps use have one, if that is known. */
  readonly uses: readonly string[] | undefined;
  run(cubes: readonly Cube[]): Promise<readonly Cube[] | Picture>;
}

const isGiven = (value: unknown) => value !== undefined;

/** Takes names and constraints from the first steps, as far as nothing else comes before them. */
function partLeading(steps: readonly Step[]): [Pipeline["leading"], Step[]] {
  const leading: { name?: string; where: string[] } = { where: [] };
  const rest = [...steps];
  while (rest[0]?.operation === select) {
    const { name, where = [], ...others } = rest[0].args as Selection;
    if (name !== undefined && leading.name !== undefined) break;
    leading.name ??= name;
    leading.where.push(...where);
    if (Object.values(others).some(isGiven)) return [leading, rest.with(0, { operation: select, args: others })];
    rest.shift();
  }
  return [leading, rest];
}

function opener({ load }: PipelineContext): OperationContext["open"] {
  return async (source) => {
    if (typeof source !== "string") return source;
    const [, location, name] = /^(.+)#([^#/]+)$/.exec(source) ?? [];
    if (location === undefined) return load(source);
    // A file's own name may hold the mark.
    return load(location, name).catch((error: unknown) => {
      if (!(error instanceof CubesError) || error.code !== "not-found") throw error;
      return load(source).catch(() => Promise.reject(error));
    });
  };
}

/**
 * ```ts
 * import { load, registerFormat } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * import { catalogue, preparePipeline } from "@cubes/operations";
 *
 * registerFormat(netcdf);
 * const steps = catalogue.filter(({ name }) => name === "anomaly").map((operation) => ({ operation, args: {} }));
 * const pipeline = await preparePipeline(steps, { compute: {}, warn: console.warn, load });
 * console.log(await pipeline.run(await load("tas_*.nc")));
 * ```
 * Loads the steps' code and checks their arguments. With `willLoad`, the leading selections are left to the caller.
 */
export async function preparePipeline(
  steps: readonly Step[],
  context: PipelineContext,
  { willLoad = false } = {},
): Promise<Pipeline> {
  const [leading, rest] = willLoad ? partLeading(steps) : [{}, steps];
  const early = rest.slice(0, -1).find(({ operation }) => operation.gives === "picture");
  if (early) throw misuse(`nothing can follow ${early.operation.name}, which gives a picture`);
  const open = opener(context);
  const actions: Action[] = [];
  for (const { operation, args, selection } of rest) {
    const verb = await operation.load();
    actions.push(verb(args, { ...context, open, selection }));
  }
  const user = rest.find(({ operation, args }) => operation !== select || isGiven(args.name));
  async function run(given: readonly Cube[]) {
    let result: readonly Cube[] | Picture = given;
    for (const [i, action] of actions.entries()) {
      result = await action(result as readonly Cube[]);
      const { name, gives } = rest[i].operation;
      if (gives !== "picture" && !Array.isArray(result))
        throw new CubesError("plugin-failed", `the operation "${name}" did not give a list of cubes`);
    }
    return result;
  }
  return { leading, uses: user?.operation.uses?.(user.args), run };
}
