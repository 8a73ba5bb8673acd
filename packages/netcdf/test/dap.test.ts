import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { diffCubes } from "@cubes/cml-testing";
import { load, loadCube, registerFormat, saveBytes } from "@cubes/core";
import { threadExecutor, toList } from "@cubes/lazy";
import { netcdf, opendap } from "@cubes/netcdf";
import fc from "fast-check";
import { afterEach, beforeEach, expect, it } from "vitest";
import { describeWith, run, scratchFolder } from "../../../tools/testing/index.js";
import { startFileServer } from "../../../tools/testing/servers.js";
import { parseDas } from "../src/dap/das.js";
import { parseDds } from "../src/dap/dds.js";
import { startDapServer } from "./dap-server.js";

registerFormat(netcdf, opendap);
const folder = scratchFolder();
const range = (length) => Array.from({ length }, (_, i) => i);
const listOf = async (cube, options?) => toList(await cube.values(options));

const [time, lat, lon, site] = Object.entries({ time: 20, lat: 3, lon: 5, site: 3 });
const tas = range(300).map((i) => (i % 11 === 0 ? null : i / 4));
const DAS = String.raw`Attributes {
  time { String units "days since 2000-01-01"; String calendar "360_day"; String standard_name "time"; }
  lat { String units "degrees_north"; }
  lon { String units "degrees_east"; }
  tas {
    String standard_name "air_temperature"; String units "K"; String coordinates "height";
    Float32 _FillValue 1.00000002e+20; # a comment
    String comment "say \"a; {b}\" \\ c";
    Float64 weights 0.1, -2.5e-3;
  }
  height { String units "m"; }
  packed { Float32 scale_factor 0.01; Float32 add_offset 273.15; Int16 _FillValue -32768; }
  signed { String _Unsigned "false"; }
  cover { String _Unsigned "true"; }
  flag { String _Unsigned "true"; }
  NC_GLOBAL { String title "A sample"; Int32 realization 3; }
  DODS_EXTRA { String Unlimited_Dimension "time"; }
}`;

const sample = () => ({
  das: DAS,
  variables: [
    { name: "time", type: "Float64", axes: [time], values: range(20).map((i) => i + 0.5) },
    { name: "lat", type: "Float32", axes: [lat], values: [-10, 0, 10] },
    { name: "lon", type: "Float32", axes: [lon], values: [0, 1, 2, 3, 4.1] },
    { name: "tas", type: "Float32", axes: [time, lat, lon], values: tas.map((v) => v ?? 1e20), isGrid: true },
    { name: "height", type: "Float64", axes: [], values: [1.5] },
    { name: "packed", type: "Int16", axes: [site], values: [-32768, -5, 32767] },
    { name: "signed", type: "Byte", axes: [site], values: [1, 128, 254] },
    { name: "cover", type: "Byte", axes: [site], values: [1, 128, 254] },
    { name: "flag", type: "Byte", axes: [], values: [7] },
    { name: "counts", type: "Int32", axes: [site], values: [-1, 0, 2 ** 31 - 1] },
    { name: "label", type: "String", axes: [site], values: ["abcd", "", "Åre"] },
    { name: "note", type: "String", axes: [], values: ["hello"] },
  ],
});

let dataset = sample();
let server: Awaited<ReturnType<typeof startDapServer>>;
let url = "";
beforeEach(async () => {
  dataset = sample();
  server = await startDapServer(dataset);
  url = `${server.url}/data/sample.nc`;
});
afterEach(() => server.stop());

describeWith(["ncdump", "ncgen"], "against netCDF-C", () => {
  it("gives the cubes of what ncdump reads from the same server", async () => {
    const { stdout } = await promisify(execFile)("ncdump", ["-p", "9,17", url], { cwd: folder });
    writeFileSync(join(folder, "dumped.cdl"), stdout);
    run("ncgen", ["-o", "dumped.nc", "dumped.cdl"], { cwd: folder });
    const [expected, found] = [await load(readFileSync(join(folder, "dumped.nc"))), await load(url, { strict: true })];
    expect(found).toHaveLength(8);
    const ignoreAttributes = ["DODS_EXTRA.Unlimited_Dimension"];
    for (const cube of found) {
      const twin = expected.find(({ name }) => name === cube.name);
      expect(await diffCubes(twin, cube, { ignoreAttributes })).toEqual([]);
    }
  });
});

it("loads no data, and has the server cut out what is computed", async () => {
  const cube = await loadCube(`${server.url}/thredds/dodsC/sample.nc.html?token=t`, "air_temperature");
  const queries = () =>
    server.log
      .splice(0)
      .map(({ path }) => decodeURIComponent(path.split("sample.nc")[1]))
      .sort();
  const coordinates = ["height", "lat[0:2]", "lon[0:4]", "time[0:19]"].map((name) => `.dods?${name}&token=t`);
  expect(queries()).toEqual([".das?token=t", ".dds?token=t", ...coordinates]);
  expect(await listOf(cube.index(7, 1, { start: 1, stop: 4 }))).toEqual(tas.slice(111, 114));
  expect(queries()).toEqual([".dods?tas.tas[7:7][1:1][1:3]&token=t", ".dods?time[0:0]&token=t"]);
});

it("gives any selection, whether or not the server adds a grid's maps, and on threads", async () => {
  const cube = await loadCube(url, "air_temperature");
  const picks = [20, 3, 5].map((length) => fc.subarray(range(length), { minLength: 1 }));
  const property = fc.asyncProperty(fc.boolean(), ...picks, async (sendsMaps, ts, ys, xs) => {
    server.sendsMaps = sendsMaps;
    const expected = ts.flatMap((t) => ys.flatMap((y) => xs.map((x) => tas[15 * t + 5 * y + x])));
    expect(await listOf(cube.index(ts, ys, xs))).toEqual(expected);
  });
  await fc.assert(property, { numRuns: 30 });
  expect(await listOf(cube, { executor: threadExecutor({ workers: 2 }) })).toEqual(tas);
});

it("reads unsigned types, escaped names, maps that stand nowhere else and rounded fill values", async () => {
  dataset.variables = [
    { name: "x", type: "Int32", axes: [["x", 2]], values: [5, 6], isOnlyMap: true },
    { name: "sea%20ice", type: "UInt16", axes: [["x", 2]], values: [40000, 1], isGrid: true },
    { name: "big", type: "UInt32", axes: [["x", 2]], values: [4e9, 1] },
    { name: "bytes", type: "Byte", axes: [["x", 2]], values: [255, 200] },
    { name: "chars", type: "Byte", axes: [["x", 2]], values: [129, 200] },
    { name: "gappy", type: "Float64", axes: [["x", 2]], values: [15 * 2 ** 119, 1] },
  ];
  dataset.moreDds = "Sequence { Int32 a; } casts;";
  dataset.das = `Attributes { sea%20ice { x { String units "m"; } } chars { Int16 _FillValue -127; }
    gappy { Float64 _FillValue 9.96920996838687e+36; } }`;
  const cubes = await load(url, { onWarning() {} });
  expect(Object.fromEntries(await Promise.all(cubes.map(async (cube) => [cube.name, await listOf(cube)])))).toEqual({
    ...{ "sea ice": [40000, 1], big: [4e9, 1], bytes: [255, 200], chars: [null, -56], gappy: [null, 1] },
  });
  expect([String(cubes[0].coord("x").units), ...cubes[0].coord("x").points.values]).toEqual(["m", 5, 6]);
  expect(cubes.problems.map(({ cause }) => cause)).toEqual(["it is a DAP2 sequence"]);
});

const ERROR = 'Error {\n code = 403;\n message = "Request too big=\\"600\\" Mbytes";\n};';
const swap = (from, to) => (body) => Buffer.from(body.toString("latin1").replace(from, to), "latin1");

it.each([
  ["is cut short", (body) => body.subarray(0, -1), /cut short/],
  ["ends in its description", (body) => body.subarray(0, 20), /cut short/],
  ["has more than was asked for", (body) => Buffer.concat([body, Buffer.alloc(8)]), /more bytes/],
  ["has another type", swap("Int32", "UInt32"), /uint32 of shape \(3\) in place of int32/],
  ["has another shape", swap("site = 3", "site = 2"), /3 values in place of 2/],
  ["has another variable", swap("counts", "others"), /other variables/],
  ["is a login page", () => Buffer.from("<html>"), /other than DAP2/],
  ["is an error", () => Buffer.from(ERROR), /says: Request too big="600" Mbytes/],
  ["is a refusal", (_, response) => void response.writeHead(403).end(ERROR), /says: Request too big/],
  ["is a failure", (_, response) => void response.writeHead(500).end(ERROR), /says: Request too big/],
  ["is an absence", (_, response) => void response.writeHead(404).end(), /no longer has it/],
])("says so when an answer %s", async (_, alter, message) => {
  const cube = await loadCube(url, { name: "counts", http: { retries: 0 } });
  server.alter = alter;
  await expect(cube.values()).rejects.toThrow(message);
  await expect(cube.values()).rejects.toThrow(`${url}: variable "counts"`);
});

it("notices that a dataset has moved on to later times, but lets it grow", async () => {
  const cube = await loadCube(url, "air_temperature");
  dataset.variables[0].values.push(20.5);
  expect(await listOf(cube)).toEqual(tas);
  dataset.variables[0].values.shift();
  await expect(cube.values()).rejects.toMatchObject({ code: "changed" });
});

it("refuses an address with a constraint, which would shift every index", async () => {
  await expect(load(`${url}?tas[2:3][0:2][0:4]`)).rejects.toThrow(/without its constraint/);
});

it("costs an ordinary remote file nothing, or one request if its address looks like a service's", async () => {
  const bytes = await saveBytes(await loadCube(url, "counts"), { format: netcdf, netcdfFormat: "NETCDF3_CLASSIC" });
  const files = await startFileServer(new Map(["/a.nc", "/x/opendap/a.nc"].map((path) => [path, bytes])));
  try {
    for (const path of ["/a.nc", "/x/opendap/a.nc"]) expect((await loadCube(files.url + path)).name).toBe("counts");
    expect(files.log.map(({ path }) => path)).toEqual(["/a.nc", "/x/opendap/a.nc.dds", "/x/opendap/a.nc"]);
    await expect(load(`${files.url}/b.nc`)).rejects.toMatchObject({ code: "not-found" });
  } finally {
    await files.stop();
  }
});

it("parses or clearly refuses any damaged description", () => {
  const dds = "Dataset { Grid { Array: Int16 a[x = 2][3]; Maps: Int32 x[2]; } a; Structure { Url u; } s[2]; } d;";
  const texts = fc.constantFrom([parseDds, dds], [parseDas, DAS]);
  const property = fc.property(
    texts,
    fc.nat(),
    fc.nat(9),
    fc.string({ maxLength: 3 }),
    ([parse, text], place, cut, extra) => {
      const at = place % text.length;
      try {
        parse(text.slice(0, at) + extra + text.slice(at + cut));
      } catch (error) {
        expect(error).toMatchObject({ name: "CubesError", code: "corrupt" });
      }
    },
  );
  fc.assert(property, { numRuns: 500 });
  expect(parseDds(dds)[0].members.map(({ name, axes }) => [name, axes.length])).toEqual([
    ["a", 2],
    ["x", 1],
  ]);
});
