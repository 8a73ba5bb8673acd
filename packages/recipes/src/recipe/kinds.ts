// What each kind of parameter accepts, before a run and during it.
import { Cube, CubeList } from "@cubes/core";
import { CubesError } from "@cubes/lazy";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { quote } from "../errors.js";
import type { Parameter, ParameterKinds } from "../operator.js";

/** What is known of a step's result before it runs. */
export type Yield = "cubes" | "constraint" | "any" | "nothing";

export type Outcome = { readonly value: unknown; readonly fault?: undefined } | { readonly fault: string };

interface Kind {
  readonly noun: string;
  readonly takes: readonly Yield[];
  /** Whether a recipe can spell one out. */
  readonly isPlain: boolean;
  /** Gives nothing for what does not fit. */
  convert(value: unknown): unknown;
}

function cubesIn(value: unknown): CubeList | undefined {
  if (value instanceof CubeList) return value;
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.every((item) => item instanceof Cube) ? new CubeList(items) : undefined;
}

function cubeIn(value: unknown): Cube | undefined {
  const cubes = cubesIn(value);
  return cubes?.length === 1 ? cubes[0] : undefined;
}

const numberIn = (value: unknown) => (Number.isFinite(value) ? value : undefined);
const isConstraint = (value: unknown) => typeof value === "string" || (typeof value === "object" && !cubesIn(value));
const plain = (noun: string, convert: Kind["convert"]): Kind => ({ noun, takes: [], isPlain: true, convert });

export const kinds: Readonly<Record<keyof ParameterKinds, Kind>> = {
  cube: { noun: "one cube", takes: ["cubes"], isPlain: false, convert: cubeIn },
  cubes: { noun: "cubes", takes: ["cubes"], isPlain: false, convert: cubesIn },
  cubeOrNumber: { ...plain("one cube or a number", (value) => numberIn(value) ?? cubeIn(value)), takes: ["cubes"] },
  cubesOrNumber: { ...plain("cubes or a number", (value) => numberIn(value) ?? cubesIn(value)), takes: ["cubes"] },
  constraint: {
    noun: "a constraint",
    takes: ["constraint"],
    isPlain: false,
    convert: (value) => (isConstraint(value) ? value : undefined),
  },
  number: plain("a number", numberIn),
  text: plain("text", (value) => (typeof value === "string" ? value : undefined)),
  boolean: plain("true or false", (value) => (typeof value === "boolean" ? value : undefined)),
  any: { ...plain("anything", (value) => value), takes: ["cubes", "constraint"] },
};

const schemaKind = plain("a plain value", (value) => value);

export const kindOf = (parameter: Parameter): Kind =>
  typeof parameter === "string" ? kinds[parameter.replace("?", "") as keyof ParameterKinds] : schemaKind;

export const canTake = (parameter: Parameter, given: Yield): boolean =>
  given === "any" || kindOf(parameter).takes.includes(given);

function describe(value: unknown): string {
  const cubes = cubesIn(value);
  if (!cubes) return quote(value);
  if (cubes.length === 0) return "an empty list";
  return cubes.length === 1 ? "a cube" : `${cubes.length} cubes:\n${cubes.slice(0, 20)}`;
}

function validate(schema: StandardSchemaV1, value: unknown): Outcome {
  const result = schema["~standard"].validate(value);
  if (result instanceof Promise) throw new CubesError("bad-operator", "the schema of a parameter must be synchronous");
  return result.issues ? { fault: `cannot be ${describe(value)}: ${result.issues[0]?.message}` } : result;
}

/** The value as the operator is to see it. Null, like Python's None, is the same as leaving it out. */
export function accept(parameter: Parameter, given: unknown): Outcome {
  if (typeof parameter !== "string") return validate(parameter, given ?? undefined);
  const { noun, convert } = kindOf(parameter);
  if (given === undefined || given === null)
    return parameter.endsWith("?") ? { value: undefined } : { fault: "needs a value" };
  const value = convert(given);
  return value === undefined ? { fault: `must be ${noun}, not ${describe(given)}` } : { value };
}

export const isOptional = (parameter: Parameter): boolean => accept(parameter, undefined).fault === undefined;
