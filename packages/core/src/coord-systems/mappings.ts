import type { MappedCoordSystem } from "./types.js";

export type ParameterValue = number | string | readonly number[];

export interface Parameter {
  /** Its CF attribute, then other names under which files have it. */
  readonly cf: readonly string[];
  readonly proj: string;
  readonly kind: "number" | "latitude" | "positive" | "parallels" | "axis";
  /** Iris's default, for the makers and never for files. A parameter without one is required, unless it is optional. */
  readonly fallback?: ParameterValue;
  readonly optional?: boolean;
}

type ParameterName<System> = Exclude<keyof System, "gridMappingName" | "ellipsoid" | "crsWkt" | "extraAttributes">;

export interface Mapping<Name extends PropertyKey = string> {
  readonly proj: string;
  readonly parameters: Readonly<Record<Name, Parameter>>;
}

const parameter = (cf: string, proj: string, kind: Parameter["kind"], fallback?: ParameterValue): Parameter => ({
  cf: cf.split(" "),
  proj,
  kind,
  fallback,
});
const optional = (base: Parameter): Parameter => ({ ...base, fallback: undefined, optional: true });

const originLatitude = parameter("latitude_of_projection_origin", "lat_0", "latitude", 0);
const originLongitude = parameter("longitude_of_projection_origin longitude_of_central_meridian", "lon_0", "number", 0);
const centralMeridian = parameter("longitude_of_central_meridian longitude_of_projection_origin", "lon_0", "number", 0);
const scaleFactor = parameter("scale_factor_at_projection_origin", "k_0", "positive", 1);
const trueScale = optional(parameter("standard_parallel true_scale_lat", "lat_ts", "latitude"));
const height = parameter("perspective_point_height", "h", "positive");
const parallels = (fallback: number[]) => parameter("standard_parallel", "lat_1", "parallels", fallback);

const falseOrigin = {
  falseEasting: parameter("false_easting", "x_0", "number", 0),
  falseNorthing: parameter("false_northing", "y_0", "number", 0),
};
const centred = {
  latitudeOfProjectionOrigin: originLatitude,
  longitudeOfProjectionOrigin: originLongitude,
  ...falseOrigin,
};
const cylindrical = {
  standardParallel: trueScale,
  scaleFactorAtProjectionOrigin: optional(scaleFactor),
  ...falseOrigin,
};
const stereographic = {
  centralLat: { ...originLatitude, fallback: undefined },
  centralLon: originLongitude,
  trueScaleLat: trueScale,
  scaleFactorAtProjectionOrigin: optional(scaleFactor),
  ...falseOrigin,
};

/** Each CF grid mapping with its parameters. The one table serves making, reading, writing and PROJ strings. */
export const mappings: { [System in MappedCoordSystem as System["gridMappingName"]]: Mapping<ParameterName<System>> } =
  {
    rotated_latitude_longitude: {
      proj: "ob_tran",
      parameters: {
        gridNorthPoleLatitude: parameter("grid_north_pole_latitude", "o_lat_p", "number", 90),
        gridNorthPoleLongitude: parameter("grid_north_pole_longitude", "lon_0", "number", 0),
        northPoleGridLongitude: parameter("north_pole_grid_longitude", "o_lon_p", "number", 0),
      },
    },
    transverse_mercator: {
      proj: "tmerc",
      parameters: {
        latitudeOfProjectionOrigin: originLatitude,
        longitudeOfCentralMeridian: centralMeridian,
        scaleFactorAtCentralMeridian: { ...scaleFactor, cf: ["scale_factor_at_central_meridian", ...scaleFactor.cf] },
        ...falseOrigin,
      },
    },
    mercator: { proj: "merc", parameters: { longitudeOfProjectionOrigin: originLongitude, ...cylindrical } },
    lambert_cylindrical_equal_area: {
      proj: "cea",
      parameters: { longitudeOfCentralMeridian: centralMeridian, ...cylindrical },
    },
    lambert_conformal_conic: {
      proj: "lcc",
      parameters: {
        centralLat: { ...originLatitude, fallback: 39 },
        centralLon: { ...centralMeridian, fallback: -96 },
        secantLatitudes: parallels([33, 45]),
        scaleFactorAtProjectionOrigin: optional(scaleFactor),
        ...falseOrigin,
      },
    },
    albers_conical_equal_area: {
      proj: "aea",
      parameters: {
        latitudeOfProjectionOrigin: originLatitude,
        longitudeOfCentralMeridian: centralMeridian,
        standardParallels: parallels([20, 50]),
        ...falseOrigin,
      },
    },
    stereographic: { proj: "stere", parameters: stereographic },
    polar_stereographic: {
      proj: "stere",
      parameters: {
        ...stereographic,
        centralLon: { ...originLongitude, cf: ["straight_vertical_longitude_from_pole", ...originLongitude.cf] },
      },
    },
    lambert_azimuthal_equal_area: { proj: "laea", parameters: centred },
    azimuthal_equidistant: { proj: "aeqd", parameters: centred },
    orthographic: { proj: "ortho", parameters: centred },
    vertical_perspective: { proj: "nsper", parameters: { ...centred, perspectivePointHeight: height } },
    geostationary: {
      proj: "geos",
      parameters: {
        ...centred,
        perspectivePointHeight: height,
        sweepAngleAxis: parameter("sweep_angle_axis", "sweep", "axis"),
      },
    },
    oblique_mercator: {
      proj: "omerc",
      parameters: {
        ...centred,
        longitudeOfProjectionOrigin: { ...originLongitude, proj: "lonc" },
        azimuthOfCentralLine: parameter("azimuth_of_central_line azimuth", "alpha", "number"),
        scaleFactorAtProjectionOrigin: scaleFactor,
      },
    },
    sinusoidal: { proj: "sinu", parameters: { longitudeOfProjectionOrigin: originLongitude, ...falseOrigin } },
  };

export type MappingName = keyof typeof mappings;

export const parametersOf = (name: MappingName): [string, Parameter][] => Object.entries(mappings[name].parameters);

/** The parameters that a system has set, each with its value. */
export function valuesOf(system: MappedCoordSystem): [Parameter, ParameterValue][] {
  const values = new Map<string, ParameterValue | undefined>(Object.entries(system));
  return parametersOf(system.gridMappingName).flatMap(([name, parameter]) => {
    const value = values.get(name);
    return value === undefined ? [] : [[parameter, value]];
  });
}
