import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { dataPath, describeWith, python, run, scratchFolder, sharedPath } from "../../../tools/testing/index.js";
import { startProcess, startRedis } from "../../../tools/testing/servers.js";
import { bin, cubesIn, readVariable, writeSeries } from "./command.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const cubes = cubesIn(folder);
const quiet = { status: 0, stdout: "", stderr: "" };
const LATITUDES = [-75, -45, -15, 15, 45, 75];
const closeTo = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const firstColumn = (field) => field.map((row) => row[0]);

describeWith(["shared", "ncdump", "cdo", "python:xarray"], "the main job on a real file", () => {
  it("writes the area mean that Iris gives, as ncdump, CDO and xarray read it", () => {
    const input = dataPath("iris-sample-data/A1B_north_america.nc");
    expect(cubes("collapse --over latitude,longitude --method mean --weights area -o mean.nc", input)).toEqual(quiet);
    const { data } = JSON.parse(fs.readFileSync(sharedPath("conformance/expected/analysis.json"), "utf8"))["area-mean"]
      .cubes[0];
    const readings = [
      run("ncdump", ["-v", "air_temperature", at("mean.nc")])
        .split("air_temperature =")[1]
        .match(/[\d.]+/g),
      run("cdo", ["-s", "outputf,%.6f", at("mean.nc")]).match(/[\d.]+/g),
      python("import xarray\nprint(xarray.open_dataset(input).air_temperature.values.tolist())", at("mean.nc")),
    ];
    const places = [0, 239, ...Array.from({ length: 10 }, (_, k) => (1_000_003 * (k + 1)) % 240)];
    for (const values of readings) expect(places.map((i) => Number(values[i]))).toEqual(closeTo(data.samples, 3));
  });
});

describeWith(["python:netCDF4", "ncdump", "redis-server"], "the command", () => {
  beforeAll(() => {
    const days = Array.from({ length: 200 }, (_, day) => day);
    writeSeries(
      { path: at("a0.nc"), days: [0, 1], attributes: { history: "first" } },
      { path: at("a1.nc"), days: [2, 3], attributes: { history: "second" } },
      { path: at("other.nc"), days: [2, 3], offset: 0.5, attributes: { experiment: "\u001b[2Jwarm" } },
      { path: at("coarse.nc"), days: [0], step: 60 },
      { path: at("large.nc"), days, step: 0.5, zlib: true },
    );
    fs.writeFileSync(at("empty.nc"), "");
    fs.writeFileSync(at("text.nc"), "not data");
    fs.writeFileSync(at("cut.nc"), fs.readFileSync(at("a0.nc")).subarray(0, 3000));
  });

  it("describes files, with statistics and what was reconciled", () => {
    expect(cubes("info a?.nc").stdout).toMatch(/\(time: 4; latitude: 6; longitude: 12\)[\s\S]*Reconciled:\n.*history/);
    expect(cubes("info a?.nc --raw").stdout).toContain("1: air_temperature");
    const [cube] = JSON.parse(cubes("info a?.nc --stats --json --where time>=2000-01-02").stdout).cubes;
    expect(cube.statistics).toEqual({ minimum: 0.25, mean: expect.closeTo(2, 6), maximum: 3.75, missing: 0 });
    expect(cube.coords[0]).toMatchObject({ name: "time", dims: [0], lastDate: "2000-01-04T00:00:00" });
  });

  it("says why like-named cubes stayed apart, and prints no control codes from a file", () => {
    const { stdout } = cubes("info a0.nc other.nc");
    expect(stdout).toMatch(/Not combined:[\s\S]*experiment/);
    expect(stdout).not.toContain("\u001b");
    expect(cubes("convert a0.nc other.nc -o out.nc").stderr).toContain("air_temperature did not combine");
    expect(cubes("convert a0.nc other.nc -o out.nc --ignore-attribute experiment")).toEqual(quiet);
    expect(readVariable(at("out.nc"), "time")).toEqual([0, 1, 2, 3]);
  });

  it.each([
    ["--method mean", 1.5],
    ["--method standard_deviation --ddof 0", Math.sqrt(1.25)],
    ["--method percentile --percent 90", 2.7],
    ["--method count --above 1.5", 2],
    ["--method maximum --where time<2000-01-03", 1],
  ])("collapses with %s", (flags, expected) => {
    expect(cubes(`collapse a?.nc --over time -o out.nc ${flags}`)).toEqual(quiet);
    const [south, north] = firstColumn(readVariable(at("out.nc"))).slice(2, 4);
    expect((south + north) / 2).toBeCloseTo(expected, 5);
  });

  it("regrids to a spacing and to a file's grid", () => {
    expect(cubes("regrid a0.nc --to coarse.nc --scheme linear -o out.nc")).toEqual(quiet);
    expect(firstColumn(readVariable(at("out.nc"))[1])).toEqual(closeTo([0.4, 1, 1.6]));
    expect(cubes("regrid a0.nc --to 90x90 --scheme areaWeighted -o out.nc")).toEqual(quiet);
    const sines = [0, 30, 60, 90].map((degrees) => Math.sin((degrees * Math.PI) / 180));
    const north = LATITUDES.slice(3).reduce(
      (sum, latitude, i) => sum + (latitude / 100) * (sines[i + 1] - sines[i]),
      0,
    );
    expect(firstColumn(readVariable(at("out.nc"))[0])).toEqual(closeTo([-north, north]));
  });

  it.each([
    ["--format classic", '_Format = "classic"'],
    ["--format 64bit-offset", '_Format = "64-bit offset"'],
    ["--format netcdf4-classic", '_Format = "netCDF-4 classic model"'],
    ["--deflate 3", "tas:_DeflateLevel = 3"],
  ])("converts with %s", (flags, shown) => {
    expect(cubes(`convert a?.nc -o out.nc ${flags}`)).toEqual(quiet);
    expect(run("ncdump", ["-hs", at("out.nc")])).toContain(shown);
  });

  it("compares files, with the exit codes of diff", () => {
    expect(cubes("diff a1.nc a1.nc")).toEqual(quiet);
    const flags = "--ignore-attribute history,experiment";
    expect(cubes(`diff a1.nc other.nc ${flags}`)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("by up to 0.5"),
    });
    expect(cubes(`diff a1.nc other.nc ${flags} --atol 0.51`)).toEqual(quiet);
    expect(cubes("diff a1.nc absent.nc").status).toBe(2);
  });

  it.each([
    ["info absent.nc", 1, "absent.nc: no such file"],
    ["info empty.nc", 1, "empty.nc: the file is empty"],
    ["info cut.nc", 1, "cut.nc: the file is truncated"],
    ["info text.nc", 1, "text.nc: the format is not recognised; the registered formats are"],
    ["info a0.nc --name rain", 1, "the cubes are air_temperature"],
    ["convert a0.nc -o a1.nc --no-overwrite", 1, "a1.nc: the file already exists"],
    ["convert a0.nc -o absent/out.nc", 1, "absent/out.nc: no such file or folder"],
    ["collapse a0.nc -o out.nc --over height --method mean", 1, "height"],
    ["collapse a0.nc -o out.nc --over time --method mean --percent 5", 2, "mean does not take --percent"],
    ["collapse a0.nc -o out.nc --over time", 2, "--method"],
    ["convert a0.nc -o out.pp --deflate 1", 2, "pp does not take --deflate"],
    ["info a0.nc --memory lots", 2, '"lots"'],
    ["info a0.nc --workers two", 2, "must be a number"],
    ["info a0.nc --where time", 2, "Cannot read the constraint"],
  ])("fails in one line: %s", (line, status, message) => {
    const result = cubes(line);
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(/^cubes: [^\n]*\n$/) });
    expect(result.stderr).toContain(message);
  });

  it("leaves the old output, and nothing else, when interrupted", async () => {
    fs.mkdirSync(at("kept"));
    fs.writeFileSync(at("kept/out.nc"), "old");
    const child = spawn("node", [bin, "convert", "large.nc", "--deflate", "9", "-o", "kept/out.nc"], { cwd: folder });
    await vi.waitFor(() => expect(fs.readdirSync(at("kept")).length).toBe(2), { timeout: 60_000, interval: 2 });
    child.kill("SIGINT");
    expect((await once(child, "close"))[0]).toBe(130);
    expect([fs.readdirSync(at("kept")), fs.readFileSync(at("kept/out.nc"), "utf8")]).toEqual([["out.nc"], "old"]);
  });

  it("gives the same bytes on one thread, on two, and on a cluster with a password", async () => {
    const redis = await startRedis(() => ["--requirepass", "hunter2"]);
    onTestFinished(() => redis.stop());
    const password = { CUBES_REDIS_PASSWORD: "hunter2" };
    const args = [bin, "worker", "--redis", redis.url];
    const worker = await startProcess("node", args, /worker ready/, {
      cwd: folder,
      env: { ...process.env, ...password },
    });
    onTestFinished(() => worker.stop());
    for (const job of [
      "collapse --over time --method variance",
      "regrid --to 10x10 --scheme areaWeighted --deflate 1",
    ]) {
      const outputs = ["--workers 1", "--workers 2", `--cluster ${redis.url}`].map((flags) => {
        expect(cubesIn(folder, password)(`${job} large.nc -o out.nc ${flags}`)).toEqual(quiet);
        return fs.readFileSync(at("out.nc"));
      });
      expect(outputs.map((output) => output.equals(outputs[0]))).toEqual([true, true, true]);
    }
    const compared = cubesIn(folder, password)(`diff out.nc out.nc --atol 1e-9 --cluster ${redis.url}`);
    expect(compared).toMatchObject({ status: 0, stderr: "" });
    expect(await worker.stop("SIGTERM")).toEqual([0, null]);
    expect(worker.output()).not.toContain("hunter2");
  });
});
