// How NetCDF-4 is spelt in HDF5.

/** The NAME of a dimension scale that has no coordinate variable begins so. */
export const BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable.";
/** Prefixes a variable that has the name of a dimension without being its coordinate variable. */
export const NOT_COORDINATE = "_nc4_non_coord_";
export const DIMENSION_SCALE = "DIMENSION_SCALE";

/** Attributes that record structure, and that NetCDF does not show. */
export const HIDDEN_ATTRIBUTES: ReadonlySet<string> = new Set([
  "DIMENSION_LIST",
  "REFERENCE_LIST",
  "_NCProperties",
  "_Netcdf4Coordinates",
  "_Netcdf4Dimid",
  "_nc3_strict",
]);
/** Those that are hidden on dimension scales, and that netcdf-c keeps for itself everywhere. */
export const SCALE_ATTRIBUTES: ReadonlySet<string> = new Set(["CLASS", "NAME"]);
