import { type AnyArray, CubesError } from "@cubes/lazy";
import { textOf } from "../dataset/attributes.js";
import { isLegalName } from "../dataset/check.js";
import type { DatasetAttributes, Dimension, Variable } from "../dataset/model.js";
import type { WriteOptions } from "./options.js";
import type { Surveyed } from "./survey.js";

/** Letters, digits and underscores, as CF recommends. */
function plainName(name: string): string {
  const plain = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^A-Za-z0-9]/g, "_")
    .slice(0, 200);
  return /^[A-Za-z]/.test(plain) ? plain : `var_${plain}`;
}

/** The variable name for something. One that attributes will list cannot hold their separators. */
export function variableNameOf(
  { name, varName }: { name: string; varName: string | undefined },
  isListed = true,
): string {
  if (varName === undefined) return plainName(name.toLowerCase());
  return isLegalName(varName) && !(isListed && /[\s:,()]/.test(varName)) ? varName : plainName(varName);
}

/** A dataset under construction. Dimensions and variables share one set of names, so only we pair them. */
export class Builder {
  readonly options: WriteOptions;
  readonly surveyed: Surveyed;
  readonly dimensions = new Map<string, Dimension>();
  readonly variables = new Map<string, Variable>();
  readonly #taken = new Set<string>();
  readonly #suffixes = new Map<string, number>();
  readonly #shared = new Map<string, { identity: unknown; result: unknown }[]>();
  readonly #warned = new Set<string>();

  constructor(options: WriteOptions, surveyed: Surveyed) {
    this.options = options;
    this.surveyed = surveyed;
  }

  warn(message: string): void {
    if (!this.#warned.has(message)) this.options.warn?.(message);
    this.#warned.add(message);
  }

  /** The array to write for `array`: in memory if it is small, and one object for all that are equal. */
  settled(array: AnyArray): AnyArray {
    return this.surveyed.arrays.get(array) ?? array;
  }

  /** Takes `name`, or the first of `name_0`, `name_1` and so on that is free. */
  claim(name: string): string {
    let free = name;
    for (let n = this.#suffixes.get(name) ?? 0; this.#taken.has(free); n++) {
      free = `${name}_${n}`;
      this.#suffixes.set(name, n + 1);
    }
    this.#taken.add(free);
    return free;
  }

  /** Makes something once for all identities under `key` that are the same. */
  share<Identity, Result>(
    key: string,
    identity: Identity,
    same: (a: Identity, b: Identity) => boolean,
    make: () => Result,
  ): Result {
    const entries = this.#shared.get(key) ?? [];
    const found = entries.find((entry) => same(entry.identity as Identity, identity));
    if (found) return found.result as Result;
    const result = make();
    entries.push({ identity, result });
    this.#shared.set(key, entries);
    return result;
  }

  addDimension(preferred: string, length: number, unlimited = false): string {
    const name = this.claim(preferred);
    this.dimensions.set(name, { name, length, unlimited });
    return name;
  }

  /** A dimension with no coordinate, shared by all that ask for the same name and length. */
  plainDimension(name: string, length: number, unlimited = false): string {
    return this.share(`dimension ${name} ${length} ${unlimited}`, 0, Object.is, () =>
      this.addDimension(name, length, unlimited),
    );
  }

  add(variable: Variable): void {
    this.variables.set(variable.name, variable);
    // Many programs show a file's first variable, which should be a slope and not its error.
    for (const name of textOf(variable.attributes, "ancillary_variables")?.split(" ") ?? []) {
      const ancillary = this.variables.get(name);
      if (ancillary && this.variables.delete(name)) this.variables.set(name, ancillary);
    }
  }

  annotate(name: string, attributes: DatasetAttributes): void {
    const variable = this.variables.get(name);
    if (!variable) throw new CubesError("not-found", `there is no variable "${name}" to annotate`);
    this.add({ ...variable, attributes: { ...variable.attributes, ...attributes } });
  }
}
