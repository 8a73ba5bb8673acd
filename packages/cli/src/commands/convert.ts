import { computeOptionsOf } from "../computing.js";
import type { InputFlags, OutputFlags } from "../flags.js";
import { loadInputs } from "../loading.js";
import { saveOutput } from "../saving.js";

export async function convert(files: readonly string[], flags: InputFlags & OutputFlags): Promise<void> {
  const compute = await computeOptionsOf(flags);
  await saveOutput(await loadInputs(files, flags, compute), flags, compute);
}
