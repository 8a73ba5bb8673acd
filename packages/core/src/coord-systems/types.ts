/** The value of an attribute of a grid mapping variable. */
export type GridMappingValue =
  | string
  | number
  | readonly string[]
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

/** The attributes of a CF grid mapping variable. */
export type GridMappingAttributes = Readonly<Record<string, GridMappingValue>>;

/** What a file said beyond the parameters. It is saved again, but plays no part in comparing or transforming. */
export interface Described {
  readonly crsWkt?: string;
  readonly extraAttributes?: GridMappingAttributes;
}

/** Latitude and longitude on a sphere or an ellipsoid. Lengths are in metres and angles in degrees throughout. */
export interface GeogCS extends Described {
  readonly gridMappingName: "latitude_longitude";
  readonly semiMajorAxis: number;
  readonly semiMinorAxis: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
  readonly longitudeOfPrimeMeridian: number;
}

interface OnEllipsoid<Name extends string> extends Described {
  readonly gridMappingName: Name;
  readonly ellipsoid?: GeogCS;
}

interface Projected<Name extends string> extends OnEllipsoid<Name> {
  readonly falseEasting: number;
  readonly falseNorthing: number;
}

interface Centred<Name extends string> extends Projected<Name> {
  readonly latitudeOfProjectionOrigin: number;
  readonly longitudeOfProjectionOrigin: number;
}

interface StereographicFamily<Name extends string> extends Projected<Name> {
  readonly centralLat: number;
  readonly centralLon: number;
  /** At most one of this and the scale factor is set. */
  readonly trueScaleLat?: number;
  readonly scaleFactorAtProjectionOrigin?: number;
}

/** Latitude and longitude about a displaced pole. */
export interface RotatedGeogCS extends OnEllipsoid<"rotated_latitude_longitude"> {
  readonly gridNorthPoleLatitude: number;
  readonly gridNorthPoleLongitude: number;
  readonly northPoleGridLongitude: number;
}

/** The transverse Mercator projection, as of UTM and many national grids. */
export interface TransverseMercator extends Projected<"transverse_mercator"> {
  readonly latitudeOfProjectionOrigin: number;
  readonly longitudeOfCentralMeridian: number;
  readonly scaleFactorAtCentralMeridian: number;
}

/** The Mercator projection. Exactly one of the standard parallel and the scale factor is set. */
export interface Mercator extends Projected<"mercator"> {
  readonly longitudeOfProjectionOrigin: number;
  readonly standardParallel?: number;
  readonly scaleFactorAtProjectionOrigin?: number;
}

/** Lambert's cylindrical equal-area projection. Exactly one of the standard parallel and the scale factor is set. */
export interface LambertCylindricalEqualArea extends Projected<"lambert_cylindrical_equal_area"> {
  readonly longitudeOfCentralMeridian: number;
  readonly standardParallel?: number;
  readonly scaleFactorAtProjectionOrigin?: number;
}

/** Lambert's conformal conic projection, with one or two secant latitudes. */
export interface LambertConformal extends Projected<"lambert_conformal_conic"> {
  readonly centralLat: number;
  readonly centralLon: number;
  readonly secantLatitudes: readonly number[];
  /** The scale on those latitudes, if it is not 1. National grids of one parallel have it. */
  readonly scaleFactorAtProjectionOrigin?: number;
}

/** Albers's conic equal-area projection, with one or two standard parallels. */
export interface AlbersEqualArea extends Projected<"albers_conical_equal_area"> {
  readonly latitudeOfProjectionOrigin: number;
  readonly longitudeOfCentralMeridian: number;
  readonly standardParallels: readonly number[];
}

/** The view from a point at a height above the surface. */
export interface VerticalPerspective extends Centred<"vertical_perspective"> {
  readonly perspectivePointHeight: number;
}

/** The scanning angles of a geostationary satellite. Meteosat sweeps about `"y"` and GOES about `"x"`. */
export interface Geostationary extends Centred<"geostationary"> {
  readonly perspectivePointHeight: number;
  readonly sweepAngleAxis: "x" | "y";
}

/** The oblique Mercator projection. */
export interface ObliqueMercator extends Centred<"oblique_mercator"> {
  readonly azimuthOfCentralLine: number;
  readonly scaleFactorAtProjectionOrigin: number;
}

/** The sinusoidal projection. */
export interface Sinusoidal extends Projected<"sinusoidal"> {
  readonly longitudeOfProjectionOrigin: number;
}

/** The stereographic projection about any point. */
export type Stereographic = StereographicFamily<"stereographic">;
/** The stereographic projection about a pole. */
export type PolarStereographic = StereographicFamily<"polar_stereographic">;
/** Lambert's azimuthal equal-area projection. */
export type LambertAzimuthalEqualArea = Centred<"lambert_azimuthal_equal_area">;
/** The azimuthal equidistant projection. */
export type AzimuthalEquidistant = Centred<"azimuthal_equidistant">;
/** The view from infinitely far away. */
export type Orthographic = Centred<"orthographic">;

/** A grid mapping that could not be interpreted. It is saved as it came. */
export interface UnknownCoordSystem {
  readonly gridMappingName: "unknown";
  readonly attributes: GridMappingAttributes;
  /** Why it could not be interpreted. */
  readonly reason: string;
  readonly ellipsoid?: undefined;
}

/** A coordinate system as plain data, told apart by `gridMappingName`, which is CF's `grid_mapping_name`. */
export type CoordSystem =
  | GeogCS
  | RotatedGeogCS
  | TransverseMercator
  | Mercator
  | LambertCylindricalEqualArea
  | LambertConformal
  | AlbersEqualArea
  | VerticalPerspective
  | Geostationary
  | ObliqueMercator
  | Sinusoidal
  | Stereographic
  | PolarStereographic
  | LambertAzimuthalEqualArea
  | AzimuthalEquidistant
  | Orthographic
  | UnknownCoordSystem;

/** The systems that a table of parameters describes. */
export type MappedCoordSystem = Exclude<CoordSystem, GeogCS | UnknownCoordSystem>;
