import { fieldsToCubes, loadFields } from "@cubes/pp";
import { expect, it } from "vitest";
import { causesOf, ffFile, pointsOf, ppFile, read } from "./build.js";

const flat = (value) => new Array(6).fill(value);
const day = (n) => ({ t1: [2000, 1, n] });
const theta = { stash: 4, lbvc: 65, lblev: 1, blev: 100, bhlev: 0.5 };
const onPressure = { stash: 4, lbvc: 9, lblev: 1, blev: 0.5, bhlev: 2000 };
const orography = { stash: 33, values: [0, 10, 20, 30, 40, 50] };
const pressure = (value, more) => ({ stash: 1, values: flat(value), ...more });
const loadTheta = (...files) =>
  read(
    files.map((fields) => ppFile(fields)),
    { name: "m01s00i004" },
  );

it("joins hybrid height to an orography from another file, though only the levels are asked for", async () => {
  const cubes = await loadTheta([theta], [orography]);
  expect([cubes.length, cubes.problems]).toEqual([1, []]);
  expect(await pointsOf(cubes[0], "altitude")).toEqual([100, 105, 110, 115, 120, 125]);
});

it("joins a PP file to the orography of an ancillary, as cubes or as fields", async () => {
  const files = [ppFile([theta]), ffFile([orography], { type: 4 })];
  const lists = [await read(files, { strict: true }), await read(files.toReversed(), { name: "m01s00i004" })];
  for (const cubes of [...lists, await fieldsToCubes(await loadFields(files), { strict: true })]) {
    expect(await pointsOf(cubes.extractCube("m01s00i004"), "altitude")).toEqual([100, 105, 110, 115, 120, 125]);
  }
});

it("only warns of levels that are loaded without any orography, even when strict", async () => {
  const warnings = [];
  const file = ppFile([theta, { ...theta, lblev: 2, blev: 200 }]);
  const cubes = await read(file, { strict: true, onWarning: (message) => warnings.push(message) });
  expect([cubes[0].derivedCoords, warnings]).toEqual([[], [expect.stringMatching(/no field of orography was loaded/)]]);
});

it("gives each time and member its own surface pressure", async () => {
  const cases = [1, 2].flatMap((member) => [1, 2].map((n) => ({ member, ...day(n) })));
  const cubes = await loadTheta(
    cases.map((own) => ({ ...onPressure, ...own })),
    cases.map((own, i) => pressure(1000 * (i + 1), own)).reverse(),
  );
  expect([cubes.length, cubes.problems]).toEqual([1, []]);
  const cube = cubes[0].transpose(["realization", "time", "latitude", "longitude"]).index(null, null, 0, 0);
  expect(await pointsOf(cube.index(0), "air_pressure")).toEqual([2500, 3000]);
  expect(await pointsOf(cube.index(1), "air_pressure")).toEqual([3500, 4000]);
});

it("interpolates surface pressure between times and says so, but never extrapolates it", async () => {
  const references = [pressure(1000, day(1)), pressure(5000, day(5))];
  const between = await loadTheta([{ ...onPressure, ...day(2) }], references);
  expect([await pointsOf(between[0], "surface_air_pressure"), causesOf(between)]).toEqual([
    flat(2000),
    [expect.stringMatching(/interpolated in time/)],
  ]);
  const beyond = await loadTheta([{ ...onPressure, ...day(9) }], references);
  expect([beyond[0].derivedCoords, causesOf(beyond)]).toEqual([[], [expect.stringMatching(/do not span its time/)]]);
});

it("moves the orography to staggered points, around the globe or beyond a region's edge", async () => {
  const globe = { lbhem: 0, bzx: -120, bdx: 120 };
  const [u] = await loadTheta([
    { ...theta, ...globe, bzx: -60 },
    { ...orography, ...globe },
  ]);
  expect(await pointsOf(u, "surface_altitude")).toEqual([5, 15, 10, 35, 45, 40]);
  const [v] = await loadTheta([{ ...theta, bzy: 5 }, orography]);
  expect(await pointsOf(v, "surface_altitude")).toEqual([15, 25, 35, 45, 55, 65]);
});

it("takes copies of an orography as one, and differing ones each for its own file", async () => {
  const [same] = await loadTheta([theta, orography], [{ ...theta, ...day(2) }, orography]);
  expect(same.coord("surface_altitude").shape).toEqual([2, 3]);
  const [differing] = await loadTheta(
    [theta, orography],
    [
      { ...theta, ...day(2) },
      { ...orography, values: flat(7) },
    ],
  );
  expect(await pointsOf(differing, "surface_altitude")).toEqual([...orography.values, ...flat(7)]);
});

it.each([
  [[{ ...orography, bzx: 200 }], /covers its grid/],
  [[{ ...orography, bplat: 30 }], /covers its grid/],
  [[orography, { ...orography, values: flat(7) }], /their values differ/],
])("derives no altitude from %j, and says so once", async (references, message) => {
  const cubes = await loadTheta([theta, { ...theta, lblev: 2, blev: 200 }, ...references]);
  expect([cubes[0].derivedCoords, causesOf(cubes)]).toEqual([[], [expect.stringMatching(message)]]);
});
