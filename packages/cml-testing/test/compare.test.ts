import { diffCml, diffCubes, formatDifferences, stockCube, toCml } from "@cubes/cml-testing";
import { Cube } from "@cubes/core";
import { linear, ndarray, rechunk } from "@cubes/lazy";
import { describe, expect, it } from "vitest";

const cube = stockCube("global");
const withValues = (change) => cube.with({ data: { ...cube.data, values: cube.data.values.map(change) } });
const shifted = (name, by) =>
  cube.replaceCoord(cube.coord(name).with({ points: linear(cube.coord(name).points, 1, by) }));
const bySnapshot = async (a, b, tolerance) => diffCml(await toCml(a), await toCml(b), tolerance);

describe.each([
  ["snapshots", bySnapshot],
  ["cubes", diffCubes],
])("comparing %s", (_, diff) => {
  const report = async (...args) => formatDifferences(await diff(...args));

  it("names what changed", async () => {
    expect(await report(cube, cube)).toBe("");
    expect(await report(cube, cube.with({ units: "degC", attributes: { run: 2 } }).removeCoord("height"))).toBe(
      [
        'cube "air_temperature" > units: K -> degC',
        'cube "air_temperature" > coord "height": present -> absent',
        'cube "air_temperature" > attribute "run": absent -> 2',
      ].join("\n"),
    );
    expect(await report(cube, cube.index({ stop: 2 }))).toContain(
      'cube "air_temperature" > data > shape: 12 6 8 -> 2 6 8',
    );
    expect(await report(cube, shifted("latitude", 1))).toMatch(/coord "latitude" > points.*-75 -> -74/);
  });

  it("matches cubes in any order, and pairs namesakes by likeness", async () => {
    const months = [...cube.slicesOver("time")];
    expect(await report(months, months.toReversed())).toBe("");
    expect(await report(months, months.slice(1))).toBe('cube "air_temperature": present -> absent');
  });

  it("excuses noise within the tolerance, and nothing beyond it", async () => {
    const noisy = withValues((value, i) => value * (1 + ((i % 3) - 1) * 1e-6));
    expect(await report(cube, noisy)).not.toBe("");
    expect(await report(cube, noisy, { rtol: 2e-6 })).toBe("");
    expect(await report(cube, noisy, { atol: 1e-3 })).toBe("");
    expect(await report(cube, noisy, { rtol: 1e-7 })).not.toBe("");
  });

  it("notices values or a mask that moved, within any tolerance", async () => {
    const swapped = withValues((value, i, all) => (i >= 48 && i < 528 ? all[575 - i] : value));
    expect(await report(cube, swapped, { rtol: 1e-5 })).not.toBe("");
    const hole = (at) => new Cube({ data: Array.from({ length: 9 }, (_, i) => (i === at ? null : 0)) });
    expect(await report(hole(4), hole(5), { atol: 100 })).not.toBe("");
  });

  it("does not let a tolerance for the data move coordinates or times", async () => {
    expect(await report(cube, shifted("latitude", 0.1), { atol: 1 })).not.toBe("");
    expect(await report(cube, shifted("latitude", 1e-6), { rtol: 1e-6 })).toBe("");
    expect(await report(cube, shifted("time", 1e-4), { rtol: 1e-3 })).not.toBe("");
  });

  it("refuses bad options", async () => {
    await expect(diff(cube, cube, { rtoll: 1 })).rejects.toThrow(/no option "rtoll"/);
    await expect(diff(cube, cube, { atol: -1 })).rejects.toThrow(/at least 0/);
  });
});

it("finds one wrong value among many, in small blocks", async () => {
  const values = new Float32Array(100_000).fill(1);
  const [a, b] = [values, values.with(54_321, 1.5)].map(
    (data, i) => new Cube({ data: rechunk(ndarray(data, { shape: [100, 1000] }), [3 + i, 70]) }),
  );
  expect(await diffCubes(a, b, { atol: 0.1, memory: 100_000 })).toEqual([
    {
      path: 'cube "unknown" > data at [54, 321]',
      expected: "1",
      actual: "1.5",
      note: "1 of 100000 values differ, by up to 0.5",
    },
  ]);
});

it("leaves out ignored attributes", async () => {
  expect(
    await diffCubes(cube, cube.with({ globalAttributes: { source: "other" } }), { ignoreAttributes: ["source"] }),
  ).toEqual([]);
});
