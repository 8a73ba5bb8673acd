import {
  equivalentPotentialTemperature,
  mixingRatio,
  potentialTemperature,
  relativeHumidity,
  saturationVapourPressure,
} from "@cubes/analysis";
import { Cube, DimCoord } from "@cubes/core";
import { ndarray, toList } from "@cubes/lazy";
import { expect, it } from "vitest";

const of = (units, ...data) => new Cube({ units, data });
const valuesOf = async (cube) => toList(await cube.values());
const only = async (cube) => (await valuesOf(cube))[0];

it("gives the vapour pressure of water in the steam tables (IAPWS), to 0.2%", async () => {
  const published = [611.657, 1228.2, 2339.3, 4247.0, 7384.9];
  const found = await valuesOf(saturationVapourPressure(of("degC", 0.01, 10, 20, 30, 40)));
  for (const [i, value] of found.entries()) expect(Math.abs(value / published[i] - 1)).toBeLessThan(0.002);
});

it("gives the equivalent potential temperature of MetPy's manual", async () => {
  // 850 hPa and 20 °C, with a dew point of 18 °C, at which the vapour pressure is 2064.7 Pa.
  const air = [of("degC", 20), of("%", (100 * 2064.7) / 2339.3), of("hPa", 850)];
  expect(Math.abs((await only(equivalentPotentialTemperature(...air))) - 353.94)).toBeLessThan(0.15);
  const [theta, r] = [293.15 * (1000 / 850) ** (287.05 / 1005), (0.8826 * 0.62197 * 2339.3) / (85000 - 2339.3)];
  const textbook = theta * 0.8826 ** ((-r * 461.52) / 1005) * Math.exp((2.501e6 * r) / (1005 * 293.15));
  const approximate = await only(equivalentPotentialTemperature(...air, { approximate: true }));
  expect(Math.abs(approximate - textbook)).toBeLessThan(0.1);
});

it("gives dry air its potential temperature", async () => {
  expect(await only(potentialTemperature(of("K", 273), of("hPa", 800)))).toBeCloseTo(290.97, 1);
  expect(await only(equivalentPotentialTemperature(of("K", 273), of("1", 0), of("hPa", 800)))).toBeCloseTo(290.97, 1);
});

it("finds saturated air saturated", async () => {
  const q = (0.62197 * 2339.3) / (100000 - 0.37803 * 2339.3);
  const air = [of("g kg-1", 1000 * q), of("K", 293.15), of("Pa", 100000)];
  expect(Math.abs((await only(relativeHumidity(...air))) - 100)).toBeLessThan(0.2);
  expect(Math.abs((await only(relativeHumidity(...air, { approximate: true }))) - 100.89)).toBeLessThan(0.2);
  expect(await only(mixingRatio(of("g/kg", 20)))).toBeCloseTo(0.02 / 0.98, 12);
});

it("takes a coordinate, and keeps single precision and missing values", async () => {
  const pressure = new DimCoord({ standardName: "air_pressure", units: "hPa", points: [1000, 500] });
  const data = ndarray(Float32Array.of(280, 250, 290, 0), { shape: [2, 2], mask: Uint8Array.of(0, 0, 0, 1) });
  const theta = potentialTemperature(new Cube({ units: "K", data, dimCoords: [[pressure, 1]] }), pressure);
  expect([theta.name, String(theta.units), theta.dtype]).toEqual(["air_potential_temperature", "K", "float32"]);
  expect(await valuesOf(theta)).toEqual([280, expect.closeTo(304.73, 1), 290, null]);
});

it("refuses fields in the wrong order, or without units", () => {
  expect(() => potentialTemperature(of("hPa", 800), of("K", 273))).toThrow("needs a temperature");
  expect(() => mixingRatio(of("unknown", 0.01))).toThrow("needs a specific humidity");
});
