import { aggregateBy, anomalies, categorise, climatology, resample } from "@cubes/analysis";
import { Cube, Unit } from "@cubes/core";
import { ndarray, rechunk, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { axis, expectClose, listed, pythonPrelude, randomNumbers, sampleCube, steps } from "./fixtures.js";

const series = (points, units = "days since 1999-11-20", more = {}) =>
  new Cube({ data: randomNumbers(points.length), dimCoords: [[axis("time", points, units, more), 0]] });
const labels = (cube, ...rest) => toList(categorise(cube, "time", ...rest).auxCoords.at(-1).points);

describeWith(["python:pandas"], "time statistics against pandas", () => {
  it("agree for categories, periods, climatologies and anomalies", async () => {
    const plain = series(steps(1800, 0.25, 0.5));
    const code = `${pythonPrelude}
import pandas as pd
t = pd.date_range("1999-11-20 06:00", periods=1800, freq="12h")
s = pd.Series(input, t)
day = 100 * t.month + t.day
print(json.dumps([
  dict(year=t.year.tolist(), month=t.strftime("%b").tolist(), month_fullname=t.strftime("%B").tolist(),
    day_of_month=t.day.tolist(), day_of_year=t.dayofyear.tolist(), weekday=t.strftime("%a").tolist(),
    weekday_number=t.weekday.tolist(), hour=t.hour.tolist(), season_year=t.to_period("Q-NOV").qyear.tolist(),
    season_number=(t.to_period("Q-NOV").quarter - 1).tolist()),
  [flat(x) for x in [s.resample("MS").mean(), s.resample("QS").max(), s.resample("QS-DEC").std(), s.resample("5D").sum(),
    s.groupby(t.month).median(), s.groupby([t.month, t.hour]).mean(), s - s.groupby(day).transform("mean"),
    s - s["2000":"2000"].groupby(lambda d: d.month).mean()[t.month].values]]]))`;
    const [categories, expected] = python(code, await listed(plain));
    for (const [name, values] of Object.entries(categories)) expect(labels(plain, name)).toEqual(values);
    for (const cube of [plain, plain.with({ data: rechunk(plain.data, [100]) })]) {
      const results = [
        resample(cube, "P1M", "mean"),
        resample(cube, "P3M", "maximum"),
        resample(cube, "P3M", "standardDeviation", { origin: "2005-12-01" }),
        resample(cube, "P5D", "sum"),
        climatology(cube, "month", "median"),
        climatology(cube, ["month", "hour"]),
        anomalies(cube, "day"),
        anomalies(cube, climatology(cube.extract({ time: { min: "2000", max: "2000" } }), "month")),
      ];
      for (const [i, result] of results.entries()) expectClose(await listed(result), expected[i]);
    }
  }, 60_000);
});

describe("categorise", () => {
  const months = series(steps(12, 15, 30), Unit.of("days since 2000-01-01", "360_day"));

  it("takes other seasons, and functions", () => {
    const seasons = ["ondjfm", "amjjas"];
    expect(labels(months, "season_year", { seasons })).toEqual([...new Array(9).fill(2000), 2001, 2001, 2001]);
    expect(labels(months, "season_membership", { seasons: ["jja"] })).toEqual([0, 0, 0, 0, 0, 1, 1, 1, 0, 0, 0, 0]);
    expect(labels(months.index({ stop: 3 }), (point, date) => `${point}/${date.month}`, { name: "x" })).toEqual([
      "15/1",
      "45/2",
      "75/3",
    ]);
  });

  it("refuses what is not a category or a year of seasons", () => {
    expect(() => labels(months, "toString")).toThrow(/no category/);
    expect(() => labels(months, "season", { seasons: ["djf", "mam"] })).toThrow(/each month once/);
    expect(() => labels(months, "season", { seasons: ["winter"] })).toThrow(/not a season/);
    expect(() => labels(months, "year", { seasons: ["djf"] })).toThrow(/do not apply/);
    expect(() => labels(series([1, 2], "m"), "year")).toThrow(/not a time/);
  });
});

describe("resample", () => {
  it("puts a total that is stamped with its end in the period that it covers", async () => {
    const totals = series([12, 24, 36, 48], "hours since 2000-01-01", {
      bounds: steps(4, 0, 12).map((at) => [at, at + 12]),
    });
    const daily = resample(totals.with({ data: [1, 2, 4, 8] }), "P1D", "sum");
    expect([await listed(daily), toList(daily.coord("time").bounds)]).toEqual([
      [3, 12],
      [0, 24, 24, 48],
    ]);
  });

  it("is not misled by hours stored as fractions of a day", async () => {
    const hourly = series(
      steps(240).map((hour) => 730_000 + hour / 24),
      "days since 0001-01-01",
    );
    expect(await listed(resample(hourly, "PT2H", "count"))).toEqual(new Array(120).fill(2));
  });

  it("refuses periods of no fixed meaning", () => {
    for (const period of ["P1M1D", "P0D", "-P1D", "P0.5M"])
      expect(() => resample(series([1, 2]), period, "mean")).toThrow(/Cannot resample/);
  });
});

describe("climatologies", () => {
  const cube = sampleCube({ shape: [24, 2, 2] });

  it("have climatological times, in calendar order", () => {
    const normals = climatology(cube.index({ start: 3 }), "season");
    expect(toList(normals.coord("season").points)).toEqual(["djf", "mam", "jja", "son"]);
    expect([normals.coord("time").climatological, normals.coord("time").cell(1)]).toEqual([
      true,
      { point: 420, bounds: [60, 510] },
    ]);
  });

  it("may come from aggregateBy, and must cover every time", async () => {
    const yearly = cube.with({ data: ndarray(steps(96), { shape: cube.shape }) });
    const labelled = categorise(categorise(yearly, "time", "month"), "time", "year");
    const result = anomalies(labelled, aggregateBy(labelled, "month", "mean").transpose());
    expect(await listed(result)).toEqual([...new Array(48).fill(-24), ...new Array(48).fill(24)]);
    expect([result.name, result.coord("time")]).toEqual(["air_temperature_anomaly", cube.coord("time")]);
    expect(() => anomalies(cube, climatology(cube.index({ stop: 11 }), "month"))).toThrow(
      /no month_number for 2000-12-16/,
    );
    expect(() => anomalies(cube, cube)).toThrow(/not a climatology/);
  });
});

describe("times that were written with too few digits", () => {
  it("fall in the hour and year that they stand for", () => {
    const cube = series([0.08333333, 365.99999999], "days since 2000-01-01");
    expect([labels(cube, "hour"), labels(cube, "year")]).toEqual([
      [2, 0],
      [2000, 2001],
    ]);
    expect(toList(cube.coord("time").guessBounds({ yearly: true }).bounds)).toEqual([0, 366, 366, 731]);
  });
});
