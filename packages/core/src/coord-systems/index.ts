export { ellipsoidOf, geogCS } from "./ellipsoid.js";
export { coordSystemFromCf } from "./from-cf.js";
export {
  albersEqualArea,
  azimuthalEquidistant,
  geostationary,
  lambertAzimuthalEqualArea,
  lambertConformal,
  lambertCylindricalEqualArea,
  mercator,
  obliqueMercator,
  orthographic,
  polarStereographic,
  rotatedGeogCS,
  sinusoidal,
  stereographic,
  transverseMercator,
  verticalPerspective,
} from "./make.js";
export { toProjString } from "./proj-string.js";
export { coordSystemsEqual, coordSystemToCf } from "./to-cf.js";
export type {
  AlbersEqualArea,
  AzimuthalEquidistant,
  CoordSystem,
  GeogCS,
  Geostationary,
  GridMappingAttributes,
  LambertAzimuthalEqualArea,
  LambertConformal,
  LambertCylindricalEqualArea,
  Mercator,
  ObliqueMercator,
  Orthographic,
  PolarStereographic,
  RotatedGeogCS,
  Sinusoidal,
  Stereographic,
  TransverseMercator,
  UnknownCoordSystem,
  VerticalPerspective,
} from "./types.js";
