import { maximum, mean, neighbourhood, percentile, proportion, variance } from "@cubes/analysis";
import { formatCellMethods } from "@cubes/core";
import { isLazy } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";
import { reduced, tripolar } from "./every-grid.js";
import { expectClose, forPython, listed, pythonPrelude, sampleCube, steps } from "./fixtures.js";
import { latLon } from "./spatial-fixtures.js";

describeWith(["python:scipy"], "against SciPy's generic_filter", () => {
  it("agrees on a globe and a region, with missing values", async () => {
    const globe = sampleCube({ shape: [2, 9, 12], missing: 0.15, chunks: [1, 4, 5] });
    const cases = [
      ["mean", "np.nanmean(w)"],
      ["sum", "np.nansum(w)"],
      [maximum(), "np.nanmax(w)"],
      ["median", "np.nanmedian(w)"],
      [variance({ ddof: 0 }), "np.nanvar(w)"],
      [percentile({ percent: 80 }), "np.nanpercentile(w, 80)"],
      [proportion({ above: 285 }), "(w > 285).sum() / np.isfinite(w).sum()"],
      [mean({ mdtol: 0.2 }), "np.nanmean(w) if np.isnan(w).sum() <= .2 * w.size + 1e-9 else np.nan"],
    ];
    const windows = [
      [[3, 5], "square"],
      [5, "circle"],
    ];
    const cubes = [globe, globe.index(null, null, { stop: 8 })];
    const expected = python(
      `${pythonPrelude}
from scipy import ndimage
j, i = np.mgrid[-2:3, -2:3]
results = []
for cube, wraps in zip(input["cubes"], [True, False]):
    a = masked(cube).filled(np.nan)
    padded = np.pad(a, [(0, 0), (0, 0), (2, 2)], **(dict(mode="wrap") if wraps else dict(constant_values=np.nan)))
    for footprint in [np.ones((3, 5)), i * i + j * j <= 4]:
        for code in input["codes"]:
            r = ndimage.generic_filter(padded, eval("lambda w: " + code), footprint=footprint[None], mode="constant", cval=np.nan)
            results.append(flat(np.where(np.isnan(a), np.nan, r[..., 2:-2])))
print(json.dumps(results))`,
      { cubes: await Promise.all(cubes.map(forPython)), codes: cases.map(([, code]) => code) },
    );
    for (const cube of cubes) {
      for (const [size, shape] of windows) {
        for (const [aggregator] of cases) {
          expectClose(await listed(neighbourhood(cube, aggregator, size, { shape })), expected.shift(), 1e-9);
        }
      }
    }
  });
});

it("is lazy, keeps the grid and says what it is", async () => {
  const cube = sampleCube({ dtype: "float32" });
  const result = neighbourhood(cube, "mean", [3, 5]);
  expect([isLazy(result.data), result.dtype, result.dimCoords]).toEqual([true, "float32", cube.dimCoords]);
  expect(formatCellMethods(result.cellMethods)).toContain("square neighbourhood of 3 by 5 cells");
  const turned = neighbourhood(cube.transpose([2, 0, 1]), "mean", [3, 5]).transpose([1, 2, 0]);
  expectClose(await listed(turned), await listed(result), 1e-6);
});

it("counts a repeated column once, stops at a hole, and fills when asked", async () => {
  const repeated = latLon([0], steps(5, 0, 90), (_, x) => x % 360);
  expect(await listed(neighbourhood(repeated, "sum", [1, 3]))).toEqual([360, 270, 540, 450, 360]);
  const parted = latLon([80, 70, 60, -60, -70, -80], [0], (y) => (y === 70 ? null : y));
  expect(await listed(neighbourhood(parted, "mean", [3, 1], { fill: true }))).toEqual([80, 70, 60, -65, -70, -75]);
});

it("wraps a curvilinear grid, past its halos", async () => {
  const [plain, haloed] = [false, true].map((halos) => neighbourhood(tripolar(halos), mean({ mdtol: 0 }), [1, 5]));
  expect(await listed(plain)).not.toContain(null);
  expectClose(await listed(haloed.index({ stop: 30 }, { start: 1, stop: 73 })), await listed(plain));
});

it("takes weights", async () => {
  const rows = latLon([0, 60], [0, 10], (y) => y);
  expectClose(await listed(neighbourhood(rows, mean({ weights: "cosineLatitude" }), 3)), [20, 20, 20, 20]);
});

it("refuses what has no neighbourhood", () => {
  for (const size of [2, -1, 1.5, [3]]) expect(() => neighbourhood(sampleCube(), "mean", size)).toThrow("odd number");
  expect(() => neighbourhood(sampleCube(), "mean", 7)).toThrow("too wide");
  expect(() => neighbourhood(reduced(), "mean", 3)).toThrow("rows and columns");
});
