import { CubesError } from "@cubes/lazy";
import { checkIterable } from "../arguments.js";
import { declareIdentifying } from "../metadata/identifying.js";
import type { Format } from "./format.js";

function checkFormat(format: Format): void {
  const named = typeof format?.name === "string" && format.name !== "";
  if (named && typeof format.sniff === "function" && typeof format.load === "function") return;
  throw new CubesError("bad-format", "a format needs a name, a sniff function and a load function");
}

/**
 * A set of formats. Scripts use the default one through `registerFormat`; a library should keep its own.
 *
 * ```ts
 * import { FormatRegistry, load } from "@cubes/core";
 * import { netcdf } from "@cubes/netcdf";
 * await load("tas_2000.nc", { registry: new FormatRegistry([netcdf]) });
 * ```
 */
export class FormatRegistry {
  readonly #byName = new Map<string, Format>();

  constructor(formats: Iterable<Format> = []) {
    checkIterable("FormatRegistry", "a list of formats", formats);
    this.register(...formats);
  }

  /** Adds formats. One that has the name of an earlier one replaces it. */
  register(...formats: readonly Format[]): void {
    for (const format of formats) checkFormat(format);
    for (const format of formats) {
      this.#byName.set(format.name, format);
      declareIdentifying(format.identifyingAttributes ?? []);
    }
  }

  /** Highest priority first, and then by name, so that the order of registering never matters. */
  get formats(): readonly Format[] {
    const priority = (format: Format) => format.priority ?? 0;
    return [...this.#byName.values()].sort((a, b) => priority(b) - priority(a) || (a.name < b.name ? -1 : 1));
  }

  get(name: string): Format | undefined {
    return this.#byName.get(name);
  }
}

/** The registry that `load` and `save` use unless they are given another. It starts empty. */
export const defaultRegistry = new FormatRegistry();

/** Adds formats to the default registry. */
export function registerFormat(...formats: readonly Format[]): void {
  defaultRegistry.register(...formats);
}

export function describeRegistered(registry: FormatRegistry): string {
  const names = registry.formats.map((format) => format.name);
  if (names.length > 0) return `the registered formats are ${names.join(", ")}`;
  return "no format is registered: import one, such as netcdf from @cubes/netcdf, and pass it to registerFormat";
}
