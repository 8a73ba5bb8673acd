import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { AuxCoord, Cube, loadCube, save } from "@cubes/core";
import { cast, concatenate, linear, rechunk, reshape, select, stack, transpose } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python, scratchFolder } from "../../../tools/testing/index.js";
import { relativeLocation, resolveLocation } from "../src/dataset/locations.js";
import { fromCdl, group, interpret, listOf, loadQuietly, temperature } from "./helpers.js";

const instructions = { aggregated_dimensions: "t", aggregated_data: "map: m uris: u identifiers: i" };
const pointingTo = (uri) =>
  group({ t: 1, one: 1 }, { v: ["", [0], instructions], m: ["one one", [1]], u: ["one", [uri]], i: ["", ["v"]] });

describe("fragments", () => {
  it("are followed to a URL only when that is allowed", async () => {
    const opened = [];
    const openFragment = async (location) => {
      opened.push(location);
      return group({ t: 1 }, { v: ["t", [7]] });
    };
    const dataset = pointingTo("https://example.invalid/a.nc");
    const refused = await interpret(dataset, { openFragment });
    await expect(refused.cube.values()).rejects.toThrow(/only with allowRemote/);
    expect(opened).toEqual([]);
    expect(await listOf((await interpret(dataset, { openFragment, allowRemote: true })).cube.data)).toEqual([7]);
  });

  it("cannot go round in a circle", async () => {
    const { problems } = await interpret(pointingTo("a.nc"), {
      file: "a.nc",
      openFragment: async () => pointingTo("a.nc"),
    });
    expect(problems).toEqual([expect.stringMatching(/in a circle/)]);
  });

  it("are named as URI references", () => {
    expect(relativeLocation("/d/in/a b#.nc", "/d/out/all.nc")).toBe("../in/a%20b%23.nc");
    expect(resolveLocation("../in/a%20b%23.nc", "/d/out/all.nc")).toBe("/d/out/../in/a b#.nc");
    expect(resolveLocation("file:///d/a.nc", "all.nc")).toBe("/d/a.nc");
    expect(resolveLocation("/a.nc", "https://example.invalid/d/all.nc")).toBe("https://example.invalid/a.nc");
    expect(() => resolveLocation("file:///d/a.nc", "https://example.invalid/all.nc")).toThrow(/only from a local file/);
  });
});

describeWith(["python:netCDF4"], "the lazy expressions that can be saved as aggregations", () => {
  const folder = scratchFolder();
  const stored = async (name, times) => {
    await save(temperature(times), join(folder, name));
    return (await loadCube(join(folder, name))).data;
  };
  const aggregate = async (make) => {
    const data = make(await stored("a.nc", [0, 1]), await stored("b.nc", [2, 3]));
    await save(new Cube({ varName: "v", units: "K", data }), join(folder, "all.nc"), { aggregate: true });
  };

  // The writer knows these nodes by names and parameters that are private to @cubes/lazy.
  it.each([
    ["concatenate", (a, b) => concatenate([b, a, b], 2), [[2], [2], [3, 3, 3]], ["b.nc", "a.nc", "b.nc"]],
    ["reshape", (a) => reshape(a, [2, 1, 2, 3]), [[2], [1], [2], [3]], ["a.nc"]],
    ["stack", (a, b) => stack([a, b], 1), [[2], [1, 1], [2], [3]], ["a.nc", "b.nc"]],
    ["rechunk", (a) => rechunk(a, [2, 1, 2]), [[2], [2], [3]], ["a.nc"]],
    ["a cast to float64", (a) => cast(a, "float64"), [[2], [2], [3]], ["a.nc"]],
  ])("include %s", async (_, make, lengths, uris) => {
    await aggregate(make);
    const found = python(
      `import netCDF4, numpy
d = netCDF4.Dataset(input)
print(json.dumps([[numpy.ma.compressed(row).tolist() for row in d["v_map"][:]], netCDF4.chartostring(d["v_uris"][:]).ravel().tolist()]))`,
      join(folder, "all.nc"),
    );
    expect(found).toEqual([lengths, uris]);
  });

  it.each([
    ["a cast that rounds", (a) => cast(a, "int32")],
    ["arithmetic in float64", (a) => linear(a, 2, 0, "float64")],
    ["a reshape that moves values", (a) => reshape(a, [2, 3, 2])],
    ["a transposition that keeps the shape", (a) => transpose(a, [1, 0, 2])],
    ["a reversal", (a) => select(a, [{ step: -1 }])],
  ])("exclude %s", async (_, make) => {
    await expect(aggregate(make)).rejects.toThrow(/not whole variables/);
  });
});

describeWith(["ncgen", "python:netCDF4"], "aggregation variables", () => {
  const folder = scratchFolder();

  it("reads fragments in their own units, packing and rank, and fails only where one is absent", async () => {
    fromCdl(
      folder,
      "a.nc",
      `dimensions: t = 2; x = 2; variables: short p(t, x); p:units = "degC"; p:scale_factor = 0.5; p:_FillValue = 9s;
      double t(t); t:units = "days since 2000-01-01"; data: p = 2, 4, 9, 8; t = 0, 1;`,
    );
    const second = fromCdl(
      folder,
      "b.nc",
      `dimensions: x = 2; variables: float q(x); q:units = "K"; double t; t:units = "hours since 2000-01-02"; data: q = 1, 2; t = 24;`,
    );
    const path = fromCdl(
      folder,
      "all.nc",
      `dimensions: t = 3; x = 2; ft = 2; fx = 1; j = 2; i = 2; one = 1;
      variables:
        double tas; tas:units = "K"; tas:aggregated_dimensions = "t x"; tas:aggregated_data = "uris: uris identifiers: ids map: map"; tas:ancillary_variables = "run";
        double t; t:units = "days since 2000-01-01"; t:aggregated_dimensions = "t"; t:aggregated_data = "uris: turis identifiers: tid map: tmap";
        string run; run:aggregated_dimensions = "t"; run:aggregated_data = "map: tmap unique_values: runs";
        int map(j, i); string uris(ft, fx); string ids(ft, fx); int tmap(one, i); string turis(ft); string tid; string runs(ft);
      data: map = 2, 1, 2, _; uris = "a.nc", "b.nc"; ids = "p", "/q"; tmap = 2, 1; turis = "a.nc", "b.nc"; tid = "t"; runs = "one", "two";`,
    );
    const cubes = await loadQuietly(path);
    expect([cubes.length, cubes.problems]).toEqual([1, []]);
    expect(await listOf(cubes[0].data)).toEqual([274.15, 275.15, null, 277.15, 1, 2]);
    expect([...cubes[0].dimCoords[0].points.values]).toEqual([0, 1, 2]);
    expect(await listOf(cubes[0].ancillaryVariable("run").data)).toEqual(["one", "one", "two"]);
    rmSync(second);
    await expect(loadQuietly(path)).rejects.toThrow(/all.nc: variable "t": its fragment "b.nc" cannot be read/);
  });

  it("writes a small file that stands for many, and can be moved with them", async () => {
    const [old, moved] = [join(folder, "old"), join(folder, "moved")];
    mkdirSync(join(old, "in"), { recursive: true });
    const member = (n) => new AuxCoord({ standardName: "realization", units: "1", points: n });
    for (const n of [1, 2]) {
      await save(temperature([0, 1]).addAuxCoord(member(n)), join(old, `in/a ${n}.nc`));
      await save(temperature([2]).addAuxCoord(member(n)), join(old, `in/b ${n}.nc`));
    }
    const cube = await loadCube(join(old, "in/*.nc"));
    const values = await listOf(cube.data);
    await save(cube, join(old, "all.nc"), { aggregate: true });
    await expect(save(cube.convertUnits("degC"), join(old, "x.nc"), { aggregate: true })).rejects.toThrow(
      /not whole variables/,
    );
    await expect(save(cube.with({ units: "degC" }), join(old, "x.nc"), { aggregate: true })).rejects.toThrow(
      /units are not those/,
    );
    await expect(save(cube, join(old, "in/a 1.nc"), { aggregate: true })).rejects.toThrow(/its own fragment/);
    renameSync(old, moved);
    const found = python(
      `import netCDF4
d = netCDF4.Dataset(input)
print(json.dumps([d.Conventions, d["tas"].shape, d["tas"].aggregated_dimensions, d["tas_map"][:].tolist(), netCDF4.chartostring(d["tas_uris"][:]).ravel().tolist()]))`,
      join(moved, "all.nc"),
    );
    const uris = ["in/a%201.nc", "in/b%201.nc", "in/a%202.nc", "in/b%202.nc"];
    expect(found).toEqual([
      "CF-1.13",
      [],
      "realization time latitude longitude",
      [
        [1, 1],
        [2, 1],
        [2, null],
        [3, null],
      ],
      uris,
    ]);
    expect(await listOf((await loadCube(join(moved, "all.nc"))).data)).toEqual(values);

    rmSync(join(moved, "in/b 2.nc"));
    const partial = await loadQuietly(join(moved, "all.nc"));
    expect(partial.problems.length).toBe(1);
    expect(await listOf(partial[0].index(0).data)).toEqual(values.slice(0, 18));
    await expect(partial[0].values()).rejects.toThrow(/fragment "in\/b%202.nc" cannot be read/);
  });
});
