import { powerSpectrum, smooth, structuralSimilarity } from "@cubes/analysis";
import { Cube, DimCoord } from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import { expect, it } from "vitest";
import { describeWith, python } from "../../../tools/testing/index.js";

const upTo = (length, at) => Array.from({ length }, (_, i) => at(i));
const axis = (standardName, length, step) =>
  new DimCoord({ standardName, units: "degrees", points: upTo(length, (i) => i * step) });
const valuesOf = async (cube) => toList(await cube.values());

/** Stored as (longitude, 2, latitude), so that neither the order nor the place of the axes is the usual one. */
const fieldOf = (values, [across, up], step = 0.1) =>
  new Cube({
    units: "K",
    data: ndarray(Float64Array.from(values), { shape: [across, 2, up] }),
    dimCoords: [
      [axis("longitude", across, step), 0],
      [axis("latitude", up, 0.1), 2],
    ],
  });
const noise = (seed) => upTo(12 * 2 * 9, (i) => 280 + 5 * Math.sin(seed * i * i));

describeWith(["python:scipy"], "against SciPy", () => {
  it("smooths, compares and transforms", async () => {
    const [a, b] = [noise(0.37), noise(0.91)];
    const expected = python(
      `import numpy as np
from scipy import fft, ndimage
a, b = (np.reshape(own, (12, 2, 9)) for own in input)
blur = lambda v, **more: ndimage.gaussian_filter(v, (1.5, 0, 1.5), **more)
g = lambda v: blur(v, truncate=3.5)
span, n = np.ptp(b, axis=(0, 2), keepdims=True), 121 / 120
c1, c2 = (0.01 * span) ** 2, (0.03 * span) ** 2
cov = lambda x, y: n * (g(x * y) - g(x) * g(y))
ssim = (2 * g(a) * g(b) + c1) * (2 * cov(a, b) + c2) / ((g(a) ** 2 + g(b) ** 2 + c1) * (cov(a, a) + cov(b, b) + c2))
power = fft.dctn(a.transpose(1, 2, 0), axes=(1, 2), norm="ortho") ** 2 / 108
def bands(first, steps, how):
    j, i = np.mgrid[first : 9 + first, first : 12 + first]
    radius = np.sqrt(i**2 / 144 + j**2 / 81)
    return np.array([[how(p[(radius >= k / steps) & (radius < (k + 1) / steps)]) for k in range(1, 9)] for p in power])
results = [blur(a), ndimage.uniform_filter(a, (4, 1, 4)), ndimage.uniform_filter(a, (40, 1, 40)),
    blur(a, mode=("wrap", "reflect", "reflect")), ssim, bands(0, 9, np.sum), bands(1, 8, np.mean)]
print(json.dumps([own.ravel().tolist() for own in results]))`,
      [a, b],
    );
    const cube = fieldOf(a, [12, 9]);
    const results = [
      smooth(cube, { sigma: 1.5 }),
      smooth(cube, { size: 4 }),
      smooth(cube, { size: 40 }),
      smooth(fieldOf(a, [12, 9], 30), { sigma: 1.5 }),
      structuralSimilarity(cube, fieldOf(b, [12, 9])),
      powerSpectrum(cube),
      powerSpectrum(cube, { bands: "cset" }),
    ];
    for (const [i, result] of results.entries()) {
      expect(await valuesOf(result), `result ${i}`).toEqual(expected[i].map((value) => expect.closeTo(value, 7)));
    }
  });
});

it("puts the variance of a wave at its wavelength", async () => {
  // Two whole waves across 1.2 degrees.
  const wave = upTo(12 * 2 * 12, (i) => 3 * Math.cos((4 * Math.PI * (Math.floor(i / 24) + 0.5)) / 12));
  const spectrum = powerSpectrum(fieldOf(wave, [12, 12])).index(0);
  expect(await valuesOf(spectrum)).toEqual(upTo(11, (band) => expect.closeTo(band === 3 ? 4.5 : 0, 9)));
  expect(toList(spectrum.coord("wavelength").points)[3]).toBeCloseTo(0.6 * 111.19, 1);
});

it("leaves gaps out of a mean, and gives their field no spectrum", async () => {
  const holed = fieldOf(
    upTo(32, (i) => (i === 0 ? Number.NaN : 7)),
    [4, 4],
  );
  expect(await valuesOf(smooth(holed, { sigma: 1 }))).toEqual(upTo(32, (i) => (i ? expect.closeTo(7, 9) : null)));
  expect((await valuesOf(powerSpectrum(holed))).map((value) => value === null)).toEqual(upTo(6, (i) => i < 3));
  expect(() => smooth(holed, { sigma: 1, size: 3 })).toThrow("{ sigma } or { size }");
});
