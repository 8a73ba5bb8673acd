// Each verb of the command as an operator: `cubes.resample`, with its flags as arguments in snake case.
import { Cube, CubeList, load } from "@cubes/core";
import type { Parameter as VerbParameter } from "@cubes/core/parameters";
import { CubesError } from "@cubes/lazy";
import { catalogue, type Operation, type Picture, preparePipeline } from "@cubes/operations";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { unwrapped } from "../cubes/select.js";
import { messageOf, quote } from "../errors.js";
import type { Operator, Parameter, RunContext } from "../operator.js";
import { slugOf } from "../run/file-names.js";
import { filename } from "./schemas.js";

const snake = (name: string) => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** What would be typed after a flag, each time that it is given. */
function textsOf(value: unknown, { isRepeatable }: VerbParameter): string[] {
  const typed = (one: unknown) => [one].flat().join(",");
  if (Array.isArray(value)) return isRepeatable ? value.map(typed) : [typed(value)];
  if (typeof value !== "object" || value === null) return [String(value)];
  if (!isRepeatable) throw new CubesError("bad-option", "It must be one value");
  return Object.entries(value).map(([name, one]) => `${name}=${typed(one)}`);
}

function schemaOf(parameter: VerbParameter): StandardSchemaV1 {
  function validate(value: unknown): StandardSchemaV1.Result<unknown> {
    if (value === undefined) return parameter.isRequired ? { issues: [{ message: "it is required" }] } : { value };
    try {
      return { value: parameter.read(textsOf(value, parameter)) };
    } catch (error) {
      return { issues: [{ message: messageOf(error).replace(/^It /, "it ") }] };
    }
  }
  return { "~standard": { version: 1, vendor: "cubes", validate } };
}

/** A further input is a file, or what a nested operator gives. */
function sourceOf(name: string, value: unknown): string | readonly Cube[] | undefined {
  if (value === undefined || typeof value === "string") return value;
  if (typeof value === "number") return String(value);
  const items: unknown[] = Array.isArray(value) ? [...value] : [value];
  if (items.every((item) => item instanceof Cube)) return items;
  throw new CubesError("bad-argument", `${name} must be a file, or cubes from a nested operator, not ${quote(value)}`);
}

function parameterOf(parameter: VerbParameter): Parameter {
  if (parameter.kind !== "cubes") return schemaOf(parameter);
  return parameter.isRequired ? "any" : "any?";
}

async function runVerb(
  operation: Operation,
  args: Record<string, unknown>,
  cubes: readonly Cube[],
  context: RunContext,
  isPage: boolean,
) {
  const { compute, warn, registry } = context;
  const open = (location: string, name?: string) =>
    load(location, name, { ...compute, onProgress: undefined, registry, onWarning: warn });
  const pipeline = await preparePipeline([{ operation, args }], { compute, warn, isPage, load: open });
  return pipeline.run(cubes);
}

/**
 * ```ts
 * import { catalogue } from "@cubes/operations";
 * import { operatorFor } from "@cubes/recipes";
 * console.log(operatorFor(catalogue[0]).name); // cubes.select
 * ```
 * The recipe operator of an operation, such as a plugin's verb. It is named `cubes.VERB`.
 */
export function operatorFor(operation: Operation): Operator {
  const own = Object.entries(operation.parameters);
  const named = own.find(([, { kind }]) => kind === "namedCubes")?.[0];
  const isPicture = operation.gives === "picture";
  return {
    name: `cubes.${operation.name}`,
    parameters: {
      cubes: operation.inputs === "optional" ? "cubes?" : "cubes",
      ...Object.fromEntries(own.map(([name, parameter]) => [snake(name), parameterOf(parameter)])),
      ...(isPicture && { filename }),
    },
    ...(named && { others: "cubes" }),
    returns: "cubes",
    async run(given, context, others, names) {
      const cubes = (given.cubes as CubeList | undefined) ?? new CubeList();
      const args = Object.fromEntries(
        own.map(([name, { kind }]) => [
          name,
          kind === "cubes" ? sourceOf(snake(name), given[snake(name)]) : given[snake(name)],
        ]),
      );
      if (named)
        args[named] = { ...(args[named] as object), ...Object.fromEntries(names.map((name, i) => [name, others[i]])) };
      if (!isPicture) return unwrapped((await runVerb(operation, args, cubes, context, false)) as readonly Cube[]);
      const typed = (given.filename as string | undefined) ?? slugOf(context.title);
      const file = /\.(png|svg|html)$/i.test(typed) ? typed : `${typed}.${args.sequence ? "html" : "png"}`;
      const picture = (await runVerb(operation, args, cubes, context, /\.html$/i.test(file))) as Picture;
      const show = { width: picture.width, height: picture.height, caption: picture.title };
      await context.output(file, (path) => picture.save(path), { show });
      return unwrapped(cubes);
    },
  };
}

export const verbOperators: readonly Operator[] = catalogue.map(operatorFor);
