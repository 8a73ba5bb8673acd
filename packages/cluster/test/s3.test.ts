import { join } from "node:path";
import { collapse } from "@cubes/analysis";
import { clusterExecutor } from "@cubes/cluster";
import { loadCube, registerFormat, save } from "@cubes/core";
import * as lazy from "@cubes/lazy";
import { locate, storeAt } from "@cubes/lazy/plugin";
import { s3 } from "@cubes/s3";
import { zarr } from "@cubes/zarr";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { minioProgram, startMinio, startRedis } from "../../../tools/testing/servers.js";
import { bytesThrough, noise, PACKAGES, startWorkerProcess, stopAfterTest } from "./helpers.js";

registerFormat(zarr);
const inputs = scratchFolder();
const bits = async (cube, options = {}) => {
  const { values, mask } = await lazy.compute(cube.data, options);
  return Buffer.from(lazy.bytesOf(values.map((value, i) => (mask?.[i] ? -1 : value)))).toString("base64");
};

describeWith(["redis-server", minioProgram], "a write root in S3", () => {
  let [minio, store, cube] = [];
  const strays = async () =>
    (await store.list("s3://results", { deep: true })).filter((key) => key.includes(".cubes-"));

  beforeAll(async () => {
    minio = await startMinio("results");
    for (const [name, value] of Object.entries(minio.env)) vi.stubEnv(name, value);
    lazy.registerStore(s3);
    store = await storeAt(locate("s3://results"));
    await save(noise([96, 201, 301]), join(inputs, "fields.zarr"), { chunks: { time: 1 }, level: 1 });
    cube = await loadCube(join(inputs, "fields.zarr"));
  });
  afterAll(async () => {
    await minio?.stop();
    vi.unstubAllEnvs();
  });

  it("takes the workers' chunks, partial states and spills", async () => {
    const redis = await stopAfterTest(startRedis());
    const options = {
      url: redis.url,
      roots: [inputs],
      writeRoots: ["s3://results/run/"],
      packages: [...PACKAGES, "s3"],
    };
    const [first] = await Promise.all([startWorkerProcess(options), startWorkerProcess(options)]);
    const executor = clusterExecutor({ url: redis.url });
    // The second save replaces the first.
    for (const [saved, onProgress] of [[cube.index({ stop: 30 })], [cube, () => first.stop()]]) {
      await save(saved, "s3://results/run/copy.zarr", { executor, onProgress, level: 1 });
      expect((await bits(await loadCube("s3://results/run/copy.zarr"))) === (await bits(saved))).toBe(true);
    }
    for (const [method, budget] of [["mean"], ["median", "16MB"]]) {
      const result = collapse(cube, "time", method);
      expect((await bits(result, { executor, memory: budget })) === (await bits(result, { memory: budget }))).toBe(
        true,
      );
    }
    expect(bytesThrough(redis)).toBeLessThan(2e6);
    expect(await strays()).toEqual([]);
  });

  it("is appended to in turns, and left as it was by a failure", async () => {
    const [path, small] = ["s3://results/grown.zarr", cube.index({}, { stop: 9 }, { stop: 9 })];
    const append = (steps, options) =>
      save(small.index(steps), path, { append: true, chunks: { time: 4 }, ...options });
    await Promise.all([append({ stop: 3 }), append({ start: 3, stop: 9 })]);
    const stop = new AbortController();
    const cancelled = append({ start: 9 }, { signal: stop.signal, onProgress: () => stop.abort() });
    await expect(cancelled).rejects.toThrow("aborted");
    await store.put(`${path}.cubes-lock`, lazy.bytesSource(Uint8Array.of(1)));
    await expect(append({ start: 9 }, { signal: AbortSignal.timeout(300) })).rejects.toThrow("timeout");
    expect(await bits(await loadCube(path))).toBe(await bits(small.index({ stop: 9 })));
    await store.remove(`${path}.cubes-lock`);
    await append({ start: 9 });
    expect(await bits(await loadCube(path))).toBe(await bits(small));
    expect(await strays()).toEqual([]);
  });
});
