import type { ComputeOptions } from "@cubes/lazy";
import type { ComputeFlags } from "./line/flags.js";
import { interruption, UsageError } from "./terminal.js";

/** A password on the command line shows in the process list, so it can come from the environment instead. */
export function redisUrl(given: string): string {
  const password = process.env.CUBES_REDIS_PASSWORD;
  if (!password || !URL.canParse(given)) return given;
  const url = new URL(given);
  url.password ||= encodeURIComponent(password);
  return url.href;
}

export async function computeOptionsOf({
  workers,
  memory,
  cluster,
  clusterName,
}: ComputeFlags): Promise<ComputeOptions> {
  const options = { workers, memory, signal: interruption.signal };
  if (cluster === undefined) {
    if (clusterName !== undefined) throw new UsageError("--cluster-name needs --cluster");
    return options;
  }
  if (workers !== undefined) throw new UsageError("--workers does not go with --cluster; give it to `cubes worker`");
  const { clusterExecutor } = await import("@cubes/cluster");
  return { ...options, executor: clusterExecutor({ url: redisUrl(cluster), name: clusterName }) };
}
