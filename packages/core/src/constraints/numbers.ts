import type { DType } from "@cubes/lazy";

/** The number that text spells, if it does. Whole numbers too large for a double become bigints. */
export function numberIn(text: string): number | bigint | undefined {
  if (!/^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text)) return undefined;
  const value = Number(text);
  return /^-?\d+$/.test(text) && !Number.isSafeInteger(value) ? BigInt(text) : value;
}

/**
 * Compares a stored number with one that a user typed: -1, 0, 1, or NaN. The decimal 0.1 equals the float32 that stands
 * for it, even after that was widened, and also a double that arithmetic left a few last digits away.
 */
export function compareTyped(stored: number | bigint, typed: number | bigint, dtype: DType): number {
  if (typeof stored === "number" && typeof typed === "number" && (dtype === "float32" || !Number.isInteger(stored))) {
    if (
      stored === Math.fround(typed) &&
      (dtype === "float32" || String(typed).replace(/^[-0.]*|\.|e.*/g, "").length < 8)
    )
      return 0;
    if (Math.abs(stored - typed) < 2e-15 * Math.abs(typed)) return 0;
  }
  if (stored < typed) return -1;
  if (stored > typed) return 1;
  return stored >= typed ? 0 : Number.NaN;
}
