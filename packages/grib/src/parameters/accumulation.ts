import { lookUpStandardName, Unit } from "@cubes/core";
import type { GribParameter } from "./parameter.js";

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

/** Sunshine and its like are shares of the time, so add up to a duration. Other pure numbers are counts. */
const sharesOfTime = ["Sunshine", "Fraction of stratiform precipitation cover"];

/** Undefined for an amount, which is accumulated already. */
function integralUnits({ units = "", longName = "" }: GribParameter): string | undefined {
  if (sharesOfTime.includes(longName)) return "s";
  const rate = Unit.of(units);
  // A stress is a flux of momentum, but a pressure in the same units is not.
  if (!rate.isParsed || units === "Pa") return undefined;
  const listed = integrals.find(([other]) => rate.equals(other));
  if (listed) return listed[1];
  const per = /\b(s|h|day)-1\b|(?:\/|per )(s|h|day)\b/.exec(units);
  if (per) return rate.multiply(per[1] ?? per[2]).text;
  return /^W\b(?!-)/.test(units) ? units.replace("W", "J") : undefined;
}

/** GRIB has no codes for accumulated fluxes: it uses the flux's, and the units gain a factor of time. */
export function accumulated(parameter: GribParameter): GribParameter {
  const units = integralUnits(parameter);
  if (units === undefined) return parameter;
  if (!parameter.standardName) return { longName: ACCUMULATED + parameter.longName, units };
  const name = INTEGRAL + parameter.standardName;
  return lookUpStandardName(name) ? { standardName: name, units } : { longName: name, units };
}
