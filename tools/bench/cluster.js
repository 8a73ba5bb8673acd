// Measures the CPU time that a task costs Redis and the client, by the size of its result. Needs redis-server.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { callEach, defineTaskFunction } from "@cubes/lazy";

const zeros = defineTaskFunction(
  { module: "cubes-bench", name: "zeros", url: import.meta.url },
  async (bytes) => new Uint8Array(bytes),
);

async function measure() {
  const { clusterExecutor } = await import("@cubes/cluster");
  const { startProcess, startRedis } = await import("../testing/servers.js");
  const redis = await startRedis();
  const script = `import { startWorker } from "@cubes/cluster";
    await startWorker({ url: "${redis.url}", roots: [], modules: ["${import.meta.url}"] }); console.log("ready");`;
  const worker = await startProcess(process.execPath, ["--input-type=module", "-e", script], /ready/);
  const milliseconds = () => {
    const info = execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", `${redis.port}`, "info", "cpu"], {
      encoding: "utf8",
    });
    const { user, system } = process.cpuUsage();
    return [
      [...info.matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)].reduce((sum, [, s]) => sum + 1000 * s, 0),
      (user + system) / 1000,
    ];
  };
  console.log("| Result | Redis (ms a task) | Client (ms a task) |\n|---|---|---|");
  for (const [label, bytes, count] of [
    ["8 B", 8, 5000],
    ["8 MB", 8e6, 100],
  ]) {
    const before = milliseconds();
    await callEach(zeros, Array(count).fill(bytes), { work: 10, executor: clusterExecutor({ url: redis.url }) });
    console.log(
      `| ${label} | ${milliseconds()
        .map((after, i) => ((after - before[i]) / count).toFixed(2))
        .join(" | ")} |`,
    );
  }
  await Promise.all([worker.stop(), redis.stop()]);
}

if (isMainThread && process.argv[1] === fileURLToPath(import.meta.url)) await measure();
