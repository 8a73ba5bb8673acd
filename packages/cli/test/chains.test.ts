import { execFile, spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { beforeAll, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";
import { bin, cubesIn, readVariable, writeSeries } from "./command.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const cubes = cubesIn(folder);
const quiet = { status: 0, stdout: "", stderr: "" };
const lastColumn = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => Number(row.split(",").at(-1)));
const closeTo = (values) => values.map((value) => expect.closeTo(value, 4));
const historyOf = (path) => python("import netCDF4\nprint(json.dumps(netCDF4.Dataset(input).history))", at(path));

describeWith(["python:netCDF4"], "a chain", () => {
  beforeAll(() =>
    writeSeries(
      { path: at("a.nc"), days: [0, 1, 366, 369], attributes: { history: "made", Conventions: "CF-1.7" } },
      { path: at("b.nc"), days: [0, 1, 366, 369], offset: 10 },
      { path: at("large.nc"), days: [0, 1, 366, 367, 368], step: 0.25 },
    ),
  );

  it("prints a small result, and takes shared flags anywhere", () => {
    const result = cubes(
      "--workers 1 collapse a.nc --over area --method mean --header-units then resample --period year --method mean",
    );
    expect(result.stdout).toMatch(/^time,.*air_temperature \(K\)\n2000-/);
    expect(lastColumn(result)).toEqual(closeTo([0.5, 367.5]));
  });

  it("takes then as a value where a flag needs one", () => {
    const { stdout } = cubes("set a.nc --long-name then then info --json");
    expect(JSON.parse(stdout).cubes[0].longName).toBe("then");
  });

  it("records the command without what changes no result, and diff overlooks it", () => {
    expect(cubes("convert a.nc -o copy.nc --workers 1 --where latitude>-90")).toEqual(quiet);
    expect(historyOf("copy.nc")).toBe("cubes convert a.nc --where 'latitude>-90'\nmade");
    expect(cubes("diff a.nc copy.nc")).toEqual(quiet);
    expect(cubes("convert a.nc -o copy.nc --no-history")).toEqual(quiet);
    expect(historyOf("copy.nc")).toBe("made");
  });

  it("keeps a server's secrets out of history", async () => {
    const server = await startFileServer(new Map([["/a.nc", fs.readFileSync(at("a.nc"))]]));
    const url = `${server.url.replace("//", "//me:hush@")}/a.nc?signature=hush`;
    const args = [bin, "calc", url, "--header", "Key: hush", "--with", "b=b.nc", "--expr", "d=b-tas", "-o", "far.nc"];
    await promisify(execFile)("node", args, { cwd: folder }).finally(server.stop);
    expect(historyOf("far.nc")).toBe(`cubes calc ${server.url}/a.nc --with b=b.nc --expr d=b-tas\nmade`);
  });

  it("splits a result that is too large to hold", () => {
    expect(cubes("anomaly large.nc -o part_{year}.nc")).toEqual(quiet);
    const corners = python(
      "import netCDF4\nprint(netCDF4.Dataset(input)['tas'][:, 5, 7].tolist())",
      at("part_2001.nc"),
    );
    expect(corners).toEqual([366, 367, 368].map((day) => expect.closeTo(day - 220.4, 3)));
  });

  it("reads all of the inputs that a split replaces, under whatever names, before it writes", () => {
    fs.mkdirSync(at("years"));
    fs.symlinkSync(at("years"), at("linked"));
    const write = `
import netCDF4, numpy
for year in (2000, 2001, 2002):
    with netCDF4.Dataset(f"{input}/{year}.nc", "w") as file:
        file.createDimension("time", 2), file.createDimension("cell", 20000)
        time = file.createVariable("time", "f8", ("time",))
        time.setncatts({"standard_name": "time", "units": "days since 2000-01-01", "calendar": "360_day"})
        time[:] = (year - 2000) * 360 + numpy.arange(2)
        for name in ("tas", "depth", "volume"):
            file.createVariable(name, "f4", ("time", "cell"))[:] = year
        file["volume"].units = "m3"
        file["tas"].setncatts({"coordinates": "depth", "cell_measures": "volume: volume"})
print(0)`;
    python(write, at("years"));
    expect(cubes("set linked/*.nc --shift P1Y -o years/{year}.nc")).toEqual(quiet);
    const read = `
import netCDF4
files = [netCDF4.Dataset(f"{input}/{year}.nc") for year in (2001, 2002, 2003)]
print([[float(file[name][1, 5]) for name in ("tas", "depth", "volume")] for file in files])`;
    expect(python(read, at("years"))).toEqual([2000, 2001, 2002].map((year) => [year, year, year]));
  });

  it("makes no local folder for a split into a store", () => {
    expect(cubes("convert a.nc -o nowhere://bucket/{year}/t.nc").status).toBe(1);
    expect(fs.existsSync(at("nowhere:"))).toBe(false);
  });

  it("keeps the values that name files within the folder, and refuses two for one name", () => {
    fs.mkdirSync(at("inner"));
    expect(cubes("stack a.nc b.nc --along run --labels ..,../x -o inner/{run}/t.nc")).toEqual(quiet);
    expect(fs.readdirSync(at("inner")).sort()).toEqual(["_", "__x"]);
    expect(readVariable(at("inner/__x/t.nc"))[0][1][3][0]).toBeCloseTo(11.15, 4);
    expect(cubes("stack a.nc b.nc --along run --labels x/y,x:y -o {run}.nc").stderr).toContain('both "x/y" and "x:y"');
  });

  it("describes an aggregation of another format's files, for which it imports only NetCDF", () => {
    expect(cubes("convert a.nc -o a.pp").status).toBe(0);
    expect(cubes("convert a.pp --aggregate -o index.nc").status).toBe(0);
    expect(cubes("info index.nc")).toEqual(cubes("info index.nc --workers 1"));
    expect(cubes("info index.nc").stdout).toContain("time: 4");
  });

  it("prints a long table whole into a slow pipe, and stops quietly if that closes", () => {
    const piped = (reader) =>
      spawnSync("sh", ["-c", `node "${bin}" select large.nc --index time=0,latitude=0:20 -o - | ${reader}`], {
        cwd: folder,
        encoding: "utf8",
      });
    expect(Number(piped("(sleep 1; wc -l)").stdout)).toBe(20 * 1440 + 1);
    expect(piped("head -1")).toMatchObject({ stdout: expect.stringContaining("air_temperature"), stderr: "" });
  });

  it("gives the formats' options as flags", () => {
    expect(cubes("convert a.nc -o packed.nc --packing int16 --chunk-sizes time=1,latitude=2")).toEqual(quiet);
    const code = "import netCDF4\nv = netCDF4.Dataset(input)['tas']\nprint(json.dumps([str(v.dtype), v.chunking()]))";
    expect(python(code, at("packed.nc"))).toEqual(["int16", [1, 2, 12]]);
  });

  it.each([
    ["resampel a.nc", 2, "did you mean resample?"],
    ["-ymonstd1 a.nc", 2, "cubes climatology FILE --by month --method standardDeviation"],
    ["select a.nc then sellonlatbox,0,9,0,9", 2, "--region W,E,S,N"],
    ["rolling a.nc --widnow 3", 2, "did you mean --window?"],
    ["regrid a.nc --to 5 --scheme lineer", 2, "did you mean linear?"],
    ["collapse a.nc --over time --method maen", 2, "did you mean mean?"],
    ["collapse a.nc --over tmie --method mean", 1, "did you mean time?"],
    ["select a.nc --name tas,air_temprature", 1, "did you mean air_temperature?"],
    ["convert a.nc -o {yaer}.nc", 2, "did you mean year?"],
    ["convert large.nc", 2, "too many to print; give -o FILE"],
    ["convert a.nc --deflate 1", 2, "does not take --deflate"],
    ["convert a.nc then info -o x.nc", 2, "info does not take --output"],
    ["info a.nc then convert", 2, "nothing can follow info"],
    ["convert a.nc then anomaly b.nc", 2, '"b.nc" is out of place'],
    ["calc --with a=a.nc --expr b=a --where tmie=2000", 2, "--where must test the coordinates of an input"],
    ["convert a.nc then", 2, "a verb must follow then"],
    ["collapse a.nc --over time --method percentile", 2, "needs --percent, such as --percent 90"],
    ["calc a.nc --expr x=tas+tsa", 2, "did you mean tas?\n  x=tas+tsa\n        ^"],
  ])("refuses %s", (line, status, message) => {
    expect(cubes(line)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  });

  it("is a recipe too", () => {
    const steps = `steps:
  - operator: read.read_cube
  - operator: cubes.calc
    expr: total = tas + other
    other: { operator: read.read_cube, file_paths: b.nc }
  - { operator: cubes.select, near: { latitude: 15, longitude: 15 }, index: { time: [0, 3] } }
  - { operator: cubes.set, var_name: sum }
  - { operator: cubes.plot, filename: line.svg }
  - { operator: write.write_cube_to_nc, filename: sum }
`;
    fs.writeFileSync(at("verbs.yaml"), steps);
    expect(cubes("run verbs.yaml a.nc -o made")).toMatchObject({ status: 0, stderr: "" });
    expect(readVariable(at("made/sum.nc"), "sum")).toEqual(closeTo([10.3, 748.3]));
    expect(fs.readFileSync(at("made/line.svg"), "utf8")).toContain("<svg");
    fs.writeFileSync(at("wrong.yaml"), `${steps}  - { operator: cubes.rolling, window: wide }\n`);
    expect(cubes("run wrong.yaml a.nc --check").stderr).toMatch(/wrong.yaml:10:.*window.*must be a number/);
  });

  it("takes the verb of the plugins' guide, in the command and in a recipe", () => {
    const guide = fs.readFileSync(new URL("../../../docs/plugins.md", import.meta.url), "utf8");
    const code = guide.split("## A verb")[1].split("```ts\n")[1].split("```")[0];
    fs.writeFileSync(at("first.mjs"), transformSync(code, { loader: "ts" }).code);
    fs.mkdirSync(at("node_modules/@cubes"), { recursive: true });
    for (const name of ["core", "lazy", "operations"])
      fs.symlinkSync(fileURLToPath(new URL(`../../${name}`, import.meta.url)), at(`node_modules/@cubes/${name}`));
    expect(
      lastColumn(cubes("collapse a.nc --over area --method mean then first --count 3 --plugin first.mjs")),
    ).toEqual(closeTo([0, 1, 366]));
    expect(cubes("--plugin first.mjs first --help").stdout).toContain("--count <number>");
    fs.writeFileSync(
      at("first.yaml"),
      "steps:\n  - operator: read.read_cube\n  - { operator: cubes.first, count: 2 }\n",
    );
    expect(cubes("run first.yaml a.nc --plugin first.mjs")).toMatchObject({ status: 0, stderr: "" });
  });
});

it.each([
  ["resa", "resample"],
  ["select a.nc then rolling --wi", "--window"],
  ["regrid a.nc --scheme ne", "nearest"],
  ["convert a.nc --defl", "--deflate"],
  ["convert a.n", ""],
])("bash completes cubes %s", (typed, expected) => {
  const script = `cubes() { node "${bin}" "$@"; }; source <(cubes completion bash)
COMP_WORDS=(cubes ${typed}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _cubes; echo "\${COMPREPLY[*]}"`;
  expect(spawnSync("bash", ["-c", script], { encoding: "utf8" }).stdout).toBe(`${expected}\n`);
});
