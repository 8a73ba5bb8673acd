// Fragments that are fields of PP, GRIB and the like. They have no names, so are known by where their values start.
import type { Cube } from "@cubes/core";
import { type AnyArray, CubesError } from "@cubes/lazy";
import { storedRecordsOf } from "@cubes/lazy/plugin";

export const fieldIdentifier = (offset: number): string => `byte ${offset}`;

export const isFieldIdentifier = (identifier: string): boolean => /^byte \d+$/.test(identifier);

/** Gives a function that finds the values of one of a file's uncombined cubes. */
export function fieldFinder(cubes: readonly Cube[]): (identifier: string) => AnyArray {
  const found = new Map<string, AnyArray[]>();
  for (const { data } of cubes) {
    const stored = storedRecordsOf(data);
    const range = stored?.rank === 0 ? stored.records[0].ranges[0] : undefined;
    if (!range) continue;
    const identifier = fieldIdentifier(range.offset);
    found.set(identifier, [...(found.get(identifier) ?? []), data]);
  }
  return (identifier) => {
    const arrays = found.get(identifier) ?? [];
    if (arrays.length === 1) return arrays[0];
    const count = arrays.length === 0 ? "no field" : "several fields";
    throw new CubesError("bad-aggregation", `it has ${count} whose values start at ${identifier}`);
  };
}
