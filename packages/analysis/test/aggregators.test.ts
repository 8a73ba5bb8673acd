import * as analysis from "@cubes/analysis";
import { AuxCoord } from "@cubes/core";
import { compute, ndarray, threadExecutor, toList } from "@cubes/lazy";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { expectClose, forPython, listed, plainCube, pythonPrelude, randomNumbers, sampleCube } from "./fixtures.js";

const { aggregateBy, aggregatorNamed, collapse, rollingWindow } = analysis;

/** Each is a name, its options and Python for the values present, x, with weights w, out of the whole column. */
const cases = [
  ["mean", {}, "x.mean()"],
  ["mean", { mdtol: 0.26 }, "x.mean() if column.mask.mean() <= 0.26 else np.nan"],
  ["mean", { weights: "w" }, "np.average(x, weights=w)"],
  ["sum", {}, "x.sum()"],
  ["sum", { weights: "w" }, "(x * w).sum()"],
  ["minimum", {}, "x.min()"],
  ["maximum", {}, "x.max()"],
  ["mid_range", {}, "(x.min() + x.max()) / 2"],
  ["range", {}, "np.ptp(x)"],
  ["median", {}, "np.median(x)"],
  ["percentile", { percent: 90, mdtol: 0.26 }, "np.percentile(x, 90) if column.mask.mean() <= 0.26 else np.nan"],
  ["percentile", { percent: 30, alphap: 0.4, betap: 0.4 }, "mstats.mquantiles(x, [0.3])[0]"],
  ["percentile", { percent: 35, weights: "w" }, "np.interp(0.35, (np.cumsum(w[o]) - w[o] / 2) / w.sum(), x[o])"],
  ["variance", {}, "x.var(ddof=1)"],
  ["variance", { weights: "w" }, "np.cov(x, aweights=w) if len(x) > 1 else np.nan"],
  ["standardDeviation", { ddof: 0, weights: "w" }, "np.cov(x, aweights=w, ddof=0) ** 0.5"],
  ["rootMeanSquare", { weights: "w" }, "np.average(x * x, weights=w) ** 0.5"],
  ["geometricMean", { weights: "w" }, "stats.gmean(x, weights=w)"],
  ["harmonicMean", {}, "stats.hmean(x)"],
  ["count", { above: 280, atMost: 295 }, "((x > 280) & (x <= 295)).sum()"],
  ["proportion", { below: 285, weights: "w" }, "np.average(x < 285, weights=w)"],
  [
    "longestRun",
    { atLeast: 280 },
    "max(len(run) for run in ''.join(' ' * int(j) + ' x'[int(v)] for v, j in zip((column >= 280).filled(0), jumps)).split(' '))",
  ],
  ["peak", {}, "max(peak(column[part].data) for part in np.ma.clump_unmasked(column))"],
];

describeWith(["python:scipy"], "aggregators against NumPy and SciPy", () => {
  const weights = randomNumbers(24, 5).map((value) => value + 0.1);
  const keys = [0, 0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 4, 3, 4, 3, 4, 5, 5, 5, 5, 5, 5, 5, 0];
  const cubeWith = (chunks) =>
    sampleCube({ shape: [24, 3, 4], missing: 0.25, chunks })
      .addAuxCoord(new AuxCoord({ longName: "w", points: weights }), 0)
      .addAuxCoord(new AuxCoord({ longName: "key", points: keys }), 0);
  let expected = [];
  beforeAll(async () => {
    const code = `${pythonPrelude}
from scipy import stats, interpolate
from scipy.stats import mstats
data, weights, keys = masked(input["cube"]), np.array(input["weights"]), np.array(input["keys"])
def peak(x):
    if len(x) < 2: return x[0]
    spline = interpolate.splrep(np.arange(len(x)), x, k=min(5, len(x) - 1))
    return max(x.max(), interpolate.splev(np.linspace(0, len(x) - 1, 100 * len(x)), spline).max())
def one(code, column, weights, jumps):
    x, w = column.compressed(), weights[~column.mask]
    return float(eval(code, dict(globals(), x=x, w=w, o=np.argsort(x), column=column, jumps=jumps))) if len(x) else np.nan
def over(code, groups):
    return flat([[one(code, column[g], weights[g], np.diff(g, prepend=g[0]) > 1) for column in data.reshape(24, -1).T] for g in groups])
ways = [[np.arange(24)], [np.flatnonzero(keys == k) for k in range(6)], [np.arange(i, i + 5) for i in range(20)]]
print(json.dumps([[over(code, groups) for groups in ways] for code in input["codes"]]))`;
    const cube = await forPython(cubeWith(undefined));
    expected = python(code, { cube, weights: [...weights], keys, codes: cases.map((each) => each[2]) });
  }, 60_000);

  const ways = (cube, aggregator) => [
    collapse(cube, "time", aggregator),
    aggregateBy(cube, "key", aggregator),
    rollingWindow(cube, "time", aggregator, 5),
  ];

  it.each(cases.map(([name, options], i) => [name, options, i]))("%s %j", async (name, options, i) => {
    const aggregator = aggregatorNamed(name, options);
    for (const [chunks, memory] of [[undefined], [[1, 3, 4], 8192], [[24, 2, 1]], [[7, 1, 3], 4096]]) {
      for (const [way, result] of ways(cubeWith(chunks), aggregator).entries()) {
        expectClose(await listed(result, { memory }), expected[i][way]);
      }
    }
    for (const [way, result] of ways(cubeWith([5, 2, 2]).transpose([1, 2, 0]), aggregator).entries()) {
      expectClose(await listed(way === 0 ? result : result.transpose([2, 0, 1])), expected[i][way]);
    }
  });

  it("gives the same on threads", async () => {
    const results = cases.flatMap(([name, options]) => ways(cubeWith([24, 2, 1]), aggregatorNamed(name, options)));
    const arrays = await compute(
      results.map((result) => result.data),
      { executor: threadExecutor({ workers: 2 }) },
    );
    expectClose(arrays.flatMap(toList), expected.flat(2));
  }, 60_000);
});

describe("aggregators", () => {
  const of = async (values, aggregator, dtype = "float64") =>
    (await listed(collapse(plainCube(ndarray(values, { dtype })), "a", aggregator)))[0];

  it("keep the variance of values near 1e8", async () => {
    const values = Array.from({ length: 100_000 }, (_, i) => 1e8 + (i % 2 ? 1 : -1));
    expect(await of(values, analysis.variance({ ddof: 0 }))).toBeCloseTo(1, 12);
  });

  it("do not overflow narrow types", async () => {
    expect(await of([-100, 100], "range", "int8")).toBe(200);
    expect(await of([100, 127], "midRange", "int8")).toBe(113.5);
    expect(await of([3e30, 3e30], "rootMeanSquare", "float32")).toBe(Math.fround(3e30));
    expect(await of([1n, 4n, 2n], "median", "int64")).toBe(2);
  });

  it("give NaN for means that negative values make meaningless", async () => {
    expect([await of([-1, 2], "harmonicMean"), await of([-1, 2], "geometricMean")]).toEqual([Number.NaN, Number.NaN]);
    expect([await of([0, 2], "harmonicMean"), await of([0, 2], "geometricMean")]).toEqual([0, 0]);
  });

  it("count what is present, or what passes a function", async () => {
    expect([await of([1, null, 3], "count"), await of([null, null], "count")]).toEqual([2, 0]);
    expect(await of([1, null, 3, 4], analysis.count({ test: (value) => value % 2 === 1 }))).toBe(2);
    expect(await of([0.1, 0.2], analysis.count({ equals: 0.1 }), "float32")).toBe(1);
  });

  it("sum the weights of what is present", async () => {
    expect(await of([1, null, 3], analysis.sumOfWeights({ weights: [1, 2, 4] }))).toBe(5);
  });

  it("can be a user's own, which cannot harm the data", async () => {
    const values = Float64Array.of(3, 1, 2);
    expect(await of(values, analysis.customAggregator({ name: "second", compute: (own) => own.sort()[1] }))).toBe(2);
    expect([...values]).toEqual([3, 1, 2]);
    await expect(of(values, analysis.customAggregator({ name: "x", compute: () => undefined }))).rejects.toThrow(
      /number/,
    );
  });

  it("refuse options that they would ignore", () => {
    expect(() => aggregatorNamed("maximum", { weights: "area" })).toThrow(/no option "weights"/);
    expect(() => aggregatorNamed("mean", { percent: 5 })).toThrow(/no option "percent"/);
    expect(() => aggregatorNamed("percentile")).toThrow(/percent must be a number from 0 to 100/);
    expect(() => aggregatorNamed("percentile", { percent: 5, weights: "area", alphap: 0 })).toThrow(/alphap/);
    expect(() => aggregatorNamed("proportion")).toThrow(/needs a condition/);
    expect(() => aggregatorNamed("constructor")).toThrow(/no method "constructor"/);
    expect(() => analysis.mean({ mdtol: 2 })).toThrow(/mdtol/);
    expect(() => collapse(sampleCube(), "time", analysis.mean)).toThrow(/such as mean\(\)/);
    expect(() => collapse(sampleCube(), "area", analysis.longestRun({ above: 0 }))).toThrow(/one dimension/);
  });
});
