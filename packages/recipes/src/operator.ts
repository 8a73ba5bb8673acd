import type { Constraint, Cube, CubeList, FormatRegistry } from "@cubes/core";
import type { ComputeOptions } from "@cubes/lazy";
import type { StandardSchemaV1 } from "@standard-schema/spec";

/** What an operator is given for each kind of parameter. */
export interface ParameterKinds {
  /** A list of one cube is taken as that cube. */
  cube: Cube;
  /** A cube is taken as a list of one. */
  cubes: CubeList;
  cubeOrNumber: Cube | number;
  cubesOrNumber: CubeList | number;
  /** A recipe may also give a name, or a list of them. */
  constraint: Constraint;
  number: number;
  text: string;
  boolean: boolean;
  any: unknown;
}

/** A kind, with `?` if it may be left out; or, for plain values, a synchronous Standard Schema such as Zod's. */
export type Parameter = keyof ParameterKinds | `${keyof ParameterKinds}?` | StandardSchemaV1;

export type Parameters = Readonly<Record<string, Parameter>>;

export type ArgumentOf<Type> = Type extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Type>
  : Type extends `${infer Kind extends keyof ParameterKinds}?`
    ? ParameterKinds[Kind] | undefined
    : Type extends keyof ParameterKinds
      ? ParameterKinds[Type]
      : never;

export type Arguments<Own extends Parameters> = { readonly [Name in keyof Own]: ArgumentOf<Own[Name]> };

/** What an operator may know before the run. */
export interface CheckContext {
  /** The run's input files, folders or patterns. */
  readonly inputs: readonly string[];
  /** Tells the user, with the step's line, and puts it on the index page. */
  warn(message: string): void;
}

export interface OutputOptions {
  /** Whether a file that exists is replaced. If not, the new name gets a number. True by default. */
  readonly overwrite?: boolean | undefined;
  /** For a picture or a page, its size on the index page in CSS pixels. Without it the file is only linked to. */
  readonly show?: { readonly width: number; readonly height: number; readonly caption: string } | undefined;
}

export interface RunContext extends CheckContext {
  /** The recipe's title, if it has one. */
  readonly title: string | undefined;
  readonly registry: FormatRegistry;
  /** To pass to whatever loads, computes or saves. */
  readonly compute: ComputeOptions;
  /** Has `write` make a file in the output folder, and lists it on the index page. `name` cannot lead elsewhere. */
  output(name: string, write: (path: string) => Promise<void>, options?: OutputOptions): Promise<void>;
}

/** Something that a recipe's step can do. */
export interface Operator<Own extends Parameters = Parameters, Other extends Parameter = Parameter> {
  /** Of the form `module.function`. */
  readonly name: string;
  /** The first is fed the previous step's result, unless the step sets it. */
  readonly parameters: Own;
  /** Other names for parameters, as `{ other: "own" }`. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** The kind of any further arguments, whose names are then free. */
  readonly others?: Other;
  /** Lets a recipe be checked before it runs. "same" is whatever the first argument is. */
  readonly returns?: "cube" | "cubes" | "constraint" | "same" | "any";
  /** Throws if the plain arguments do not fit together. It runs before any data is read, if they are known by then. */
  check?(args: Partial<Arguments<Own>>, context: CheckContext, otherCount: number): void;
  /** Gives the step's result, or a promise of it. `names` are those of the further arguments. */
  run(args: Arguments<Own>, context: RunContext, others: ArgumentOf<Other>[], names: readonly string[]): unknown;
}

/**
 * ```ts
 * import { defineOperator, registerOperator } from "@cubes/recipes";
 * const convert = defineOperator({
 *   name: "units.convert",
 *   parameters: { cube: "cube", units: "text" },
 *   returns: "cube",
 *   run: ({ cube, units }) => cube.convertUnits(units),
 * });
 * registerOperator(convert);
 * ```
 * Gives an operator's functions the types of its parameters.
 */
export function defineOperator<const Own extends Parameters, const Other extends Parameter = never>(
  operator: Operator<Own, Other>,
): Operator {
  return operator as Operator;
}
