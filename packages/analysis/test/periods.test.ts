import { join } from "node:path";
import {
  aggregateBy,
  anomalies,
  categorise,
  climatology,
  collapse,
  longestRun,
  mean,
  resample,
  rollingWindow,
  subtract,
  sum,
} from "@cubes/analysis";
import {
  AuxCoord,
  Cube,
  CubeList,
  DimCoord,
  FormatRegistry,
  formatCellMethods,
  loadCube,
  save,
  Unit,
} from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { axis, expectClose, listed, randomNumbers, steps } from "./fixtures.js";

const series = (time, data = steps(time.shape[0])) =>
  new Cube({ standardName: "air_temperature", units: "K", data, dimCoords: [[time, 0]] });
const total = (values) => values.reduce((a, b) => a + b, 0);
const average = (values) => total(values) / values.length;

/** Days from the start of 1950 to the start of a month, counted from 0, without the code under test. */
const monthStarts = {
  standard: (month) => (Date.UTC(1950, month, 1) - Date.UTC(1950, 0, 1)) / 864e5,
  "360_day": (month) => 30 * month,
  noleap: (month) => 365 * Math.floor(month / 12) + (Date.UTC(1950, month % 12, 1) - Date.UTC(1950, 0, 1)) / 864e5,
};

/** The ways in which files date the same months. */
function datings(months, calendar) {
  const bounds = months.map((month) => [month, month + 1].map(monthStarts[calendar]));
  const inDays = (place, more = {}) =>
    axis("time", bounds.map(place), Unit.of("days since 1950-01-01", calendar), more);
  const [start, middle, end] = [([a]) => a, ([a, b]) => (a + b) / 2, ([, b]) => b];
  const digits = (month) => 100 * (1950 + Math.floor(month / 12)) + (month % 12) + 1;
  const absolute = (points, units) => axis("time", points, units, { attributes: { calendar } });
  const halves = months.map((month) => month + 0.5);
  const fifteenths = months.map((month) => 100 * digits(month) + 15.5);
  return {
    start: inDays(start),
    middle: inDays(middle),
    "last day": inDays(([, b]) => b - 0.25),
    "start, bounded": inDays(start, { bounds }),
    "middle, bounded": inDays(middle, { bounds }),
    "end, bounded": inDays(end, { bounds }),
    "end, in hours": inDays(end, { bounds }).convertUnits("hours since 1900-01-01"),
    "start, guessed": inDays(start).guessBounds(),
    "middle, guessed": inDays(middle).guessBounds(),
    "end, guessed": inDays(end).guessBounds({ position: 1 }),
    "whole months": axis("time", months, Unit.of("months since 1950-01-16", calendar)),
    "half months": axis("time", halves, Unit.of("months since 1950-01-01", calendar)),
    "whole months, guessed": axis("time", months, Unit.of("months since 1950-01-01", calendar)).guessBounds(),
    "absolute days": absolute(fifteenths, "day as %Y%m%d.%f"),
    "absolute months": absolute(months.map(digits), "month as %Y%m.%f"),
  };
}

describe("one monthly series, however it is dated", () => {
  const cases = fc.record({
    calendar: fc.constantFrom(...Object.keys(monthStarts)),
    first: fc.integer({ min: 0, max: 800 }),
    count: fc.integer({ min: 25, max: 50 }),
    isReversed: fc.boolean(),
  });

  it("gives the same selections, categories, periods, climatologies and anomalies", async () => {
    const property = fc.asyncProperty(cases, async ({ calendar, first, count, isReversed }) => {
      const [months, values] = [steps(count, first), [...randomNumbers(count, first)]];
      const where = (test) => values.filter((_, i) => test(months[i]));
      const yearOf = (month) => Math.floor(month / 12);
      const years = [...new Set(months.map(yearOf))];
      const length = (month) => monthStarts[calendar](month + 1) - monthStarts[calendar](month);
      const weighted = (own) =>
        total(own.map((month) => length(month) * values[month - first])) / total(own.map(length));
      const normals = steps(12).map((own) => average(where((month) => month % 12 === own)));
      const inOrder = (list) => (isReversed ? list.toReversed() : list);
      const year = 1950 + years[1];
      for (const [name, time] of Object.entries(datings(months, calendar))) {
        const cube = isReversed ? series(time, values).flip(0) : series(time, values);
        const check = async (what, result, expected) =>
          expect(await listed(result), `${what}: ${name}`).toEqual(expected.map((value) => expect.closeTo(value, 10)));
        const summer = where((month) => yearOf(month) === years[1] && month % 12 >= 5 && month % 12 <= 7);
        await check("range", cube.extract({ time: { min: `${year}-06`, max: `${year}-08` } }), inOrder(summer));
        await check("year", cube.extract({ time: `${year}` }), inOrder(where((month) => yearOf(month) === years[1])));
        await check("month", cube.extract({ time: { month: 12 } }), inOrder(where((month) => month % 12 === 11)));
        expect(toList(categorise(cube, "time", "season_year").coord("season_year").points), name).toEqual(
          inOrder(months.map((month) => 1950 + yearOf(month + 1))),
        );
        const yearly = resample(cube, "P1Y", mean({ weights: "time" }));
        const means = years.map((own) => weighted(months.filter((month) => yearOf(month) === own)));
        await check("years", yearly, inOrder(means));
        const spans = yearly.coord("time").convertUnits("days since 1950-01-01").cells();
        expect(
          spans.map(({ bounds }) => bounds.toSorted((a, b) => a - b)),
          name,
        ).toEqual(
          inOrder(
            years.map((own) => [12 * own, 12 * own + 12].map((at) => expect.closeTo(monthStarts[calendar](at), 6))),
          ),
        );
        await check("climatology", climatology(cube, "month"), normals);
        await check(
          "anomalies",
          anomalies(cube, "month"),
          inOrder(values.map((value, i) => value - normals[months[i] % 12])),
        );
      }
    });
    await fc.assert(property, { numRuns: 15 });
  });
});

describe("bounds of time", () => {
  it("are guessed as calendar months and years, and not across a gap", () => {
    const guessed = (points, units) => toList(axis("time", points, units).guessBounds().bounds);
    expect(guessed([0, 31, 60], "days since 2000-01-01")).toEqual([0, 31, 31, 60, 60, 91]);
    expect(guessed([182, 547], "days since 2000-01-01")).toEqual([0, 366, 366, 731]);
    expect(guessed([1, 2, 3, 9, 10], "hours since 2000-01-01")).toEqual(
      [1, 2, 3, 9, 10].flatMap((at) => [at - 0.5, at + 0.5]),
    );
  });

  it("are the periods after resampling, so that rates add up", async () => {
    const lead = new AuxCoord({ standardName: "forecast_period", units: "hours", points: steps(40, 12, 6) });
    const rate = series(axis("time", steps(40, 0, 6), "hours since 2020-01-01"), steps(40, 1, 0)).with({
      units: "mm/day",
    });
    const daily = resample(rate.addAuxCoord(lead, 0), "P1D", "mean");
    expectClose(await listed(collapse(daily, "time", sum({ weights: "time" })).convertUnits("mm")), [10]);
    expect(daily.coord("forecast_period").cell(0)).toEqual({ point: 24, bounds: [12, 36] });
  });

  it("stay those of cells that are longer than the periods", () => {
    const time = datings([0, 1], "standard")["middle, bounded"];
    expect(toList(resample(series(time), "P1D", "mean").coord("time").bounds)).toEqual([0, 31, 31, 59]);
  });
});

describe("climatologies", () => {
  const monthly = (first, count, calendar = "standard", shift = 0) =>
    series(
      datings(steps(count, first), calendar)["middle, bounded"],
      steps(count, first).map((at) => (at % 12) + shift),
    );

  it("of other years and calendars subtract, but not those of other months", async () => {
    for (const [cycle, count] of [
      ["month", 12],
      ["season", 4],
    ]) {
      const change = subtract(climatology(monthly(603, 24, "360_day", 3), cycle), climatology(monthly(0, 36), cycle));
      expectClose(await listed(change), steps(count, 3, 0));
    }
    const [spring, autumn] = [2, 8].map((start) =>
      climatology(monthly(0, 36), "month").index({ start, stop: start + 3 }),
    );
    expect(() => subtract(spring, autumn)).toThrow(/not on the same grid/);
    expect(() => subtract(monthly(0, 12), monthly(12, 12))).toThrow(/not on the same grid/);
  });

  it("say what was done within and over years", () => {
    const methods = (...rest) => formatCellMethods(climatology(...rest).cellMethods);
    const maxima = monthly(0, 24).addCellMethod({ method: "maximum", coordNames: ["time"] });
    expect(methods(maxima, "month")).toBe("time: maximum within years time: mean over years");
    expect(methods(maxima, "season")).toBe("time: maximum time: mean within years time: mean over years");
    const hourly = series(axis("time", steps(72), "hours since 2000-01-01"));
    expect(methods(hourly, "hour", "variance")).toBe("time: point within days time: variance over days");
  });

  it("have their days in order, in a leap year", () => {
    const time = climatology(series(axis("time", steps(1461, 0.5), "days since 1981-01-01")), "day").coord("time");
    expect(toList(time.points)).toEqual(steps(366, 1095));
  });
});

describeWith(["cdo", "python:xarray"], "normals from other tools", () => {
  const folder = scratchFolder();
  const registry = new FormatRegistry([netcdf]);

  it("give the anomalies that those tools give", async () => {
    const file = (name) => join(folder, `${name}.nc`);
    const time = axis("time", steps(1461, 0.5), "days since 2001-01-01").guessBounds();
    const cube = series(time, randomNumbers(1461)).with({ varName: "tas" });
    await save(cube, file("tas"), { registry });
    const code = `import xarray as xr
tas, found = xr.open_dataset(input + "/tas.nc").tas, {}
for by in "month", "season", "dayofyear":
    normals = tas.groupby("time." + by).mean(keep_attrs=True)
    normals.to_netcdf(f"{input}/{by}.nc")
    found[by] = (tas.groupby("time." + by) - normals).values.tolist()
print(json.dumps(found))`;
    const expected = python(code, folder);
    for (const by of ["ymon", "yseas", "yday"]) {
      // CDO 2.1 now and then writes nonsense for the times of seasons.
      const dating = by === "yseas" ? ["-settaxis,2004-02-15,12:00,3months"] : [];
      run("cdo", ["-s", ...dating, `-${by}mean`, file("tas"), file(by)]);
      const text = run("cdo", ["-s", "outputf,%.15g", `-${by}sub`, file("tas"), file(by)]);
      expected[by] = text.trim().split(/\s+/).map(Number);
    }
    for (const [name, values] of Object.entries(expected)) {
      expectClose(await listed(anomalies(cube, await loadCube(file(name), {}, { registry }))), values, 1e-9);
    }
    const difference = subtract(climatology(cube, "month"), await loadCube(file("ymon"), {}, { registry }));
    expectClose(await listed(difference), steps(12, 0, 0));
    const seasonal = subtract(await loadCube(file("yseas"), {}, { registry }), climatology(cube, "season"));
    expectClose(await listed(seasonal), steps(4, 0, 0));
  });
});

describe("a time of runs and steps", () => {
  const forecasts = (second) => {
    const points = ndarray([...steps(12, 7), ...steps(12, second + 1)], { shape: [2, 12] });
    const bounds = ndarray(
      toList(points).flatMap((hour) => [hour - 1, hour]),
      { shape: [2, 12, 2] },
    );
    const time = new AuxCoord({ standardName: "time", units: "hours since 2020-01-01", points, bounds });
    return new Cube({ data: ndarray(steps(24, 1), { shape: [2, 12] }), auxCoords: [[time, [0, 1]]] }).transpose();
  };

  it("selects and groups as one series", async () => {
    const cube = forecasts(18);
    expect(await listed(resample(cube, "P1D", "sum"))).toEqual([171, 129]);
    expect(await listed(cube.extract({ time: "2020-01-02" }))).toEqual(steps(6, 19));
    const labelled = categorise(cube, "time", "day_of_month");
    expect(await listed(aggregateBy(labelled, "day_of_month", "sum"))).toEqual([171, 129]);
    expect(await listed(labelled.extract({ day_of_month: 2 }))).toEqual(steps(6, 19));
    expect(await listed(rollingWindow(cube, "time", "sum", 2))).toEqual(steps(23, 3, 2));
    expect(cube.extract({ time: "2020" })).toBe(cube);
  });

  it("is refused where the runs overlap", () => {
    expect(() => resample(forecasts(12), "P1D", "sum")).toThrow(/repeated/);
  });
});

describe("an auxiliary time beside a counter", () => {
  const month = (number) => {
    const time = new AuxCoord({ standardName: "time", units: "days since 2000-01-01", points: [15 + 30 * number] });
    const counter = new DimCoord({ varName: "time_counter", points: [0] });
    return new Cube({ longName: "sst", data: [number], dimCoords: [[counter, 0]], auxCoords: [[time, [0]]] });
  };

  it("puts files in order", async () => {
    const [cube, ...others] = await CubeList.from([2, 0, 1].map(month)).combine();
    expect([await listed(cube), cube.dimCoordOf(0).name, others]).toEqual([[0, 1, 2], "time", []]);
  });

  it("gives way to a dimension that is also named time", async () => {
    const time = axis("time", [15, 45], "days since 2000-01-01");
    const cube = series(time).addAuxCoord(new AuxCoord({ ...time.toOptions(), varName: "time_centered" }), 0);
    expect(await listed(resample(cube.extract({ time: "2000" }), "P1Y", "sum"))).toEqual([1]);
  });
});

describe("a gap in time", () => {
  const ones = (hours) => series(axis("time", hours, "hours since 2000-01-01"), steps(hours.length, 1, 0));
  const broken = ones([0, 1, 2, 10, 11, 12, 13]);

  it("is in no window, unless that is asked for", async () => {
    expect(await listed(rollingWindow(broken, "time", "sum", 3))).toEqual([3, null, null, 3, 3]);
    expect(await listed(rollingWindow(broken, "time", "sum", 3, { acrossGaps: true }))).toEqual([3, 3, 3, 3, 3]);
  });

  it("is not seen in a forecast's longer steps, or in uneven observations", async () => {
    for (const hours of [
      [0, 1, 2, 3, 4, 5, 6, 9, 12, 15, 18],
      [0, 1, 3, 3.5, 7, 8.4, 13, 15.5],
    ]) {
      expect(await listed(rollingWindow(ones(hours), "time", "sum", 2))).toEqual(steps(hours.length - 1, 2, 0));
    }
  });

  it("ends a run", async () => {
    const spell = longestRun({ above: 0 });
    expect(await listed(resample(broken, "P1D", spell))).toEqual([4]);
    expect(await listed(collapse(broken, "time", spell))).toEqual([4]);
    const years = series(datings(steps(36), "standard").middle, steps(36, 1, 0));
    expect(await listed(climatology(years, "season", spell))).toEqual([3, 3, 3, 3]);
    const holed = broken.with({ data: [1, 1, 1, 1, null, 1, 1] });
    expect(await listed(resample(holed, "P1D", longestRun({ above: 0, mdtol: 0.2 })))).toEqual([3]);
    expect(await listed(resample(holed, "P1D", longestRun({ above: 0, mdtol: 0.1 })))).toEqual([null]);
  });
});

it("says what is wrong with no times, or a list of cubes", () => {
  const cube = series(axis("time", [1, 2], "days since 2000-01-01"));
  expect(() => resample(cube.index({ stop: 0 }), "P1D", "mean")).toThrow(/has no times/);
  expect(() => rollingWindow([cube], "time", "mean", 2)).toThrow(/needs a cube, not a list/);
});
