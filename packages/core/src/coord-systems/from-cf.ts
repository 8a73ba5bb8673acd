import { CubesError } from "@cubes/lazy";
import type { Unit } from "../units/index.js";
import { coordSystemError, geogCS } from "./ellipsoid.js";
import { readWkt, type WktMapping } from "./from-wkt.js";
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

const isClose = (a: number, b: number) => Math.abs(a - b) <= 1e-6 * Math.abs(b);

const DEGREES_IN_GRAD = 0.9;

/** Attributes come first, as CF says. But pyproj copies angles in EPSG's unit, which for French grids is the grad. */
function preferred(given?: readonly number[], inText?: readonly number[]): readonly number[] | undefined {
  const isInGrads = given?.every((value, i) => inText && isClose(value * DEGREES_IN_GRAD, inText[i]));
  return isInGrads ? inText : (given ?? inText);
}

function readEllipsoid(attributes: Attributes, wkt: WktMapping | undefined): GeogCS | undefined {
  const given = {
    semiMajorAxis: attributes.number("semi_major_axis", "earth_radius"),
    semiMinorAxis: attributes.number("semi_minor_axis"),
    inverseFlattening: attributes.number("inverse_flattening"),
  };
  const { semi_major_axis, inverse_flattening, longitude_of_prime_meridian } = wkt?.numbers ?? {};
  const isGiven = Object.values(given).some((value) => value !== undefined);
  if (!isGiven && !semi_major_axis) return undefined;
  const shape = isGiven ? given : { semiMajorAxis: semi_major_axis[0], inverseFlattening: inverse_flattening[0] };
  const meridian = attributes.numbers("longitude_of_prime_meridian");
  const longitudeOfPrimeMeridian = preferred(meridian, longitude_of_prime_meridian)?.[0];
  if (wkt?.isSpherical) return geogCS({ semiMajorAxis: shape.semiMajorAxis, longitudeOfPrimeMeridian });
  // As in Iris, two axes overrule the flattening.
  const hasAxes = given.semiMajorAxis !== undefined && given.semiMinorAxis !== undefined;
  return geogCS({ ...shape, ...(hasAxes && { inverseFlattening: undefined }), longitudeOfPrimeMeridian });
}

function readAxis(attributes: Attributes, name: string): string | undefined {
  const [sweep, fixed] = [name, "fixed_angle_axis"].map((each) => attributes.text(each)?.trim().toLowerCase());
  return sweep ?? (fixed === "x" ? "y" : fixed === "y" ? "x" : fixed);
}

function readParameter(attributes: Attributes, { cf, kind }: Parameter, wkt: WktMapping | undefined): unknown {
  if (kind === "axis") return readAxis(attributes, cf[0]);
  const inText = cf.map((name) => wkt?.numbers[name]).find(Boolean);
  if (kind === "parallels") {
    // GDAL once wrote them one by one.
    const given = attributes.numbers(...cf) ?? [1, 2].flatMap((n) => attributes.numbers(`${cf[0]}_${n}`) ?? []);
    return preferred(given.length > 0 ? given : undefined, inText);
  }
  const given = attributes.number(...cf);
  if (given === undefined) return inText?.[0];
  return kind === "positive" || cf[0].startsWith("false_") ? given : preferred([given], inText)?.[0];
}

type Values = Record<string, unknown>;

/** Fills in the parameters that follow from others, and drops those that only repeat others. */
function deduce(name: MappingName, values: Values): void {
  if (name === "mercator" && values.standardParallel === 0 && (values.scaleFactorAtProjectionOrigin ?? 1) !== 1) {
    values.standardParallel = undefined;
  }
  // GDAL writes a scale factor of 1 beside the parallel that sets the scale.
  const hasParallel = (values.standardParallel ?? values.trueScaleLat ?? values.secantLatitudes) !== undefined;
  if (hasParallel && values.scaleFactorAtProjectionOrigin === 1) values.scaleFactorAtProjectionOrigin = undefined;
  if (name === "polar_stereographic" && values.trueScaleLat) {
    values.centralLat ??= 90 * Math.sign(Number(values.trueScaleLat));
  }
  const parallels = values.secantLatitudes;
  if (Array.isArray(parallels) && parallels.length === 1) values.centralLat ??= parallels[0];
  if (name === "geostationary") values.latitudeOfProjectionOrigin ??= 0;
}

/** The parameters to which CF itself gives a default. */
const mayBeAbsent = ["false_easting", "false_northing", "north_pole_grid_longitude"];

function checkComplete(name: MappingName, values: Values): void {
  const parameters = parametersOf(name);
  const absent = parameters
    .filter(([key, { optional, cf }]) => values[key] === undefined && !optional && !mayBeAbsent.includes(cf[0]))
    .map(([, { cf }]) => cf[0]);
  const scales = parameters.filter(([, { optional }]) => optional);
  if (scales.length > 1 && scales.every(([key]) => values[key] === undefined)) {
    absent.push(scales.map(([, { cf }]) => cf[0]).join(" or "));
  }
  if (absent.length === 0) return;
  throw coordSystemError(`there is no ${absent.join(" and no ")}, and a default would misplace the grid`);
}

function nameOf(written: string | undefined, wkt: WktMapping | undefined): MappingName | "latitude_longitude" {
  if (wkt?.obstacle) throw coordSystemError(wkt.obstacle);
  const name = written === "rotated_mercator" ? "oblique_mercator" : (written ?? wkt?.name);
  if (name === "latitude_longitude" || (name && Object.hasOwn(mappings, name))) return name as MappingName;
  if (written !== undefined) throw coordSystemError(`the grid mapping "${written}" is not known`);
  if (wkt?.method) throw coordSystemError(`its projection, "${wkt.method}", has no CF grid mapping`);
  throw coordSystemError("there is no grid_mapping_name");
}

/** CF has the false origin in the coordinates' units, but a writer that copies it from the text has it in the text's. */
function rescaleOrigin(values: Values, wkt: WktMapping | undefined, units: Unit | undefined): void {
  if (!wkt?.lengthUnit || !units?.isConvertible("m")) return;
  const factor = wkt.lengthUnit / units.convert(1, "m");
  // Files say "ft" of the US survey foot too, which is two millionths longer.
  if (Math.abs(factor - 1) < 1e-5) return;
  const copied = { falseEasting: wkt.numbers.false_easting, falseNorthing: wkt.numbers.false_northing };
  for (const [key, inText] of Object.entries(copied)) {
    if (inText && isClose(Number(values[key]), inText[0])) values[key] = inText[0] * factor;
  }
}

function interpret(given: GridMappingAttributes, units: Unit | undefined): CoordSystem | undefined {
  const attributes = new Attributes(given);
  const written = attributes.text("grid_mapping_name")?.trim().toLowerCase();
  const wkt = readWkt(String(given.crs_wkt ?? given.spatial_ref ?? ""));
  const name = nameOf(written, wkt);
  const ellipsoid = readEllipsoid(attributes, wkt);
  const isDisplaced = !ellipsoid && Number(given.longitude_of_prime_meridian ?? 0) !== 0;
  if (isDisplaced) throw coordSystemError("it has a prime meridian of its own, but no ellipsoid");
  if (name === "latitude_longitude") {
    if (ellipsoid) return Object.freeze({ ...ellipsoid, ...attributes.description() });
    if (given.crs_wkt === undefined) return undefined;
    throw coordSystemError("neither its attributes nor its crs_wkt give an ellipsoid");
  }

  const agreeing = wkt?.name === name ? wkt : undefined;
  const values: Values = Object.fromEntries(
    parametersOf(name).map(([key, parameter]) => [key, readParameter(attributes, parameter, agreeing)]),
  );
  if (written === "rotated_mercator") values.azimuthOfCentralLine = 90;
  rescaleOrigin(values, agreeing, units);
  deduce(name, values);
  checkComplete(name, values);
  return makeCoordSystem(name, { ...values, ellipsoid, ...attributes.description() });
}

/**
 * Reads the attributes of a CF grid mapping variable, and takes what they leave out from `crs_wkt`. It never throws: a
 * mapping that is not known, or whose parameters are wrong or absent, becomes an `"unknown"` system that keeps them and
 * gives the `reason`. A `latitude_longitude` mapping without an ellipsoid says nothing, and gives `undefined`.
 * `units` are those of the projected coordinates, in case the text has others.
 */
export function coordSystemFromCf(
  attributes: GridMappingAttributes,
  options: { readonly units?: Unit } = {},
): CoordSystem | undefined {
  try {
    return interpret(attributes, options.units);
  } catch (error) {
    if (!(error instanceof CubesError)) throw error;
    return Object.freeze({ gridMappingName: "unknown", attributes: { ...attributes }, reason: error.message });
  }
}
