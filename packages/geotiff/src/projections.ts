// CF's grid mappings as GeoTIFF's methods of projection. The one table serves writing and reading.

export interface Method {
  readonly code: number;
  readonly name: string;
  /** The CF attribute that each key holds. A second `standard_parallel` is the list's last item. */
  readonly keys: Readonly<Record<number, string>>;
}

export const [PARALLEL, SECOND_PARALLEL] = [3078, 3079];
export const [ORIGIN_LATITUDE, ORIGIN_SCALE] = [3081, 3092];

const latitude = "latitude_of_projection_origin";
const longitude = "longitude_of_projection_origin";
const meridian = "longitude_of_central_meridian";
const scale = "scale_factor_at_projection_origin";
const parallel = "standard_parallel";
const falseOrigin = { 3082: "false_easting", 3083: "false_northing" };
const parallels = { [PARALLEL]: parallel, [SECOND_PARALLEL]: parallel };
const natural = { 3080: longitude, 3081: latitude, ...falseOrigin };
const centred = { 3088: longitude, 3089: latitude, ...falseOrigin };
const azimuth = "azimuth_of_central_line";

export const METHODS: readonly Method[] = [
  {
    code: 1,
    name: "transverse_mercator",
    keys: { ...natural, 3080: meridian, 3092: "scale_factor_at_central_meridian" },
  },
  { code: 7, name: "mercator", keys: { 3080: longitude, 3078: parallel, 3092: scale, ...falseOrigin } },
  {
    code: 8,
    name: "lambert_conformal_conic",
    keys: { ...parallels, 3084: meridian, 3085: latitude, 3086: "false_easting", 3087: "false_northing" },
  },
  { code: 9, name: "lambert_conformal_conic", keys: { ...natural, 3080: meridian, 3092: scale } },
  { code: 10, name: "lambert_azimuthal_equal_area", keys: centred },
  { code: 11, name: "albers_conical_equal_area", keys: { ...parallels, ...natural, 3080: meridian } },
  { code: 12, name: "azimuthal_equidistant", keys: centred },
  { code: 14, name: "stereographic", keys: { ...centred, 3092: scale } },
  {
    code: 15,
    name: "polar_stereographic",
    keys: { 3081: latitude, 3095: "straight_vertical_longitude_from_pole", 3092: scale, ...falseOrigin },
  },
  { code: 21, name: "orthographic", keys: centred },
  { code: 24, name: "sinusoidal", keys: { 3088: longitude, ...falseOrigin } },
  { code: 28, name: "lambert_cylindrical_equal_area", keys: { 3078: parallel, 3080: meridian, ...falseOrigin } },
  { code: 9815, name: "oblique_mercator", keys: { ...centred, 3093: scale, 3094: azimuth, 3096: azimuth } },
];
