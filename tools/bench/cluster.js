// Usage: node tools/bench/cluster.js FILE…
// Converts the files to Zarr and to NetCDF, and takes their time mean, on two workers with a write root. Each job also
// runs with a worker killed on the way. Reports what passes through Redis, and what the job costs each process.
// Needs redis-server and Linux.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { collapse } from "@cubes/analysis";
import { clusterExecutor } from "@cubes/cluster";
import { load, registerFormat, save } from "@cubes/core";
import { grib } from "@cubes/grib";
import { callEach, compute, concatenate, reduce } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { zarr } from "@cubes/zarr";
import { startProcess, startRedis } from "../testing/servers.js";
import { zeros } from "./cluster-task.js";

const inputs = process.argv.slice(2).map((path) => resolve(path));
if (inputs.length === 0) throw new Error("usage: node tools/bench/cluster.js FILE…");
registerFormat(netcdf, zarr, grib);
const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "cubes-cluster-")));
const redis = await startRedis();

function startWorker() {
  const kernels = ["analysis", "cf", "grib", "netcdf", "zarr"].map((name) =>
    import.meta.resolve(`@cubes/${name}/kernels`),
  );
  const modules = [...kernels, import.meta.resolve("./cluster-task.js")];
  const options = { url: redis.url, workers: 1, modules, roots: inputs.map(dirname), writeRoots: [folder] };
  const script = `import { startWorker } from "${import.meta.resolve("@cubes/cluster")}";
    await startWorker(${JSON.stringify(options)}); console.log("ready");`;
  fs.writeFileSync(join(folder, "worker.mjs"), script);
  return startProcess(process.execPath, [join(folder, "worker.mjs")], /ready/);
}

const workers = [await startWorker(), await startWorker()];

const ask = (...args) =>
  execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", `${redis.port}`, ...args], { encoding: "utf8" });
const total = (numbers) => numbers.reduce((sum, number) => sum + Number(number), 0);

/** Running totals. Times are of the processor, in milliseconds. */
function counters() {
  const info = ask("info");
  const sumOf = (pattern) => total([...info.matchAll(pattern)].map(([, number]) => number));
  const ticksOf = ({ child }) =>
    total(fs.readFileSync(`/proc/${child.pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13));
  return {
    bytes: sumOf(/^total_net_(?:in|out)put_bytes:(\d+)/gm),
    tasks: Number(ask("get", "bull:cubes:id")),
    redis: 1000 * sumOf(/^used_cpu_(?:sys|user):([\d.]+)/gm),
    workers: 10 * total(workers.map(ticksOf)),
  };
}

const clientTime = () => Number(fs.readFileSync("/proc/thread-self/schedstat", "utf8").split(" ")[0]) / 1e6;

async function digestOf(path) {
  const hash = createHash("sha1");
  const names = fs.statSync(path).isFile() ? [""] : fs.readdirSync(path, { recursive: true }).sort();
  for (const name of names) {
    hash.update(name);
    if (fs.statSync(join(path, name)).isFile())
      for await (const part of fs.createReadStream(join(path, name))) hash.update(part);
  }
  fs.rmSync(path, { recursive: true });
  return hash.digest("hex");
}

async function costOf(run) {
  const [before, start] = [counters(), clientTime()];
  await run(clusterExecutor({ url: redis.url }));
  const client = clientTime() - start;
  return {
    client,
    ...Object.fromEntries(Object.entries(counters()).map(([name, value]) => [name, value - before[name]])),
  };
}

async function measure(cubes, path, options) {
  const cost = await costOf((executor) => save(cubes, path, { executor, ...options }));
  return { ...cost, digest: await digestOf(path) };
}

const describe = (job, { tasks, bytes, redis, client, workers }) => ({
  job,
  tasks,
  "kB through Redis": Math.round(bytes / 1000),
  "Redis ms": Math.round(redis),
  "client ms": Math.round(client),
  "workers ms": workers,
});

/** Kills a worker once it is seen to be writing, or else when a third of the work is done. */
async function measureWithKill(cubes, path) {
  const victim = await startWorker();
  await workers.pop().stop();
  const open = `/proc/${victim.child.pid}/fd`;
  const isWriting = () => fs.readdirSync(open).some((name) => fs.readlinkSync(join(open, name)).includes(".part"));
  let when = "never";
  const kill = (moment) => {
    if (when === "never") when = moment;
    clearInterval(watch);
    victim.child.kill("SIGKILL");
  };
  const watch = setInterval(() => {
    try {
      if (isWriting()) kill("writing");
    } catch {
      // It closed the file meanwhile.
    }
  }, 1);
  const result = await measure(cubes, path, { onProgress: ({ fraction }) => fraction > 1 / 3 && kill("computing") });
  await victim.stop();
  workers.push(await startWorker());
  return { ...result, when };
}

try {
  const cubes = await load(inputs);
  const means = cubes.map((cube) => collapse(cube, "time", "mean"));
  const rows = [];
  for (const [job, saved, name] of [
    ["To Zarr", cubes, "copy.zarr"],
    ["To NetCDF", cubes, "copy.nc"],
    ["Time mean", means, "mean.nc"],
  ]) {
    const path = join(folder, name);
    await save(saved, path);
    const expected = await digestOf(path);
    const killed = await measureWithKill(saved, path);
    const clean = await measure(saved, path);
    rows.push({
      ...describe(job, clean),
      "killed while": killed.when,
      "then kB": Math.round(killed.bytes / 1000),
      "same bits": clean.digest === expected && killed.digest === expected,
    });
  }
  const longMeans = cubes.map((cube) => {
    const [axis] = cube.coordDims(cube.coord("time"));
    return reduce(concatenate(Array(8).fill(cube.data), axis), "mean", { axes: [axis] });
  });
  rows.push(describe("Mean of 8 times as long", await costOf((executor) => compute(longMeans, { executor }))));
  for (const [count, bytes] of [
    [5000, 0],
    [100, 8e6],
  ]) {
    const cost = await costOf((executor) => callEach(zeros, Array(count).fill(bytes), { work: 10, executor }));
    rows.push(describe(`Results of ${bytes} bytes`, cost));
  }
  console.table(rows);
} finally {
  await Promise.all([...workers, redis].map((started) => started.stop()));
  fs.rmSync(folder, { recursive: true, force: true });
}
