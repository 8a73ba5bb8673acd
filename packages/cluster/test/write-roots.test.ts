import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { collapse } from "@cubes/analysis";
import { clusterExecutor, startWorker } from "@cubes/cluster";
import { loadCube, registerFormat, save } from "@cubes/core";
import * as lazy from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { zarr } from "@cubes/zarr";
import { Queue } from "bullmq";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { startRedis } from "../../../tools/testing/servers.js";
import * as help from "./helpers.js";

const { bytesThrough, contentOf, eventually, hiddenIn, PACKAGES, redisCli, stopAfterTest } = help;
registerFormat(netcdf, zarr);
const [inputs, outputs, elsewhere] = [scratchFolder(), scratchFolder(), scratchFolder()].map((path) =>
  fs.realpathSync(path),
);
const worker = (options) =>
  help.startWorkerProcess({ roots: [inputs], writeRoots: [outputs], packages: PACKAGES, ...options });
const bits = ({ values, mask }) =>
  [values, mask].map((part) => part && Buffer.from(lazy.bytesOf(part)).toString("base64"));

let [plain, compressed] = [];
beforeAll(async () => {
  const cube = help.noise([96, 201, 301]);
  await save(cube, join(inputs, "plain.nc"));
  await save(cube, join(inputs, "fields.zarr"), { chunks: { time: 1 }, level: 1 });
  [plain, compressed] = await Promise.all(["plain.nc", "fields.zarr"].map((name) => loadCube(join(inputs, name))));
});

/** Saves on the calling thread and then with `options`, and holds the two to the same bytes. */
async function expectSameSave(cube, name, own, options) {
  await save(cube, join(elsewhere, name), { ...own, workers: 1 });
  await save(cube, join(outputs, name), { ...own, ...options });
  expect(contentOf(join(outputs, name)), name).toEqual(contentOf(join(elsewhere, name)));
  expect(hiddenIn(outputs)).toEqual([]);
}

/** Serves on this thread, and remembers each task so that it can be run again. */
function recordingExecutor(policy = {}, concurrency = 7) {
  const [repeats, scratch] = [[], new Set()];
  const executor = {
    concurrency,
    writeRoots: async () => [outputs],
    async open(job) {
      const serve = lazy.serveJob(job, { modules: [], roots: [inputs], writeRoots: [outputs], ...policy });
      async function run(task) {
        repeats.push(() => serve(task));
        const reply = await serve(task);
        for (const folder of hiddenIn(outputs).filter((name) => name.startsWith(".cubes-scratch"))) {
          for (const name of fs.readdirSync(join(outputs, folder, "data"))) scratch.add(name.split("-")[0]);
        }
        return reply;
      }
      return { run, close: async () => undefined };
    },
  };
  return { executor, repeats, scratch };
}

describe("workers with a write root", () => {
  it.each([
    ["late.nc", {}],
    ["late.zarr", { compressor: "none" }],
  ])("cannot change %s by repeating tasks, during the save or after it", async (name, own) => {
    const { executor, repeats } = recordingExecutor();
    const twice = {
      ...executor,
      async open(job) {
        const session = await executor.open(job);
        return { ...session, run: async (task) => (await Promise.all([session.run(task), session.run(task)]))[1] };
      },
    };
    await expectSameSave(plain, name, own, { executor: twice });
    const [content, time] = [contentOf(join(outputs, name)), fs.statSync(join(outputs, name)).mtimeMs];
    for (const repeat of repeats) await repeat();
    expect([contentOf(join(outputs, name)), fs.statSync(join(outputs, name)).mtimeMs]).toEqual([content, time]);
    expect(hiddenIn(outputs)).toEqual([]);
  });

  it("leave a worker that stood still in the middle of a write with another file than the output", async () => {
    let descriptor: number | undefined;
    function standStill() {
      const gate = hiddenIn(outputs).find((name) => name.endsWith(".part.open"));
      if (descriptor !== undefined || !gate) return;
      fs.writeFileSync(join(outputs, gate, "writer"), "");
      descriptor = fs.openSync(join(outputs, gate.replace(/\.open$/, "")), "r+");
    }
    await expectSameSave(plain, "still.nc", {}, { executor: recordingExecutor().executor, onProgress: standStill });
    fs.writeSync(descriptor, "damage", 100_000);
    fs.closeSync(descriptor);
    expect(contentOf(join(outputs, "still.nc"))).toEqual(contentOf(join(elsewhere, "still.nc")));
  });

  it("write nowhere else, and read only their scratch storage there", async () => {
    for (const [name, writeRoots, message] of [
      ["refused.nc", [elsewhere], "outside the write roots"],
      ["refused.zarr", [], "this worker writes no files"],
    ]) {
      const { executor } = recordingExecutor({ writeRoots });
      await expect(save(plain, join(outputs, name), { executor })).rejects.toThrow(message);
      expect(fs.readdirSync(outputs).filter((found) => found.includes("refused"))).toEqual([]);
    }
    await save(plain.index(0), join(outputs, "private.nc"));
    const cube = await loadCube(join(outputs, "private.nc"));
    await expect(cube.values({ executor: recordingExecutor().executor })).rejects.toThrow("outside the roots");
    expect(hiddenIn(outputs)).toEqual([]);
  });

  it("combine large states among themselves, to the bits of one thread", async () => {
    const statistics = ["mean", "variance", "maximum"].map((name) =>
      lazy.reduce(compressed.data, name, { axes: [0], dtype: "float64" }),
    );
    const { executor, scratch } = recordingExecutor();
    const found = await lazy.compute(statistics, { executor });
    expect(scratch).toContain("state");
    expect(found.map(bits)).toEqual((await lazy.compute(statistics, { workers: 1 })).map(bits));
    expect(hiddenIn(outputs)).toEqual([]);
  });

  it.each([
    ["a percentile's input", () => collapse(compressed, "time", "median").data],
    [
      "a reused mean",
      () =>
        lazy.binary("subtract", compressed.data, lazy.reduce(compressed.data, "mean", { axes: [0], dtype: "float64" })),
    ],
  ])("spill %s to scratch storage", async (_, make) => {
    const { executor, scratch } = recordingExecutor();
    const array = lazy.reduce(make(), "sum", { axes: [-1] });
    const found = await lazy.compute(array, { executor, memory: "4MB" });
    expect(scratch).toContain("spill");
    expect(bits(found)).toEqual(bits(await lazy.compute(array, { memory: "4MB" })));
    expect(hiddenIn(outputs)).toEqual([]);
  });

  it("append to a store, also into a chunk that is partly full", async () => {
    const { executor } = recordingExecutor({ roots: [inputs, outputs] });
    for (const part of [{ stop: 7 }, { start: 7, stop: 30 }]) {
      await expectSameSave(plain.index(part), "grown.zarr", { append: true, chunks: { time: 4 } }, { executor });
    }
  });

  it("are refused a root that cannot be written to", async () => {
    for (const root of [join(outputs, "absent"), "http://127.0.0.1/data"]) {
      const starting = startWorker({ url: "redis://127.0.0.1:1", modules: [], roots: [], writeRoots: [root] });
      await expect(starting).rejects.toThrow("a write root must be a folder");
    }
  });
});

describeWith(["redis-server"], "a cluster with a write root", () => {
  it("sends only control messages through Redis, and gives the threads' bytes when a worker is killed", async () => {
    const redis = await stopAfterTest(startRedis());
    const [first] = await Promise.all([worker({ url: redis.url }), worker({ url: redis.url })]);
    const executor = clusterExecutor({ url: redis.url });
    for (const [cube, name, own] of [
      [plain, "copy.nc", {}],
      [plain, "classic.nc", { netcdfFormat: "NETCDF3_64BIT_OFFSET", unlimitedDimensions: ["time"] }],
      [plain, "copy.zarr", { level: 1 }],
      [collapse(compressed, "time", "mean"), "mean.nc", {}],
    ]) {
      const before = bytesThrough(redis);
      await expectSameSave(cube, name, own, { executor });
      expect(bytesThrough(redis) - before, name).toBeLessThan(400_000);
    }
    await expectSameSave(
      plain,
      "killed.zarr",
      { level: 1, chunks: { time: 2 } },
      { executor, onProgress: () => first.stop() },
    );
    // Elsewhere, the client writes.
    await save(plain, join(elsewhere, "outside.nc"), { executor });
    expect(contentOf(join(elsewhere, "outside.nc"))).toEqual(contentOf(join(elsewhere, "copy.nc")));
  });

  it("removes what a killed client left, and not what a living one has", async () => {
    const { url } = await stopAfterTest(startRedis());
    await worker({ url });
    const script = `
      import { clusterExecutor } from "@cubes/cluster";
      import { load, registerFormat, save } from "@cubes/core";
      import { netcdf } from "@cubes/netcdf";
      registerFormat(netcdf);
      const [url, input, output] = process.argv.slice(1);
      const onProgress = () => process.kill(process.pid, "SIGKILL");
      await save(await load(input), output, { executor: clusterExecutor({ url }), onProgress });`;
    const args = ["--input-type=module", "-e", script, url, join(inputs, "plain.nc"), join(outputs, "orphan.nc")];
    expect(spawnSync(process.execPath, args, { cwd: import.meta.dirname }).signal).toBe("SIGKILL");
    expect(hiddenIn(outputs)).toHaveLength(3);
    for (const [name, age] of [
      [".cubes-scratch-1-far", 11 * 60_000],
      [".cubes-scratch-2-far", 60_000],
    ]) {
      fs.mkdirSync(join(outputs, name));
      const lease = { process: "1@far", renewed: Date.now() - age, drafts: [join(outputs, "copy.nc")] };
      fs.writeFileSync(join(outputs, name, "lease"), JSON.stringify(lease));
    }
    fs.writeFileSync(join(outputs, "copy.nc"), "kept");
    await worker({ url });
    await eventually(() => expect(hiddenIn(outputs)).toEqual([".cubes-scratch-2-far"]));
    expect(fs.existsSync(join(outputs, "copy.nc"))).toBe(true);
    fs.rmSync(join(outputs, ".cubes-scratch-2-far"), { recursive: true });
  });

  it("refuses a worker or a client of another version, naming both", async () => {
    const redis = await stopAfterTest(startRedis());
    await worker({ url: redis.url });
    const queue = new Queue("cubes", { connection: { host: "127.0.0.1", port: redis.port } });
    const { id } = await queue.add("task", { jobId: "early", index: 0, task: "" });
    const refusal = /client has @cubes\/cluster of an earlier version \(protocol 1\), and the worker .+:\d+ has/;
    await eventually(async () => expect((await queue.getJob(id)).failedReason).toMatch(refusal));
    await queue.close();
    for (const [member, named] of [
      ["4:id", "a worker has @cubes/cluster of an earlier version (protocol 1)"],
      ['4:id:{"name":"node7:12","version":"9.0.0 (protocol 2)"}', "the worker node7:12 has @cubes/cluster 9.0.0"],
    ]) {
      redisCli(redis, "zadd", "cubes:workers", `${Date.now() + 60_000}`, member);
      await expect(plain.values({ executor: clusterExecutor({ url: redis.url }) })).rejects.toThrow(named);
      redisCli(redis, "zrem", "cubes:workers", member);
    }
  });
});
