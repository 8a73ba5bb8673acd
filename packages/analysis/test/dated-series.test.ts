import {
  categorise,
  cubeDelta,
  differentiate,
  greater,
  interpolate,
  maskWhere,
  rollingWindow,
  trajectory,
} from "@cubes/analysis";
import { Cube, DimCoord, formatDate } from "@cubes/core";
import { describe, expect, it } from "vitest";
import { expectClose, listed } from "./fixtures.js";

const series = (units, points, more) =>
  new Cube({
    units: "K",
    data: points.map((_, i) => i),
    dimCoords: [[new DimCoord({ standardName: "time", units, points, ...more }), 0]],
  });
const datesOf = (cube) =>
  cube
    .coord("time")
    .dates()
    .map((date) => formatDate(date).slice(0, 13));

describe("times with no fixed step", () => {
  const absolute = series("day as %Y%m%d.%f", [19991201, 20000101, 20000201]);

  it.each([absolute, series("months since 1999-12-01", [0, 1, 2])])("have dates to interpolate to", async (cube) => {
    expect(datesOf(cube)).toEqual(["1999-12-01 00", "2000-01-01 00", "2000-02-01 00"]);
    for (const sample of [interpolate, trajectory]) {
      const result = sample(cube, { time: ["1999-12-11", "2000-01-21"] });
      expectClose(await listed(result), [10 / 31, 1 + 20 / 31]);
      expect(datesOf(result)).toEqual(["1999-12-11 00", "2000-01-21 00"]);
    }
  });

  it("are not taken for plain numbers", async () => {
    expectClose(await listed(interpolate(absolute, { time: [19991211] })), [10 / 31]);
    expectClose(await listed(differentiate(absolute, "time")), [1 / 31, 1 / 31]);
    expect(differentiate(absolute, "time").units.equals("K day-1")).toBe(true);
    expect(datesOf(cubeDelta(absolute, "time"))).toEqual(["1999-12-16 12", "2000-01-16 12"]);
  });
});

describe("a running mean of three months", () => {
  const edges = [0, 31, 59, 90, 120, 151, 181];
  const bounds = edges.slice(1).map((end, i) => [edges[i], end]);
  it.each([
    [edges.slice(0, -1), {}],
    [edges.slice(1).map((end) => end - 1), {}],
    [edges.slice(0, -1), { bounds }],
    [edges.slice(1), { bounds }],
    [bounds.map(([start, end]) => (start + end) / 2), { bounds }],
  ])("belongs to the middle one when dated %j", (points, more) => {
    const smooth = rollingWindow(series("days since 2001-01-01", points, more), "time", "mean", 3);
    const months = categorise(smooth, "time", "month_number").coord("month_number");
    expect([...months.points.values].map(Number)).toEqual([2, 3, 4, 5]);
  });
});

it("a part of a cube does not claim the range of the whole", () => {
  const cube = series("days since 2001-01-01", [0, 1, 2]).with({ attributes: { actual_range: Float64Array.of(0, 2) } });
  const parts = [
    cube.index(0),
    cube.extract({ time: "2001-01-02" }),
    cube.maskWhere({ min: 2 }),
    maskWhere(cube, greater(cube, 1)),
  ];
  for (const part of parts) expect(part.attributes).toEqual({});
  expect(cube.flip("time").attributes).toEqual(cube.attributes);
});
