import { assertFormatContract } from "@cubes/cml-testing";
import { FormatRegistry } from "@cubes/core";
import { bytesSource, CubesError, toList } from "@cubes/lazy";
import { nimrod } from "@cubes/nimrod";
import { pp } from "@cubes/pp";
import fc from "fast-check";
import { expect, it } from "vitest";
import { ppFile } from "../../pp/test/build.js";
import { field, file, pointsOf, read, valuesOf } from "./build.js";

const hours = file({ 4: 12 }, { 4: 13 }, { 4: 14 });

it("keeps the contract of a format", () => assertFormatContract(nimrod, { samples: [hours, field({ little: true })] }));

it.each([false, true])("is told from PP of 64-bit words (little-endian: %s)", async (little) => {
  const head = ppFile([{ t1: [2000, 1, 1, 2, 30], values: [1, 2, 3, 4, 5, 6] }], { size: 8, little });
  expect([nimrod, pp].map((format) => format.sniff(head, head.length))).toEqual([false, true]);
  expect([nimrod, pp].map((format) => format.sniff(field({ little }), 540))).toEqual([true, false]);
});

it("is named in the error when it is not registered", async () => {
  await expect(read(hours, { registry: new FormatRegistry([pp]) })).rejects.toThrow(/@cubes\/nimrod/);
});

it.each([
  [0, 302_000, 400_000, [4, 5, 6, 1, 2, 3]],
  [1, 300_000, 400_000, [1, 2, 3, 4, 5, 6]],
  [2, 302_000, 404_000, [6, 5, 4, 3, 2, 1]],
  [3, 300_000, 404_000, [3, 2, 1, 6, 5, 4]],
])("puts each value in its place from corner %i, whole or by rows", async (corner, y, x, values) => {
  for (const little of [false, true]) {
    const [cube] = await read(field({ 24: corner, 34: y, 36: x, units: "mm", values, little }));
    expect(await valuesOf(cube)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(await valuesOf(cube.index(1))).toEqual([4, 5, 6]);
    expect(await valuesOf(cube.index(0, { start: 1 }))).toEqual([2, 3]);
    expect(pointsOf(cube, "projection_y_coordinate")).toEqual([300_000, 302_000]);
    expect(pointsOf(cube, "projection_x_coordinate")).toEqual([400_000, 402_000, 404_000]);
  }
});

it.each([
  [{ 26: 1440 }, 86_400],
  [{ 26: 32767, 158: 150, 49: 1 }, 150],
])("bounds the period %o", async (elements, seconds) => {
  const [cube] = await read(field(elements));
  const end = Date.UTC(2024, 0, 2, 12) / 1000;
  expect(toList(cube.coord("time").bounds)).toEqual([end - seconds, end]);
});

it.each([
  [{ 15: 3 }, /polar stereographic/],
  [{ 15: 4 }, /projection is not wholly given/],
  [{ 2: 13 }, /so it has no time/],
  [{ 20: 3, 32: 4 }, /kind of level \(3\)/],
  [{ units: "furlngs" }, /"furlngs" are not known/],
  [{ units: "mm*0" }, /"mm\*0" are not known/],
  [{ units: "*.01", 39: 0.01 }, /MKS scaling says to multiply/],
])("loads %o, and says what is in doubt", async (elements, cause) => {
  const cubes = await read(field(elements));
  expect(cubes).toHaveLength(1);
  expect(cubes.problems.map((problem) => problem.cause)).toEqual([expect.stringMatching(cause)]);
});

it("names the file and the cause wherever it is cut, and keeps the whole fields", async () => {
  for (let size = 38; size < hours.length; size += 7) {
    const source = bytesSource(hours.slice(0, size), "cut.dat");
    if (size % 540 === 0) continue;
    await expect(read(source, { strict: true })).rejects.toThrow(/cut\.dat.*truncated/s);
    if (size > 540) expect(await read(source, { combine: "none" })).toHaveLength(Math.floor(size / 540));
  }
});

it("refuses a shape that its record does not have, before allocating for it", async () => {
  await expect(read(field({ 16: 32767, 17: 32767 }))).rejects.toThrow(/does not fit 32767 rows/);
});

it("meets corrupted bytes with a result or an error that names the file", async () => {
  const place = fc.oneof(fc.nat(135), fc.integer({ min: 354, max: 675 }), fc.nat(hours.length - 1));
  const changes = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(changes, async (list) => {
    const bytes = hours.slice();
    for (const [at, value] of list) bytes[at] = value;
    try {
      const cubes = await read(bytesSource(bytes, "bad.dat"));
      let count = 0;
      for (const cube of cubes) count += (await valuesOf(cube)).length;
      expect(count >= 18 || cubes.problems.length > 0).toBe(true);
    } catch (error) {
      expect(error).toBeInstanceOf(CubesError);
      expect([error.file, error.code]).toEqual(["bad.dat", expect.stringMatching(/corrupt|truncated|unknown-format/)]);
    }
  });
  await fc.assert(property, { numRuns: 1000, seed: 20 });
});
