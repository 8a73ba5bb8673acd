// What `npx cubes` must do however it was installed.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { describeWith } from "../testing/index.js";
import { startProcess, startRedis } from "../testing/servers.js";
import { CUBE_CODE } from "./consumer.js";

const INPUTS = `${CUBE_CODE}
import { globalGrid, regrid } from "@cubes/analysis";
import { save } from "@cubes/core";
import { netcdf } from "@cubes/netcdf";

await save(cube, "in.nc", { format: netcdf });
// Large enough to be given to threads.
const fine = regrid(cube, globalGrid(0.1, { coordSystem: sphere.coordSystem }), { scheme: "areaWeighted" });
await save(fine, "large.nc", { format: netcdf, deflate: 1 });`;

/** A format of "BYTE" and then values, which its own kernel doubles. */
const PLUGIN = `
import { Cube } from "@cubes/core";
import { defineRecordDecoder, recordArray } from "@cubes/lazy";

const origin = { module: "cubes-bytes", name: "double", url: import.meta.url };
const double = defineRecordDecoder(origin, async ({ ranges: [range] }, values, context) => {
  (await context.open(range.source).read(range)).forEach((byte, index) => (values[index] = 2 * byte));
});
export const bytes = {
  name: "bytes",
  sniff: (head) => new TextDecoder().decode(head.subarray(0, 4)) === "BYTE",
  load: async (files) =>
    files.map(({ name, source }) => {
      const length = source.size - 4;
      const record = { ranges: [{ source, offset: 4, length }], params: null };
      return { cube: new Cube({ data: recordArray(double, record, { dtype: "float32", shape: [length] }) }), file: name };
    }),
};`;

const RECIPE = `
title: Mean
steps:
  - operator: read.read_cube
  - { operator: collapse.collapse, coordinate: time, method: MEAN }
  - operator: write.write_cube_to_nc
  - operator: plot.spatial_pcolormesh_plot
`;

/** Declares tests of a consumer in which everything has been installed. */
export function checkCommands(consumer) {
  const { folder, cubes } = consumer;
  const statisticsOf = (line) => JSON.parse(cubes(`info --stats --json ${line}`)).cubes[0].statistics;
  const overTime = { minimum: 282, mean: expect.closeTo(286.25, 3), maximum: 290.5, missing: 0 };

  beforeAll(() => {
    consumer.compile(INPUTS);
    consumer.exec("node", ["main.js"]);
    mkdirSync(join(folder, "plugin"));
    const peerDependencies = { "@cubes/core": ">=0", "@cubes/lazy": ">=0" };
    const manifest = { name: "cubes-bytes", version: "1.0.0", type: "module", exports: "./index.js", peerDependencies };
    consumer.write("plugin/package.json", JSON.stringify(manifest));
    consumer.write("plugin/index.js", PLUGIN);
    consumer.write("in.bytes", "BYTE\x01\x02\x06");
    consumer.install(`./${consumer.exec("npm", ["pack", "--silent", "./plugin"]).trim()}`);
  });

  it("collapses, with WebAssembly on threads", () => {
    const line = "--no cubes collapse large.nc -o mean.nc --over time --method mean --workers 2";
    expect(consumer.watch("npx", line.split(" ")).wasmOnThreads).toBeGreaterThan(0);
    expect(statisticsOf("mean.nc")).toEqual(overTime);
  });

  it.each(["out.pp", "out.grib2", "out.zarr"])("converts to %s", (path) => {
    cubes(`convert in.nc -o ${path}`);
    expect(statisticsOf(path).mean).toBeCloseTo(286.25, 2);
  });

  it("draws a map", () => {
    cubes("plot in.nc -o map.png --index time=0");
    expect(readFileSync(join(folder, "map.png"), "latin1").slice(1, 4)).toBe("PNG");
  });

  it("runs a recipe", () => {
    consumer.write("mean.yaml", RECIPE);
    cubes("run mean.yaml in.nc -o results");
    const written = readdirSync(join(folder, "results")).find((name) => name.endsWith(".nc"));
    expect(statisticsOf(`results/${written}`)).toEqual(overTime);
  });

  it("shares its core with a plugin that takes it as a peer", () => {
    expect(statisticsOf("in.bytes --plugin cubes-bytes")).toEqual({ minimum: 2, mean: 6, maximum: 12, missing: 0 });
  });

  describeWith(["redis-server"], "as a worker", () => {
    it("runs a plugin's kernel", async () => {
      const redis = await startRedis();
      onTestFinished(() => redis.stop());
      const args = ["worker", "--redis", redis.url, "--plugin", "cubes-bytes"];
      const worker = await startProcess(join(folder, "node_modules/.bin/cubes"), args, /worker ready/, { cwd: folder });
      onTestFinished(() => worker.stop());
      expect(statisticsOf(`in.bytes --plugin cubes-bytes --cluster ${redis.url}`).mean).toBe(6);
    });
  });
}
