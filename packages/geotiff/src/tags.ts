// The numbers that TIFF 6, GeoTIFF 1.1 and GDAL give to things.
import type { NumericDType } from "@cubes/lazy";

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoint: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  geoText: 34737,
  metadata: 42112,
  noData: 42113,
} as const;

export const COMPRESSION = { none: 1, lzw: 5, deflate: 8, oldDeflate: 32946 } as const;
export const PREDICTOR = { none: 1, integer: 2, float: 3 } as const;
export const SEPARATE_PLANES = 2;

/** By the code of a sample format. */
export const SAMPLE_KINDS = ["", "uint", "int", "float"];

export const TEXT_TYPE = 2;
/** By the code of a tag's type. */
export const TAG_TYPES: Readonly<Record<number, NumericDType>> = {
  1: "uint8",
  3: "uint16",
  4: "uint32",
  12: "float64",
  16: "uint64",
};

export const KEY = {
  modelType: 1024,
  rasterType: 1025,
  geographicType: 2048,
  datum: 2050,
  primeMeridian: 2051,
  angularUnits: 2054,
  ellipsoid: 2056,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  inverseFlattening: 2059,
  primeMeridianLongitude: 2061,
  projectedType: 3072,
  citation: 3073,
  projection: 3074,
  method: 3075,
  linearUnits: 3076,
} as const;

export const MODEL = { projected: 1, geographic: 2 } as const;
export const RASTER = { area: 1, point: 2 } as const;
export const EPSG = { wgs84: 4326, metre: 9001, degree: 9102 } as const;
export const USER_DEFINED = 32767;
/** GDAL takes well-known text from a citation that begins so. */
export const WKT_PREFIX = "ESRI PE String = ";

export type GeoKeys = Record<number, number | string | undefined>;

/** The edges and steps of a raster whose first row is its top one. */
export interface Placement {
  readonly left: number;
  readonly top: number;
  readonly xStep: number;
  readonly yStep: number;
}
