import { type ComputeOptions, CubesError } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkObject } from "../arguments.js";
import { allDifferences, type CompareOptions, knownDifferences } from "../compare/differences.js";
import { lookUpStandardName } from "../standard-names/index.js";
import { isNested } from "../summary/values.js";
import { Unit } from "../units/index.js";
import { type Attributes, attributesEqual, noAttributes } from "./attributes.js";

/** The names, units and attributes that everything in the model has. */
export interface MetadataOptions {
  /** Kept as it is, even if it is newer than our standard-name table. */
  readonly standardName?: string | undefined;
  readonly longName?: string | undefined;
  /** The name of the variable in a file. */
  readonly varName?: string | undefined;
  readonly units?: Unit | string | undefined;
  readonly attributes?: Attributes | undefined;
}

export const metadataKeys = ["standardName", "longName", "varName", "units", "attributes"];

/** `checkOptions` without its allocations, for constructors that run for every field of a file. */
export function checkKeys(owner: string, options: object, known: ReadonlySet<string>): void {
  checkObject(owner, "an object of options", options);
  for (const key in options) if (!known.has(key)) checkOptions(owner, options, [...known]);
}

function checkedName(name: string | undefined): string | undefined {
  if (name === undefined || typeof name === "string") return name || undefined;
  throw new CubesError("bad-name", `a name must be text, not ${String(name)}`);
}

/** What cubes, coordinates, cell measures and meshes have in common. */
export abstract class Described {
  declare readonly standardName: string | undefined;
  declare readonly longName: string | undefined;
  declare readonly varName: string | undefined;
  declare readonly units: Unit;
  declare readonly attributes: Attributes;

  constructor(options: MetadataOptions) {
    this.standardName = checkedName(options.standardName);
    this.longName = checkedName(options.longName);
    this.varName = checkedName(options.varName);
    this.units = Unit.of(options.units);
    this.attributes = options.attributes ?? noAttributes;
  }

  /** The first that exists of the standard name, long name, variable name and STASH code, or else "unknown". */
  get name(): string {
    const name = this.standardName ?? this.longName ?? this.varName ?? this.attributes.STASH;
    return typeof name === "string" ? name : "unknown";
  }

  /** The names, units and attributes, to spread into a constructor's options. */
  get metadata(): MetadataOptions & { readonly units: Unit; readonly attributes: Attributes } {
    const { standardName, longName, varName, units, attributes } = this;
    return { standardName, longName, varName, units, attributes };
  }

  /** Whether any of the names, or the STASH code, is `name`. */
  hasName(name: string): boolean {
    return this.name === name || this.longName === name || this.varName === name || this.attributes.STASH === name;
  }

  /** A copy with some options changed. Setting one to `undefined` removes it. */
  abstract with(changes: MetadataOptions): Described;

  /** Sets the standard name if the CF table has `name`, and otherwise the long name. The other names are cleared. */
  rename(name: string): this {
    const standard = lookUpStandardName(name) !== undefined;
    const names = { standardName: standard ? name : undefined, longName: standard ? undefined : name };
    return this.with({ ...names, varName: undefined }) as this;
  }

  /** A line for each difference in the metadata, and in the values that are in memory. It reads nothing. */
  knownDifferences(other: Described, options: CompareOptions = {}): string[] {
    return knownDifferences(this, other, options);
  }

  /** A line for each difference. Lazy values are compared block by block. */
  differences(other: Described, options: CompareOptions & ComputeOptions = {}): Promise<string[]> {
    return allDifferences(this, other, options);
  }

  /** Resolves to whether there are no `differences`. */
  async isEqual(other: Described, options: CompareOptions & ComputeOptions = {}): Promise<boolean> {
    return (await allDifferences(this, other, options, true)).length === 0;
  }

  /** The text that `toString` and `console.log` give, or its one-line form. It reads nothing. */
  abstract summary(options?: { readonly oneLine?: boolean }): string;

  toString(): string {
    return this.summary();
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number | null,
    options?: { readonly depth?: number | null },
  ): string {
    return this.summary({ oneLine: isNested(depth, options) });
  }
}

export const sameDescription = (a: Described, b: Described): boolean =>
  a.standardName === b.standardName &&
  a.longName === b.longName &&
  a.varName === b.varName &&
  a.units.equals(b.units) &&
  attributesEqual(a.attributes, b.attributes);
