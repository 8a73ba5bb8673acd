import { type ComputeOptions, CubesError, type HttpOptions } from "@cubes/lazy";
import { checkComputeOptions, checkOptions, computeOptionNames, storeOptionNames } from "@cubes/lazy/plugin";
import { type CombineOptions, checkCombineOptions, combineOptionNames } from "../combine/options.js";
import { checkConstraint } from "../constraints/check.js";
import { type Constraint, type ConstraintFields, type CoordTest, listOf } from "../constraints/constraint.js";
import type { Cube } from "../cube/cube.js";
import { type ChunkControl, checkChunkControl } from "./chunks.js";
import type { Format } from "./format.js";
import { pickOptions } from "./pick-options.js";
import { defaultRegistry, describeRegistered, type FormatRegistry } from "./registry.js";
import type { WarningOptions } from "./warnings.js";

/** Sees each cube before constraints and combining. It returns that cube or another, or `null` to drop it. */
export type LoadCallback = (cube: Cube, field: unknown, file: string) => Cube | null | Promise<Cube | null>;

/** The options that do not depend on the format. */
export interface CommonLoadOptions extends CombineOptions, ComputeOptions, WarningOptions {
  /** "none" gives a cube a field; "merge" what Iris gives; "auto", the default, also concatenates and reconciles. */
  readonly combine?: "none" | "merge" | "auto";
  readonly callback?: LoadCallback;
  /** Makes any content that cannot be interpreted an error. */
  readonly strict?: boolean;
  readonly chunks?: ChunkControl;
  /** The formats to choose from, in place of those given to `registerFormat`. */
  readonly registry?: FormatRegistry;
  /** The name of the format of every file, for those that their content does not identify. */
  readonly format?: string;
  /** For URLs. */
  readonly http?: HttpOptions;
  /** The options of `@cubes/s3`. */
  readonly s3?: object;
}

/** A format's own options go under its name, as in `{ grib: { … } }`, and a store's under its scheme. */
export interface LoadOptions extends CommonLoadOptions {
  readonly [format: string]: object | string | number | bigint | boolean | undefined;
}

/** A constraint and options in one object. */
export interface ConstraintWithOptions extends ConstraintFields, CommonLoadOptions {
  readonly [coordOrFormat: string]: CoordTest | object | boolean | undefined;
}

/** What follows the files in a call: constraints, or options, or both in one object. */
export type LoadQuery = string | readonly Constraint[] | ConstraintWithOptions;

export interface LoadRequest {
  readonly constraints: readonly (Constraint | undefined)[];
  readonly options: LoadOptions;
  readonly registry: FormatRegistry;
  /** The format that the options name. */
  readonly format?: Format;
  readonly combining: CombineOptions;
  readonly compute: ComputeOptions;
}

const OWN_NAMES = ["combine", "callback", "strict", "chunks", "registry", "format", "onWarning"];
const optionNames = () => [...OWN_NAMES, ...storeOptionNames(), ...combineOptionNames, ...computeOptionNames];

/** Takes the options out of a constraint. `name` always constrains, even if a format has that name. */
function separate(query: LoadQuery | undefined, given: LoadOptions): [unknown, LoadOptions] {
  if (typeof query !== "object" || query === null || Array.isArray(query) || query instanceof RegExp)
    return [query ?? undefined, given];
  const { registry = given.registry ?? defaultRegistry } = query as LoadOptions;
  const isOption = (key: string) =>
    optionNames().includes(key) || (key !== "name" && registry.get?.(key) !== undefined);
  const entries = Object.entries(query);
  const rest = entries.filter(([key]) => !isOption(key));
  const options = { ...Object.fromEntries(entries.filter(([key]) => isOption(key))), ...given };
  return [rest.length > 0 ? Object.fromEntries(rest) : undefined, options];
}

export function requestOf(owner: string, query: LoadQuery | undefined, given: LoadOptions = {}): LoadRequest {
  if (typeof given !== "object" || given === null) checkOptions(owner, given, []);
  const [constraints, options] = separate(query, given);
  const { registry = defaultRegistry, combine = "auto", callback, strict = false, chunks } = options;
  const refuse = (message: string) => new CubesError("bad-option", `${owner}: ${message}`);
  if (typeof registry?.get !== "function") throw refuse("registry must be a FormatRegistry");
  checkOptions(owner, options, [...optionNames(), ...registry.formats.map((format) => format.name)]);
  for (const { name, loadOptionNames = [] } of registry.formats) {
    const own = options[name] ?? {};
    if (typeof own !== "object")
      throw refuse(`${name} takes that format's options; a constraint is the second argument`);
    checkOptions(`loading ${name}`, own, loadOptionNames);
  }
  const format = options.format === undefined ? undefined : registry.get(options.format);
  if (options.format !== undefined && !format)
    throw refuse(`there is no format named "${options.format}"; ${describeRegistered(registry)}`);
  if (!["none", "merge", "auto"].includes(combine))
    throw refuse(`combine must be "none", "merge" or "auto", not "${combine}"`);
  if (callback !== undefined && typeof callback !== "function") throw refuse("callback must be a function");
  if (typeof strict !== "boolean") throw refuse("strict must be true or false");
  if (chunks !== undefined) checkChunkControl(chunks);
  const combining = pickOptions(options, combineOptionNames);
  checkCombineOptions(owner, combining);
  if (combine === "none" && Object.keys(combining).length > 0) {
    const [option] = Object.keys(combining);
    const remedies = [{ option, wording: option }];
    throw new CubesError("bad-option", `${owner}: ${option} has no effect when cubes are not combined`, { remedies });
  }
  const compute = pickOptions(options, computeOptionNames);
  checkComputeOptions(compute);
  const list = listOf(constraints as Constraint | readonly Constraint[] | undefined);
  for (const constraint of list) if (constraint !== undefined) checkConstraint(constraint);
  return {
    constraints: list,
    options,
    registry,
    format,
    combining: { reconcile: combine === "auto", ...combining },
    compute,
  };
}
