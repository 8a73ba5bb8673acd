import { checkNames, coordSystemError, descriptionOf } from "./ellipsoid.js";
import { type MappingName, type Parameter, parametersOf } from "./mappings.js";
import type { MappedCoordSystem } from "./types.js";

type System<Name extends MappingName> = Extract<MappedCoordSystem, { gridMappingName: Name }>;

const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isLatitude = (value: unknown) => isNumber(value) && Math.abs(value) <= 90;

const kinds: Record<Parameter["kind"], readonly [wanted: string, accepts: (value: unknown) => boolean]> = {
  number: ["a number", isNumber],
  latitude: ["a latitude", isLatitude],
  positive: ["a positive number", (value) => isNumber(value) && value > 0],
  parallels: [
    "one or two latitudes",
    (value) => Array.isArray(value) && [1, 2].includes(value.length) && value.every(isLatitude),
  ],
  axis: ['"x" or "y"', (value) => value === "x" || value === "y"],
};

/** The rules that involve more than one parameter. */
function reconcile(name: MappingName, values: Record<string, unknown>): void {
  const trueScale = values.standardParallel ?? values.trueScaleLat;
  if (trueScale !== undefined && values.scaleFactorAtProjectionOrigin !== undefined) {
    throw coordSystemError(`${name} takes a latitude of true scale or a scale factor, but not both`);
  }
  if (name === "mercator" || name === "lambert_cylindrical_equal_area") {
    if (values.scaleFactorAtProjectionOrigin === undefined) values.standardParallel ??= 0;
  }
  if (name === "polar_stereographic" && Math.abs(Number(values.centralLat)) !== 90) {
    throw coordSystemError(`polar_stereographic must be centred on latitude 90 or -90, not ${values.centralLat}`);
  }
  if (name === "geostationary" && values.latitudeOfProjectionOrigin !== 0) {
    throw coordSystemError(`geostationary must be over the equator, not latitude ${values.latitudeOfProjectionOrigin}`);
  }
}

/** Checks parameters and fills in the defaults. */
export function makeCoordSystem<Name extends MappingName>(name: Name, given: object): System<Name> {
  const parameters = parametersOf(name);
  checkNames(name, given, [...parameters.map(([key]) => key), "ellipsoid"]);
  const source: Record<string, unknown> = { ...given };
  const values: Record<string, unknown> = { gridMappingName: name };
  for (const [key, { kind, fallback, optional, cf }] of parameters) {
    const value = source[key] ?? fallback;
    if (value === undefined && optional) continue;
    const [wanted, accepts] = kinds[kind];
    if (!accepts(value)) throw coordSystemError(`${name} needs ${wanted} as ${key} (${cf[0]}), not ${value}`);
    values[key] = Array.isArray(value) ? Object.freeze([...value]) : value;
  }
  reconcile(name, values);
  const { ellipsoid } = given as Partial<MappedCoordSystem>;
  if (ellipsoid !== undefined && ellipsoid?.gridMappingName !== "latitude_longitude") {
    throw coordSystemError(`The ellipsoid of ${name} must be made by geogCS`);
  }
  return Object.freeze({ ...values, ...(ellipsoid && { ellipsoid }), ...descriptionOf(given) }) as System<Name>;
}

const maker =
  <Name extends MappingName>(name: Name) =>
  (parameters: Partial<System<Name>> = {}): System<Name> =>
    makeCoordSystem(name, parameters);

/**
 * ```ts
 * import { geogCS, rotatedGeogCS } from "@cubes/core";
 * rotatedGeogCS({ gridNorthPoleLatitude: 37.5, gridNorthPoleLongitude: 177.5, ellipsoid: geogCS({ semiMajorAxis: 6371229 }) });
 * ```
 * Latitude and longitude about a displaced pole.
 */
export const rotatedGeogCS = maker("rotated_latitude_longitude");
/** A transverse Mercator projection. The scale factor defaults to 1. */
export const transverseMercator = maker("transverse_mercator");
/** A Mercator projection, true to scale at the equator unless a standard parallel or a scale factor is given. */
export const mercator = maker("mercator");
/** An oblique Mercator projection. It needs `azimuthOfCentralLine`. */
export const obliqueMercator = maker("oblique_mercator");
/** A Lambert conformal conic projection. The defaults are Iris's: centred on 39° N 96° W, secant at 33° and 45°. */
export const lambertConformal = maker("lambert_conformal_conic");
/** A Lambert azimuthal equal-area projection. */
export const lambertAzimuthalEqualArea = maker("lambert_azimuthal_equal_area");
/** A Lambert cylindrical equal-area projection. */
export const lambertCylindricalEqualArea = maker("lambert_cylindrical_equal_area");
/** An Albers equal-area projection. The standard parallels default to Iris's, 20° and 50°. */
export const albersEqualArea = maker("albers_conical_equal_area");
/** A stereographic projection. It needs `centralLat`. */
export const stereographic = maker("stereographic");
/** A polar stereographic projection. It needs a `centralLat` of 90 or -90. */
export const polarStereographic = maker("polar_stereographic");
/** An azimuthal equidistant projection. */
export const azimuthalEquidistant = maker("azimuthal_equidistant");
/** An orthographic projection. */
export const orthographic = maker("orthographic");
/** A vertical perspective. It needs `perspectivePointHeight`. */
export const verticalPerspective = maker("vertical_perspective");
/** A geostationary satellite's view. It needs `perspectivePointHeight` and `sweepAngleAxis`. */
export const geostationary = maker("geostationary");
/** A sinusoidal projection. */
export const sinusoidal = maker("sinusoidal");
