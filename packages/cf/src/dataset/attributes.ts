import type { DatasetAttribute, DatasetAttributes } from "./model.js";

/** An attribute as trimmed text; undefined if it is absent, blank or numeric. */
export function textOf(attributes: DatasetAttributes, key: string): string | undefined {
  const value = attributes[key];
  if (value === undefined) return undefined;
  const text = typeof value === "string" ? value : Array.isArray(value) ? value.join(" ") : "";
  // A C program that writes a whole buffer leaves old characters after the NUL that ends its text.
  return (text.includes("\0") ? /[^\0]+/.exec(text)?.[0] : text)?.trim() || undefined;
}

/** A number written as text, perhaps with a Fortran exponent or a CDL suffix. */
function parseNumber(word: string): number | undefined {
  if (/^[+-]?nanf?$/i.test(word)) return Number.NaN;
  const match = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ed]([+-]?\d+))?[fdsbl]?$/i.exec(word);
  return match ? Number(`${match[1]}e${match[2] ?? 0}`) : undefined;
}

/** An attribute's numbers, even if they are written as text; undefined if it is absent or holds other words. */
export function numbersOf(attributes: DatasetAttributes, key: string): (number | bigint)[] | undefined {
  const value = attributes[key];
  if (value === undefined) return undefined;
  if (typeof value === "number") return [value];
  if (ArrayBuffer.isView(value)) return Array.from<number | bigint>(value);
  const numbers = (textOf(attributes, key) ?? "").split(/[\s,]+/).map(parseNumber);
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}

export function numberOf(attributes: DatasetAttributes, key: string): number | undefined {
  const first = numbersOf(attributes, key)?.[0];
  return first === undefined ? undefined : Number(first);
}

/** Whether two values say the same, whatever their numeric types. */
export function sameAttribute(a: DatasetAttribute | undefined, b: DatasetAttribute | undefined): boolean {
  if (Object.is(a, b)) return true;
  if (a === undefined || b === undefined) return false;
  const [left, right] = [a, b].map((value): ArrayLike<unknown> => (typeof value === "object" ? value : [value]));
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) {
    if (left[i] === right[i]) continue;
    if (typeof left[i] === "string" || typeof right[i] === "string" || `${left[i]}` !== `${right[i]}`) return false;
  }
  return true;
}

export function sameAttributes(a: DatasetAttributes, b: DatasetAttributes): boolean {
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && sameAttribute(a[key], b[key]))
  );
}

/** The attributes that have a value. */
export const defined = (attributes: Readonly<Record<string, DatasetAttribute | undefined>>): DatasetAttributes =>
  Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined)) as DatasetAttributes;

export const without = <T>(attributes: Readonly<Record<string, T>>, keys: ReadonlySet<string>): Record<string, T> =>
  Object.fromEntries(Object.entries(attributes).filter(([key]) => !keys.has(key)));
