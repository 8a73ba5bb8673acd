import type { Cube } from "@cubes/core";
import type { AnyArray } from "@cubes/lazy";
import { checkOptions } from "@cubes/lazy/plugin";
import { checkFlag } from "../inference/samples.js";
import type { Field } from "../maths/align.js";
import { evaluate, exp, type Input, log, minus, over, plus, times, toThe } from "./formula.js";

export interface MoistureOptions {
  /** Takes the shorter textbook formula, which CSET uses. */
  readonly approximate?: boolean | undefined;
}

// In SI units.
const DRY_GAS_CONSTANT = 287.05;
const VAPOUR_GAS_CONSTANT = 461.52;
const DRY_HEAT_CAPACITY = 1005;
const LATENT_HEAT = 2.501e6;
const REFERENCE_PRESSURE = 1e5;
const EPSILON = DRY_GAS_CONSTANT / VAPOUR_GAS_CONSTANT;
const KAPPA = DRY_GAS_CONSTANT / DRY_HEAT_CAPACITY;

const asTemperature = (field: Field): Input => [field, "temperature", "K"];
const asPressure = (field: Field): Input => [field, "pressure", "Pa"];
const asSpecificHumidity = (field: Field): Input => [field, "specific humidity", "kg kg-1"];

function isApproximate(owner: string, options: MoistureOptions): boolean {
  checkOptions(owner, options, ["approximate"]);
  const { approximate = false } = options;
  checkFlag("approximate", approximate);
  return approximate;
}

/** Buck (1981), with the constants of ECMWF's model. */
const saturation = (t: AnyArray) => times(611.21, exp(over(times(17.502, minus(t, 273.16)), minus(t, 32.19))));

const theta = (t: AnyArray, p: AnyArray) => times(t, toThe(over(REFERENCE_PRESSURE, p), KAPPA));
const mixing = (e: AnyArray, p: AnyArray) => over(times(EPSILON, e), minus(p, e));

/** The vapour pressure of air that is saturated over liquid water, in Pa, by Buck's formula of 1981. */
export function saturationVapourPressure(temperature: Field): Cube {
  const result = { name: "saturation_vapour_pressure", units: "Pa" };
  return evaluate("saturationVapourPressure", [asTemperature(temperature)], result, saturation);
}

/** The mass of vapour for each of dry air: q / (1 − q). */
export function mixingRatio(specificHumidity: Field): Cube {
  const result = { name: "humidity_mixing_ratio", units: "kg kg-1" };
  return evaluate("mixingRatio", [asSpecificHumidity(specificHumidity)], result, (q) => over(q, minus(1, q)));
}

/** The vapour pressure as a percentage of saturation over liquid water. `approximate` takes it to be q p / ε. */
export function relativeHumidity(
  specificHumidity: Field,
  temperature: Field,
  pressure: Field,
  options: MoistureOptions = {},
): Cube {
  const approximate = isApproximate("relativeHumidity", options);
  const inputs = [asSpecificHumidity(specificHumidity), asTemperature(temperature), asPressure(pressure)];
  return evaluate("relativeHumidity", inputs, { name: "relative_humidity", units: "%" }, (q, t, p) => {
    const vapour = over(times(q, p), approximate ? EPSILON : plus(EPSILON, times(1 - EPSILON, q)));
    return times(100, over(vapour, saturation(t)));
  });
}

/**
 * ```ts
 * import { Cube, DimCoord } from "@cubes/core";
 * import { potentialTemperature } from "@cubes/analysis";
 * const pressure = new DimCoord({ standardName: "air_pressure", units: "hPa", points: [1000, 500] });
 * const temperature = new Cube({ units: "degC", data: [15, -20], dimCoords: [[pressure, 0]] });
 * await potentialTemperature(temperature, pressure).values(); // 288.15, 308.57
 * ```
 * The temperature of dry air that is brought to 1000 hPa, in K.
 */
export function potentialTemperature(temperature: Field, pressure: Field): Cube {
  const result = { name: "air_potential_temperature", units: "K" };
  return evaluate("potentialTemperature", [asTemperature(temperature), asPressure(pressure)], result, theta);
}

/** Bolton (1980), equations 22 and 43. */
function pseudoadiabatic(t: AnyArray, humidity: AnyArray, p: AnyArray): AnyArray {
  const r = mixing(times(humidity, saturation(t)), p);
  const atCondensation = plus(55, over(1, minus(over(1, minus(t, 55)), over(log(humidity), 2840))));
  const moistTheta = times(t, toThe(over(REFERENCE_PRESSURE, p), times(0.2854, minus(1, times(0.28, r)))));
  const warming = times(minus(over(3376, atCondensation), 2.54), times(r, plus(1, times(0.81, r))));
  return times(moistTheta, exp(warming));
}

function simplified(t: AnyArray, humidity: AnyArray, p: AnyArray): AnyArray {
  const r = times(humidity, mixing(saturation(t), p));
  const unsaturation = toThe(humidity, times(-VAPOUR_GAS_CONSTANT / DRY_HEAT_CAPACITY, r));
  return times(times(theta(t, p), unsaturation), exp(over(times(LATENT_HEAT / DRY_HEAT_CAPACITY, r), t)));
}

/**
 * The potential temperature once all the vapour has condensed, in K, by Bolton's formula of 1980. `approximate` gives
 * θ H^(−r Rv / cp) exp(L r / (cp T)), which in warm, moist air is lower by 3 K or more.
 */
export function equivalentPotentialTemperature(
  temperature: Field,
  relativeHumidity: Field,
  pressure: Field,
  options: MoistureOptions = {},
): Cube {
  const owner = "equivalentPotentialTemperature";
  const formula = isApproximate(owner, options) ? simplified : pseudoadiabatic;
  const humidity: Input = [relativeHumidity, "relative humidity", "1"];
  const inputs = [asTemperature(temperature), humidity, asPressure(pressure)];
  return evaluate(owner, inputs, { name: "air_equivalent_potential_temperature", units: "K" }, formula);
}
