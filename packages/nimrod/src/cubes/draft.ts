import type { AttributeValue, FieldScalar } from "@cubes/core";

/** What a header says. The readers of its parts each add to it. */
export interface Draft {
  name: string;
  units: string;
  /** As in `Storage`. With no divisor, the values are as they are stored. */
  shift?: number;
  divisor?: number;
  readonly scalars: FieldScalar[];
  readonly attributes: Record<string, AttributeValue>;
  /** Tells of something that is loaded without its meaning. */
  doubt(cause: string): void;
}

/** The names of the bits that are set in a code, from the highest. `names` start at the lowest. */
export function flagsOf(code: number, names: readonly (string | undefined)[]): string[] {
  return names.flatMap((name, bit) => (name && code > 0 && code & (1 << bit) ? [name] : [])).reverse();
}
