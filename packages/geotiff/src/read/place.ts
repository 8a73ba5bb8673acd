// Where an image lies, as coordinates.
import { type CoordSystem, coordSystemFromCf, DimCoord } from "@cubes/core";
import { METHODS, ORIGIN_LATITUDE, ORIGIN_SCALE } from "../projections.js";
import { EPSG, type GeoKeys, KEY, MODEL, type Placement, RASTER, TAG, USER_DEFINED, WKT_PREFIX } from "../tags.js";
import { corrupt, type Directory, unsupported } from "./directory.js";

type Attributes = Record<string, number | string | Float64Array>;

const WGS84 = { semi_major_axis: 6378137, inverse_flattening: 298.257223563 };
const WEB_MERCATOR = 3857;

function geoKeysIn({ numbers, texts }: Directory): GeoKeys {
  const [keys, list]: [GeoKeys, Float64Array] = [{}, numbers[TAG.geoKeys] ?? new Float64Array()];
  for (let at = 4; at + 4 <= list.length; at += 4) {
    const [key, tag, count, value] = list.subarray(at, at + 4);
    keys[key] = tag === 0 ? value : (numbers[tag]?.[value] ?? texts[tag]?.slice(value, value + count - 1));
  }
  return keys;
}

function placementIn({ numbers }: Directory, keys: GeoKeys): Placement | undefined {
  const [matrix, scale, tie] = [TAG.transformation, TAG.pixelScale, TAG.tiePoint].map((tag) => numbers[tag]);
  if (matrix ? matrix[1] !== 0 || matrix[4] !== 0 : tie && !scale) throw unsupported("its grid is turned or warped");
  const [xStep, yStep] = matrix ? [matrix[0], -matrix[5]] : (scale ?? []);
  const corner = matrix ? [matrix[3], matrix[7]] : tie && [tie[3] - tie[0] * xStep, tie[4] + tie[1] * yStep];
  if (!corner) return undefined;
  if (!Number.isFinite(corner[0] + corner[1] + xStep / yStep + yStep / xStep))
    throw corrupt("its position is no number");
  const half = keys[KEY.rasterType] === RASTER.point ? 0.5 : 0;
  return { left: corner[0] - half * xStep, top: corner[1] + half * yStep, xStep, yStep };
}

function earthIn(keys: GeoKeys): Attributes | undefined {
  const named = Object.entries({
    semi_major_axis: keys[KEY.semiMajorAxis],
    semi_minor_axis: keys[KEY.semiMinorAxis],
    inverse_flattening: keys[KEY.inverseFlattening],
    longitude_of_prime_meridian: keys[KEY.primeMeridianLongitude],
  }).filter(([, value]) => value !== undefined);
  if (keys[KEY.semiMajorAxis]) return Object.fromEntries(named) as Attributes;
  return keys[KEY.geographicType] === EPSG.wgs84 ? WGS84 : undefined;
}

/** The projected systems whose codes are a rule. Others would need EPSG's database. */
function mappingOfCode(code: number): Attributes | undefined {
  if (code === WEB_MERCATOR) {
    const origin = { longitude_of_projection_origin: 0, standard_parallel: 0 };
    return { grid_mapping_name: "mercator", earth_radius: WGS84.semi_major_axis, ...origin };
  }
  const [series, zone] = [Math.floor(code / 100), code % 100];
  if ((series !== 326 && series !== 327) || zone < 1 || zone > 60) return undefined;
  return {
    ...WGS84,
    grid_mapping_name: "transverse_mercator",
    latitude_of_projection_origin: 0,
    longitude_of_central_meridian: 6 * zone - 183,
    scale_factor_at_central_meridian: 0.9996,
    false_easting: 5e5,
    false_northing: series === 327 ? 1e7 : 0,
  };
}

function mappingOfKeys(keys: GeoKeys): Attributes | undefined {
  const [method, earth] = [METHODS.find(({ code }) => code === keys[KEY.method]), earthIn(keys)];
  // A parameter under a key that is not expected would be lost.
  const isStray = (key: number) => key > KEY.linearUnits && key < 4096 && !method?.keys[key] && keys[key] !== 0;
  if (!method || !earth || Object.keys(keys).map(Number).some(isStray)) return undefined;
  const attributes: Attributes = { grid_mapping_name: method.name, ...earth };
  for (const [key, name] of Object.entries(method.keys)) {
    const [value, earlier] = [keys[Number(key)], attributes[name]];
    if (value !== undefined)
      attributes[name] = earlier === undefined ? value : Float64Array.of(Number(earlier), Number(value));
  }
  const latitude = Number(keys[ORIGIN_LATITUDE]);
  if (method.name === "lambert_conformal_conic" && keys[ORIGIN_SCALE]) attributes.standard_parallel = latitude;
  if (method.name === "polar_stereographic" && Math.abs(latitude) !== 90) {
    return { ...attributes, standard_parallel: latitude, latitude_of_projection_origin: 90 * Math.sign(latitude) };
  }
  return attributes;
}

/** Attributes that describe the system, whether or not Cubes can interpret them. */
function mappingIn(keys: GeoKeys): Attributes {
  const citation = String(keys[KEY.citation]);
  if (keys[KEY.modelType] === USER_DEFINED && citation.startsWith(WKT_PREFIX)) {
    return { crs_wkt: citation.slice(WKT_PREFIX.length) };
  }
  const isGeographic = keys[KEY.modelType] === MODEL.geographic;
  const code = Number(keys[isGeographic ? KEY.geographicType : KEY.projectedType] ?? USER_DEFINED);
  const unknown = { grid_mapping_name: code === USER_DEFINED ? "user-defined" : `EPSG:${code}` };
  const isInDegrees = (keys[KEY.angularUnits] ?? EPSG.degree) === EPSG.degree;
  if (isGeographic) return isInDegrees ? { grid_mapping_name: "latitude_longitude", ...earthIn(keys) } : unknown;
  const isUsual = isInDegrees && (keys[KEY.linearUnits] ?? EPSG.metre) === EPSG.metre;
  return (isUsual && (mappingOfKeys(keys) ?? mappingOfCode(code))) || unknown;
}

/** The y and x of an image, or none if it has no position. */
export function coordsOf(directory: Directory, [height, width]: readonly number[], problem: (cause: string) => void) {
  const keys = geoKeysIn(directory);
  const placement = placementIn(directory, keys);
  if (!placement) return [];
  const hasSystem = keys[KEY.modelType] !== undefined;
  const mapping = mappingIn(keys);
  const coordSystem: CoordSystem | undefined = hasSystem ? coordSystemFromCf(mapping) : undefined;
  const isUnknown = coordSystem?.gridMappingName === "unknown";
  if (isUnknown) problem(coordSystem.reason);
  const isPlain = hasSystem && (!coordSystem || coordSystem.gridMappingName === "latitude_longitude");
  const names = isPlain ? ["latitude", "longitude"] : ["projection_y_coordinate", "projection_x_coordinate"];
  const isInMetres =
    keys[KEY.linearUnits] === EPSG.metre || (hasSystem && !isUnknown && !/foot|feet/i.test(String(mapping.crs_wkt)));
  const units = isPlain ? "degrees" : isInMetres ? "m" : undefined;
  const { left, top, xStep, yStep } = placement;
  const axes = [
    Float64Array.from({ length: height }, (_, i) => top - (i + 0.5) * yStep),
    Float64Array.from({ length: width }, (_, i) => left + (i + 0.5) * xStep),
  ];
  return axes.map((points, axis) => {
    const half = (axis === 0 ? -yStep : xStep) / 2;
    // Without bounds, a lone row or column would have no width.
    const bounds = points.length === 1 ? [[points[0] - half, points[0] + half]] : undefined;
    const circular = isPlain && axis === 1 && Math.abs(width * xStep - 360) < Math.abs(xStep) / 100;
    return new DimCoord({ standardName: names[axis], units, points, bounds, coordSystem, circular });
  });
}
