import { type Coord, formatDate, type Unit } from "@cubes/core";
import type { Scalar } from "@cubes/lazy";

export const unitSuffix = (units: Unit): string =>
  units.isUnknown || units.isNoUnit || units.text === "1" ? "" : ` ${units.text}`;

/** A date if the units have one, or else a number and its units. Only fractions are rounded. */
export function formatValue(value: Scalar | null, units: Unit, digits = 7): string {
  if (value === null) return "missing";
  if (typeof value === "string") return value;
  if (units.isTimeReference) {
    try {
      return formatDate(units.toDate(value, { roundTo: "second" }));
    } catch {
      // Months, and calendars such as "none", are only numbers.
    }
  }
  const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
  return `${isWhole ? value : Number(value.toPrecision(digits))}${unitSuffix(units)}`;
}

/** The points of a coordinate that is in memory. */
export const labelsOf = (coord: Coord): string[] =>
  coord.cells().map(({ point }) => formatValue(point, coord.units, coord.dtype === "float32" ? 7 : 12));
