import { CubesError } from "@cubes/lazy";
import type { CellMethod } from "../cell-methods/index.js";
import type { Cell } from "../coords/coord.js";
import type { Cube } from "../cube/cube.js";
import type { AttributeValue } from "../metadata/attributes.js";
import type { CalendarDate, PartialDate } from "../time/index.js";

/**
 * A value to find in a coordinate. Text is read as the coordinate needs: as a whole or partial ISO date for times, and
 * as a number for other numbers. A number is always in the coordinate's own units, even for a time.
 */
export type CoordValue = number | bigint | string | PartialDate;

/** Limits on the points. `min` and `max` are included, and so is the whole period of a partial date. */
export interface CoordRange {
  readonly min?: CoordValue;
  readonly max?: CoordValue;
  readonly above?: CoordValue;
  readonly below?: CoordValue;
}

/** A value (which a cell's point equals or its bounds hold), a range, a predicate, or a list of which any may match. */
export type CoordTest =
  CoordValue | CoordRange | ((cell: Cell & { readonly date?: CalendarDate }) => boolean) | readonly CoordTest[];

/** A value, a pattern, a list of which any may match, whether the attribute must be present, or a predicate on one that is. */
export type AttributeTest =
  AttributeValue | RegExp | readonly (string | number)[] | boolean | ((value: AttributeValue) => boolean);

type Names = string | RegExp | readonly (string | RegExp)[];

/** The keys of a constraint that are not the names of coordinates. */
export interface ConstraintFields {
  /** Any of the cube's names, or its STASH code. Here and in the next four, a list offers alternatives, and a pattern matches any part. */
  readonly name?: Names;
  readonly standardName?: Names;
  readonly longName?: Names;
  readonly varName?: Names;
  readonly stash?: Names;
  /** Tests on local or global attributes. */
  readonly attributes?: Readonly<Record<string, AttributeTest>>;
  /** A method such as "mean", CF text such as "time: mean", or some fields of a cell method that the cube must have. */
  readonly cellMethod?: string | Partial<CellMethod>;
  /** A predicate on the whole cube. */
  readonly cube?: (cube: Cube) => boolean;
  /** Tests on coordinates, for those whose names are keys of this object. */
  readonly coords?: Readonly<Record<string, CoordTest>>;
  readonly and?: readonly Constraint[];
  readonly or?: readonly Constraint[];
  readonly not?: Constraint;
}

/**
 * A cube's name, or an object of tests that must all hold, such as
 * `{ name: "air_temperature", time: { min: "1991", max: "2020" }, pressure: [850, 500] }`.
 * A key that is not one of `ConstraintFields` names a coordinate.
 */
export type Constraint = string | (ConstraintFields & { readonly [coord: string]: CoordTest | object | undefined });

export const nameKeys = ["name", "standardName", "longName", "varName", "stash"] as const;

export const listOf = <Item>(items: Item | readonly Item[]): readonly Item[] =>
  Array.isArray(items) ? items : [items as Item];

const fieldKeys = new Set<string>([...nameKeys, "attributes", "cellMethod", "cube", "coords", "and", "or", "not"]);

export function fieldsOf(constraint: Constraint): ConstraintFields {
  if (typeof constraint === "string" || constraint instanceof RegExp) return { name: constraint };
  const isObject = typeof constraint === "object" && constraint !== null && !Array.isArray(constraint);
  if (isObject && [constraint.and ?? [], constraint.or ?? []].every(Array.isArray)) return constraint;
  const rule = "a constraint is a name or an object, in which and and or take lists";
  throw new CubesError("bad-constraint", `${describeConstraint(constraint)} is not valid: ${rule}`);
}

export function coordTests(fields: ConstraintFields): [string, CoordTest][] {
  const own = Object.entries(fields).filter(([key]) => !fieldKeys.has(key));
  return [...own, ...Object.entries(fields.coords ?? {})].filter(([, test]) => test !== undefined);
}

/**
 * Names of which a cube must have at least one (as any name, or as its STASH code) to match, so that a format can skip
 * the others. Gives nothing if the constraint allows any name.
 */
export function requiredNames(constraint: Constraint | undefined): string[] | undefined {
  if (typeof constraint === "string") return [constraint];
  if (!constraint || constraint instanceof RegExp) return undefined;
  const stash = constraint.attributes?.STASH;
  const own = nameKeys.map((key) => constraint[key]).find((names) => names !== undefined);
  const listed = own === undefined ? undefined : [...listOf(own)];
  if (listed) return listed.some((name) => name instanceof RegExp) ? undefined : (listed as string[]);
  if (typeof stash === "string") return [stash];
  const joint = constraint.and?.map(requiredNames).find((names) => names !== undefined);
  const either = constraint.or?.map(requiredNames);
  return joint ?? (either?.every((names) => names !== undefined) ? [...new Set(either.flat())] : undefined);
}

/** A constraint as one line, for messages. */
export function describeConstraint(constraint: Constraint): string {
  const show = (item: unknown): string => {
    if (typeof item === "function") return "<predicate>";
    if (item instanceof RegExp) return String(item);
    if (typeof item !== "object" || item === null) return typeof item === "string" ? JSON.stringify(item) : `${item}`;
    if (Symbol.iterator in item) return `[${Array.from(item as Iterable<unknown>, show).join(", ")}]`;
    return `{ ${Object.entries(item)
      .map(([key, value]) => `${key}: ${show(value)}`)
      .join(", ")} }`;
  };
  return show(constraint);
}
