import * as analysis from "@cubes/analysis";
import { AuxCoord, CellMeasure, Cube, rotatedGeogCS } from "@cubes/core";
import { ndarray, rechunk, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { axis, expectClose, listed } from "./fixtures.js";

const { add, subtract, multiply, divide, power } = analysis;
const [x, y] = [axis("longitude", [0, 90], "degrees"), axis("latitude", [-30, 60], "degrees")];
const map = new Cube({
  standardName: "air_temperature",
  units: "K",
  data: [
    [1, 2],
    [3, 4],
  ],
  dimCoords: [
    [y, 0],
    [x, 1],
  ],
  cellMethods: [{ method: "mean", coordNames: ["time"] }],
});
const along = (coord, data, units = "K") => new Cube({ data, units, dimCoords: [[coord, 0]] });
const names = (cube) => cube.coords().map((coord) => coord.name);

describe("broadcasting", () => {
  it("goes by coordinate, whatever the order or direction", async () => {
    expect(await listed(add(map, along(y, [10, 20])))).toEqual([11, 12, 23, 24]);
    expect(await listed(subtract(along(x, [10, 20]), map))).toEqual([9, 18, 7, 16]);
    expect(await listed(subtract(map, map.transpose()))).toEqual([0, 0, 0, 0]);
    expect(await listed(subtract(map, map.flip("latitude").transpose()))).toEqual([0, 0, 0, 0]);
    expect(await listed(subtract(map, map.index({ stop: 1 })))).toEqual([0, 0, 2, 2]);
    expect(await listed(subtract(map.index(1), map))).toEqual([2, 2, 0, 0]);
  });

  it("takes coordinates, cell measures, arrays and numbers", async () => {
    expect(await listed(multiply(map, y))).toEqual([-30, -60, 180, 240]);
    expectClose(await listed(multiply(analysis.sin(y), map)), [-0.5, -1, 3 * 0.75 ** 0.5, 4 * 0.75 ** 0.5]);
    const area = new CellMeasure({
      standardName: "cell_area",
      units: "m2",
      data: [
        [1, 10],
        [100, 1000],
      ],
    });
    expect(await listed(multiply(map.addCellMeasure(area, [1, 0]), area))).toEqual([1, 200, 30, 4000]);
    expect(await listed(add(map, [10, 20]))).toEqual([11, 22, 13, 24]);
    expect(await listed(divide(12, map))).toEqual([12, 6, 4, 3]);
    expect(() => add(map, [1, 2, 3])).toThrow(/shape \(3\) does not fit/);
  });

  it("says how grids differ", () => {
    const other = (coord) => add(map, map.replaceCoord(coord, "latitude"));
    expect(() => other(y.with({ points: [-30, 61] }))).toThrow(
      /"latitude", its points differ, first at position 1 \(60 against 61\)/,
    );
    expect(() => other(y.rename("grid_latitude"))).toThrow(/"grid_latitude", of length 2, matches none/);
    expect(() => other(y.with({ units: "m" }))).toThrow(/units are "degrees" against "m"/);
    expect(() => add(map, along(axis("latitude", [1, 2, 3], "degrees"), [1, 2, 3]))).toThrow(/2 points against 3/);
    const [first, second] = [30, 40].map((pole) =>
      along(y.with({ coordSystem: rotatedGeogCS({ gridNorthPoleLatitude: pole, gridNorthPoleLongitude: 0 }) }), [1, 2]),
    );
    expect(() => add(first, second)).toThrow(/coordinate systems differ/);
    expect(() => add(...[0.5, 0].map((position) => along(y.guessBounds({ position }), [1, 2])))).toThrow(
      /bounds differ/,
    );
  });

  it("accepts the same points in another precision or epoch", async () => {
    const [double, single] = [Float64Array, Float32Array].map((Type) =>
      along(axis("latitude", Type.of(0.1, 0.2)), [1, 2]),
    );
    expect(await listed(add(double, single))).toEqual([2, 4]);
    const days = along(axis("time", [1, 2], "days since 2000-01-01"), [1, 2]);
    expect(await listed(add(days, along(axis("time", [0, 24], "hours since 2000-01-02"), [1, 2])))).toEqual([2, 4]);
    expect(() => add(days, along(axis("time", [1, 2], "days since 2001-01-01"), [1, 2]))).toThrow(/points differ/);
  });

  it("checks lazy coordinates when it computes, and lines curvilinear grids up by them", async () => {
    const curvilinear = (corner) =>
      new Cube({
        data: [
          [1, 2],
          [3, 4],
        ],
      }).addAuxCoord(
        new AuxCoord({
          standardName: "latitude",
          points: rechunk(
            ndarray([
              [1, 2],
              [3, corner],
            ]),
          ),
        }),
        [0, 1],
      );
    expect(await listed(subtract(curvilinear(4), curvilinear(4).transpose()))).toEqual([0, 0, 0, 0]);
    expect(() => add(map, curvilinear(4))).toThrow(/"latitude", its dimensions differ/);
    await expect(add(curvilinear(4), curvilinear(5)).values()).rejects.toThrow(/"latitude", its values differ/);
  });
});

describe("the metadata of arithmetic", () => {
  it("keeps what the operands do not disagree on", () => {
    const run = (member, attributes) =>
      map
        .with({ attributes })
        .addAuxCoord(axis("realization", [member]))
        .addAuxCoord(axis("height", [2], "m"));
    const first = run(1, { source: "a", model: "m", STASH: "m01s03i236", valid_max: 400 });
    const result = subtract(first, run(2, { source: "b", note: "n" }).addAuxCoord(axis("zone", [5, 6]), 0));
    expect(names(result)).toEqual(["latitude", "longitude", "height", "zone"]);
    expect([result.name, result.cellMethods, result.attributes]).toEqual([
      "unknown",
      [],
      { model: "m", note: "n", units_metadata: "temperature: unknown" },
    ]);
  });

  it("does the algebra of units", () => {
    const metres = map.with({ units: "m" });
    const times = map.with({ units: "days since 2000-01-01" });
    const pairs = [
      [multiply(map, metres), "K m"],
      [divide(map, metres), "K/m"],
      [divide(1, metres), "m-1"],
      [analysis.sqrt(power(metres, 4)), "m2"],
      [subtract(times, times), "days"],
      [add(map.with({ units: "days" }), times), "days since 2000-01-01"],
      [analysis.exp(analysis.log(metres)), "m"],
      [analysis.log10(metres), "lg(re 1 m)"],
      [analysis.greater(map, 2), "1"],
    ];
    expect(pairs.filter(([cube, units]) => !cube.units.equals(units)).map(([, units]) => units)).toEqual([]);
    expect(() => add(map, map.with({ units: "degC" }))).toThrow(/"K" and "degC".*convertUnits/);
    expect(() => analysis.less(map, metres)).toThrow(/Cannot compare/);
    expect(() => power(metres, map)).toThrow(/pure numbers/);
    expect(() => analysis.sin(map)).toThrow(/"K"/);
  });
});

describe("elementwise functions", () => {
  const gappy = map.with({
    data: [
      [1.25, null],
      [-2.5, 1350],
    ],
  });

  it("choose, mask, fill, clip and round", async () => {
    expect(await listed(analysis.where(analysis.greater(y, 0), gappy, 7))).toEqual([7, 7, -2.5, 1350]);
    expect(await listed(analysis.maskWhere(gappy, analysis.equal(x, 90)))).toEqual([1.25, null, -2.5, null]);
    expect(await listed(analysis.fillMissing(gappy, map))).toEqual([1.25, 2, -2.5, 1350]);
    expect(await listed(analysis.clip(gappy, { min: 0, max: map }))).toEqual([1, null, 0, 4]);
    expect(await listed(analysis.round(gappy))).toEqual([1, null, -2, 1350]);
    expect(await listed(analysis.round(gappy, { decimals: 1 }))).toEqual([1.2, null, -2.5, 1350]);
    expect(await listed(analysis.round(gappy, { decimals: -2 }))).toEqual([0, null, -0, 1400]);
    expect([analysis.clip(gappy, { min: 0 }).name, analysis.floor(gappy).name]).toEqual([
      "air_temperature",
      "air_temperature",
    ]);
  });

  it("read angles and fractions in their units", async () => {
    expectClose(await listed(analysis.cos(x)), [1, 0]);
    expectClose(await listed(analysis.asin(along(x, [50, 100], "%"))), [Math.PI / 6, Math.PI / 2]);
    expectClose(await listed(analysis.atan2(map, analysis.negate(map))), new Array(4).fill(0.75 * Math.PI));
  });
});

describe("coordComparison", () => {
  it("sorts groups by how they compare", () => {
    const first = map.addAuxCoord(axis("height", [2], "m"));
    const listing = (groups) => groups.map((group) => group.find(Boolean).name);
    const moved = analysis.coordComparison(first, map.replaceCoord(y.with({ points: [0, 1] })));
    expect([moved.equal, moved.resamplable, moved.ignorable, moved.ungroupable].map(listing)).toEqual([
      ["longitude"],
      ["latitude"],
      ["height"],
      ["height"],
    ]);
    expect(listing(analysis.coordComparison(first, first.transpose()).transposable)).toEqual(["latitude", "longitude"]);
    expect(moved.scalar.map((group) => group.map((coord) => coord && toList(coord.points)))).toEqual([
      [[2], undefined],
    ]);
  });
});
