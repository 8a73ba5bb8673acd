import { align, anomalies, collapse, extractOverlapping, joinRuns, resample, stack, subtract } from "@cubes/analysis";
import { AncillaryVariable, AuxCoord, Cube, formatDate, Unit } from "@cubes/core";
import { ndarray, rechunk, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { axis, expectClose, listed, sampleCube, steps } from "./fixtures.js";

/** Each value is the number of its month, counted from January 2000, plus `offset`. */
function monthly(calendar, first, count, dating = "middle", offset = 0, more = {}) {
  const units = Unit.of("days since 1990-01-01", calendar);
  const edge = (n) => units.fromDate({ year: 2000 + Math.floor(n / 12), month: (n % 12) + 1 });
  const bounds = steps(count, first).map((n) => [edge(n), edge(n + 1)]);
  const points = bounds.map(([start, end]) => ({ middle: (start + end) / 2, first: start, last: end })[dating]);
  const time = axis("time", points, units, dating === "first" ? {} : { bounds });
  const data = rechunk(ndarray(steps(count, first + offset)), [5]);
  return new Cube({ standardName: "air_temperature", units: "K", data, dimCoords: [[time, 0]], ...more });
}
const scalar = (name, points, units = "m") => new AuxCoord({ points, units }).rename(name);

describe("align", () => {
  it("matches months over the common span, whatever the calendar and dating", async () => {
    const cubes = [
      monthly("360_day", 0, 30),
      monthly("noleap", 3, 40, "last"),
      monthly("standard", 1, 20, "first").flip("time"),
      new Cube({ data: 7 }),
    ];
    const aligned = align(cubes, { by: "month" });
    for (const cube of aligned.slice(0, 3)) {
      expect(cube.isLazy).toBe(true);
      expect(await listed(cube)).toEqual(steps(18, 3));
      expect(formatDate(cube.dimCoords[0].dates()[0])).toBe("2000-04-16 00:00:00");
    }
    expect(aligned[3]).toBe(cubes[3]);
    expect(await listed(subtract(aligned[1], aligned[2]))).toEqual(steps(18, 0, 0));
  });

  it("matches the days that every calendar has", async () => {
    const days = (calendar) =>
      new Cube({
        data: steps(5),
        dimCoords: [[axis("time", steps(5), Unit.of("days since 2001-02-28", calendar)), 0]],
      });
    const [a, b] = align([days("360_day"), days("standard")], { by: "day" });
    expect([await listed(a), await listed(b)]).toEqual([
      [0, 3, 4],
      [0, 1, 2],
    ]);
  });

  it("refuses what does not match, and is named where it is needed", () => {
    const [a, b] = [monthly("360_day", 0, 12), monthly("noleap", 0, 12, "first")];
    expect(() => align([a, monthly("noleap", 12, 12)], { by: "month" })).toThrow(/no month in common/);
    expect(() => align([a, b], { by: "year" })).toThrow(/resample it to P1Y/);
    expect(() => align([a, a], { by: "day" })).toThrow(/more than one day/);
    expect(() => align([b, b], { by: "day" })).toThrow(/more than one day/);
    expect(() => align([a, b], { by: "week" })).toThrow(/not by "week"/);
    expect(() => align(a, { by: "month" })).toThrow(/list of cubes/);
    expect(() => subtract(a, b)).toThrow(/use align/);
    expect(() => stack([a, b], "model")).toThrow(/cube 1.*use align/);
    expect(() => subtract(a, monthly("360_day", 1, 12))).toThrow(/use align/);
  });
});

describe("stack", () => {
  it("labels members by their attributes, and keeps only what they share", async () => {
    const member = (source_id, calendar, offset) =>
      monthly(calendar, 0, 3, "middle", offset, { globalAttributes: { source_id, mip: "CMIP6" } });
    const cubes = [
      member("B", "360_day", 0).addAuxCoord(scalar("height", 1.5)),
      member("A", "noleap", 10).addAuxCoord(scalar("height", 200, "cm")),
      member("C", "standard", 20).maskWhere({ min: 22 }),
    ];
    const models = stack(cubes, "model", { align: "month" });
    expect(toList(models.coord("model").points)).toEqual(["B", "A", "C"]);
    expect(toList(models.coord("height").points)).toEqual([1.5, 2, null]);
    expect([models.name, models.globalAttributes]).toEqual(["air_temperature", { mip: "CMIP6" }]);
    expect(await listed(collapse(models, "model", "mean"))).toEqual([10, 11, 7]);
  });

  it("lines up dimensions in any order and direction, with ancillary variables", async () => {
    const plain = sampleCube({ missing: 0.2, chunks: [5, 5, 6] });
    const cube = plain.addAncillaryVariable(new AncillaryVariable({ longName: "flag", data: plain.data }), [0, 1, 2]);
    const both = stack([cube, cube.flip("latitude").transpose([2, 0, 1])], "realization");
    expect(toList(both.dimCoordOf(0).points)).toEqual([0, 1]);
    expect(await listed(both.index(1))).toEqual(await listed(cube));
    expect(await listed(new Cube({ data: both.index(1).ancillaryVariable("flag").data }))).toEqual(await listed(cube));
  });

  it("takes the members' own numbers, and keeps anomalies differences", async () => {
    const member = (n) => anomalies(monthly("360_day", 0, 3)).addAuxCoord(scalar("realization", n, "1"));
    const both = stack([member(4), member(7).newAxis("realization")], "realization");
    expect(toList(both.dimCoordOf(0).points)).toEqual([4, 7]);
    expect(await listed(both.convertUnits("degC"))).toEqual([-1, 0, 1, -1, 0, 1]);
  });

  it("refuses other quantities, units, grids and labels", () => {
    const cube = sampleCube();
    const over = (method) => cube.addCellMethod({ method, coordNames: ["time"] });
    expect(() => stack([cube, cube.rename("air_pressure")], "m")).toThrow(/standard name/);
    expect(() => stack([over("mean"), over("maximum")], "m")).toThrow(/statistic over time/);
    expect(() => stack([cube, cube.convertUnits("degC")], "m")).toThrow(/convertUnits/);
    expect(() => stack([cube, sampleCube({ shape: [24, 4, 6] })], "m")).toThrow(/latitude/);
    expect(() => stack([cube, cube.index(0)], "m")).toThrow(/shape/);
    expect(() => stack([cube, cube], "m", { labels: ["a", "a"] })).toThrow(/2 different labels/);
    expect(() => stack([cube, cube], "time")).toThrow(/already/);
    expect(() => stack([], "m")).toThrow(/at least one/);
  });
});

describe("joinRuns", () => {
  const run = (experiment_id, first, count, more = {}) =>
    monthly("360_day", first, count, "middle", 0, {
      globalAttributes: { experiment_id, source_id: "A", variant_label: "r1", ...more },
    }).addAuxCoord(scalar("forecast_reference_time", first, Unit.of("days since 2000-01-01", "360_day")));

  it("joins a scenario to its history", async () => {
    const scenario = run("ssp585", 12, 12);
    const rebased = scenario.replaceCoord(scenario.coord("time").convertUnits("hours since 2001-01-01"));
    const joined = joinRuns([run("historical", 0, 12), rebased]);
    expect(await listed(joined)).toEqual(steps(24));
    expect(joined.attribute("experiment_id")).toBe("historical ssp585");
    expect(await listed(joinRuns([run("historical", 0, 15), scenario], { overlap: "first" }))).toEqual(steps(24));
  });

  it("refuses overlaps, gaps and other models", () => {
    const history = run("historical", 0, 12);
    expect(() => joinRuns([history, run("ssp", 10, 12)])).toThrow(/overlap/);
    expect(() => joinRuns([history, run("ssp", 13, 12)])).toThrow(/no times between 2000-12-16/);
    expect(joinRuns([history, run("ssp", 13, 12)], { acrossGaps: true }).shape).toEqual([24]);
    expect(() => joinRuns([history, run("ssp", 12, 12, { source_id: "B" })])).toThrow(/source_id/);
    expect(() => joinRuns([history, run("ssp", 12, 12, { variant_label: "r2" })])).toThrow(/variant_label/);
  });
});

describeWith(["conda:iris"], "against Iris", () => {
  it("extractOverlapping keeps the same cells", async () => {
    const code = `
import iris.cube as c, iris.coords as k, cf_units, numpy as np
def cube(times, levels):
    t = k.DimCoord(times, "time", units=cf_units.Unit("days since 2000-01-01", "360_day"))
    data = np.arange(len(times) * len(levels)).reshape(len(times), -1)
    return c.Cube(data, dim_coords_and_dims=[(t, 0), (k.DimCoord(levels, "height", units="m"), 1)])
found = c.CubeList(cube(*own) for own in input).extract_overlapping(["time", "height"])
print(json.dumps([[list(own.shape), own.data.ravel().tolist()] for own in found]))`;
    const given = [
      [steps(6), [1, 2, 3]],
      [steps(4, 2, 2), [3, 4]],
    ];
    const cubes = given.map(([times, levels]) => {
      const data = ndarray(steps(times.length * levels.length), { shape: [times.length, levels.length] });
      const time = axis("time", times, Unit.of("days since 2000-01-01", "360_day"));
      return new Cube({
        data,
        dimCoords: [
          [time, 0],
          [axis("height", levels, "m"), 1],
        ],
      });
    });
    const expected = python(code, given, { environment: "iris" });
    for (const [i, cube] of extractOverlapping(cubes, ["time", "height"]).entries()) {
      expect(cube.shape).toEqual(expected[i][0]);
      expectClose(await listed(cube), expected[i][1]);
    }
    expect(() => extractOverlapping([cubes[0].index({ stop: 2 }), cubes[1]], "time")).toThrow(/no cell of "time"/);
  }, 120_000);
});

it("aligns seasons, and refuses other seasons or months", async () => {
  const seasonal = (cube, seasons) => resample(cube, "season", "mean", { complete: true, ...(seasons && { seasons }) });
  const [ours, theirs] = [monthly("360_day", 0, 18), monthly("noleap", 4, 30, "last", 100)];
  const both = stack([seasonal(ours), seasonal(theirs)], "model", { align: "season", labels: ["a", "b"] });
  expect(await listed(both)).toEqual([6, 9, 12, 15, 106, 109, 112, 115]);
  expect(both.coord("model").attributes.dimension_name).toBe("model_index");
  expect(() => align([seasonal(ours), seasonal(theirs, ["jfm"])], { by: "season" })).toThrow(/more than one season/);
  expect(() => align([seasonal(ours), theirs], { by: "season" })).toThrow(/resample it to seasons/);
});

it("joins runs that are laid out differently", async () => {
  const whole = sampleCube({ shape: [6, 2, 3] });
  const later = whole.index({ start: 4 }).flip("latitude").transpose([2, 0, 1]);
  expect(await listed(joinRuns([whole.index({ stop: 4 }), later]))).toEqual(await listed(whole));
});

it("does not pair the same labels in another order, whatever they are called", async () => {
  const at = (longName, points) => new Cube({ data: [1, 2], auxCoords: [[new AuxCoord({ longName, points }), [0]]] });
  const model = at("site", ["Oban", "Wick"]);
  expect(() => subtract(model, at("station", ["Wick", "Oban"]))).toThrow(/"Wick" in different places/);
  expect(await listed(subtract(model, at("station", ["Oban", "Wick"])))).toEqual([0, 0]);
  expect(await listed(subtract(model, at("id", ["03114", "03075"])))).toEqual([0, 0]);
});

it("does not pair models with members or times because they are as many", async () => {
  const stacked = (name) => stack([new Cube({ data: 1 }), new Cube({ data: 2 })], name, { labels: ["a", "b"] });
  expect(() => subtract(stacked("model"), stacked("member"))).toThrow(/"member", of length 2, matches none of "model"/);
  expect(() => subtract(monthly("360_day", 0, 2), stacked("model"))).toThrow(/matches none/);
  expect(await listed(subtract(stacked("model"), new Cube({ data: [1, 1] })))).toEqual([0, 1]);
});
