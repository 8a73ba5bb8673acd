import { binToGrid } from "@cubes/analysis";
import { AuxCoord, Cube } from "@cubes/core";
import { compute, ndarray, rechunk, threadExecutor, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { axis, expectClose, forPython, listed, pythonPrelude, randomNumbers } from "./fixtures.js";

const placed = (standardName, units, points, dims = [0]) => [new AuxCoord({ standardName, units, points }), dims];

describeWith(["python:scipy"], "binToGrid against SciPy", () => {
  it("gives the statistics and times of each cell", async () => {
    const numbers = (count, seed, scale) => Array.from(randomNumbers(count, seed), (x) => x * scale);
    const [longitude, time, depth] = [numbers(60, 2, 360), numbers(60, 3, 30), numbers(600, 4, 120)];
    const data = ndarray(
      numbers(600, 1, 1).map((x) => (x < 0.2 ? null : 1e8 + x)),
      { shape: [60, 10] },
    );
    const cube = new Cube({
      data: rechunk(data, [7, 10]),
      auxCoords: [
        placed("longitude", "degrees", longitude),
        placed("time", "days since 1950-01-01", time),
        placed("depth", "m", rechunk(ndarray(depth, { shape: [60, 10] })), [0, 1]),
      ],
    });
    const code = `${pythonPrelude}
from scipy.stats import binned_statistic_dd
data = masked(input["cube"]).ravel()
keep = ~data.mask
where = np.stack([input["depth"], (np.repeat(input["longitude"], 10) + 180) % 360 - 180], 1)[keep]
def of(values, statistic): return binned_statistic_dd(where, values[keep], statistic, [[0, 10, 50, 100], np.arange(-180, 181, 15)])[0]
count, time = of(data, "count"), np.repeat(input["time"], 10)
few = np.where(count < 3, np.nan, 0)
deviation = of(data - 1e8, "std") * (count / (count - 1)) ** 0.5
print(json.dumps([flat(x) for x in [of(data, "mean") + few, deviation + few, count, np.stack([of(time, "min"), of(time, "max")], 2)]]))`;
    const expected = python(code, { cube: await forPython(cube), longitude, time, depth });
    const grid = { depth: [0, 10, 50, 100], longitude: { start: -180, stop: 180, step: 15 } };
    const { mean, standardDeviation, count } = binToGrid(cube, grid, { minCount: 3 });
    for (const options of [{ memory: 4096 }, { executor: threadExecutor({ workers: 2 }) }]) {
      const arrays = await compute(
        [mean.data, standardDeviation.data, count.data, mean.coord("time").lazyBounds],
        options,
      );
      for (const [i, array] of arrays.entries()) expectClose(toList(array), expected[i], i === 1 ? 1e-7 : 1e-14);
    }
    expect(mean.coord("longitude").circular).toBe(true);
  }, 60_000);
});

describe("binToGrid", () => {
  const cube = new Cube({ data: [1, 2, 4, 8, 16], auxCoords: [placed("height", "m", [0, 0.3, 0.4, null, 0.41])] });

  it("gives an edge to the cell above it, and the last edge to the last cell", async () => {
    expect(await listed(binToGrid(cube, { height: { start: 0, stop: 0.4, step: 0.1 } }).mean)).toEqual([
      1,
      null,
      null,
      3,
    ]);
  });

  it("takes a coordinate in other units, that descends", async () => {
    expect(await listed(binToGrid(cube, { height: axis("height", [45, 25, 5], "cm") }).count)).toEqual([2, 1, 1]);
    expect(() => binToGrid(cube, { height: { start: 0, stop: 1, step: 0.3 } })).toThrow(/Whole steps/);
  });
});
