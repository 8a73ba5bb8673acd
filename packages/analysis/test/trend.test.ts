import { join } from "node:path";
import { add, collapse, detrend, differentiate, pearsonr, regress, subtract, sum, trend } from "@cubes/analysis";
import { Cube, loadCube, registerFormat, save, temperatureKindOf, Unit, vectorAxesOf } from "@cubes/core";
import { compute, defineKernel, lazyArray, ndarray, rechunk, toList } from "@cubes/lazy";
import { netcdf } from "@cubes/netcdf";
import { expect, it } from "vitest";
import { describeWith, python, run, scratchFolder } from "../../../tools/testing/index.js";
import { axis, expectClose, forPython, listed, pythonPrelude, randomNumbers, sampleCube, steps } from "./fixtures.js";

registerFormat(netcdf);
const folder = scratchFolder();

const series = (values, days = steps(values.length), calendar = "360_day") =>
  new Cube({
    standardName: "air_temperature",
    units: "K",
    data: ndarray(
      values.map((value) => value ?? 0),
      { dtype: "float64", mask: values.map((value) => value === null) },
    ),
    dimCoords: [[axis("time", days, Unit.of("days since 2000-01-01", calendar)), 0]],
  });

async function estimates(cube, options = undefined) {
  const arrays = [cube, ...["standard_error", "p_value"].map((name) => cube.ancillaryVariable(name))];
  return (await Promise.all(arrays.map(async ({ data }) => toList(await compute(data, options))))).flat();
}

/** Red noise on a slope. */
function persistent(count, columns, seed) {
  const values = randomNumbers(count * columns, seed);
  for (let i = columns; i < values.length; i++) values[i] += 0.7 * values[i - columns];
  return values.map((value, i) => 280 + value + i / values.length / 10);
}

describeWith(["python:scipy"], "slopes against SciPy", () => {
  const prelude = `${pythonPrelude}
from scipy import stats
def fits(y, x):
    found = [stats.linregress(x[k], c.data[k]) for c in y.reshape(len(y), -1).T for k in [~(np.ma.getmaskarray(c) | np.ma.getmaskarray(x))]]
    return flat([[f.slope for f in found], [f.stderr for f in found], [f.pvalue for f in found]])
`;

  it("fits trends and regressions, with missing data in a 360-day calendar", async () => {
    const cube = sampleCube({ missing: 0.3, chunks: [5, 2, 6] });
    const index = sampleCube({ missing: 0.1, seed: 7 }).index(null, 1, 1);
    const [ofTime, ofIndex, lagged] = python(
      `${prelude}
y, x = masked(input["y"]), masked(input["x"])
print(json.dumps([fits(y, np.ma.arange(24) / 120), fits(y, x), fits(y[3:], x[:-3])]))`,
      { y: await forPython(cube), x: await forPython(index) },
    );
    expectClose(await estimates(trend(cube, { per: "decade" })), ofTime, 1e-9);
    expectClose(await estimates(regress(cube, index)), ofIndex, 1e-9);
    expectClose(await estimates(regress(cube, index, "time", { lag: 3 })), lagged, 1e-9);
  });

  it.each([3, 40, 20_000])("gives p-values from near 1 to the far tail, for %i values", async (count) => {
    const noise = randomNumbers(count);
    const rises = [0, 0.01, 0.2].map((rise) => Array.from(noise, (value, i) => value + (rise * i) / count));
    const wanted = python(
      `${prelude}\nprint(json.dumps([np.log(stats.linregress(range(len(y)), y).pvalue) for y in input]))`,
      rises,
    );
    const found = await Promise.all(rises.map((values) => estimates(trend(series(values)))));
    expectClose(
      found.map(([, , chance]) => Math.log(chance)),
      wanted,
      1e-8,
    );
  });

  it("allows for autocorrelation, however the series is cut", async () => {
    const shape = [6000, 2, 50];
    const whole = sampleCube({ shape }).with({ data: ndarray(persistent(6000, 100, 3), { shape }) });
    const wanted = python(
      `${prelude}
y, x = masked(input).data.reshape(6000, -1), np.arange(6000) / 12
b, a = np.polyfit(x, y, 1)
e = y - a - np.outer(x, b)
r = (e[1:] * e[:-1]).sum(0) / (e * e).sum(0)
dof = 6000 * (1 - r) / (1 + r) - 2
error = np.sqrt((e * e).sum(0) / dof / (x.var() * 6000))
print(json.dumps(flat([b * 1e4, error * 1e4, np.log(2 * stats.t.sf(abs(b / error), dof))])))`,
      await forPython(whole),
    );
    for (const chunks of [shape, [7, 1, 50]]) {
      const cube = whole.with({ data: rechunk(whole.data, chunks) });
      const found = await estimates(trend(cube, { autocorrelation: true }), { memory: "1MB" });
      expectClose(
        found.map((value, i) => (i < 200 ? value * 1e4 : Math.log(value))),
        wanted,
        1e-7,
      );
    }
  });
});

describeWith(["cdo"], "lines against CDO", () => {
  const path = join(folder, "tas.nc");
  const cdo = (...args) =>
    run("cdo", ["-s", "outputf,%.17g", "-setmissval,-999", ...args])
      .trim()
      .split(/\s+/)
      .map((text) => (text === "-999" ? null : Number(text)));

  it("agrees with regres, detrend and timcor", async () => {
    const cube = sampleCube({ missing: 0.2 });
    await save(cube, path);
    const perStep = (await listed(trend(cube, { per: "day" }))).map((slope) => 30 * slope);
    expectClose(perStep, cdo("-regres", path), 1e-9);
    expectClose(await listed(detrend(cube)), cdo("-detrend", path), 1e-9);
    const lagged = cdo("-selname,air_temperature", "-timcor", "-seltimestep,3/24", path, "-seltimestep,1/22", path);
    expectClose(await listed(pearsonr(cube, cube, "time", { lag: 2, commonMask: true })), lagged, 1e-9);
  }, 60_000);
});

it.each([
  ["360_day", 360],
  ["noleap", 365],
  ["all_leap", 366],
  ["julian", 365.25],
  ["standard", 365.2425],
])("counts years in the calendar %s", async (calendar, days) => {
  expectClose(await listed(trend(series([0, 1, 5], [0, 1, 5], calendar))), [days]);
});

it("gives a difference, in units that convert without an offset", async () => {
  const slope = trend(series([1, 3, 5], [0, 360, 720]).convertUnits("degC"), { per: "decade" });
  expect(slope.name).toBe("air_temperature_trend");
  expect(slope.standardName).toBeUndefined();
  expect(slope.cellMethods.at(-1)).toMatchObject({ method: "trend", coordNames: ["time"] });
  expectClose(await listed(slope.convertUnits("K year-1")), [2]);
  expectClose(await listed(detrend(series([1, 5, 3])).convertUnits("degC")), [-1, 2, -1]);
  const kept = detrend(series([1, 5, 3]), { keepMean: true });
  expectClose(await listed(kept), [2, 5, 2]);
  expect([kept.standardName, temperatureKindOf(kept)]).toEqual(["air_temperature", undefined]);
});

it("leaves missing what too few values cannot give", async () => {
  expect(await estimates(trend(series([null, 4, null])))).toEqual([null, null, null]);
  expect(await estimates(trend(series([1, null, 5]), { per: "day" }))).toEqual([2, null, null]);
  expect(await estimates(trend(series([3, 3, 3])))).toEqual([0, 0, null]);
  expect(await estimates(regress(series([1, 2, 4]), series([5, 5, 5])))).toEqual([null, null, null]);
  expect(await estimates(regress(series([1, 2, null, null]), series([null, null, 1, 2])))).toEqual([null, null, null]);
  expect(await listed(detrend(series([null, 4, null])))).toEqual([null, null, null]);
  expect(await listed(trend(series([1, null, 5]), { mdtol: 0.2 }))).toEqual([null]);
  expect(() => trend(series([1]))).toThrow(/fewer than two/);
  expect(() => trend(series([1, 2]), { per: "week" })).toThrow(/per must be/);
  expect(() => regress(series([1, 2]), series([1, 2], [5, 6]))).toThrow(/use align/);
  expect(() => regress(sampleCube(), sampleCube().index(null, 0, 0), "latitude")).toThrow(/do not both vary/);
  expect(() => pearsonr(series([1, 2, 4]), series([1, 2, 4]), "time", { lag: 2 })).toThrow(/fewer than two pairs/);
});

it("weights by area, and gives a value of no weight no say", async () => {
  const [a, b] = [1, 2].map((seed) => sampleCube({ seed }).guessBounds().index(0));
  const [r] = await listed(pearsonr(a, b, "area"));
  const deviation = async (cube) => (await listed(collapse(cube, "area", "standardDeviation")))[0];
  expectClose(await listed(regress(a, b, "area")), [(r * (await deviation(a))) / (await deviation(b))]);
  const weighted = trend(series([1, 4, 2, 99]), { weights: [2, 2, 2, 0] });
  expectClose(await estimates(weighted), await estimates(trend(series([1, 4, 2]))));
});

it("finds the lag by which one series follows another, and makes no pair across a gap", async () => {
  const noise = [...randomNumbers(40)];
  const r = pearsonr(series(noise.slice(0, 37)), series(noise.slice(3)), "time", { lag: [-3, 0, 3] });
  expect(toList(r.coord("lag").points)).toEqual([-3, 0, 3]);
  expect((await listed(r)).map((value) => value > 1 - 1e-12)).toEqual([false, false, true]);
  const days = [0, 1, 2, 3, 100, 101, 102, 103];
  const [later, earlier] = [series([9, 1, 2, 4, -50, 3, 7, 5], days), series([1, 2, 4, 80, 3, 7, 5, 0], days)];
  expectClose(await listed(pearsonr(later, earlier, "time", { lag: 1 })), [1]);
});

it("keeps the axes of a wind in its trend, and not in a correlation", () => {
  const wind = series([1, 2, 4])
    .rename("x_wind")
    .with({ units: "m s-1", attributes: { vector_axes: "east_north" } });
  expect(vectorAxesOf(trend(wind))).toBe("true");
  expect(pearsonr(wind, wind).attributes).toEqual({});
});

const counting = defineKernel(
  { module: "trend.test", name: "counting", url: import.meta.url },
  {
    read({ params: { array, onRead } }, box, context) {
      onRead(box.shape.reduce((a, b) => a * b));
      return context.read(array, box);
    },
  },
);

it.each(["1GB", "200kB"])("saves a slope and its ancillary variables from one pass, within %s", async (memory) => {
  const plain = sampleCube({ shape: [12, 90, 100], missing: 0.1 });
  let read = 0;
  const params = { array: plain.data, onRead: (count) => (read += count) };
  const data = lazyArray(counting, { dtype: "float64", shape: plain.shape, chunks: [1, 5, 100], params, work: 20 });
  const path = join(folder, `${memory}.nc`);
  await save(trend(plain.with({ data }), { per: "decade" }), path, { memory, workers: 1 });
  expect(read).toBe(12 * 90 * 100);
  await detrend(plain.with({ data })).values({ memory, workers: 1 });
  expect(read).toBe(3 * 12 * 90 * 100);
  const loaded = await loadCube(path);
  expect(loaded.units.equals("0.1 K year-1")).toBe(true);
  expectClose(await estimates(loaded), await estimates(trend(plain, { per: "decade" })));
});

it.each([
  ["time", Unit.of("months since 1960-01-01", "360_day"), 120],
  ["time", Unit.of("years since 1960-01-01", "365_day"), 10],
  ["year", "unknown", 10],
])("finds a trend for each decade along %s in %s", async (name, units, expected) => {
  const cube = new Cube({ data: steps(30), units: "K", dimCoords: [[axis(name, steps(30, 5), units), 0]] });
  expectClose(await listed(trend(cube, { per: "decade" })), [expected]);
});

it("counts a lag in time, whichever way the series is stored", async () => {
  const time = axis("time", [0, 1, 2, 3, 10, 11, 12, 13], "days since 2000-01-01");
  const series = (data) => new Cube({ data, dimCoords: [[time, 0]] });
  const [index, echo] = [series([5, 2, 8, 3, 9, 0, 4, 1]), series([7, 10, 4, 16, 1, 18, 0, 8])];
  for (const cube of [echo, echo.flip(0)]) {
    expectClose(await listed(regress(cube, index, "time", { lag: 1 })), [2]);
    expectClose(await listed(pearsonr(cube, index, "time", { lag: 1 })), [1]);
  }
});

it("takes a month of a 360-day calendar for 30 days in totals, rates and differences", async () => {
  const time = axis("time", [0.5, 1.5], Unit.of("months since 2000-01-01", "360_day"), {
    bounds: [
      [0, 1],
      [1, 2],
    ],
  });
  const rain = new Cube({ data: [1, 4], units: "mm/day", dimCoords: [[time, 0]] });
  expectClose(await listed(collapse(rain, "time", sum({ weights: "time" })).convertUnits("mm")), [150]);
  expectClose(await listed(differentiate(rain, "time").convertUnits("mm day-2")), [0.1]);
  const dates = new Cube({ data: [3], units: time.units });
  const elapsed = subtract(dates, dates.with({ data: [1] }));
  expectClose(await listed(elapsed.convertUnits("days")), [60]);
  for (const span of [elapsed, elapsed.with({ units: "months" })]) expect(await listed(add(dates, span))).toEqual([5]);
});
