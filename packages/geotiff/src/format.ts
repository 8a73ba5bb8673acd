import type { Format } from "@cubes/core";

export interface GeoTiffSaveOptions {
  /** The level of compression, from 0 for none to 9; 1 by default. */
  readonly deflate?: number | undefined;
  /** What stands for missing values. By default NaN, or the least signed or the greatest unsigned integer. */
  readonly noData?: number | undefined;
  /** Writes a BigTIFF file however small it is. One of over 4 GB always is. */
  readonly bigTiff?: boolean | undefined;
}

/** The order of bytes, and then 42, or 43 for BigTIFF. */
const sniff = (head: Uint8Array) => /^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...head.subarray(0, 4)));

/**
 * ```ts
 * import { loadCube, registerFormat, save } from "@cubes/core";
 * import { geotiff } from "@cubes/geotiff";
 * import { netcdf } from "@cubes/netcdf";
 *
 * registerFormat(geotiff, netcdf);
 * await save(await loadCube("tas_2000.nc"), "tas.tif");
 * ```
 * Rasters for GIS, with a band for each step or level.
 */
export const geotiff: Format<GeoTiffSaveOptions> = {
  name: "geotiff",
  extensions: [".tif", ".tiff"],
  saveOptionNames: ["deflate", "noData", "bigTiff"],
  describeOptions: () => import("./parameters.js"),
  sniff,
  load: async (files, context) => (await import("./read/load.js")).loadRasters(files, context),
  save: async (...given) => (await import("./write/save.js")).saveRaster(...given),
};
