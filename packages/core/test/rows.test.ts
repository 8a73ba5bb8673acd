import { Cube, DimCoord, fromRows, toRows } from "@cubes/core";
import { toList } from "@cubes/lazy";
import { expect, it } from "vitest";

const rows = [
  { station: "South", latitude: 36, time: "2020-01-02", rain: 4 },
  { station: "North", latitude: 60, time: new Date("2020-01-02T00:00Z"), rain: null },
  { station: "North", latitude: 60, time: "2020-01-01T00:00", rain: 1.5 },
];

it("places rows on dimensions, with times in order and each coordinate on its own dimensions", async () => {
  const [rain, ...others] = fromRows(rows, { dims: ["station", "time"], coords: ["latitude"], units: { rain: "mm" } });
  expect([others, rain.units.text, rain.coordDims("latitude")]).toEqual([[], "mm", [0]]);
  expect(toList(rain.coord("time").points)).toEqual([1577836800, 1577923200]);
  expect(await toRows(rain)).toEqual([
    { station: "South", latitude: 36, time: "2020-01-01T00:00:00", rain: null },
    { station: "South", latitude: 36, time: "2020-01-02T00:00:00", rain: 4 },
    { station: "North", latitude: 60, time: "2020-01-01T00:00:00", rain: 1.5 },
    { station: "North", latitude: 60, time: "2020-01-02T00:00:00", rain: null },
  ]);
});

it("has one dimension over the rows by default", () => {
  expect(fromRows(rows).map(({ name, shape }) => `${name} ${shape}`)).toEqual(["latitude 3", "rain 3"]);
});

it("refuses rows that it cannot place", () => {
  expect(() => fromRows(rows, { dims: ["station"] })).toThrow("row 1 and row 2 are both for station North");
  expect(() => fromRows(rows, { dims: ["rain"] })).toThrow("row 1 has no rain");
  expect(() => fromRows(rows, { dims: ["day"] })).toThrow('no column "day"');
  expect(() => fromRows([{ a: 1 }, { a: "2" }])).toThrow("number and string");
});

it("repeats a cube along the dimensions that it lacks, and counts along those without a coordinate", async () => {
  const x = new DimCoord({ longName: "x", points: [5, 6] });
  const plane = new Cube({
    longName: "a",
    data: [
      [1, 2],
      [3, 4],
    ],
    dimCoords: [[x, 0]],
  });
  const line = new Cube({ longName: "b", data: [7, 8], dimCoords: [[x, 0]] });
  expect((await toRows([line, plane])).map((row) => Object.entries(row).join(" "))).toEqual([
    "x,5 dim_1,0 b,7 a,1",
    "x,5 dim_1,1 b,7 a,2",
    "x,6 dim_1,0 b,8 a,3",
    "x,6 dim_1,1 b,8 a,4",
  ]);
  expect(await toRows(new Cube({ longName: "c", data: 3 }))).toEqual([{ c: 3 }]);
});
