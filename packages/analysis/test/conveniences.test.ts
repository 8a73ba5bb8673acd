import {
  add,
  clip,
  collapse,
  fillMissing,
  greater,
  mapColumns,
  maskWhere,
  maximum,
  parseNumbers,
  regionalGrid,
  round,
  sqrt,
  subtract,
  where,
} from "@cubes/analysis";
import { Cube, CubeList, formatCellMethods } from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { expectClose, listed, sampleCube } from "./fixtures.js";

it("collapses by axis, by number and over everything", async () => {
  const cube = sampleCube({ shape: [4, 2, 3], missing: 0.2 });
  const greatest = Math.max(...(await listed(cube)).filter((value) => value !== null));
  for (const result of [
    collapse(cube, "T: max X: 0: max"),
    collapse(cube, [0, -1, "Y"], "max"),
    collapse(cube, "max"),
    collapse(new Cube({ data: cube.data }), maximum()),
  ]) {
    expect(await listed(result)).toEqual([greatest]);
  }
  expect(formatCellMethods(collapse(cube, "T: max dim1: min").cellMethods)).toBe("time: maximum longitude: minimum");
  expect(() => collapse(cube, 3, "max")).toThrow(/none numbered 3/);
  expect(() => collapse(cube, "Z: max")).toThrow(/no coordinate "Z"/);
});

it("does maths on each cube of a list", async () => {
  const list = new CubeList([new Cube({ data: [4, 9] }), new Cube({ data: [16] })]);
  const values = (cubes) => Promise.all(Array.from(cubes, (cube) => listed(cube)));
  expect(await values(subtract(1, sqrt(list)))).toEqual([[-1, -2], [-3]]);
  expect(await values(round(add(list, [...list]), { decimals: -1 }))).toEqual([[10, 20], [30]]);
  expect(await values(list.map(sqrt))).toEqual([[2, 3], [4]]);
  expect(await values(clip(list, { min: 5, max: subtract(list, 1) }))).toEqual([[3, 8], [15]]);
  expect(await values(where(greater(list, 5), 0, list))).toEqual([[4, 0], [0]]);
  expect(await values(fillMissing(maskWhere(list, greater(list, 10)), -1))).toEqual([[4, 9], [-1]]);
  expect(add(list, 1)).toBeInstanceOf(CubeList);
  expect(() => add(list, list.slice(1))).toThrow(/cannot be paired/);
});

it("reads numbers from text", async () => {
  const text = (values) => new Cube({ longName: "flag", data: ndarray(values) });
  expect(await listed(parseNumbers(text(["1", " ", "", null, " -2.5e1"])))).toEqual([1, null, null, null, -25]);
  await expect(async () => listed(parseNumbers(text(["1", "0x1"])))).rejects.toThrow(/"flag" holds the text "0x1"/);
});

it("makes regional grids", () => {
  const grid = regionalGrid({ x: { start: -1, step: 2, count: 2 }, y: { start: 50, step: 1, count: 1 } });
  expect(grid.dimCoords.map(({ name, bounds }) => [name, toList(bounds)])).toEqual([
    ["latitude", [49.5, 50.5]],
    ["longitude", [-2, 0, 0, 2]],
  ]);
  expect(() => regionalGrid({ x: { start: 0, step: 1, count: 1 }, y: { start: 80, step: 6, count: 3 } })).toThrow(
    /pole/,
  );
  expect(() => regionalGrid({ x: { start: 0, step: 1, count: 1 } })).toThrow(/needs an argument/);
});

it("maps columns of different lengths", async () => {
  const [short, long] = [4, 9].map((times) =>
    sampleCube({ shape: [times, 2, 3], seed: times, missing: 0.1, chunks: [2, 1, 3] }),
  );
  const shift = ([own, other]) => {
    const present = other.filter((value) => !Number.isNaN(value));
    return own.map((value) => value - present.reduce((a, b) => a + b) / present.length);
  };
  const turned = long.flip("latitude").transpose([2, 0, 1]);
  const result = mapColumns([short, turned], "time", shift, { ownLengths: true, perCell: true });
  expectClose(await listed(result), await listed(subtract(short, collapse(long, "time", "mean"))));
  expect(() => mapColumns([short, long], "time", shift)).toThrow(/not on the same grid/);
  expect(() => mapColumns([short, long.index(null, [0, 0])], "time", shift, { ownLengths: true })).toThrow(/latitude/);
});
