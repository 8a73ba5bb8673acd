// Computing the arrays of a store in one pass, and writing their chunks.
import type { WritePlan } from "@cubes/cf";
import type { SaveContext } from "@cubes/core";
import { type FolderSink, sizeOf, streamBlocks } from "@cubes/lazy";
import { blockEncoder, workersMayWrite } from "@cubes/lazy/plugin";
import { type ChunkEncoding, storeChunks, unitOf } from "./encoder.js";

export interface Destination extends Omit<ChunkEncoding, "encoding" | "folder"> {
  readonly plan: WritePlan;
}

/** Gives the paths of the arrays that have their `sought` value. */
export async function writeChunks(
  all: readonly Destination[],
  sink: FolderSink,
  { compute, warn }: SaveContext,
): Promise<Set<string>> {
  const shared = compute.executor && sink.share?.();
  const folder = shared && (await workersMayWrite(shared.location, compute)) ? shared : undefined;
  const filled = all.filter(({ plan }) => sizeOf(plan.array.shape) > 0);
  const targets = filled.map(({ plan: { array, encoding }, ...params }) => ({
    array,
    unit: unitOf(params.layout),
    transient: true,
    writesTo: folder,
    encoder: blockEncoder({
      run: storeChunks,
      params: { ...params, encoding, folder },
      work: params.layout.steps.length > 0 ? 40 : 1,
    }),
  }));
  const [findings, found] = [filled.map(() => 0), new Set<string>()];
  for await (const { target, result } of streamBlocks(targets, compute)) {
    findings[target] |= result.findings;
    if (result.hasSought) found.add(filled[target].path);
    for (const { key, bytes } of result.chunks) await sink.write(key, bytes);
  }
  for (const [i, { plan }] of filled.entries()) for (const message of plan.warnings(findings[i])) warn(message);
  return found;
}
