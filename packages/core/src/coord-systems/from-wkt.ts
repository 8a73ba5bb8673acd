// What a grid mapping's well-known text says, as CF attributes. Writers leave out or garble some that it has.
import type { MappingName } from "./mappings.js";
import { childrenOf, findNode, parseWkt, unitOf, type WktNode } from "./wkt.js";

export interface WktMapping {
  /** Undefined if the method is not known, and so are then its parameters. */
  readonly name?: MappingName | "latitude_longitude";
  /** The name of the method of projection. */
  readonly method?: string;
  /** Angles are in degrees, and the false origin in the units of the axes. */
  readonly numbers: Readonly<Record<string, readonly number[]>>;
  /** The metres in the unit of its axes. */
  readonly lengthUnit?: number;
  /** Whether the formulae are those of a sphere, whatever the ellipsoid, as in web maps. */
  readonly isSpherical?: boolean;
  /** Why no CF grid mapping can stand for it, whatever the attributes beside it say. */
  readonly obstacle?: string;
}

/** By the names of EPSG, GDAL and Esri, in lower case and with spaces between words. */
const methods: readonly (readonly [RegExp, MappingName])[] = [
  [/^(transverse mercator|gauss kruger)$/, "transverse_mercator"],
  [/^(popular visualisation pseudo )?mercator( [12]sp| variant [ab]| auxiliary sphere)?$/, "mercator"],
  [/^lambert (conic conformal|conformal conic)( [12]sp| 1sp variant b)?$/, "lambert_conformal_conic"],
  [/^albers( conic)?( equal area)?$/, "albers_conical_equal_area"],
  [/^(polar stereographic( variant [ab])?|stereographic (north|south) pole)$/, "polar_stereographic"],
  [/^stereographic$/, "stereographic"],
  [/^lambert azimuthal equal area( spherical)?$/, "lambert_azimuthal_equal_area"],
  [/^(lambert )?cylindrical equal area( spherical)?$/, "lambert_cylindrical_equal_area"],
  [/^(modified )?azimuthal equidistant$/, "azimuthal_equidistant"],
  [/^hotine oblique mercator (variant b|azimuth center)$/, "oblique_mercator"],
  [/^orthographic$/, "orthographic"],
  [/^sinusoidal$/, "sinusoidal"],
];

/** Methods that writers pass off as the CF mapping that they resemble. */
const lookalikes =
  /orientated|(oblique|double) stereographic|belgium|michigan|zoned|near conformal|^hotine oblique mercator( variant a)?$/;

type Measure = "angle" | "length" | "ratio";

const parameterNames: readonly (readonly [RegExp, string, Measure])[] = [
  [/standard parallel/, "standard_parallel", "angle"],
  [/^latitude of natural origin$/, "natural_latitude", "angle"],
  [/^latitude of/, "latitude_of_projection_origin", "angle"],
  [/^longitude of|^central meridian$/, "longitude_of_projection_origin", "angle"],
  [/^azimuth/, "azimuth_of_central_line", "angle"],
  [/rectified/, "grid_angle", "angle"],
  [/^scale factor/, "scale_factor_at_projection_origin", "ratio"],
  [/easting/, "false_easting", "length"],
  [/northing/, "false_northing", "length"],
];

const DEGREE = Math.PI / 180;
const words = (text = "") => (text.toLowerCase().match(/[a-z\d]+/g) ?? []).join(" ");

/** How many of one unit another is. Units are written to some 15 digits, which must not disturb round values. */
const ratioOf = (unit: number, to: number) => (Math.abs(unit / to - 1) < 1e-9 ? 1 : unit / to);

function figureOf(root: WktNode, angleUnit: number): Record<string, number[]> {
  const [ellipsoid, meridian] = [/^(SPHEROID|ELLIPSOID)$/, /^PRIMEM(ERIDIAN)?$/].map((key) => findNode(root, key));
  if (!ellipsoid) return {};
  // In version 1, GDAL and Esri give the meridian in degrees whatever the unit.
  const meridianUnit = unitOf(meridian) ?? (findNode(root, /^GEOGCS$/) ? DEGREE : angleUnit);
  return {
    semi_major_axis: [Number(ellipsoid.values[1]) * (unitOf(ellipsoid) ?? 1)],
    inverse_flattening: [Number(ellipsoid.values[2])],
    longitude_of_prime_meridian: [Number(meridian?.values[1] ?? 0) * ratioOf(meridianUnit, DEGREE)],
  };
}

function parametersIn(nodes: readonly WktNode[], angleUnit: number, lengthUnit: number): Record<string, number[]> {
  const numbers: Record<string, number[]> = {};
  for (const node of nodes) {
    const [, name, measure] = parameterNames.find(([pattern]) => pattern.test(words(node.values[0]))) ?? [];
    if (!name) continue;
    const factors = {
      angle: ratioOf(unitOf(node) ?? angleUnit, DEGREE),
      length: ratioOf(unitOf(node) ?? lengthUnit, lengthUnit),
      ratio: unitOf(node) ?? 1,
    };
    numbers[name] = [...(numbers[name] ?? []), Number(node.values[1]) * factors[measure as Measure]];
  }
  return numbers;
}

/** Moves the parameters that CF knows by other names. */
function inTermsOf(name: MappingName, given: Record<string, number[]>): Record<string, number[]> {
  const { natural_latitude, latitude_of_projection_origin: origin = natural_latitude, ...numbers } = given;
  if (name === "polar_stereographic" && origin && Math.abs(origin[0]) !== 90) {
    return { ...numbers, standard_parallel: origin };
  }
  if (name === "mercator" && !numbers.scale_factor_at_projection_origin) numbers.standard_parallel ??= [0];
  if (name === "lambert_conformal_conic" && origin) numbers.standard_parallel ??= natural_latitude ?? origin;
  return origin ? { ...numbers, latitude_of_projection_origin: origin } : numbers;
}

function obstacleIn(system: WktNode, method: string, numbers: WktMapping["numbers"]): string | undefined {
  if (lookalikes.test(words(method))) return `its projection, "${method}", has no CF grid mapping`;
  const [azimuth, turn] = [numbers.azimuth_of_central_line?.[0], numbers.grid_angle?.[0]];
  if (azimuth !== undefined && turn !== undefined && Math.abs(Math.sin(((azimuth - turn) * DEGREE) / 2)) > 1e-9) {
    return `its angle from the rectified to the skew grid is ${turn}°, and CF has it equal to the azimuth, ${azimuth}°`;
  }
  const directions = childrenOf(system, /^AXIS$/).map(({ values }) => words(values[1]));
  // About a pole, both axes run north or both run south, each along its meridian.
  const isReversed = directions.includes("west") || (directions.includes("south") && directions.includes("east"));
  return isReversed ? `its axes run ${directions.join(" and ")}, and those of a CF grid mapping do not` : undefined;
}

function projectedMapping(system: WktNode, angleUnit: number, figure: WktMapping["numbers"]): WktMapping {
  const conversion = childrenOf(system, /^CONVERSION$/)[0] ?? system;
  const method = childrenOf(conversion, /^(METHOD|PROJECTION)$/)[0]?.values[0] ?? "";
  const lengthUnit = unitOf(system) ?? unitOf(childrenOf(system, /^AXIS$/)[0]) ?? 1;
  const given = parametersIn(childrenOf(conversion, /^PARAMETER$/), angleUnit, lengthUnit);
  const name = methods.find(([pattern]) => pattern.test(words(method)))?.[1];
  // Version 1 has no names for the spherical methods, so GDAL adds a PROJ string.
  const extension = childrenOf(system, /^EXTENSION$/)[0]?.values[1] ?? "";
  const isSpherical = /pseudo|auxiliary sphere/.test(words(method)) || /\+a=(\S+) \+b=\1 /.test(extension);
  const isAuthalic = (/spherical$/.test(words(method)) || /\+R_A/.test(extension)) && figure.inverse_flattening?.[0];
  const obstacle = isAuthalic
    ? `its projection, "${method}", is of a sphere that stands for its ellipsoid`
    : obstacleIn(system, method, given);
  const numbers = { ...figure, ...(name && inTermsOf(name, given)) };
  return { name, method, numbers, lengthUnit, isSpherical, obstacle };
}

/** Undefined if the text cannot be parsed. */
export function readWkt(text: string): WktMapping | undefined {
  const root = parseWkt(text);
  if (!root) return undefined;
  // A system that is bound to another for a datum shift comes first.
  const system = findNode(root, /^(DERIVED)?(PROJ(ECTED)?|GEOG(RAPHIC)?|GEOD(ETIC)?)CR?S$/);
  const base = findNode(system, /GEO[GD]/);
  const angleUnit = unitOf(base) ?? unitOf(findNode(base, /^PRIMEM/)) ?? DEGREE;
  const figure = figureOf(system ?? root, angleUnit);
  if (system?.keyword.startsWith("PROJ")) return projectedMapping(system, angleUnit, figure);
  const method = findNode(findNode(system, /^DERIVINGCONVERSION$/), /^METHOD$/)?.values[0];
  const isCartesian = /cartesian/i.test(childrenOf(system, /^CS$/)[0]?.values[0] ?? "");
  const name = system && !method && !isCartesian ? "latitude_longitude" : undefined;
  return { name, method, numbers: figure };
}
