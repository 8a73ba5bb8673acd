import { formatCellMethods, saveBytes } from "@cubes/core";
import { toList } from "@cubes/lazy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { causesOf, cubeOf, pointsOf, ppFile, read, registry, scalarsOf } from "./build.js";

describe("time", () => {
  const [t1, t2] = [
    [1970, 1, 2],
    [1970, 1, 3],
  ];
  const forecast = (time, period, start) => ({ time, forecast_period: period, forecast_reference_time: start });

  it.each([
    [{ lbtim: 0, t1 }, {}],
    [{ lbtim: 1, t1: [1970, 1, 2, 0, 0, 36] }, { time: [24.01] }],
    [{ lbtim: 1, t1: [1970, 1, 2, 0, 0, 36], lbrel: 2 }, { time: [24] }],
    [{ lbtim: 2, t1: [0, 0, 0] }, { time: [-24 * (1970 * 360 + 31)] }],
    [{ lbtim: 13, t1: t2, t2: t1 }, forecast([48], [24], [24])],
    [{ lbtim: 621, t1, t2, lbft: 30 }, forecast([36, 24, 48], [18, 6, 30], [18])],
    [{ lbtim: 34, t1, t2, lbft: 30 }, forecast([48, 24, 48], [30, 6, 30], [18])],
    [
      { lbtim: 22, t1: [0, 3, 1], t2: [0, 3, 30], lbft: 5 },
      { month_number: [3], month: ["Mar"], forecast_period: [5] },
    ],
  ])("translates %j", async (field, expected) => {
    expect(scalarsOf(await cubeOf(field))).toEqual(expected);
  });

  it.each([
    [12, 3, "djf"],
    [3, 6, "mam"],
    [6, 9, "jja"],
    [9, 12, "son"],
    [1, 4, undefined],
  ])("names the season from month %i to %i", async (from, to, name) => {
    expect(scalarsOf(await cubeOf({ lbtim: 32, t1: [1990, from, 1], t2: [2000, to, 1] })).season?.[0]).toBe(name);
  });

  it.each([
    [{ t1: [2001, 2, 30] }, /2001-2-30 0:0:0 is not a date of the standard calendar/],
    [{ lbtim: 41 }, /LBTIM 41/],
    [{ lbtim: 21, t1: [0, 1, 1], t2: [0, 2, 1] }, /no year/],
  ])("loads %j without a time, and says so", async (field, message) => {
    const cubes = await read(ppFile([field]));
    expect([scalarsOf(cubes[0]), causesOf(cubes)]).toEqual([{}, [expect.stringMatching(message)]]);
  });
});

describeWith(["python:cftime"], "dates", () => {
  it("are cftime's in each calendar", async () => {
    const range = (min, max) => fc.integer({ min, max });
    const samples = fc.sample(
      fc.tuple(
        fc.constantFrom(1, 2, 4),
        range(1600, 2400),
        range(1, 12),
        range(1, 28),
        range(0, 23),
        range(0, 59),
        range(0, 59),
      ),
      150,
    );
    const expected = python(
      `import cftime
names = {1: "standard", 2: "360_day", 4: "365_day"}
print(json.dumps([[names[c], float(cftime.date2num(cftime.datetime(*d, calendar=names[c]), "seconds since 1970-01-01"))] for c, *d in input]))`,
      samples,
    );
    const cubes = await read(ppFile(samples.map(([lbtim, ...t1]) => ({ lbtim, t1 }))), { combine: "none" });
    const times = cubes.map((cube) => cube.coord("time"));
    expect(times.map(({ units, points }) => [units.calendar, Math.round(3600 * points.values[0])])).toEqual(expected);
  });
});

it.each([
  [{ lbproc: 128, lbtim: 622 }, "time: mean (interval: 6 hour)"],
  [{ lbproc: 4096, lbtim: 22 }, "time: minimum"],
  [{ lbproc: 8192, lbtim: 132 }, "time: maximum"],
  [{ lbproc: 128, lbtim: 132 }, "time: mean within years (interval: 1 hour) time: mean over years"],
  [{ lbproc: 64 }, "longitude: mean"],
  [{ lbproc: 192, lbcode: 101, bplat: 30 }, "time: mean grid_longitude: mean"],
  [{ lbproc: 192, lbcode: 2 }, "time: mean", ["Time mean field", "Zonal mean field"]],
  [{ lbproc: 65537 }, "", ["Difference from another experiment", "Variance of a field"]],
])("translates the processing of %j", async (field, methods, flags = undefined) => {
  const cube = await cubeOf({ t2: [2001, 1, 1], ...field });
  expect([formatCellMethods(cube.cellMethods), cube.attributes.ukmo__process_flags]).toEqual([methods, flags]);
});

it("squares the units of a variance, but not of its root", async () => {
  const cubes = await Promise.all([65536, 65536 + 512].map((lbproc) => cubeOf({ stash: 3236, lbproc })));
  expect(cubes.map(({ units }) => units.text)).toEqual(["K2", "K"]);
  const [again] = await read(await saveBytes(cubes[0], { format: "pp", registry }));
  expect([again.units.text, again.attributes.ukmo__process_flags]).toEqual(["K2", ["Variance of a field"]]);
});

const level = { lbtim: 0, lblev: 4, blev: 10, brlev: 12, brsvd1: 8, bhlev: 0.5, bhrlev: 0.75, brsvd2: 0.25 };
it.each([
  [{ lbvc: 1 }, { height: [10] }],
  [{ lbvc: 1, blev: -1 }, {}],
  [{ lbvc: 1, stash: 3236 }, { height: [1.5] }],
  [{ lbvc: 2 }, { model_level_number: [4], depth: [10, 8, 12] }],
  [
    { lbvc: 2, brlev: 8 },
    { model_level_number: [4], depth: [10] },
  ],
  [{ lbvc: 6 }, { depth: [10, 8, 12] }],
  [{ lbvc: 6, brlev: 0, brsvd1: 0 }, { soil_model_level_number: [4] }],
  [{ lbvc: 8 }, { pressure: [10] }],
  [{ lbvc: 19 }, { air_potential_temperature: [10] }],
  [{ lbvc: 9 }, { model_level_number: [4], sigma: [10, 12, 8], level_pressure: [0.5, 0.75, 0.25] }],
  [
    { lbvc: 65, lblev: 9999 },
    { model_level_number: [0], level_height: [10, 12, 8], sigma: [0.5, 0.75, 0.25] },
  ],
  [
    { lbvc: 129, member: 3, pseudo: 101 },
    { realization: [3], pseudo_level: [101] },
  ],
])("translates the level of %j", async (field, expected) => {
  expect(scalarsOf(await cubeOf({ ...level, ...field }))).toEqual(expected);
});

it.each([
  [
    { lbsrce: 10091111 },
    "air_temperature",
    { STASH: "m01s16i203", source: "Data from Met Office Unified Model", um_version: "10.9" },
  ],
  [{ model: 0, lbfc: 23 }, "soil_temperature", { STASH: "m??s16i203" }],
  [{ stash: 99999, lbfc: 23 }, "m01s99i999", { STASH: "m01s99i999" }],
  [{ model: 0, stash: 0 }, "unknown", {}],
])("names %j", async (field, name, attributes) => {
  const cube = await cubeOf(field);
  expect([cube.name, cube.attributes]).toEqual([name, attributes]);
});

describe("grids", () => {
  const boundsOf = (cube, name) => toList(cube.coord(name).bounds);

  it("gives cells to LBCODE 2, and to zonal means", async () => {
    expect(boundsOf(await cubeOf({ lbcode: 2 }), "latitude")).toEqual([5, 15, 15, 25]);
    expect(boundsOf(await cubeOf({ lbproc: 64 }), "longitude")).toEqual([20, 40, 40, 60, 60, 80]);
    expect(boundsOf(await cubeOf({ lbproc: 64, lbnpt: 1 }), "longitude")).toEqual([0, 360]);
  });

  it("rotates any pole but the true one", async () => {
    expect((await cubeOf({ bplon: 180 })).coordSystem).toMatchObject({
      gridMappingName: "latitude_longitude",
      semiMajorAxis: 6371229,
    });
    const { coordSystem } = (await cubeOf({ lbcode: 101, bplat: 37.5, bplon: 177.5 })).coord("grid_latitude");
    expect(coordSystem).toMatchObject({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5 });
  });

  it("keeps apart irregular grids that differ only in their extra data", async () => {
    const cubes = await read(
      ppFile([4, 5].map((last) => ({ bdx: 0, extra: { 1: [1, 2, last], 12: [0, 1.5, 3], 13: [1.5, 3, 6] } }))),
    );
    expect(await Promise.all(cubes.map((cube) => pointsOf(cube, "longitude")))).toEqual([
      [1, 2, 4],
      [1, 2, 5],
    ]);
    expect(boundsOf(cubes[0], "longitude")).toEqual([0, 1.5, 1.5, 3, 3, 6]);
  });

  it("uses double precision where single would make fine steps uneven", async () => {
    expect((await cubeOf({ bzx: 359, bdx: 0.001, lbnpt: 50 })).coord("longitude").dtype).toBe("float64");
  });

  it.each([
    [11101, "pressure", "longitude"],
    [10102, "height", "pressure"],
    [12310, "latitude", "time"],
    [11304, "depth", "site_number"],
  ])("names the axes of the cross-section %i", async (lbcode, ...names) => {
    const cube = await cubeOf({ lbcode, bdx: 0, bdy: 0, extra: { 1: [1, 2, 4], 2: [5, 7] } });
    expect(cube.dimCoords.map(({ name, points }) => [name, ...points.values])).toEqual([
      [names[0], 5, 7],
      [names[1], 1, 2, 4],
    ]);
  });

  it("spreads the model's own time series from its first date to its second", async () => {
    const cubes = await read(
      ppFile([1, 2].map((year) => ({ lbcode: 31323, lbtim: 22, t1: [year, 1, 1], t2: [year, 1, 11], lbft: 24 }))),
      { combine: "none" },
    );
    expect([await pointsOf(cubes[0], "time"), await pointsOf(cubes[1], "time")]).toEqual([
      [360, 365],
      [720, 725],
    ]);
    expect(scalarsOf(cubes[0])).toEqual({ forecast_reference_time: [24 * (369 - 1970 * 360)] });
  });

  it.each([
    [{ lbcode: 3 }, /LBCODE 3/],
    [{ bdx: 0 }, /neither a step nor a point/],
    [{ lbcode: 19910 }, /axis code 99/],
  ])("reports %j", async (field, message) => {
    const cubes = await read(ppFile([field]));
    expect([cubes[0].findCoord("longitude"), causesOf(cubes)[0]]).toEqual([undefined, expect.stringMatching(message)]);
  });
});
