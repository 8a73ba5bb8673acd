import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { save } from "@cubes/core";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../tools/testing/index.js";
import { memberOf } from "../src/cubes/members.js";
import {
  constraint,
  cubeOf,
  hours,
  latitudes,
  longitudes,
  pointsOf,
  registry,
  runner,
  scalar,
  steps,
  valuesOf,
} from "./helpers.js";

const run = runner();
const root = scratchFolder();
let count = 0;

async function folderOf(files) {
  const folder = join(root, `in (${count++}) [a]`);
  for (const [name, cube] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    await save(cube, join(folder, name), { registry });
  }
  return folder;
}

const field = (value, ...times) => cubeOf([hours(...(times.length > 0 ? times : [0, 1]))], (t) => value + t);
const read = (inputs, args = {}) => run([{ operator: "read.read_cube", ...args }], { inputs });
const membersOf = async ({ result }) => [pointsOf(result.coord("realization")), await valuesOf(result)];

describe("ensemble members", () => {
  it.each([
    ["data/exeter_em07.nc", 7],
    ["enuk_um_012/enukaa_pd003", 12],
    ["run/gefs.mem003.grib2", 3],
    ["member_4/tas.nc", 4],
    ["em01/a_em02.nc", 2],
    ["temp/system5.nc", undefined],
    ["ens2020.nc", undefined],
    ["em01/deep/tas.nc", undefined],
  ])("of %s is %s", (path, member) => expect(memberOf(path)).toBe(member));

  it("come from the names of files, and can be constrained", async () => {
    const folder = await folderOf({ "a_em10.nc": field(100), "a_em2_x.nc": field(20, 0), "a_em2_y.nc": field(20, 1) });
    expect(await membersOf(await read(folder))).toEqual([
      [2, 10],
      [20, 21, 100, 101],
    ]);
    const one = { constraint: constraint("level", { coordinate: "realization", levels: 10 }) };
    expect(await membersOf(await read(folder, one))).toEqual([[10], [100, 101]]);
  });

  it("are the file's own if it has them, and otherwise 0", async () => {
    const own = field(0).addAuxCoord(scalar("realization", "1", 5));
    expect(await membersOf(await read(await folderOf({ "em01.nc": own })))).toEqual([[5], [0, 1]]);
    const parts = await folderOf({ "part1.nc": field(0), "part2.nc": field(0, 2, 3) });
    expect(await membersOf(await read(parts))).toEqual([[0], [0, 1, 2, 3]]);
  });

  it("come from the number that parts files with the same fields, with a warning", async () => {
    const files = {
      "t0_r3.nc": field(30),
      "t2_r3.nc": field(30, 2, 3),
      "t0_r4.nc": field(40),
      "t2_r4.nc": field(40, 2, 3),
    };
    const found = await read(await folderOf(files));
    expect(await membersOf(found)).toEqual([
      [3, 4],
      [30, 31, 32, 33, 40, 41, 42, 43],
    ]);
    expect(found.warnings).toEqual([expect.stringContaining("taken as ensemble members")]);
    await expect(read(await folderOf({ "a.nc": field(1), "b.nc": field(2) }))).rejects.toThrow("found 2");
    await expect(read(await folderOf({ "1.nc": field(1, 0, 1), "2.nc": field(2, 1, 2) }))).rejects.toThrow("found 2");
  });
});

describe("reading", () => {
  it("takes folders, files and patterns, narrowed by filename_pattern", async () => {
    const folder = await folderOf({
      "a.nc": field(0),
      "b.nc": field(0, 2, 3),
      "sub/c.nc": field(0, 4, 5),
      ".d.nc": field(9),
    });
    const times = async (...args) => valuesOf((await read(...args)).result);
    expect(await times(folder)).toEqual([0, 1, 2, 3]);
    expect(await times(folder, { filename_pattern: "b*" })).toEqual([2, 3]);
    expect(await times(folder, { filename_pattern: "*/*.nc" })).toEqual([4, 5]);
    expect(await times([join(folder, "a.nc"), join(folder, "b.nc")], { filename_pattern: "a*" })).toEqual([0, 1]);
    expect(await times(undefined, { loadpath: join(root, "*/su?") })).toEqual([4, 5]);
    expect(
      await times(folder, {
        file_paths: "$INPUT_PATHS",
        constraint: constraint("time", { time_start: "1970-01-01T01", time_end: "1970-01-01T02" }),
      }),
    ).toEqual([1, 2]);
    await expect(read(folder, { filename_pattern: "*.pp" })).rejects.toThrow('no file matches "*.pp"');
    await expect(read(join(folder, "absent"))).rejects.toThrow("no such file or folder");
  });

  it("says what there is when nothing matches", async () => {
    const inputs = await folderOf({ "a.nc": field(0) });
    const rain = { constraint: constraint("var", { varname: "rain" }) };
    await expect(read(inputs, rain)).rejects.toThrow("the cubes are air_temperature");
    const { result, warnings } = await run([{ operator: "read.read_cubes", ...rain }], { inputs });
    expect([result.length, warnings]).toEqual([0, [expect.stringContaining("no cubes were loaded")]]);
  });

  it("joins the files of XIOS", async () => {
    const xios = (cube, name) =>
      cube.demoteCoord("time").with({ globalAttributes: { name, uuid: name, timeStamp: name } });
    const { result } = await read(await folderOf({ "a.nc": xios(field(0), "a"), "b.nc": xios(field(0, 2, 3), "b") }));
    expect([await valuesOf(result), result.attribute("uuid")]).toEqual([[0, 1, 2, 3], undefined]);
  });

  it("keeps named models apart", async () => {
    const inputs = [await folderOf({ "a.nc": field(10) }), await folderOf({ "a.nc": field(20) })];
    const { result } = await run([{ operator: "read.read_cubes", model_names: ["UM", "LFRic"] }], { inputs });
    expect(result.map((cube) => cube.attributes.model_name)).toEqual(["UM", "LFRic"]);
    expect(await valuesOf(result[1])).toEqual([20, 21]);
  });

  it("makes the speed of the UM's wind from each member's components", async () => {
    const wind = (standardName, STASH, value) =>
      cubeOf([hours(0, 1)], () => value, { standardName, units: "m s-1", attributes: { STASH } });
    const [u, v] = [(value) => wind("x_wind", "m01s03i225", value), (value) => wind("y_wind", "m01s03i226", value)];
    const inputs = await folderOf({ "u_em01.nc": u(3), "v_em01.nc": v(4), "u_em02.nc": u(5), "v_em02.nc": v(12) });
    const { result } = await read(inputs, { constraint: "wind_speed_at_10m" });
    expect(await valuesOf(result)).toEqual([5, 5, 13, 13]);
  });

  it("cuts out a subarea", async () => {
    const inputs = await folderOf({
      "a.nc": cubeOf([latitudes(3, 2, 1, 0), longitudes(...steps(4, 0, 90))], (y, x) => 1000 * y + x),
    });
    const cut = async (subarea_type, subarea_extent) =>
      valuesOf((await read(inputs, { subarea_type, subarea_extent })).result);
    expect(await cut("gridcells", [2, 1, 0, 1])).toEqual([3090, 3180, 2090, 2180]);
    expect(await cut("realworld", [1, 1, -100, 10])).toEqual([1270, 1000]);
    expect(await cut(null, null)).toHaveLength(16);
  });
});
