import { corrupt } from "../errors.js";

/** The value of a key. `null` is GRIB's "missing"; a key that a section repeats is a list. */
export type GribValue = number | string | null | readonly (number | null)[];

/** The keys of a section, under their ecCodes names. */
export type GribKeys = Readonly<Record<string, GribValue>>;

export function optional(keys: GribKeys, name: string): number | undefined {
  const value = keys[name];
  return typeof value === "number" ? value : undefined;
}

export function required(keys: GribKeys, name: string): number {
  const value = keys[name];
  if (typeof value !== "number" || !Number.isFinite(value)) throw corrupt(`${name} is missing`);
  return value;
}

/** A key that may be repeated, as a list. Missing items are NaN. */
export function listOf(keys: GribKeys, name: string): readonly number[] {
  const value = keys[name];
  if (value === undefined || typeof value === "string") return [];
  if (value === null || typeof value === "number") return [value ?? Number.NaN];
  return value.includes(null) ? value.map((item) => item ?? Number.NaN) : (value as readonly number[]);
}

export const unscale = (value: number, factor: number): number =>
  factor >= 0 ? value / 10 ** factor : value * 10 ** -factor;

/** The number held by the pair of keys `scaleFactorOf<name>` and `scaledValueOf<name>`. */
export function scaled(keys: GribKeys, name: string): number | undefined {
  const value = optional(keys, `scaledValueOf${name}`);
  const factor = optional(keys, `scaleFactorOf${name}`);
  if (value === undefined || (factor === undefined && value !== 0)) return undefined;
  return unscale(value, factor ?? 0);
}

/** The same for a pair that may be repeated. Missing items are NaN. */
export function scaledList(keys: GribKeys, name: string): number[] {
  const factors = listOf(keys, `scaleFactorOf${name}`);
  return listOf(keys, `scaledValueOf${name}`).map((value, i) => unscale(value, factors[i]));
}

const LARGEST_SCALED = 2 ** 31 - 2;

/** The pair of keys for a number: the fewest digits that give it, in double or in single precision. */
export function scaledKeys(name: string, value: number | undefined): GribKeys {
  if (value === undefined) return { [`scaleFactorOf${name}`]: null, [`scaledValueOf${name}`]: null };
  let factor = 0;
  const digits = (at: number) => Math.round(unscale(value, -at));
  const restored = () => unscale(digits(factor), factor);
  while (Math.abs(digits(factor)) > LARGEST_SCALED && factor > -126) factor--;
  while (restored() !== value && Math.fround(restored()) !== value) {
    if (factor === 126 || Math.abs(digits(factor + 1)) > LARGEST_SCALED) break;
    factor++;
  }
  return { [`scaleFactorOf${name}`]: factor, [`scaledValueOf${name}`]: digits(factor) };
}
