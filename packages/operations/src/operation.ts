import type { Cube } from "@cubes/core";
import type { Arguments, CubeSource, Parameters } from "@cubes/core/parameters";
import { type ComputeOptions, CubesError, type HttpOptions } from "@cubes/lazy";

/** The part of some cubes that is wanted. */
export interface Selection {
  /** Names, variable names or STASH codes, with commas between them. */
  readonly name?: string | undefined;
  readonly where?: readonly string[] | undefined;
  readonly region?: readonly [west: number, east: number, south: number, north: number] | undefined;
}

export interface OperationContext {
  /** To pass to whatever computes. */
  readonly compute: ComputeOptions;
  /** The options for reading a location, if it is a URL. */
  readonly httpFor?: ((location: string) => HttpOptions | undefined) | undefined;
  /** What was selected from the step's input, and so should be from the inputs that it is combined with. */
  readonly selection?: Selection | undefined;
  /** Whether a picture will be saved as a page, which can hold a sequence. */
  readonly isPage?: boolean | undefined;
  warn(message: string): void;
  /** The cubes that a parameter stands for. */
  open(source: CubeSource): Promise<readonly Cube[]>;
}

/** What an operation that draws gives, such as a figure of `@cubes/plot`. */
export interface Picture {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  save(path: string, options?: { readonly overwrite?: boolean; readonly font?: Uint8Array }): Promise<void>;
}

/** Turns cubes into cubes, which should stay lazy, or into a picture. */
export type Action = (cubes: readonly Cube[]) => readonly Cube[] | Promise<readonly Cube[] | Picture>;

/** Checks its arguments before any file is read, and gives the action. */
export type Verb<Given> = (args: Given, context: OperationContext) => Action;

/** What it does, and a command line without the leading `cubes`. */
export type Example = readonly [purpose: string, line: string];

/** A verb of the command, and an operator of recipes. It describes itself, and its code is loaded when it is used. */
export interface Operation<Own extends Parameters = Parameters> {
  /** One word in lower case. */
  readonly name: string;
  /** One line, with no full stop. */
  readonly summary: string;
  /** What else a user must know, such as the method. */
  readonly notes?: string;
  /** Its heading in the command's help. */
  readonly group?: string;
  /** "optional" if its parameters can give it all its cubes. */
  readonly inputs?: "optional";
  /** A picture ends a chain. */
  readonly gives?: "picture";
  /** Each time of the result comes from that time of the input, so it costs nothing to compute it in parts. */
  readonly isLocal?: boolean;
  readonly parameters: Own;
  readonly examples: readonly Example[];
  /** Names of which the cubes that it uses have one, if that is known. Others need not be loaded. */
  uses?(args: Arguments<Own>): readonly string[] | undefined;
  load(): Promise<Verb<Arguments<NoInfer<Own>>>>;
}

/** Whether something that a plugin exports is meant as an operation. */
export const isOperation = (value: unknown): value is Operation =>
  typeof value === "object" && value !== null && "summary" in value && "parameters" in value && "load" in value;

/**
 * ```ts
 * import { number, required } from "@cubes/core/parameters";
 * import { defineOperation } from "@cubes/operations";
 *
 * export const first = defineOperation({
 *   name: "first",
 *   summary: "Keep the first few times",
 *   parameters: { count: required(number("how many")) },
 *   examples: [["The first ten", "first tas.nc --count 10 -o ten.nc"]],
 *   load: async () => (args) => (cubes) => cubes.map((cube) => cube.indexBy({ time: { stop: args.count } })),
 * });
 * ```
 * Checks an operation, and gives its verb the types of its parameters.
 */
export function defineOperation<Own extends Parameters>(operation: Operation<Own>): Operation {
  const refuse = (fault: string) => new CubesError("bad-operator", `the operation "${operation?.name}" ${fault}`);
  if (!isOperation(operation) || !Array.isArray(operation.examples))
    throw refuse("needs a name, a summary, parameters, examples and a function load");
  if (!/^[a-z][a-z\d]*$/.test(operation.name) || operation.name === "then")
    throw refuse('must be named by one word in lower case, other than "then"');
  for (const [name, parameter] of Object.entries(operation.parameters)) {
    if (typeof parameter?.read !== "function")
      throw refuse(`must take its parameter ${name} from @cubes/core/parameters`);
  }
  return operation as unknown as Operation;
}
