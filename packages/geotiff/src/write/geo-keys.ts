// A coordinate system as GeoTIFF's keys.
import {
  type CoordSystem,
  coordSystemFromCf,
  coordSystemsEqual,
  coordSystemToCf,
  ellipsoidOf,
  type GeogCS,
  type RotatedGeogCS,
  toProjString,
} from "@cubes/core";
import { METHODS, ORIGIN_LATITUDE, ORIGIN_SCALE, SECOND_PARALLEL } from "../projections.js";
import { EPSG, type GeoKeys, KEY, MODEL, USER_DEFINED, WKT_PREFIX } from "../tags.js";

const WGS84 = { semiMajorAxis: 6378137, inverseFlattening: 298.257223563, longitudeOfPrimeMeridian: 0 };

const isWgs84 = ({ semiMajorAxis, inverseFlattening, longitudeOfPrimeMeridian }: GeogCS) =>
  semiMajorAxis === WGS84.semiMajorAxis &&
  Math.abs(inverseFlattening - WGS84.inverseFlattening) < 1e-4 &&
  longitudeOfPrimeMeridian === 0;

function earthKeys(ellipsoid: GeogCS | undefined): GeoKeys {
  const units = { [KEY.angularUnits]: EPSG.degree };
  if (!ellipsoid || isWgs84(ellipsoid)) return { ...units, [KEY.geographicType]: EPSG.wgs84 };
  return { ...units, ...figureKeys(ellipsoid), [KEY.geographicType]: USER_DEFINED, [KEY.datum]: USER_DEFINED };
}

const figureKeys = (ellipsoid: GeogCS): GeoKeys => ({
  [KEY.ellipsoid]: USER_DEFINED,
  [KEY.semiMajorAxis]: ellipsoid.semiMajorAxis,
  [KEY.semiMinorAxis]: ellipsoid.semiMinorAxis,
  [KEY.primeMeridianLongitude]: ellipsoid.longitudeOfPrimeMeridian,
});

/** The code that a system's text gives it, which tells GIS its datum. The parameters must still be the text's. */
function epsgCodeOf(system: CoordSystem): number | undefined {
  const text = "crsWkt" in system ? system.crsWkt : undefined;
  if (!text || !/^\s*(PROJ|GEOG)CR?S/.test(text) || /foot|feet|grad|kilomet/i.test(text)) return undefined;
  const code = Number(/(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\]\s*$/.exec(text)?.[1]);
  return code < USER_DEFINED && coordSystemsEqual(system, coordSystemFromCf({ crs_wkt: text })) ? code : undefined;
}

/** Undefined for a projection that the keys cannot hold. */
function projectionKeys(system: CoordSystem): GeoKeys | undefined {
  const attributes = coordSystemToCf(system);
  const isAtPole = system.gridMappingName === "stereographic" && Math.abs(system.centralLat) === 90;
  if (isAtPole) attributes.straight_vertical_longitude_from_pole = system.centralLon;
  const name = isAtPole ? "polar_stereographic" : system.gridMappingName;
  const isScaled = "scaleFactorAtProjectionOrigin" in system && system.scaleFactorAtProjectionOrigin !== undefined;
  if (system.gridMappingName === "lambert_cylindrical_equal_area" && isScaled) return undefined;
  const isScaledCone = system.gridMappingName === "lambert_conformal_conic" && isScaled;
  if (isScaledCone && system.secantLatitudes.some((latitude) => latitude !== system.centralLat)) return undefined;
  const method = METHODS.filter((own) => own.name === name).at(isScaledCone ? -1 : 0);
  if (!method) return undefined;

  const keys: GeoKeys = { [KEY.method]: method.code };
  for (const [key, attribute] of Object.entries(method.keys)) {
    const value = attributes[attribute];
    const item = value instanceof Float64Array ? value.at(Number(key) === SECOND_PARALLEL ? -1 : 0) : value;
    if (typeof item === "number") keys[Number(key)] = item;
  }
  if (name.endsWith("stereographic")) keys[ORIGIN_SCALE] ??= 1;
  if (name === "polar_stereographic" && "trueScaleLat" in system && system.trueScaleLat !== undefined) {
    keys[ORIGIN_LATITUDE] = Math.abs(system.trueScaleLat) * Math.sign(system.centralLat);
  }
  return keys;
}

const DEGREE = '"degree",0.0174532925199433';

function earthText(system: CoordSystem, keyword: "SPHEROID" | "ELLIPSOID"): string {
  const { semiMajorAxis, inverseFlattening, longitudeOfPrimeMeridian } = ellipsoidOf(system) ?? WGS84;
  const datum = `DATUM["unknown",${keyword}["unknown",${semiMajorAxis},${inverseFlattening}]]`;
  return `"unknown",${datum},PRIMEM["unknown",${longitudeOfPrimeMeridian}]`;
}

function rotatedText(system: RotatedGeogCS): string {
  const angles = {
    o_lon_p: system.northPoleGridLongitude,
    o_lat_p: system.gridNorthPoleLatitude,
    lon_0: 180 + system.gridNorthPoleLongitude,
  };
  const parameters = Object.entries(angles).map(
    ([name, angle]) => `PARAMETER["${name}",${angle},ANGLEUNIT[${DEGREE}]]`,
  );
  const conversion = `DERIVINGCONVERSION["Pole rotation",METHOD["PROJ ob_tran o_proj=longlat"],${parameters}]`;
  const axes = `CS[ellipsoidal,2],AXIS["longitude",east],AXIS["latitude",north],ANGLEUNIT[${DEGREE}]`;
  return `GEOGCRS["Rotated pole",BASEGEOGCRS[${earthText(system, "ELLIPSOID")}],${conversion},${axes}]`;
}

function projectedText(system: CoordSystem): string {
  const earth = `GEOGCS[${earthText(system, "SPHEROID")},UNIT[${DEGREE}]]`;
  const definition = `EXTENSION["PROJ4","${toProjString(system)}"]`;
  return `PROJCS["${system.gridMappingName}",${earth},PROJECTION["custom_proj4"],UNIT["metre",1],${definition}]`;
}

export const textKeys = (wkt: string): GeoKeys => ({ [KEY.modelType]: USER_DEFINED, [KEY.citation]: WKT_PREFIX + wkt });

/** The system's false origin must be in metres. Latitude and longitude with no system are taken to be on WGS 84. */
export function geoKeysOf(system: CoordSystem | undefined): GeoKeys {
  const [ellipsoid, code] = [ellipsoidOf(system), system && epsgCodeOf(system)];
  if (!system || system.gridMappingName === "latitude_longitude") {
    const named = code && ellipsoid && { ...figureKeys(ellipsoid), [KEY.geographicType]: code };
    return { [KEY.modelType]: MODEL.geographic, ...(named || earthKeys(ellipsoid)) };
  }
  if (system.gridMappingName === "rotated_latitude_longitude") return textKeys(rotatedText(system));
  const projection = projectionKeys(system);
  if (!projection) return textKeys(projectedText(system));
  return {
    [KEY.modelType]: MODEL.projected,
    ...(code && ellipsoid ? figureKeys(ellipsoid) : earthKeys(ellipsoid)),
    [KEY.projectedType]: code ?? USER_DEFINED,
    [KEY.projection]: code ? undefined : USER_DEFINED,
    [KEY.linearUnits]: EPSG.metre,
    ...projection,
  };
}
