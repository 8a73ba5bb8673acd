import type { TypedArray } from "@cubes/lazy";

/** A typed array keeps the type that a file gave the value; a plain number is a double. */
export type AttributeValue = string | number | readonly string[] | TypedArray;
export type Attributes = Readonly<Record<string, AttributeValue>>;

export const noAttributes: Attributes = Object.freeze({});

/** Names come from files, so "constructor" must not find the prototype's. */
export const attributeOf = (attributes: Attributes, key: string): AttributeValue | undefined =>
  Object.hasOwn(attributes, key) ? attributes[key] : undefined;

/** The attributes of a part of some values, which need not reach the ends of the whole. */
export function withoutActualRange(attributes: Attributes): Attributes {
  if (attributes.actual_range === undefined) return attributes;
  const { actual_range: _, ...rest } = attributes;
  return rest;
}

export const itemsOf = (value: AttributeValue): ArrayLike<string | number | bigint> =>
  typeof value === "object" ? value : [value];

function sameItem(a: string | number | bigint, b: string | number | bigint): boolean {
  if (typeof a === typeof b) return a === b || Object.is(a, b);
  return typeof a !== "string" && typeof b !== "string" && a <= b && a >= b;
}

/** Whether two values hold the same items, whatever their types. NaN equals NaN. */
export function attributeValuesEqual(a: AttributeValue | undefined, b: AttributeValue | undefined): boolean {
  if (a === b) return true;
  if (a === undefined || b === undefined) return false;
  const [ours, theirs] = [itemsOf(a), itemsOf(b)];
  if (ours.length !== theirs.length) return false;
  for (let i = 0; i < ours.length; i++) if (!sameItem(ours[i], theirs[i])) return false;
  return true;
}

/** Whether two sets of attributes have the same names and values, in any order. */
export function attributesEqual(a: Attributes, b: Attributes): boolean {
  if (a === b) return true;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => attributeValuesEqual(a[key], attributeOf(b, key)))
  );
}
