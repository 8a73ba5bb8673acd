import { CubesError } from "@cubes/lazy";
import { checkOptions, inFile } from "@cubes/lazy/plugin";
import { pathOf, readSnapshot, updateRequested, writeSnapshot } from "#files";
import { type Difference, formatDifferences } from "../compare/difference.js";
import { diffCml } from "../compare/snapshots.js";
import { checkedTolerance, type Tolerance, toleranceNames } from "../compare/tolerance.js";
import { type CmlOptions, type Cubes, cmlOptionNames, toCml } from "../snapshot/document.js";

export interface AssertCmlOptions extends CmlOptions, Tolerance {
  /** `true` records a snapshot that is absent or differs, and "new" only one that is absent. CUBES_UPDATE_CML=1 means `true`. */
  readonly update?: boolean | "new";
}

/** Cubes do not match their snapshot. */
export class CmlMismatchError extends CubesError {
  override readonly name = "CmlMismatchError";
  readonly differences: readonly Difference[];

  constructor(file: string, differences: readonly Difference[]) {
    super(
      "snapshot-mismatch",
      `the cubes differ from the snapshot (snapshot -> cubes):\n${formatDifferences(differences)}`,
      { file },
    );
    this.differences = differences;
  }
}

/**
 * ```ts
 * import { assertCml, stockCube } from "@cubes/cml-testing";
 * await assertCml(stockCube("global"), "global.cml", { update: "new", rtol: 1e-6 });
 * ```
 * Throws unless cubes match the snapshot in a file. It suits any test runner. A snapshot that matches within the
 * tolerance is never rewritten.
 */
export async function assertCml(cubes: Cubes, snapshot: string | URL, options: AssertCmlOptions = {}): Promise<void> {
  checkOptions("assertCml", options, ["update", ...toleranceNames, ...cmlOptionNames]);
  const { update = updateRequested(), rtol, atol, ...rest } = options;
  if (![true, false, "new"].includes(update)) throw new CubesError("bad-option", 'update must be true, false or "new"');
  const tolerance = checkedTolerance({ rtol, atol });
  const file = pathOf(snapshot);
  const [expected, actual] = [readSnapshot(file), await toCml(cubes, rest)];
  if (expected === undefined) {
    if (update) return writeSnapshot(file, actual);
    throw new CubesError("no-snapshot", "there is no snapshot; record it with CUBES_UPDATE_CML=1", { file });
  }
  try {
    const differences = diffCml(expected, actual, tolerance);
    if (differences.length > 0) throw new CmlMismatchError(file, differences);
  } catch (error) {
    if (update !== true) throw inFile(error, file);
    await writeSnapshot(file, actual);
  }
}
