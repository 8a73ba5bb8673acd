import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as lazy from "@cubes/lazy";
import { expect, it } from "vitest";
import { run, scratchFolder } from "../../../tools/testing/index.js";
import { allowedCores } from "../src/platform/node-cores.js";

const folder = scratchFolder();
let boxes = [];

const ones = lazy.defineKernel(
  { module: "test", name: "ones", url: import.meta.url },
  {
    async read({ dtype }, box, _context, allocate) {
      boxes.push(box);
      return { dtype, shape: box.shape, values: allocate().fill(1) };
    },
  },
);
const source = (shape, chunks) => lazy.lazyArray(ones, { dtype: "float32", shape, chunks, params: null });

async function valuesRead(arrays, options) {
  boxes = [];
  await lazy.compute(arrays, { workers: 1, ...options });
  return boxes.reduce((sum, box) => sum + lazy.sizeOf(box.shape), 0);
}

it("pushes a selection through arithmetic, joins, transposes and reductions", async () => {
  const joined = lazy.concatenate([source([50, 700, 1400]), source([50, 700, 1400])]);
  const mean = lazy.reduce(lazy.transpose(lazy.linear(joined, 2, 1)), "mean", { axes: [2] });
  expect(await valuesRead(lazy.select(mean, [5, 7]))).toBe(100);
  const levels = lazy.reshape(source([4000, 100, 100], [1, 100, 100]), [50, 80, 100, 100]);
  expect(await valuesRead(lazy.select(levels, [null, 3]))).toBe(50 * 100 * 100);
});

it("reads once for several results, and twice for an anomaly", async () => {
  const array = source([40, 300, 300]);
  const size = lazy.sizeOf(array.shape);
  const [mean, most] = ["mean", "maximum"].map((name) => lazy.reduce(array, name, { axes: [0] }));
  expect(await valuesRead([mean, most])).toBe(size);
  expect(await valuesRead([lazy.linear(array, 2, 0), lazy.unary("sqrt", array)])).toBe(size);
  expect(await valuesRead(lazy.binary("subtract", array, mean), { memory: "16MB" })).toBe(2 * size);
});

it("joins small chunks, keeps large ones whole, and splits only what the budget cannot hold", async () => {
  await valuesRead(lazy.reduce(source([5000, 5, 10], [1, 5, 10]), "mean", { axes: [0] }));
  expect(boxes.length).toBeLessThan(10);
  await valuesRead(lazy.linear(source([4, 1500, 1000], [1, 1500, 1000]), 1, 0));
  expect(boxes.map((box) => box.shape)).toEqual(Array(4).fill([1, 1500, 1000]));
  await valuesRead(source([4, 1500, 1000], [1, 1500, 1000]), { memory: "8MB" });
  expect(Math.max(...boxes.map((box) => 4 * lazy.sizeOf(box.shape)))).toBeLessThanOrEqual(1e6);
});

it("stacks records into one node, and decodes only those selected", async () => {
  const decoded = [];
  const decoder = lazy.defineRecordDecoder({ module: "test", name: "fill", url: "" }, async ({ params }, values) => {
    decoded.push(params);
    values.fill(params);
    return params === 7 ? Uint8Array.of(0, 1, 0, 0) : undefined;
  });
  const field = (params) => lazy.recordArray(decoder, { ranges: [], params }, { dtype: "int32", shape: [2, 2] });
  const table = lazy.stack(Array.from({ length: 20_000 }, (_, i) => field(i)));
  expect(table.inputs).toEqual([]);
  expect(lazy.toList(await lazy.compute(lazy.select(table, [[19_999, 7], 0])))).toEqual([19_999, 19_999, 7, null]);
  expect(decoded).toEqual([7, 19_999]);
});

it("decodes only the rows that are needed of records that allow it", async () => {
  let decoded = 0;
  const counting = async ({ params }, values, _context, first) => {
    decoded += values.length;
    for (let i = 0; i < values.length; i++) values[i] = params + first + i;
  };
  const decoder = lazy.defineRecordDecoder({ module: "test", name: "count", url: "" }, counting);
  const field = (params, byRows) =>
    lazy.recordArray(decoder, { ranges: [], params }, { dtype: "int32", shape: [9, 10], byRows });
  for (const [second, count] of [
    [true, 40],
    [false, 180],
  ]) {
    decoded = 0;
    const part = lazy.select(lazy.stack([field(100, true), field(200, second)]), [null, { start: 4, stop: 6 }, 7]);
    expect([lazy.toList(await lazy.compute(part)), decoded]).toEqual([[147, 157, 247, 257], count]);
  }
});

it("reports progress up to 1, and stops when cancelled", async () => {
  const sum = lazy.reduce(source([100, 1000, 1000]), "sum");
  const fractions = [];
  await valuesRead(sum, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(5);
  expect([fractions, fractions.at(-1)]).toEqual([fractions.toSorted((a, b) => a - b), 1]);
  const stop = new AbortController();
  await expect(valuesRead(sum, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow("aborted");
  expect(boxes.reduce((total, box) => total + lazy.sizeOf(box.shape), 0)).toBeLessThan(2e7);
});

it("brings a worker's error back with its tag and file", async () => {
  const path = join(folder, "short.bin");
  writeFileSync(path, new Uint8Array(6));
  const { ref } = await lazy.fileSource(path);
  const array = lazy.contiguousArray({ source: ref, offset: 0, littleEndian: true, dtype: "int32", shape: [2] });
  const error = await lazy.compute(array, { executor: lazy.threadExecutor({ workers: 1 }) }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(lazy.CubesError);
  expect(error).toMatchObject({ code: "truncated", file: path });
});

it("lets a script that used threads exit by itself, and starts none for a small job", () => {
  const script = (length) => `
    import { broadcast, compute, ndarray, reduce } from "@cubes/lazy";
    let started = 0;
    process.on("worker", () => started++);
    const { values } = await compute(reduce(broadcast(ndarray([1]), [${length}]), "sum"), { workers: 2 });
    console.log(values[0], started);`;
  const output = (length) => run("node", ["--input-type=module", "-e", script(length)], { timeout: 120_000 });
  expect([output(1e6), output(6e8)]).toEqual(["1000000 0\n", "600000000 1\n"]);
});

it("runs each task once, though the calling thread takes some back from the others", async () => {
  const [module, log] = [join(folder, "note.mjs"), join(folder, "log")];
  writeFileSync(
    module,
    `import { appendFileSync } from "node:fs";
    import { defineTaskFunction } from ${JSON.stringify(import.meta.resolve("@cubes/lazy"))};
    export const note = defineTaskFunction({ module: "test", name: "note", url: import.meta.url }, async (n) => {
      appendFileSync(${JSON.stringify(log)}, n + "\\n");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, n % 7);
      return 2 * n;
    });`,
  );
  const script = `import { callEach } from "@cubes/lazy";
    import { note } from ${JSON.stringify(pathToFileURL(module).href)};
    console.log(JSON.stringify(await callEach(note, [...Array(400).keys()], { workers: 3, work: 5 })));`;
  const all = [...Array(400).keys()];
  expect(JSON.parse(run("node", ["--input-type=module", "-e", script]))).toEqual(all.map((n) => 2 * n));
  expect(
    readFileSync(log, "utf8")
      .trim()
      .split("\n")
      .map(Number)
      .sort((a, b) => a - b),
  ).toEqual(all);
});

it("refuses options that it would otherwise ignore", async () => {
  const array = source([1]);
  await expect(lazy.compute(array, { worker: 2 })).rejects.toThrow('no option "worker"');
  await expect(lazy.compute(array, { memory: "lots" })).rejects.toThrow('not "lots"');
  await expect(lazy.compute(array, { workers: 0 })).rejects.toThrow("at least 1");
});

it("counts cores within cgroup quotas and SLURM's allocation", () => {
  const cores = (env, files) => allowedCores(64, env, (path) => files[path] ?? "");
  const v2 = { "/proc/self/cgroup": "0::/a/b\n", "/sys/fs/cgroup/a/b/cpu.max": "max 100000\n" };
  const v1 = {
    "/proc/self/cgroup": "5:memory:/\n4:cpu,cpuacct:/\n",
    "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us": "100000\n",
  };
  expect(cores({}, v2)).toBe(64);
  expect(cores({}, { ...v2, "/sys/fs/cgroup/a/cpu.max": "250000 100000\n" })).toBe(3);
  expect(cores({}, { ...v1, "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us": "-1\n" })).toBe(64);
  expect(cores({}, { ...v1, "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us": "400000\n" })).toBe(4);
  expect(cores({ SLURM_CPUS_PER_TASK: "6", SLURM_CPUS_ON_NODE: "12" }, v2)).toBe(6);
});

it("lets a task write to a file that is being saved, unless its worker has a policy", async () => {
  const writing = ({ sink }, context) => context.write(sink, 2, Uint8Array.of(7, 8));
  const task = lazy.defineTaskFunction({ module: "test", name: "write", url: "" }, writing);
  const path = join(folder, "written");
  const saveWith = (options) => lazy.writeFile(path, (sink) => lazy.callEach(task, [{ sink: sink.share(4) }], options));
  await saveWith({});
  expect([...readFileSync(path)]).toEqual([0, 0, 7, 8]);
  const open = async (job) => ({
    run: lazy.serveJob(job, { modules: [], roots: [folder] }),
    close: async () => undefined,
  });
  await expect(saveWith({ executor: { concurrency: 1, open } })).rejects.toMatchObject({ code: "not-allowed" });
});
