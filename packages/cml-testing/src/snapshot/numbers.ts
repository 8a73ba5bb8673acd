import type { DType, Scalar } from "@cubes/lazy";

/** The fewest digits that give the same value of its dtype back. ECMAScript fixes these digits, so they never drift. */
export function formatValue(value: Scalar, dtype: DType): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint" || dtype !== "float32") return String(value);
  for (let digits = 1; digits < 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return String(shorter);
  }
  return String(Number(value.toPrecision(9)));
}

/** Sums depend on their order in the last few digits, so those are left off. */
export const formatStatistic = (value: number): string => String(Number(value.toPrecision(12)));
