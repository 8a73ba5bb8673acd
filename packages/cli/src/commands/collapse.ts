import { aggregatorNamed, collapse } from "@cubes/analysis";
import type { Cube } from "@cubes/core";
import { computeOptionsOf } from "../computing.js";
import { doubtAboutPercents } from "../decimal-commas.js";
import type { InputFlags, OutputFlags } from "../flags.js";
import { changeEach, loadInputs } from "../loading.js";
import { saveOutput } from "../saving.js";
import { warn } from "../terminal.js";

interface CollapseFlags extends InputFlags, OutputFlags {
  readonly over: readonly string[];
  readonly method: string;
  readonly weights?: string;
  readonly percent?: readonly number[];
  readonly ddof?: number;
  readonly above?: number;
  readonly below?: number;
  readonly mdtol?: number;
}

export async function collapseFiles(files: readonly string[], flags: CollapseFlags): Promise<void> {
  const { over, method, weights, ddof, above, below, mdtol } = flags;
  const percent = flags.percent?.length === 1 ? flags.percent[0] : flags.percent;
  const aggregator = aggregatorNamed(method, { weights, percent, ddof, above, below, mdtol });
  const doubt = doubtAboutPercents(flags.percent);
  if (doubt) warn(doubt);
  const compute = await computeOptionsOf(flags);
  const cubes = await loadInputs(files, flags, compute);
  const hasAll = (cube: Cube) => over.every((name) => name === "area" || cube.coords(name).length > 0);
  const results = await changeEach(cubes, hasAll, over.join(" or "), (cube) => collapse(cube, over, aggregator));
  await saveOutput(results, flags, compute);
}
