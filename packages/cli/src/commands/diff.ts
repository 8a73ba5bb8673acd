import { diffCubes, formatDifferences, type Tolerance } from "@cubes/cml-testing";
import { computeOptionsOf } from "../computing.js";
import type { InputFlags } from "../flags.js";
import { loadFiles } from "../loading.js";
import { print } from "../terminal.js";

export async function diff(expected: string, actual: string, flags: InputFlags & Tolerance): Promise<void> {
  const { rtol, atol, ignoreAttribute: ignoreAttributes } = flags;
  const compute = await computeOptionsOf(flags);
  const [before, after] = [await loadFiles([expected], flags, compute), await loadFiles([actual], flags, compute)];
  const differences = await diffCubes(before, after, { rtol, atol, ignoreAttributes, ...compute });
  if (differences.length === 0) return;
  print(formatDifferences(differences));
  process.exitCode = 1;
}
