import fs from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { describeWith, scratchFolder } from "../../../tools/testing/index.js";
import { startProcess, startRedis } from "../../../tools/testing/servers.js";
import { bin, cubesIn, readVariable, writeSeries } from "./command.js";

const folder = scratchFolder();
const elsewhere = scratchFolder();
const cubes = cubesIn(folder);
const at = (path) => join(folder, path);

const RECIPE = `title: Séries at $LAT
steps:
  - operator: read.read_cube
  - operator: collapse.collapse
    coordinate: time
    method: $METHOD
  - operator: regrid.regrid_to_single_point
    lat_pt: $LAT
    lon_pt: 15
    boundary_margin: 1
  - operator: write.write_cube_to_nc
    filename: point
`;

describeWith(["python:netCDF4"], "cubes run", () => {
  beforeAll(() => {
    fs.mkdirSync(at("data"));
    writeSeries({ path: at("data/a.nc"), days: [0, 1] }, { path: at("data/b.nc"), days: [2, 9] });
    fs.writeFileSync(at("point.yaml"), RECIPE);
  });

  it("takes inputs and variables, and lists what it wrote", () => {
    const { status, stdout, stderr } = cubes(
      "run --LAT -75 point.yaml -i data --METHOD=MEAN --workers 1 --memory 64MB",
    );
    expect([status, stdout, stderr]).toEqual([0, "point-output/point.nc\npoint-output/index.html\n", ""]);
    expect(readVariable(at("point-output/point.nc"))).toBe(3 - 0.75);
  });

  it("runs a recipe from Windows the same", () => {
    fs.writeFileSync(at("windows.yaml"), `\uFEFF${RECIPE.replaceAll("\n", "\r\n")}`, "utf16le");
    expect(cubes("run windows.yaml data/a.nc data/b.nc -o windows --METHOD MAX --LAT=75").status).toBe(0);
    expect(readVariable(at("windows/point.nc"))).toBe(9.75);
    expect(fs.readFileSync(at("windows/index.html"), "utf8")).toContain("<h1>Séries at 75</h1>");
  });

  it("finds mistakes before it reads or makes anything", () => {
    const { status, stderr } = cubes("run point.yaml -i absent -o never --METHOD=MEEN");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^cubes: point.yaml:1:8: \$LAT has no value.*\npoint.yaml:6:5: .*the nearest is "MEAN"\n/);
    expect(cubes("run point.yaml -i absent -o never --METHOD=MEAN --LAT=0 --check").stdout).toContain("no mistakes");
    expect(fs.existsSync(at("never"))).toBe(false);
  });

  it.each([
    ["--ouput x", "unknown option '--ouput'"],
    ["--LAT --METHOD=MAX", "--LAT needs a value"],
    ["--LAT=1 --METHOD=MAX --memory lots", "memory must be"],
  ])("refuses %s", (flags, message) => {
    expect(cubes(`run point.yaml -i data ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it("takes operators from a plugin that has no format", () => {
    const operator =
      '{ name: "my.convert", parameters: { cube: "cube", to: "text" }, run: (a) => a.cube.convertUnits(a.to) }';
    fs.writeFileSync(at("mine.mjs"), `export const convert = ${operator};`);
    fs.writeFileSync(at("own.yaml"), RECIPE.replace("  - operator: write", "  - { operator: my.convert, to: mK }\n$&"));
    expect(cubes("run own.yaml data --METHOD=MAX --LAT=75 --plugin mine.mjs").stderr).toBe("");
    expect(readVariable(at("own-output/point.nc"))).toBe(9750);
    expect(cubes("run own.yaml data --METHOD=MAX --LAT=75 --check").stderr).toContain("my.convert");
    expect(cubes("info data/a.nc --plugin mine.mjs").stderr).toContain("nothing that this command can use");
  });

  describeWith(["redis-server"], "on a cluster", () => {
    it("gives the same, computed by the workers", async () => {
      const redis = await startRedis();
      onTestFinished(() => redis.stop());
      const args = [bin, "worker", "--redis", redis.url, "--workers", "1"];
      const worker = await startProcess("node", args, /worker ready/, { cwd: folder });
      onTestFinished(() => worker.stop());
      const job = `run point.yaml -o cluster --METHOD=MEAN --LAT=-75 --cluster ${redis.url}`;
      expect(cubes(`${job} data`)).toMatchObject({ status: 0, stderr: "" });
      expect(readVariable(at("cluster/point.nc"))).toBe(3 - 0.75);
      // Only a worker would refuse a file for lying outside its folder.
      writeSeries({ path: join(elsewhere, "a.nc"), days: [0, 1] });
      expect(cubes(job, elsewhere).status).toBe(1);
    });
  });
});
