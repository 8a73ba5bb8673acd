import {
  anomalies,
  climatology,
  collapse,
  convertCalendar,
  cubeDelta,
  cumulativeSum,
  deaccumulate,
  expandClimatology,
  greater,
  percentile,
  resample,
  shiftTime,
  timeOfMaximum,
  timeOfMinimum,
} from "@cubes/analysis";
import { AuxCoord, Cube, formatCellMethods, formatDate, Unit } from "@cubes/core";
import { ndarray, rechunk, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { axis, expectClose, listed, pythonPrelude, randomNumbers, sampleCube, steps } from "./fixtures.js";

const days = (calendar) => Unit.of("days since 2000-01-01", calendar);
const hours = Unit.of("hours since 2000-01-01", "360_day");
const series = (values, points, units, more = {}) =>
  new Cube({
    longName: "x",
    units: "mm",
    data: rechunk(ndarray(values), [100]),
    dimCoords: [[axis("time", points, units, more), 0]],
  });
const gappy = (count) => Array.from(randomNumbers(count), (value, i) => (i % 17 === 3 ? null : value));
const daily = (calendar, count = 1200) => series(gappy(count), steps(count, 0.5), days(calendar));
const dates = (cube) =>
  cube
    .coord("time")
    .dates()
    .map((date) => formatDate(date));
const bounds = (cube, name = "time") => toList(cube.coord(name).bounds);

describeWith(["conda:iris"], "against xarray", () => {
  it("agrees for seasons, windows, anomalies, extremes and calendars", async () => {
    const code = `${pythonPrelude}
import xarray as xr
def daily(calendar):
    time = xr.date_range("2000-01-01 12:00", periods=1200, calendar=calendar, use_cftime=True)
    return xr.DataArray(np.array(input, dtype=float), {"time": time})
x = daily("360_day")
base = x.sel(time=slice("2001", "2002"))
months = base.groupby("time.month")
pooled = x.rolling(time=5, center=True).construct("window").groupby("time.dayofyear")
number = lambda t: [(d - x.time.values[0]).days + .5 for d in np.ravel(t)]
values = [x.resample(time="QS-DEC").mean(), x.resample(time="QS-DEC").sum()[1:-1], pooled.mean(...), pooled.quantile(.9, ...),
    x - base.mean(), (x - base.mean()) / base.std(ddof=1),
    (x.groupby("time.month") - months.mean()).groupby("time.month") / months.std(ddof=1),
    months.mean().sel(month=x.time.dt.month), number(x.idxmax()), number([y.idxmin().item() for _, y in x.groupby("time.year")])]
def converted(source, target, on, fill):
    y = daily(source).sel(time=slice("2000", "2001")).convert_calendar(target, align_on=on, use_cftime=True, **({"missing": np.nan} if fill else {}))
    return [source, target, on, fill, flat(y), [str(t)[:19].replace("T", " ") for t in y.time.values]]
pairs = [("360_day", "standard"), ("standard", "360_day"), ("noleap", "360_day"), ("standard", "noleap"), ("noleap", "standard")]
print(json.dumps([[flat(v) for v in values], [converted(*pair, on, fill) for pair in pairs
    for on in (["date", "year"] if "360_day" in pair else ["date"]) for fill in (False, True)]]))`;
    const [expected, conversions] = python(code, gappy(1200), { environment: "iris" });
    const x = daily("360_day");
    const base = [2001, "2002"];
    const results = [
      resample(x, "season", "mean"),
      resample(x, "season", "sum", { complete: true }),
      climatology(x, "day", "mean", { window: 5 }),
      climatology(x, "day", percentile({ percent: 90 }), { window: 5 }),
      anomalies(x, { base }),
      anomalies(x, { base, standardise: true }),
      anomalies(x, "month", { base, standardise: true }),
      expandClimatology(climatology(x.extract({ time: { min: "2001", max: "2002" } }), "month"), x),
      timeOfMaximum(x),
      timeOfMinimum(x, { period: "P1Y" }),
    ];
    for (const [i, result] of results.entries()) {
      expect(result.isLazy).toBe(true);
      expectClose(await listed(result), expected[i]);
    }
    for (const [source, target, alignOn, fill, values, times] of conversions) {
      const converted = convertCalendar(daily(source).extract({ time: { max: "2001" } }), target, { alignOn, fill });
      expect(dates(converted), `${source} ${target} ${alignOn} ${fill}`).toEqual(times);
      expectClose(await listed(converted), values);
    }
  }, 120_000);
});

describe("complete periods", () => {
  const years = sampleCube({ shape: [360, 1, 1] });
  const count = (cube, period, more = {}) => resample(cube, period, "mean", { complete: true, ...more }).shape[0];

  it("are 29 winters in 30 years", () => {
    const winters = resample(years, "season", "mean", { seasons: ["djf"], complete: true });
    expect(toList(winters.coord("season_year").points)).toEqual(steps(29, 2001));
    expect(bounds(winters).slice(0, 2)).toEqual([330, 420]);
    expect(formatCellMethods(winters.cellMethods)).toBe("time: mean");
    expect(resample(years, "season", "mean", { seasons: ["djf"] }).shape[0]).toBe(31);
  });

  it("lack no time, however the cells are dated", () => {
    const without = (cube, cell) => cube.index(steps(cube.shape[0]).filter((at) => at !== cell));
    const plain = (points, more = {}) => series(points, points, days("standard"), more);
    const bounded = (from, to) => plain(steps(91, 0.5), { bounds: steps(91).map((day) => [day + from, day + to]) });
    for (const cube of [
      plain(steps(91)),
      plain(steps(91, 0.5)),
      plain(steps(364, 0, 0.25)),
      bounded(0, 1),
      bounded(0.25, 0.75),
    ]) {
      const last = cube.shape[0] - 1;
      expect([-1, 0, 40, last].map((cell) => count(without(cube, cell), "P1M"))).toEqual([3, 2, 2, 2]);
      expect(count(cube.flip("time"), "P1M")).toBe(3);
    }
    expect(count(without(years, 13), "P1Y")).toBe(29);
    expect(count(plain([0, 31, 60, 91, 121, 152]), "season")).toBe(1);
    expect(() => count(years.index({ stop: 11 }), "P1Y")).toThrow(/no complete period/);
  });

  it("alone make a climatology", async () => {
    const cube = series(steps(24), steps(24, 15, 30), days("360_day"));
    expect(await listed(climatology(cube, "season", "mean", { complete: true }))).toEqual([12, 9, 12, 15]);
  });
});

describe("anomalies and climatologies", () => {
  it("have names, units and cell methods", async () => {
    const tas = sampleCube();
    const standardised = anomalies(tas, "month", { standardise: true });
    expect([standardised.name, `${standardised.units}`]).toEqual(["air_temperature_standardised_anomaly", "1"]);
    expect(await listed(anomalies(tas).convertUnits("degC"))).toEqual(await listed(anomalies(tas)));
    const expanded = expandClimatology(climatology(tas, "month"), tas);
    expect(expanded.cellMethods.flatMap(({ comments }) => comments)).toEqual(["within years", "over years"]);
    expect(await listed(collapse(greater(tas, expanded), "time", "sum"))).toEqual(steps(30, 12, 0));
    expect(timeOfMaximum(tas).units.equals(days("360_day"))).toBe(true);
  });

  it("are missing or refused where they have no meaning", async () => {
    const flat = series([2, 2, 2], [0, 1, 2], days("360_day"));
    expect(await listed(anomalies(flat, { standardise: true }))).toEqual([null, null, null]);
    expect(await listed(timeOfMaximum(flat.maskWhere({ min: 0 })))).toEqual([null]);
    expect(await listed(timeOfMaximum(flat.index({ start: 1 })))).toEqual([1]);
    expect(() => anomalies(flat, { base: [1961, 2000] })).toThrow(/covers only 2000 to 2000/);
    expect(() => anomalies(flat, flat, { standardise: true })).toThrow(/standardise/);
    expect(() => climatology(flat, "day", "mean", { window: 4 })).toThrow(/odd/);
    expect(() => climatology(flat, "month", "mean", { window: 5 })).toThrow(/window/);
  });
});

describe("other dates", () => {
  it("keep months whole", () => {
    const converted = convertCalendar(sampleCube({ shape: [3, 1, 1] }), "standard");
    expect(bounds(converted)).toEqual([0, 31, 31, 60, 60, 91]);
    expect(bounds(shiftTime(converted, "P1M"))).toEqual([31, 60, 60, 91, 91, 121]);
    expect(dates(shiftTime(converted, "-P1Y"))[1]).toBe("1999-02-15 00:00:00");
    expect(dates(shiftTime(converted.index(0), "PT9H"))).toEqual(["2000-01-16 21:00:00"]);
    expect(dates(convertCalendar(series([1, 2], [30, 59], days("standard")), "360_day"))).toEqual([
      "2000-01-30 00:00:00",
      "2000-02-29 00:00:00",
    ]);
  });

  it("are refused where days would be lost unasked", () => {
    expect(() => convertCalendar(daily("360_day"), "standard")).toThrow(/alignOn/);
    expect(() => convertCalendar(daily("noleap"), "martian")).toThrow(/martian/);
    expect(() => shiftTime(daily("standard"), "P1Y")).toThrow(/same date/);
    expect(dates(shiftTime(daily("360_day"), "P1M"))[29]).toBe("2000-02-30 12:00:00");
  });
});

describe("deaccumulate", () => {
  const totals = (values, ends, starts = undefined) => {
    const cube = series(values, ends, hours);
    const time =
      starts &&
      new AuxCoord({
        standardName: "time",
        units: hours,
        points: ends,
        bounds: ends.map((end, i) => [starts[i], end]),
      });
    return time ? cube.replaceCoord(time, "time") : cube;
  };
  const check = async (cube, values, ends) => expect([await listed(cube), bounds(cube)]).toEqual([values, ends]);

  it("drops a first total whose start is unknown", async () => {
    const amounts = deaccumulate(totals([1, 3, null, 8, 9], [3, 6, 9, 12, 18]));
    await check(amounts, [2, null, null, 1], [3, 6, 6, 9, 9, 12, 12, 18]);
    expect([amounts.name, `${amounts.units}`, formatCellMethods(amounts.cellMethods)]).toEqual([
      "x",
      "mm",
      "time: sum",
    ]);
    expect(amounts.dimCoords).toHaveLength(1);
  });

  it("finds resets in bounds, forecasts, durations and falls", async () => {
    const [values, ends] = [
      [1, 3, 4, 9],
      [3, 6, 9, 12],
    ];
    const expected = [
      [1, 2, 4, 5],
      [0, 3, 3, 6, 6, 9, 9, 12],
    ] as const;
    const lead = new AuxCoord({ standardName: "forecast_period", units: "minutes", points: [180, 360, 180, 360] });
    await check(deaccumulate(totals(values, ends, [0, 0, 6, 6])), ...expected);
    await check(deaccumulate(totals(values, ends), { resets: "PT6H" }), ...expected);
    await check(deaccumulate(totals(values, ends, [0, 3, 6, 9]), { resets: "PT6H" }), ...expected);
    const forecasts = deaccumulate(totals(values, ends).addAuxCoord(lead, 0));
    await check(forecasts, ...expected);
    expect(bounds(forecasts, "forecast_period")).toEqual([0, 180, 180, 360, 0, 180, 180, 360]);
    await check(deaccumulate(totals([1, 3, 2, 9], ends), { resets: "falls" }), [2, 2, 7], [3, 6, 6, 9, 9, 12]);
    await check(deaccumulate(cumulativeSum(totals(values, ends, [0, 3, 6, 9]), "time")), values, expected[1]);
  });

  it("works along the steps of several runs", async () => {
    const time = new AuxCoord({
      standardName: "time",
      units: hours,
      points: [
        [0, 6, 12],
        [24, 30, 36],
      ],
    });
    const cube = new Cube({
      data: [
        [0, 1, 3],
        [0, 4, 9],
      ],
      dimCoords: [
        [axis("forecast_reference_time", [0, 24], hours), 0],
        [axis("forecast_period", [0, 6, 12], "hours"), 1],
      ],
      auxCoords: [[time, [0, 1]]],
    });
    await check(deaccumulate(cube), [1, 2, 4, 5], [0, 6, 6, 12, 24, 30, 30, 36]);
  });

  it("takes means apart, and refuses what is no running total", async () => {
    const since = (method) => totals([1, 2], [3, 6], [0, 0]).addCellMethod({ method, coordNames: ["time"] });
    await check(deaccumulate(since("mean")), [1, 3], [0, 3, 3, 6]);
    expect(() => deaccumulate(since("maximum"))).toThrow(/"maximum"/);
    expect(() => deaccumulate(totals([1, 2], [3, 6], [0, 3]))).toThrow(/set resets/);
    expect(() => deaccumulate(totals([1], [3]))).toThrow(/two times/);
  });
});

describe("cubeDelta", () => {
  it("takes differences halfway between the points, and round a circle", async () => {
    const delta = cubeDelta(series([1, 4, null, 3], [0, 2, 4, 8], hours), "time");
    expect([delta.name, await listed(delta), toList(delta.coord("time").points)]).toEqual([
      "change_in_x_wrt_time",
      [3, null, null],
      [1, 3, 6],
    ]);
    const ring = new Cube({
      data: [1, 2, 4],
      units: "degC",
      dimCoords: [[axis("longitude", [0, 120, 240], "degrees", { circular: true }), 0]],
    });
    expect(await listed(cubeDelta(ring, "X").convertUnits("K"))).toEqual([1, 2, -3]);
  });
});
