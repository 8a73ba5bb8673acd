import { cumulativeSum, curl, differentiate, pearsonr } from "@cubes/analysis";
import { Cube } from "@cubes/core";
import { indicesOf, ndarray, threadExecutor, toList } from "@cubes/lazy";
import { describe, expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { axis, expectClose, forPython, listed, pythonPrelude, sampleCube, steps } from "./fixtures.js";

function field(coords, valueAt, units = "m s-1") {
  const shape = coords.map((coord) => coord.shape[0]);
  const values = Array.from(indicesOf(shape), (index) =>
    valueAt(...index.map((i, dim) => coords[dim].points.values[i])),
  );
  return new Cube({ data: ndarray(values, { shape }), units, dimCoords: coords.map((coord, dim) => [coord, dim]) });
}

describe("differentiate", () => {
  it("is exact for a parabola, halfway between uneven times", async () => {
    const result = differentiate(
      field([axis("time", [0, 1, 4], "hours since 2000-01-01")], (t) => t * t, "m"),
      "time",
    );
    expect([await listed(result), toList(result.coord("time").points)]).toEqual([
      [1, 5],
      [0.5, 2.5],
    ]);
    expect(result.units.equals("m/hour")).toBe(true);
  });

  it.each([1, -1])("goes round a circular coordinate in direction %d", async (sign) => {
    const longitude = axis("longitude", steps(3, 0, 120 * sign), "degrees", { circular: true });
    const result = differentiate(
      field([longitude], (x) => x),
      "longitude",
    );
    expect(await listed(result)).toEqual([1, 1, -2]);
    expect([toList(result.coord("longitude").points), result.coord("longitude").circular]).toEqual([
      steps(3, 60 * sign, 120 * sign),
      true,
    ]);
  });
});

describe("curl", () => {
  it("is exact for quadratic fields on an uneven plane grid", async () => {
    const grid = [
      axis("depth", [0, 5, 20], "m"),
      axis("projection_y_coordinate", [9, 4, 3, 0], "m"),
      axis("projection_x_coordinate", [0, 0.001, 0.004], "km"),
    ];
    const of = (valueAt) => field(grid, (depth, y, x) => valueAt(1000 * x, y, -depth));
    const result = curl(
      of((_, y, z) => y * y + 3 * z),
      of((x, _, z) => x * z * z),
      of((x, y) => x * x * y),
    );
    const expected = { x: (x, _, z) => x * x - 2 * x * z, y: (x, y) => 3 - 2 * x * y, z: (_, y, z) => z * z - 2 * y };
    for (const [name, valueAt] of Object.entries(expected))
      expectClose(await listed(result[name]), await listed(of(valueAt)), 1e-9);
    expect(result.z.units.equals("s-1")).toBe(true);
  });

  it("gives twice the spin of a solid body, about a tilted axis, except at the poles", async () => {
    const grid = [
      axis("latitude", steps(181, 90, -1), "degrees"),
      axis("longitude", steps(360), "degrees", { circular: true }),
    ];
    const of = (valueAt) => field(grid, (lat, lon) => valueAt((lat * Math.PI) / 180, (lon * Math.PI) / 180));
    const { sin, cos } = Math;
    const u = of((lat, lon) => 6_367_470 * (cos(lat) - sin(lat) * cos(lon)));
    const { x, z } = curl(
      u,
      of((_, lon) => 6_367_470 * sin(lon)),
    );
    const expected = of((lat, lon) => 2 * (sin(lat) + cos(lat) * cos(lon)));
    expectClose(
      await listed(z.index({ start: 10, stop: -10 })),
      await listed(expected.index({ start: 10, stop: -10 })),
      2e-3,
    );
    expect([x, ...(await listed(z.index([0, -1], 0)))]).toEqual([undefined, null, null]);
  });
});

describeWith(["python:scipy"], "running sums and correlation against NumPy and SciPy", () => {
  it("agree, with masks, in any blocks and on threads", async () => {
    const [a, b] = [1, 2].map((seed) => sampleCube({ shape: [40, 4, 5], missing: 0.2, seed, chunks: [3, 4, 5] }));
    const code = `${pythonPrelude}
from scipy.stats import mstats
a, b = map(masked, input)
r = [mstats.pearsonr(x, y)[0] for x, y in zip(a.reshape(40, -1).T, b.reshape(40, -1).T)]
def weighted(x, y, w):
    keep = ~(x.mask | y.mask)
    c = np.cov(x[keep], y[keep], aweights=w[keep])
    return c[0, 1] / (c[0, 0] * c[1, 1]) ** 0.5
w = np.repeat(np.diff(np.sin(np.radians([-90, -45, 0, 45, 90])))[:, None], 5, 1)
print(json.dumps([flat(a.cumsum(0) * 30), flat(a.cumsum(2)), flat(r), flat([weighted(x, b[0], w) for x in a])]))`;
    const expected = python(code, [await forPython(a), await forPython(b)]);
    const results = [
      cumulativeSum(a, "time", { weights: "time" }),
      cumulativeSum(a, "longitude"),
      pearsonr(a, b.transpose(), "time", { commonMask: true }),
      pearsonr(b.index(0), a, undefined, { commonMask: true, weights: "area" }),
    ];
    for (const options of [{}, { memory: 8192 }, { memory: 8192, executor: threadExecutor({ workers: 2 }) }]) {
      for (const [i, result] of results.entries()) expectClose(await listed(result, options), expected[i]);
    }
    expectClose(await listed(results[0].index(-1)), expected[0].slice(-20));
    expect(results[0].units.equals("K day")).toBe(true);
  }, 60_000);
});
