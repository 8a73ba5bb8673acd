import { CubesError, type NumberArray } from "@cubes/lazy";

/** Expands values in which a run of missing points is stored as the missing value and then the run's length. */
export function expandRuns(packed: NumberArray, values: NumberArray, missing: number): void {
  let filled = 0;
  let at = 0;
  while (filled < values.length && at < packed.length) {
    const value = packed[at++];
    if (value !== missing) values[filled++] = value;
    else {
      const run = packed[at++];
      if (!Number.isInteger(run) || run < 1 || filled + run > values.length) {
        throw new CubesError("corrupt", `its run-length packing is corrupt: point ${filled} starts a run of ${run}`);
      }
      values.fill(missing, filled, filled + run);
      filled += run;
    }
  }
  // One spare word may pad the record to a 64-bit boundary.
  if (filled < values.length || packed.length - at > 1) {
    const found = filled + packed.length - at;
    throw new CubesError("corrupt", `its run-length packing is corrupt: it gives ${found} of ${values.length} points`);
  }
}
