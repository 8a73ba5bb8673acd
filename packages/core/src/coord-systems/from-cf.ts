import { CubesError } from "@cubes/lazy";
import { coordSystemError, geogCS } from "./ellipsoid.js";
import { makeCoordSystem } from "./make.js";
import { type MappingName, mappings, type Parameter, parametersOf } from "./mappings.js";
import type { CoordSystem, Described, GeogCS, GridMappingAttributes, GridMappingValue } from "./types.js";

/** Hands out attributes, and knows which were never asked for. */
class Attributes {
  readonly #left: Map<string, GridMappingValue>;

  constructor(attributes: GridMappingAttributes) {
    this.#left = new Map(Object.entries(attributes));
  }

  #take(name: string): GridMappingValue | undefined {
    const value = this.#left.get(name);
    this.#left.delete(name);
    return value;
  }

  text(name: string): string | undefined {
    return this.#take(name)?.toString();
  }

  /** The first of the names that is present. Numbers written as text are accepted. */
  numbers(...names: readonly string[]): number[] | undefined {
    const value = names.map((name) => this.#take(name)).find((found) => found !== undefined);
    if (value === undefined) return undefined;
    if (typeof value === "number") return [value];
    const items = typeof value === "string" ? value.trim().split(/[\s,]+/) : value;
    return Array.from<string | number | bigint, number>(items, (item) => (item === "" ? Number.NaN : Number(item)));
  }

  number(...names: readonly string[]): number | undefined {
    const values = this.numbers(...names);
    if (values && new Set(values).size !== 1) throw coordSystemError(`${names[0]} must be one number, not ${values}`);
    return values?.[0];
  }

  description(): Described {
    const crsWkt = this.text("crs_wkt");
    return {
      ...(crsWkt !== undefined && { crsWkt }),
      ...(this.#left.size > 0 && { extraAttributes: Object.fromEntries(this.#left) }),
    };
  }
}

const wktEllipsoid =
  /(?:SPHEROID|ELLIPSOID)\[\s*"[^"]*"\s*,\s*([\d.]+)\s*,\s*([\d.]+)\s*(?:\]|,\s*(?:AUTHORITY|ID|LENGTHUNIT\["met))/i;

function readEllipsoid(attributes: Attributes, wkt: string): GeogCS | undefined {
  const semiMajorAxis = attributes.number("semi_major_axis", "earth_radius");
  const semiMinorAxis = attributes.number("semi_minor_axis");
  const inverseFlattening = attributes.number("inverse_flattening");
  if (semiMajorAxis !== undefined || semiMinorAxis !== undefined || inverseFlattening !== undefined) {
    // As in Iris, two axes overrule the flattening.
    const shape = semiMajorAxis !== undefined && semiMinorAxis !== undefined ? {} : { inverseFlattening };
    const longitudeOfPrimeMeridian = attributes.number("longitude_of_prime_meridian");
    return geogCS({ semiMajorAxis, semiMinorAxis, ...shape, longitudeOfPrimeMeridian });
  }
  const match = wktEllipsoid.exec(wkt);
  if (!match) return undefined;
  const longitudeOfPrimeMeridian = attributes.number("longitude_of_prime_meridian");
  return geogCS({ semiMajorAxis: Number(match[1]), inverseFlattening: Number(match[2]), longitudeOfPrimeMeridian });
}

function readParameter(attributes: Attributes, { cf, kind }: Parameter): unknown {
  if (kind === "parallels") {
    // GDAL once wrote them one by one.
    const given = attributes.numbers(...cf) ?? [1, 2].flatMap((n) => attributes.numbers(`${cf[0]}_${n}`) ?? []);
    if (given.length === 0) throw coordSystemError(`there is no ${cf[0]}, and a default would misplace the grid`);
    return given;
  }
  if (kind !== "axis") return attributes.number(...cf);
  const [sweep, fixed] = [cf[0], "fixed_angle_axis"].map((name) => attributes.text(name)?.trim().toLowerCase());
  return sweep ?? (fixed === "x" ? "y" : fixed === "y" ? "x" : fixed);
}

function interpret(given: GridMappingAttributes): CoordSystem | undefined {
  const attributes = new Attributes(given);
  const written = attributes.text("grid_mapping_name")?.trim().toLowerCase();
  if (written === undefined) throw coordSystemError("there is no grid_mapping_name");
  const name = written === "rotated_mercator" ? "oblique_mercator" : written;
  if (name !== "latitude_longitude" && !Object.hasOwn(mappings, name)) {
    throw coordSystemError(`the grid mapping "${given.grid_mapping_name}" is not known`);
  }
  const ellipsoid = readEllipsoid(attributes, String(given.crs_wkt));
  const isDisplaced = !ellipsoid && Number(given.longitude_of_prime_meridian ?? 0) !== 0;
  if (isDisplaced) throw coordSystemError("it has a prime meridian of its own, but no ellipsoid");
  if (name === "latitude_longitude") {
    if (ellipsoid) return Object.freeze({ ...ellipsoid, ...attributes.description() });
    if (given.crs_wkt === undefined) return undefined;
    throw coordSystemError("neither its attributes nor its crs_wkt give an ellipsoid");
  }

  const values = Object.fromEntries(
    parametersOf(name as MappingName).map(([key, parameter]) => [key, readParameter(attributes, parameter)]),
  );
  if (written === "rotated_mercator") values.azimuthOfCentralLine = 90;
  // GDAL writes a scale factor of 1 beside the parallel that sets the scale.
  const hasParallel = (values.standardParallel ?? values.trueScaleLat) !== undefined;
  if (hasParallel && values.scaleFactorAtProjectionOrigin === 1) values.scaleFactorAtProjectionOrigin = undefined;
  return makeCoordSystem(name as MappingName, { ...values, ellipsoid, ...attributes.description() });
}

/**
 * Reads the attributes of a CF grid mapping variable. It never throws: a mapping that is not known, or whose
 * parameters are wrong, becomes an `"unknown"` system that keeps them and gives the `reason`. A `latitude_longitude`
 * mapping without an ellipsoid says nothing, and gives `undefined`.
 */
export function coordSystemFromCf(attributes: GridMappingAttributes): CoordSystem | undefined {
  try {
    return interpret(attributes);
  } catch (error) {
    if (!(error instanceof CubesError)) throw error;
    return Object.freeze({ gridMappingName: "unknown", attributes: { ...attributes }, reason: error.message });
  }
}
