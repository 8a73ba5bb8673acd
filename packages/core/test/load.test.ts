import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { FormatRegistry, load, loadCube, loadCubes, loadRaw, registerFormat } from "@cubes/core";
import { bytesSource, toList } from "@cubes/lazy";
import { describe, expect, it, vi } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";
import { toy, toyBytes } from "./support/toy-format.js";

registerFormat(toy);
const folder = scratchFolder();
const valuesOf = async (cube) => toList(await cube.values());

function write(name, content) {
  writeFileSync(join(folder, name), Array.isArray(content) ? toyBytes(content) : content);
  return join(folder, name);
}

const year = (n, more = {}) => [
  {
    name: "tas",
    times: [2 * n, 2 * n + 1],
    values: [10 * n, 10 * n + 1],
    attributes: { history: `run ${n}` },
    ...more,
  },
  { name: "pr", scalars: { year: n }, values: [n] },
];
const years = [0, 1, 2].map((n) => write(`year_${n}.dat`, year(n)));
const pattern = join(folder, "year_*.dat");

describe("sources", () => {
  const bytes = toyBytes([{ name: "a", values: [1, 2] }]);

  it.each([
    ["a path, whatever its suffix", () => write("plain.nc", bytes)],
    ["a file URL", () => pathToFileURL(write("with space.toy", bytes))],
    ["a name that looks like a pattern", () => write("run[1].toy", bytes)],
    ["bytes", () => bytes],
    ["an ArrayBuffer", () => bytes.buffer],
    ["a Blob", () => new Blob([bytes])],
    ["a ByteSource", () => bytesSource(bytes, "mine")],
    ["gzip", () => write("zipped.gz", gzipSync(bytes))],
  ])("loads %s", async (_, source) => {
    expect(await valuesOf(await loadCube(source()))).toEqual([1, 2]);
  });

  it("loads a URL", async () => {
    const server = await startFileServer(new Map([["/year_1.dat", toyBytes(year(1))]]));
    try {
      const cube = await loadCube(`${server.url}/year_1.dat`, "tas", { http: { retries: 0 } });
      expect(await valuesOf(cube)).toEqual([10, 11]);
    } finally {
      await server.stop();
    }
  });

  it("sorts a pattern's files, keeps the order of a list, and reads a file once", async () => {
    const origins = async (sources) => (await loadRaw(sources, "pr")).map((cube) => cube.origin[0]);
    expect(await origins(pattern)).toEqual(years);
    expect(await origins([years[2], pattern])).toEqual([years[2], years[0], years[1]]);
  });

  it("matches patterns in a folder whose name has round brackets", async () => {
    mkdirSync(join(folder, "run (2)"));
    write("run (2)/a.toy", bytes);
    expect(await load(join(folder, "run (2)", "*.toy"))).toHaveLength(1);
  });

  it.each(["t[12]+06.toy", "t{1,3}+06.toy", "t?[+-]06.toy", "t*+*"])("takes the + of %s as it stands", async (name) => {
    mkdirSync(join(folder, "00z+"), { recursive: true });
    write("00z+/t106.toy", bytes);
    const wanted = write("00z+/t1+06.toy", bytes);
    expect((await loadRaw(join(folder, "00z+", name))).map((cube) => cube.origin[0])).toEqual([wanted]);
  });

  it.each([
    ["absent.nc", undefined, "not-found", /no such file/],
    ["absent_*.nc", undefined, "not-found", /no file matches/],
    ["empty.nc", "", "empty", /is empty/],
    ["login.nc", "\n<!DOCTYPE html><html>", "unknown-format", /formats are toy.*HTML page/],
    ["real.nc", "CDF\u0001", "unknown-format", /formats are toy.*@cubes\/netcdf/],
    ["other.nc", "abc", "unknown-format", /bytes 61 62 63/],
    ["cut.gz", gzipSync(bytes).subarray(0, 20), "truncated", /truncated/],
    ["hollow.gz", gzipSync(""), "empty", /is empty/],
    ["broken.toy", "TOY[{\n", "corrupt", /JSON/],
  ])("names %s and the cause", async (name, content, code, cause) => {
    const file = content === undefined ? join(folder, name) : write(name, content);
    await expect(load(file)).rejects.toMatchObject({ code, file, message: expect.stringMatching(cause) });
  });

  it("names the one bad file among many", async () => {
    const file = write("worse.toy", "TOY[{\n");
    await expect(load([...years, file])).rejects.toMatchObject({ file });
  });

  it("refuses what is not a source", async () => {
    for (const source of [[], 7, undefined, "", "s3://bucket/key"])
      await expect(load(source)).rejects.toThrow(/load|read/);
  });
});

describe("the registry", () => {
  const rival = (name, priority) => ({
    ...toy,
    name,
    priority,
    load: (files, context) => toy.load(files, { ...context, options: { suffix: name } }),
  });

  it("picks by priority, whatever the order of registering", async () => {
    for (const formats of [
      [rival("_low", -1), rival("_high", 1)],
      [rival("_high", 1), rival("_low", -1)],
    ]) {
      expect((await loadRaw(years[0], { registry: new FormatRegistry(formats) }))[0].name).toBe("tas_high");
    }
  });

  it("keeps a private registry apart from the default", async () => {
    await expect(load(years[0], { registry: new FormatRegistry() })).rejects.toThrow(/no format is registered/);
    expect(() => new FormatRegistry([undefined])).toThrow(/needs a name/);
  });
});

describe("combining on load", () => {
  it("has three policies", async () => {
    const shapes = async (combine) =>
      (await load(pattern, { combine })).map((cube) => `${cube.name} ${cube.shape}`).sort();
    expect(await shapes("none")).toEqual(["pr 1", "pr 1", "pr 1", "tas 2,1", "tas 2,1", "tas 2,1"]);
    expect(await shapes("merge")).toEqual(["pr 3,1", "tas 2,1", "tas 2,1", "tas 2,1"]);
    expect(await shapes("auto")).toEqual(["pr 3,1", "tas 6,1"]);
  });

  it("stays lazy, and reports what it reconciled", async () => {
    const cubes = await load(pattern, "tas");
    expect(cubes[0].isLazy).toBe(true);
    expect(await valuesOf(cubes[0])).toEqual([0, 1, 10, 11, 20, 21]);
    expect(cubes[0].origin).toEqual(years);
    expect(cubes.reconciled).toMatchObject([{ cube: "tas", kind: "attribute", subject: "history" }]);
  });

  it("joins a file in which only one time matches, and makes a lone match scalar", async () => {
    expect(await valuesOf(await loadCube(pattern, { name: "tas", time: { min: 1, max: 4 } }))).toEqual([1, 10, 11, 20]);
    expect((await loadCube(pattern, { name: "tas", time: 3 })).shape).toEqual([1]);
  });

  it("reads lazy coordinates to compare them, and keeps apart those that differ", async () => {
    const files = [[7], [7], [8]].map((grid, n) => write(`grid_${n}.toy`, year(n, { grid })));
    const cubes = await load(files, "tas");
    expect(cubes.map((cube) => cube.shape[0])).toEqual([4, 2]);
    expect(cubes[0].coord("grid").isLazy).toBe(true);
    expect(cubes.explain()[0].obstacles).toEqual([{ subject: 'coordinate "grid"', values: ["7", "8"] }]);
  });

  it("says why loadCube found several, or none", async () => {
    const other = write("other.toy", year(3, { attributes: { experiment: "ssp585" } }));
    const apart = loadCube([pattern, other], { name: "tas" });
    await expect(apart).rejects.toThrow(
      /year_0.dat and 2 more.*other.toy[\s\S]*"experiment": \(none\) versus "ssp585"[\s\S]*ignoreAttributes/,
    );
    expect((await loadCube([pattern, other], { name: "tas", ignoreAttributes: ["experiment"] })).shape).toEqual([8, 1]);
    await expect(loadCube(pattern)).rejects.toThrow(/Choose by name from tas, pr/);
    await expect(loadCube(pattern, "psl")).rejects.toThrow(
      /year_0.dat and 2 more: Found no cube for "psl"; the cubes are tas, pr/,
    );
    await expect(loadCube(years[0], { name: "tas", time: 99 })).rejects.toThrow(/its time is/);
  });

  it("gives one cube for each constraint of loadCubes", async () => {
    expect((await loadCubes(pattern, ["pr", "tas"])).map((cube) => cube.name)).toEqual(["pr", "tas"]);
    await expect(loadCubes(pattern, ["pr", "psl"])).rejects.toThrow(/psl/);
  });
});

describe("options", () => {
  it("lets a callback see the field, and change or drop the cube before constraints", async () => {
    const callback = (cube, field, file) =>
      file === years[1] ? null : field.name === "pr" ? cube.rename("rain") : cube;
    expect(await valuesOf(await loadCube(pattern, "rain", { callback }))).toEqual([0, 2]);
    await expect(load(pattern, { callback: () => undefined })).rejects.toThrow(/must return a cube/);
  });

  it("warns once of problems, or throws when strict", async () => {
    const file = write("odd.toy", [
      { name: "a", values: [1], odd: 1 },
      { name: "b", values: [2] },
      { name: "c", values: [], odd: 1 },
    ]);
    const onWarning = vi.fn();
    const cubes = await load(file, { onWarning });
    expect(await valuesOf(cubes.extractCube("b"))).toEqual([2]);
    expect(cubes.problems).toMatchObject([
      { file, place: "field 0", cause: "it is odd", metadata: { name: "a" } },
      { place: "field 2" },
    ]);
    expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/odd.toy: field 0: it is odd \(and 1 more/)]]);
    await expect(load(file, { strict: true })).rejects.toMatchObject({
      code: "load-problems",
      problems: cubes.problems,
    });
  });

  it("controls chunks by coordinate, by the file's dimension and by variable", async () => {
    const file = write("wide.toy", [
      { name: "a", times: [0, 1, 2], values: Array(12).fill(1) },
      { name: "b", times: [0, 1, 2], values: Array(12).fill(1) },
    ]);
    const chunksOf = async (chunks) => (await load(file, { chunks })).map((cube) => cube.data.chunks);
    expect(await chunksOf({ time: 2, x: "whole" })).toEqual([
      [2, 4],
      [2, 4],
    ]);
    expect(await chunksOf({ time: 2, b: { time: "file", x: 3 } })).toEqual([
      [2, 1],
      [1, 3],
    ]);
    expect(await chunksOf({ a: "whole" })).toEqual([
      [3, 4],
      [1, 1],
    ]);
    await expect(chunksOf({ tiem: 2 })).rejects.toThrow(/tiem/);
    await expect(chunksOf({ a: { y: 2 } })).rejects.toThrow(/no dimension "y"/);
  });

  it("passes on a format's own options, progress and cancellation", async () => {
    const onProgress = vi.fn();
    expect((await load(years[0], { toy: { suffix: "!" }, onProgress }))[0].name).toBe("tas!");
    expect(onProgress).toHaveBeenLastCalledWith({ fraction: 1 });
    await expect(load(pattern, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  });

  it.each([
    [{ combin: "none" }, /no option "combin"/],
    [{ name: "tas" }, /no option "name"/],
    [{ combine: "all" }, /combine must be/],
    [{ toy: { prefix: 1 } }, /no option "prefix"/],
    [{ combine: "none", overlap: "first" }, /no effect/],
    [{ chunks: { time: 0 } }, /positive/],
    [{ coordTolerance: -1 }, /coordTolerance/],
    [{ http: {} }, /applies to URLs/],
    [{ workers: 0 }, /workers must be/],
  ])("refuses %j", async (options, message) => {
    await expect(load(pattern, undefined, options)).rejects.toThrow(message);
  });
});
