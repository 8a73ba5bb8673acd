import { statSync } from "node:fs";
import { startThreads } from "@cubes/lazy";
import type { InputFlags } from "./flags.js";

const LARGE_INPUT_BYTES = 150e6;

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    // A pattern or URL, or a fault that loading will report.
    return 0;
  }
}

/** Starts threads while the headers are read, if the whole of a large input is to be read. */
export async function giveThreadsHeadStart(files: readonly string[], flags: InputFlags): Promise<void> {
  const { name, where, cluster, workers, memory } = flags;
  if ((name ?? where ?? cluster) !== undefined || sizeOf(files[0]) * files.length < LARGE_INPUT_BYTES) return;
  await startThreads({ workers, memory });
}
