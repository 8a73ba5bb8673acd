import { CubesError } from "@cubes/lazy";
import { checkObject } from "../arguments.js";
import type { CoordSystem, Described, GeogCS } from "./types.js";

export const coordSystemError = (message: string) => new CubesError("bad-coord-system", message);

export function checkNames(system: string, given: object, parameters: readonly string[]): void {
  checkObject(system, "an object of parameters", given);
  const allowed = [...parameters, "gridMappingName", "crsWkt", "extraAttributes"];
  const stray = Object.keys(given).find((name) => !allowed.includes(name));
  if (stray !== undefined) throw coordSystemError(`${system} has no "${stray}": it takes ${parameters.join(", ")}`);
}

export const descriptionOf = ({ crsWkt, extraAttributes }: Described): Described => ({
  ...(crsWkt !== undefined && { crsWkt }),
  ...(extraAttributes !== undefined && { extraAttributes }),
});

/**
 * ```ts
 * import { geogCS } from "@cubes/core";
 * geogCS({ semiMajorAxis: 6371229 }); // a sphere
 * geogCS({ semiMajorAxis: 6378137, inverseFlattening: 298.257223563 }); // WGS 84
 * ```
 * Latitude and longitude on a sphere, given its radius, or on an ellipsoid, given two of its three measures.
 */
export function geogCS(parameters: Partial<GeogCS>): GeogCS {
  const names = ["semiMajorAxis", "semiMinorAxis", "inverseFlattening", "longitudeOfPrimeMeridian"];
  checkNames("latitude_longitude", parameters, names);
  const { semiMajorAxis, semiMinorAxis, inverseFlattening, longitudeOfPrimeMeridian = 0 } = parameters;
  const ratio = inverseFlattening ? 1 - 1 / inverseFlattening : 1;
  const a = semiMajorAxis ?? (inverseFlattening === undefined ? Number.NaN : (semiMinorAxis ?? Number.NaN) / ratio);
  const b = semiMinorAxis ?? a * ratio;
  if (![a, b, inverseFlattening ?? 0, longitudeOfPrimeMeridian].every(Number.isFinite) || b <= 0 || b > a) {
    const given = JSON.stringify({ semiMajorAxis, semiMinorAxis, inverseFlattening, longitudeOfPrimeMeridian });
    throw coordSystemError(`${given} describes no sphere or flattened ellipsoid`);
  }
  // Files round all three measures, often to single precision.
  if (inverseFlattening !== undefined && Math.abs(a * ratio - b) > 1e-6 * a) {
    throw coordSystemError(`The axes ${a} and ${b} do not have the inverse flattening ${inverseFlattening}`);
  }
  const flatteningDecides = semiMajorAxis === undefined || semiMinorAxis === undefined;
  return Object.freeze({
    gridMappingName: "latitude_longitude",
    semiMajorAxis: a,
    semiMinorAxis: b,
    inverseFlattening: a === b ? 0 : (flatteningDecides && inverseFlattening) || a / (a - b),
    longitudeOfPrimeMeridian,
    ...descriptionOf(parameters),
  });
}

/** The figure of the Earth that a system states, if any. */
export function ellipsoidOf(system: CoordSystem | undefined): GeogCS | undefined {
  return system?.gridMappingName === "latitude_longitude" ? system : system?.ellipsoid;
}
