import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

function readText(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** The CPU quotas, in cores, of this process's control groups and their ancestors. NaN or negative means none. */
function cgroupQuotas(read: (path: string) => string): number[] {
  const quotas: number[] = [];
  for (const line of read("/proc/self/cgroup").split("\n")) {
    const [, controllers, path] = line.split(":");
    if (path === undefined || (controllers !== "" && !controllers.split(",").includes("cpu"))) continue;
    const parts = path.split("/").filter(Boolean);
    for (let depth = 0; depth <= parts.length; depth++) {
      const folder = ["/sys/fs/cgroup", controllers, ...parts.slice(0, depth)].filter(Boolean).join("/");
      const [quota, period] =
        controllers === ""
          ? read(`${folder}/cpu.max`).split(" ")
          : [read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`)];
      quotas.push(Number(quota) / Number(period));
    }
  }
  return quotas;
}

export function allowedCores(
  cores: number,
  env: Readonly<Record<string, string | undefined>>,
  read: (path: string) => string,
): number {
  const slurm = Number(env.SLURM_CPUS_PER_TASK ?? env.SLURM_CPUS_ON_NODE);
  return Math.ceil(Math.min(cores, ...[slurm, ...cgroupQuotas(read)].filter((limit) => limit > 0)));
}

let count: number | undefined;

/** The cores that this process may use, within its CPU affinity, cgroup quota and SLURM allocation. */
export function defaultWorkerCount(): number {
  count ??= allowedCores(availableParallelism(), process.env, readText);
  return count;
}
