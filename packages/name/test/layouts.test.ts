import { assertFormatContract } from "@cubes/cml-testing";
import { formatCellMethods, load, loadCube } from "@cubes/core";
import { bytesSource } from "@cubes/lazy";
import { name } from "@cubes/name";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  boundsOf,
  bytesOf,
  fieldsII,
  fieldsIII,
  MIDNIGHT,
  pointsOf,
  read,
  registry,
  seriesII,
  seriesIII,
  trajectory,
  valuesOf,
  version2,
} from "./build.js";

const hours = (values) => values.map((value) => value - MIDNIGHT);
const dimsOf = (cube) => cube.dimCoords.map((coord) => coord.name);

it("keeps the contract of a format", async () => {
  const samples = [fieldsII(), fieldsIII(), seriesII(), seriesIII(), version2()].map(bytesOf);
  await assertFormatContract(name, { samples });
  await assertFormatContract(name, { samples: [bytesOf(trajectory())], lazy: false });
});

describe("fields", () => {
  it("of NAME II have their origin at a corner, and zeros where there is no row", async () => {
    const [ash, dosage] = await read(fieldsII(), { strict: true });
    expect([ash.name, dosage.name, ash.dtype]).toEqual(["ASH_AIR_CONCENTRATION", "ASH_DOSAGE", "float32"]);
    expect(await valuesOf(ash)).toEqual([1.5, 0, 0, 0, 0, 0.25]);
    expect(pointsOf(ash, "longitude")).toEqual([11, 13, 15]);
    expect(boundsOf(ash, "latitude")).toEqual([50, 51, 51, 52]);
    expect(hours([...boundsOf(ash, "time"), ...boundsOf(dosage, "time")])).toEqual([3, 6, 0, 6]);
    expect([ash, dosage].map((cube) => formatCellMethods(cube.cellMethods))).toEqual(["time: mean", "time: sum"]);
    expect(Object.keys(ash.attributes).sort().join()).toBe(
      "NAME Version,Quantity,Species,Species Category,Time Av or Int,Title",
    );
  });

  it("of NAME III have their origin at a centre", async () => {
    const [cube] = await read(fieldsIII(), { strict: true });
    expect(await valuesOf(cube)).toEqual([0, 1.5, 0, 2.5, 0, 0]);
    expect([pointsOf(cube, "longitude"), pointsOf(cube, "height")]).toEqual([[10, 12, 14], [25]]);
    expect(cube.coord("longitude").circular).toBe(false);
  });

  it("put every row in its cell, in any order", () => {
    const cells = fc.shuffledSubarray([0, 1, 2, 3, 4, 5]);
    const values = fc.array(fc.float({ noNaN: true }), { minLength: 6, maxLength: 6 });
    return fc.assert(
      fc.asyncProperty(cells, values, async (cells, values) => {
        const rows = cells.map((i) => [(i % 3) + 1, Math.floor(i / 3) + 1, 0, 0, values[i].toExponential(8)]);
        const [cube] = await read(fieldsIII({ rows }));
        expect(await valuesOf(cube)).toEqual(values.map((value, i) => (cells.includes(i) ? value + 0 : 0)));
      }),
    );
  });

  it("merge along time, even from sources of one name and size", async () => {
    const sources = ["06", "09"].map((hour) => bytesSource(bytesOf(fieldsII({ hour }))));
    const cube = await loadCube(sources, { name: "ASH_DOSAGE", registry });
    expect(hours(pointsOf(cube, "time"))).toEqual([6, 9]);
    expect(await valuesOf(cube)).toEqual([6, 0, 0, 0, 0, 20, 9, 0, 0, 0, 0, 20]);
  });

  it("are loaded from the head of the file", async () => {
    const rows = Array.from({ length: 5000 }, (_, i) => [i + 1, 1, 0, 0, i]);
    const whole = bytesSource(bytesOf(fieldsIII({ header: { "X grid size": 5000 }, rows })));
    // A fault in the last row shows only when the values are read.
    whole.ref.bytes[whole.size - 3] = "x".charCodeAt(0);
    const [cube] = await load(whole, { registry });
    await expect(cube.values()).rejects.toThrow('line 5029: "499x" is not a number');
  });

  it("know a global grid, a single row, the National Grid and a system that they do not know", async () => {
    const header = { "X grid resolution": 120, "Y grid size": 1 };
    const [global] = await read(fieldsIII({ header, rows: [] }));
    expect([global.coord("longitude").circular, boundsOf(global, "latitude")]).toEqual([true, [49.5, 50.5]]);
    const [british] = await read(fieldsIII({ system: "UK National Grid (m)" }));
    expect(dimsOf(british)).toEqual(["projection_y_coordinate", "projection_x_coordinate"]);
    expect(british.coordSystem).toMatchObject({ falseEasting: 400_000, latitudeOfProjectionOrigin: 49 });
    const unknown = await read(fieldsIII({ system: "EMEP 50km" }));
    expect(dimsOf(unknown[0])).toEqual(["Y (EMEP 50km)", "X (EMEP 50km)"]);
    expect(unknown.problems[0].cause).toContain('"EMEP 50km"');
  });
});

describe("headings", () => {
  it.each([
    ["From 0 - 100m agl", "height", 50, [0, 100]],
    ["From 10.5 - 20.5 m asl", "altitude", 15.5, [10.5, 20.5]],
    ["From 1000 - 500Pa", "air_pressure", 750, [1000, 500]],
    ["From FL000 - FL200", "flight_level", 100, [0, 200]],
    ["Z = 0.0000000E+00 m agl", "height", 0],
    ["Z = -5 m asl", "altitude", -5],
    ["Z = 350.0 FL", "flight_level", 350],
    ["From 0 - 100m agl and more", "z", "From 0 - 100m agl and more"],
    ["Z = 0.5 eta", "z", "Z = 0.5 eta"],
  ])("give the level %s", async (z, coord, point, bounds = undefined) => {
    const [cube] = await read(fieldsII({ z }));
    expect(cube.coord(coord).cell(0)).toEqual({ point, bounds });
  });

  it.each([
    ["Kgs/m3", "kg s m-3"],
    ["mcBqs/m3", "uBq s m-3"],
    ["mcg / m^3", "ug m-3"],
    ["TCID50s/m3", "1"],
    ["deg C", "degC"],
    ["lb", "pound"],
  ])("give the units %s", async (units, expected) => {
    expect((await read(fieldsII({ units }), { strict: true }))[0].units.equals(expected)).toBe(true);
  });

  it.each([
    ["1hr 30min average", {}, [4.5, 6]],
    ["100day 1hr 0min integral", {}, [-2395, 6]],
    ["45min 36sec average", {}, [5.24, 6]],
    ["No time averaging", {}, [6, 6]],
    ["-2hr 0min average", {}, [6, 8]],
    [
      "1day integral",
      { "Start of release": "03/03/2010 06:00 UTC", "End of release": "03/03/2010 05:00 UTC" },
      [6, 30],
    ],
  ])("give the period %s", async (statistic, header, bounds) => {
    const [cube] = await read(fieldsIII({ statistic, header }), { strict: true });
    expect(hours(boundsOf(cube, "time"))).toEqual(bounds.map((bound) => expect.closeTo(bound, 8)));
  });

  it("that are not understood are problems, and the values still load", async () => {
    const cubes = await read(fieldsII({ units: "spores", statistic: "003 hr peak" }));
    expect(cubes.problems.map(({ cause }) => cause)).toEqual([
      'the units "spores" are not known',
      'the statistic "003 hr peak" has no cell method',
    ]);
    expect((await valuesOf(cubes[0]))[0]).toBe(1.5);
  });

  it("may have any name", async () => {
    const [cube] = await read(fieldsIII({ header: { ["__proto__"]: "x" } }));
    expect(Object.entries(cube.attributes)).toContainEqual(["__proto__", "x"]);
  });
});

describe("time series", () => {
  it("of NAME II have guessed bounds", async () => {
    const [cube] = await read(seriesII(), { strict: true });
    expect(await valuesOf(cube)).toEqual([0.1, 0.2, 0.3]);
    expect(hours(boundsOf(cube, "time"))).toEqual([0.5, 1.5, 1.5, 2.5, 2.5, 3.5]);
    expect([pointsOf(cube, "latitude"), pointsOf(cube, "longitude")]).toEqual([[52.5], [-2]]);
  });

  it.each([[[1]], [[1, 2, 3]], [[3, 2, 1]]])("of NAME III keep the times %j", async (given) => {
    const [cube] = await read(seriesIII({ hours: given }), { strict: true });
    expect(hours(pointsOf(cube, "time"))).toEqual(given);
    expect(await valuesOf(cube)).toEqual(given.map((hour) => hour / 10));
    expect([pointsOf(cube, "latitude"), cube.attributes.Location]).toEqual([[54], "Leeds"]);
  });
});

describe("the version 2 layout", () => {
  it("sorts times and levels", async () => {
    const [cube] = await read(version2(), { strict: true });
    expect(dimsOf(cube)).toEqual(["time", "altitude"]);
    expect(await valuesOf(cube)).toEqual([1, 2, 0, 4]);
    expect(boundsOf(cube, "altitude")).toEqual([0, 50, 50, 100]);
    expect(pointsOf(cube, "projection_x_coordinate")).toEqual([400_000]);
  });

  it("has fields with a time and a layer in their headings", async () => {
    const headings = {
      "T:": "02/03/2010 07:00 UTC+01:00",
      "Z:": "Z = 30 m agl",
      "... from [Z]": "Z = 0 m agl",
      "... to [Z]": "Z = 100 m agl",
    };
    const titles = ["X Index", "Y Index", "X (Lat-Long)", "Y (Lat-Long)"];
    const [cube] = await read(version2({ titles, headings, rows: [[3, 1, 14, 50, 7]] }), { strict: true });
    expect(await valuesOf(cube)).toEqual([0, 0, 7, 0, 0, 0]);
    expect(cube.coord("height").cell(0)).toEqual({ point: 30, bounds: [0, 100] });
    expect(hours(boundsOf(cube, "time"))).toEqual([5, 6]);
  });

  it("has four dimensions, in Iris's order", async () => {
    const titles = ["T", "Z (FL)", "X Index", "Y Index"];
    const rows = [
      ["02/03/2010 01:00 UTC", 200, 2, 1, 7],
      ["02/03/2010 01:00 UTC", 100, 1, 2, 8],
    ];
    const [cube] = await read(version2({ titles, headings: {}, rows }));
    expect(dimsOf(cube)).toEqual(["latitude", "longitude", "time", "flight_level"]);
    expect(await valuesOf(cube)).toEqual([0, 0, 0, 7, 0, 0, 8, 0, 0, 0, 0, 0]);
  });
});

describe("trajectories", () => {
  it("give a cube for each quantity that has numbers", async () => {
    const [cloud, temperature, ...rest] = await read(trajectory(), { strict: true });
    expect([cloud.name, temperature.name, String(temperature.units), rest]).toEqual([
      "Cloud (oktas)",
      "Temperature",
      "K",
      [],
    ]);
    expect([await valuesOf(cloud), await valuesOf(temperature)]).toEqual([
      [null, 2, 3],
      [291, 292, 293],
    ]);
    expect([dimsOf(cloud), pointsOf(cloud, "height"), pointsOf(cloud, "latitude")]).toEqual([
      ["time"],
      [100, 200, 300],
      [50],
    ]);
    expect(cloud.attributes["Trajectory direction"]).toBe("Backward trajectories");
  });

  // biome-ignore format: a table
  it.each([
    ["at one time", [[2, 2], [1, 2]], ["PP Index"], [292, 302]],
    ["at several times", [[1, 3], [2, 3], [1, 2], [2, 2]], [], [293, 292, 303, 302]],
    ["of one row", [[1, 2]], [], [292]],
  ])("%s are in the order of their particles", async (_, steps, dims, values) => {
    const [, cube] = await read(trajectory(steps, "Z (FL)"));
    expect([dimsOf(cube), await valuesOf(cube)]).toEqual([dims, values]);
    expect(pointsOf(cube, "flight_level")[0]).toBe(100 * steps[0][1]);
  });
});
