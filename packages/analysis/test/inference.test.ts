import { bias, crps, eofs, meanAbsoluteError, rootMeanSquareError, tTest } from "@cubes/analysis";
import { Cube, Unit } from "@cubes/core";
import { compute, ndarray, toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { axis, expectClose, forPython, listed, pythonPrelude, randomNumbers, sampleCube, steps } from "./fixtures.js";

const along = (name, values) =>
  new Cube({
    standardName: "air_temperature",
    units: "K",
    data: ndarray(values, { dtype: "float64" }),
    dimCoords: [[axis(name, steps(values.length)), 0]],
  });

async function estimates(cube) {
  const arrays = [cube, ...["standard_error", "p_value"].map((name) => cube.ancillaryVariable(name))];
  return (await compute(arrays.map(({ data }) => data))).flatMap(toList);
}

describeWith(["python:scipy"], "inference against SciPy and NumPy", () => {
  it("tests samples of different lengths, calendars and layouts", async () => {
    const a = sampleCube({ missing: 0.2, chunks: [5, 2, 6] });
    const short = sampleCube({ shape: [15, 5, 6], missing: 0.2, seed: 4 });
    const b = short.replaceCoord(axis("time", steps(15), Unit.of("days since 1990-01-01")), "time");
    const wanted = python(
      `${pythonPrelude}
from scipy import stats
def test(equal):
    rows = []
    for a, b in zip(*(masked(input[k]).reshape(-1, 30).T for k in "ab")):
        t, p = stats.ttest_ind(a.compressed(), b.compressed(), equal_var=equal)
        rows.append([a.mean() - b.mean(), (a.mean() - b.mean()) / t, p])
    return flat(np.transpose(rows))
print(json.dumps([test(False), test(True)]))`,
      { a: await forPython(a), b: await forPython(b) },
    );
    const turned = b.transpose([2, 0, 1]).flip("latitude");
    expectClose(await estimates(tTest(a, turned, "time")), wanted[0], 1e-9);
    expectClose(await estimates(tTest(a, b, "time", { equalVariance: true })), wanted[1], 1e-9);
  });

  it("counts a persistent sample as fewer values", async () => {
    const [a, b] = [1, 2].map((seed) => [...randomNumbers(60, seed)].map((noise, i) => noise + Math.sin(i / 2 + seed)));
    const wanted = python(
      `${pythonPrelude}
from scipy import stats
def described(x):
    e = x - np.mean(x)
    r = e[1:] @ e[:-1] / (e @ e)
    return np.mean(x), np.std(x, ddof=1), len(x) * (1 - r) / (1 + r)
print(stats.ttest_ind_from_stats(*described(input[0]), *described(input[1]), equal_var=False).pvalue)`,
      [a, b],
    );
    const found = await estimates(tTest(along("time", a), along("time", b), "time", { autocorrelation: true }));
    expectClose([found[2]], [wanted], 1e-9);
  });

  it("scores forecasts, weighted by area", async () => {
    const [forecast, observed] = [1, 2].map((seed) => sampleCube({ seed, missing: 0.2 }).guessBounds());
    const members = forecast.replaceCoord(axis("realization", steps(24)), "time");
    const truth = observed.index(0).removeCoord("time");
    const wanted = python(
      `${pythonPrelude}
f, o = masked(input["f"]), masked(input["o"])
w = np.cos(np.radians(np.arange(-72, 90, 36)))[:, None] + 0 * f.filled(0)
mean = lambda x: np.ma.average(x.reshape(24, -1), 1, w.reshape(24, -1))
def integral(x, y):
    edges = np.sort([*x, y])
    middles = (edges[1:] + edges[:-1]) / 2
    return ((x[:, None] < middles).mean(0) - (y < middles)) ** 2 @ np.diff(edges)
scores = [np.nan if y is np.ma.masked else integral(x.compressed(), y) for x, y in zip(f.reshape(24, -1).T, o[0].ravel())]
overall = np.ma.average(np.ma.masked_invalid(scores), weights=w[0].ravel())
print(json.dumps([flat(x) for x in (mean(f - o), mean(abs(f - o)), mean((f - o) ** 2) ** .5, scores, overall)]))`,
      { f: await forPython(forecast), o: await forPython(observed) },
    );
    const found = [bias, meanAbsoluteError, rootMeanSquareError].map((score) => score(forecast, observed, "area"));
    found.push(crps(members.transpose([1, 0, 2]), truth), crps(members, truth, "area"));
    for (const [i, cube] of found.entries()) expectClose(await listed(cube.convertUnits("degC")), wanted[i], 1e-9);
  });

  // Noise has modes that are nearly alike, which is the hardest case, and needs restarts.
  it.each([
    [[200, 15, 16], { memory: "100kB" }],
    [[60, 5, 6], {}],
  ])(
    "finds the EOFs of noise of shape %j, %j",
    async (shape, options) => {
      const whole = sampleCube({ shape }).guessBounds();
      const cells = shape[1] * shape[2];
      const mask = Array.from(whole.data.values, (_, i) => i % cells === 7 || i === 3);
      const cube = whole.with({ data: ndarray(whole.data.values, { shape, mask }) });
      const wanted = python(
        `${pythonPrelude}
x = masked(input)
times, rows, _ = x.shape
w = (np.cos(np.radians((np.arange(rows) + .5) * 180 / rows - 90))[:, None] + 0 * x.data[1]).ravel()
x = x.reshape(times, -1)
kept = ~x.mask.any(0)
e = x.filled(np.nan) - x.filled(np.nan).mean(0)
roots = np.sqrt(w[kept] / w[kept].sum())
u, s, v = np.linalg.svd(e[:, kept] * roots, full_matrices=False)
pcs = u.T[:3] * np.sqrt(times - 1) * np.sign([[row[abs(row).argmax()]] for row in v[:3]])
print(json.dumps([flat(a) for a in (pcs @ e / (times - 1), pcs, s[:3] ** 2 / (s @ s), s[:3] ** 2 / (times - 1))]))`,
        await forPython(cube),
      );
      const found = await eofs(cube, { count: 3, weights: "area", ...options });
      for (const [i, own] of Object.values(found).entries()) expectClose(await listed(own), wanted[i], 1e-5);
      expect(found.patterns.dimCoords.map(({ name }) => name)).toEqual(["mode", "latitude", "longitude"]);
      expect(found.components.coord("time").units.calendar).toBe("360_day");
      expect(found.patterns.attributes.units_metadata).toBe("temperature: difference");
    },
    60_000,
  );
});

it("finds one mode in a field that has one, at any scale, and refuses a second", async () => {
  const data = [-1, 0, 1].map((time) => [5e-12 + 1e-12 * time, -2e-12 * time, 0]);
  const cube = new Cube({ data, dimCoords: [[axis("time", steps(3)), 0]] });
  const { patterns, components, explainedVariance } = await eofs(cube.transpose([1, 0]));
  expectClose(
    (await listed(patterns)).map((value) => value * 1e12),
    [-1, 2, 0],
  );
  expectClose([...(await listed(components)), ...(await listed(explainedVariance))], [1, 0, -1, 1]);
  await expect(eofs(cube, { count: 2 })).rejects.toThrow(/only 1 independent/);
  await expect(eofs(cube, { count: 3 })).rejects.toThrow(/from 1 to 2/);
  await expect(eofs(along("time", [4, 4, 4]))).rejects.toThrow(/only 0 independent/);
  await expect(eofs(along("time", [4, null, 5]))).rejects.toThrow(/see mdtol/);
  await expect(eofs(along("time", [4, Number.NaN, 5]))).rejects.toThrow(/not finite/);
  expectClose(await listed((await eofs(along("time", [4, null, 6]), { mdtol: 0.5 })).components), [-1, 0, 1]);
});

it("leaves missing what too few values cannot give", async () => {
  const test = (a, b) => estimates(tTest(along("time", a), along("time", b), "time"));
  expect(await test([1, null], [2, 4])).toEqual([-2, null, null]);
  expect(await test([null, null], [2, 4])).toEqual([null, null, null]);
  expect(await test([2, 2], [2, 2])).toEqual([0, 0, null]);
  expect(() => test([1], [2, 4])).toThrow(/two or more/);
  expect(await listed(bias(along("time", [1, null]), along("time", [null, 2]), "time"))).toEqual([null]);
  const truth = new Cube({ data: 2, units: "K" });
  expectClose(await listed(crps(along("realization", [1, 2, 6]), truth, undefined, { fair: true })), [5 / 3 - 10 / 6]);
  expect(await listed(crps(along("realization", [5, null]), truth))).toEqual([3]);
  expect(await listed(crps(along("realization", [5, null]), truth, undefined, { fair: true }))).toEqual([null]);
});

it("refuses to score a forecast against another time or other units", () => {
  const cube = sampleCube().guessBounds();
  const at = (time) => cube.index(time).replaceCoord(cube.index(time).coord("time").with({ bounds: undefined }));
  expect(() => bias(at(0), at(1), "area")).toThrow(/is for 2000-01-16.*observation 2000-02-16/);
  expect(() => bias(cube, cube.convertUnits("degC"), "time")).toThrow(/convertUnits/);
  expect(() => bias(cube.index({ stop: 2 }), cube.index({ start: 22 }), "time")).toThrow(/use align/);
});
