import { Unit } from "@cubes/core";
import type { GribParameter } from "./look-up.js";

const INTEGRAL = "integral_wrt_time_of_";
const ACCUMULATED = "Time-integrated ";

/** The name of the rate that an accumulation is the integral of, if its name says so. */
export const rateNamedBy = (name: string): string | undefined =>
  [INTEGRAL, ACCUMULATED].filter((prefix) => name.startsWith(prefix)).map((prefix) => name.slice(prefix.length))[0];

const integrals: readonly (readonly [rate: string, integral: string])[] = [
  ["W m-2", "J m-2"],
  ["kg m-2 s-1", "kg m-2"],
  ["m s-1", "m"],
  ["N m-2", "N m-2 s"],
  ["K s-1", "K"],
  ["kg kg-1 s-1", "kg kg-1"],
  ["m s-2", "m s-1"],
  ["m3 s-1", "m3"],
];

/** GRIB 2 has no codes for accumulated fluxes: it uses the flux's, and the units gain a factor of time. */
export function accumulated(parameter: GribParameter): GribParameter {
  const { standardName, longName } = parameter;
  const rate = Unit.of(parameter.units);
  // A stress is a flux of momentum, but a pressure in the same units is not.
  const [, units] = (rate.text !== "Pa" && integrals.find(([other]) => rate.equals(other))) || [];
  if (units === undefined) return parameter;
  return { longName: standardName ? INTEGRAL + standardName : ACCUMULATED + longName, units };
}
