import { AuxCoord, attributesEqual, CellMeasure, DimCoord, formatDate, Unit } from "@cubes/core";
import { isLazy, ndarray, rechunk, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { aux, cubeOn, dim } from "./model-helpers.js";

describe("names and attributes", () => {
  it("falls back from the standard name to STASH", () => {
    const names = { standardName: "a", longName: "b", varName: "c", attributes: { STASH: "m01s00i004" } };
    const all = new AuxCoord({ points: 1, ...names });
    const steps = [{ standardName: undefined }, { longName: undefined }, { varName: undefined }, { attributes: {} }];
    const seen = steps.map((_, i) => all.with(Object.assign({}, ...steps.slice(0, i + 1))).name);
    expect([all.name, ...seen]).toEqual(["a", "b", "c", "m01s00i004", "unknown"]);
  });

  it("renames by the standard-name table, aliases included", () => {
    const coord = aux("x", 1, { varName: "v" });
    expect(coord.rename("air_pressure_at_sea_level")).toMatchObject({
      standardName: "air_pressure_at_sea_level",
      longName: undefined,
      varName: undefined,
    });
    expect(coord.rename("my thing")).toMatchObject({ standardName: undefined, longName: "my thing" });
  });

  it("keeps local and global attributes apart", () => {
    const cube = cubeOn([], { attributes: { source: "local" }, globalAttributes: { source: "global", title: "t" } });
    expect(["source", "title", "constructor"].map((key) => cube.attribute(key))).toEqual(["local", "t", undefined]);
  });

  it("compares attributes by value", () => {
    expect(attributesEqual({ a: 1, b: Number.NaN }, { b: Float32Array.of(Number.NaN), a: BigInt64Array.of(1n) })).toBe(
      true,
    );
    expect(attributesEqual({ a: 1 }, { a: "1" })).toBe(false);
    expect(attributesEqual({ a: BigInt64Array.of(2n ** 53n + 1n) }, { a: 2 ** 53 })).toBe(false);
  });
});

describe("coordinates", () => {
  it.each([
    [{ points: [1, 1] }, /not strictly monotonic/],
    [{ points: [1, 3, 2] }, /not strictly monotonic/],
    [{ points: [1, Number.NaN] }, /not strictly monotonic/],
    [{ points: [1, null] }, /missing/],
    [{ points: ["a"] }, /text/],
    [{ points: [[1, 2]] }, /more than one dimension/],
    [{ points: [1, 2], bounds: [0, 1] }, /bounds of "unknown" have the shape \(2\)/],
    [
      {
        points: [1, 2],
        bounds: [
          [0, 1],
          [0, 2],
        ],
      },
      /bounds are not strictly monotonic/,
    ],
    [
      {
        points: [1, 2],
        bounds: [
          [2, 3],
          [1, 2],
        ],
      },
      /opposite way/,
    ],
    [{ points: [1], climatological: true }, /climatological/],
    [{ points: [1], standard_name: "x" }, /no option "standard_name"/],
    [{}, /points of a coordinate must be given/],
  ])("refuses the DimCoord %j", (options, message) => {
    expect(() => new DimCoord(options)).toThrow(message);
  });

  it("refuses a circular AuxCoord and an unknown measure", () => {
    expect(() => aux("x", [1], { circular: true })).toThrow(/circular/);
    expect(() => new CellMeasure({ data: [1], measure: "mass" })).toThrow(/area or volume/);
  });

  it("orders the ends of cells as the points run", () => {
    const coord = dim("height", "m", [3, 1], {
      bounds: [
        [2, 4],
        [0, 2],
      ],
    });
    expect(toList(coord.bounds)).toEqual([4, 2, 2, 0]);
    expect(coord.cell(-1)).toEqual({ point: 1, bounds: [2, 0] });
  });

  it("checks lazy points when they are computed", async () => {
    const coord = dim("height", "m", rechunk(ndarray([1, 3, 2])));
    expect(() => coord.points).toThrow(/points of "height" are not in memory/);
    await expect(coord.compute()).rejects.toThrow(/monotonic/);
  });

  it("stays circular only when whole, and becomes auxiliary out of order", () => {
    const coord = dim("longitude", "degrees", [0, 120, 240], { circular: true });
    expect([coord.index({ step: -1 }).circular, coord.index({ stop: 2 }).circular]).toEqual([true, false]);
    expect(coord.index([0, 2, 1])).toBeInstanceOf(AuxCoord);
  });

  it("stops being climatological without bounds", () => {
    const coord = dim("time", "days since 2000-01-01", 15, { bounds: [0, 3684], climatological: true });
    expect([coord.index(0).climatological, coord.with({ bounds: undefined }).climatological]).toEqual([true, false]);
  });

  it.each([
    [{ standardName: "grid_longitude" }, "X"],
    [{ units: "degrees_north" }, "Y"],
    [{ units: "mbar" }, "Z"],
    [{ units: "m", attributes: { positive: "Down" } }, "Z"],
    [{ units: "days since 2000-01-01" }, "T"],
    [{ attributes: { axis: "x" } }, "X"],
    [{ standardName: "forecast_period", units: "hours" }, undefined],
  ])("guesses the axis of %j", (options, axis) => {
    expect(new AuxCoord({ points: 0, ...options }).axis).toBe(axis);
  });
});

describe("guessBounds", () => {
  const guess = (coord, options = {}) => toList(coord.guessBounds(options).bounds);

  it("shares each gap, and repeats the gaps at the ends", () => {
    expect(guess(dim("height", "m", [0, 2, 6]))).toEqual([-1, 1, 1, 4, 4, 8]);
    expect(guess(dim("height", "m", [6, 2, 0]), { position: 0.25 })).toEqual([7, 3, 3, 0.5, 0.5, -1.5]);
  });

  it("stops at the poles, unless the points do not", () => {
    expect(guess(dim("latitude", "degrees_north", [90, 0, -90]))).toEqual([90, 45, 45, -45, -45, -90]);
    expect(guess(dim("latitude", "degrees", [0, 100]))).toEqual([-50, 50, 50, 150]);
  });

  it("closes a circular coordinate", () => {
    expect(guess(dim("longitude", "degrees", [0, 100, 300], { circular: true }))).toEqual([-30, 50, 50, 200, 200, 330]);
  });

  it("follows the calendar", () => {
    const days = (calendar) => dim("time", Unit.of("days since 2000-01-01", calendar), [15, 45]);
    expect(guess(days("standard"), { monthly: true })).toEqual([0, 31, 31, 60]);
    expect(guess(days("noleap"), { monthly: true })).toEqual([0, 31, 31, 59]);
    expect(guess(days("360_day").index(1), { yearly: true })).toEqual([0, 360]);
    expect(() => guess(days("standard"), { yearly: true })).toThrow(/same year/);
  });

  it("refuses what it cannot know", () => {
    expect(() => guess(aux("x", [1]))).toThrow(/only one point/);
    expect(() => guess(aux("x", [1, 3, 2]))).toThrow(/monotonic/);
    expect(() => guess(aux("x", [1, 2]).guessBounds())).toThrow(/already/);
  });

  it("gives contiguous cells, and sees a gap of a day in large times", () => {
    expect(aux("x", [1, 2, 5]).guessBounds().isContiguous()).toBe(true);
    expect(
      aux("t", [730000, 730031], {
        bounds: [
          [730000, 730030],
          [730031, 730059],
        ],
      }).isContiguous(),
    ).toBe(false);
  });
});

describe("convertUnits", () => {
  it("is lazy, and keeps float32 and the mask", async () => {
    const data = rechunk(ndarray([273.5, null], { dtype: "float32" }));
    const celsius = cubeOn([], { data, units: "K" }).convertUnits("degC");
    expect([isLazy(celsius.data), celsius.dtype, celsius.units.text]).toEqual([true, "float32", "degC"]);
    expect(toList(await celsius.values())).toEqual([Math.fround(0.35), null]);
  });

  it("moves an epoch exactly, in double precision and the same calendar", async () => {
    const points = rechunk(ndarray([1], { dtype: "float32" }));
    const time = dim("time", Unit.of("days since 2000-03-01", "360_day"), points, { bounds: [0, 2] });
    const moved = await time.convertUnits("seconds since 1970-01-01").compute();
    expect(moved.cell(0)).toEqual({ point: 10861 * 86400, bounds: [10860 * 86400, 10862 * 86400] });
    expect(moved.dates().map((date) => formatDate(date))).toEqual(["2000-03-02 00:00:00"]);
  });

  it("names what cannot be converted", () => {
    expect(() => aux("wind", 1, { units: "m/s" }).convertUnits("K")).toThrow(/^wind: Cannot convert/);
  });
});
