import { collapse, mean } from "@cubes/analysis";
import { Cube, DimCoord } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { expect, it } from "vitest";

// The rows hold a quarter, a half and a quarter of the globe.
const bounds = [-90, -30, 30].map((south) => [south, south + 60]);
const latitude = new DimCoord({ standardName: "latitude", units: "degrees", points: [-60, 0, 60], bounds });
const longitude = new DimCoord({ standardName: "longitude", units: "degrees", points: [90, 270] });
const byRow = (...rows) => rows.map((value) => [value, value]);
const cube = new Cube({
  data: byRow(10, 20, 70),
  dimCoords: [
    [latitude, 0],
    [longitude, 1],
  ],
});

it.each([
  ["areas", byRow(1e9, 2e9, 1e9), 30],
  ["cosines, some of them masked", byRow(0.5, 1, 0), 50 / 3],
  ["a mask", byRow(1, 1, 0), 50 / 3],
  ["fractions", byRow(1, 0.25, 0.5), (10 + 10 + 35) / 2],
])("counts each cell's area once, given a bare array of %s", async (_, weights, expected) => {
  const [found] = toList(await collapse(cube, "area", mean({ weights })).values());
  expect(found).toBeCloseTo(expected, 9);
});
