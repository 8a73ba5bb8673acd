import { Cube, DimCoord, Unit } from "@cubes/core";
import { ndarray, rechunk, toList } from "@cubes/lazy";
import { expect } from "vitest";

/** The same numbers on every run, from 0 to 1. */
export function randomNumbers(count, seed = 1) {
  let state = seed;
  return Float64Array.from({ length: count }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  });
}

export const steps = (count, first = 0, step = 1) => Array.from({ length: count }, (_, i) => first + i * step);

export const axis = (name, points, units = "1", more = {}) => new DimCoord({ points, units, ...more }).rename(name);

/** A cube whose dimensions are named a, b, c... */
export const plainCube = (data) =>
  new Cube({ data, dimCoords: data.shape.map((length, dim) => [axis("abcdef"[dim], steps(length)), dim]) });

/** Temperatures on time, latitude and longitude. `missing` is the fraction that is masked. */
export function sampleCube({ shape = [24, 5, 6], dtype = "float64", missing = 0, seed = 1, chunks = undefined } = {}) {
  const size = shape[0] * shape[1] * shape[2];
  const values = randomNumbers(size, seed).map((value) => 270 + 30 * value);
  const mask = Array.from(randomNumbers(size, seed + 1000), (value) => value < missing);
  const data = ndarray(values, { shape, dtype, mask });
  const time = axis("time", steps(shape[0], 15, 30), Unit.of("days since 2000-01-01", "360_day"));
  const latitude = axis("latitude", steps(shape[1], -90 + 90 / shape[1], 180 / shape[1]), "degrees");
  const longitude = axis("longitude", steps(shape[2], 0, 360 / shape[2]), "degrees", { circular: true });
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    data: chunks ? rechunk(data, chunks) : data,
    dimCoords: [
      [time.guessBounds(), 0],
      [latitude, 1],
      [longitude, 2],
    ],
  });
}

export const listed = async (cube, options = undefined) => toList(await cube.values(options));

/** For Python, which reads it with `masked`. */
export const forPython = async (cube) => ({ shape: cube.shape, values: await listed(cube) });

export const pythonPrelude = `
import numpy as np, warnings
warnings.simplefilter("ignore")
def masked(a): return np.ma.masked_invalid(np.array(a["values"], dtype=float).reshape(a["shape"]))
def flat(a): return np.ma.masked_invalid(np.ma.asarray(a, dtype=float)).ravel().tolist()
`;

/** Missing values must be in the same places, and the rest agree to a relative tolerance. */
export function expectClose(actual, expected, tolerance = 1e-11) {
  const near = (value, i) =>
    value !== null &&
    expected[i] !== null &&
    Math.abs(value - expected[i]) <= tolerance * Math.max(1, Math.abs(expected[i]));
  expect(Array.from(actual, (value, i) => (near(value, i) ? expected[i] : value))).toEqual(expected);
}
