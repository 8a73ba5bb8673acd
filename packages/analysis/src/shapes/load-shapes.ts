import type { LoadSource } from "@cubes/core";
import type { HttpOptions } from "@cubes/lazy";
import { checkOptions, storeOptionNames } from "@cubes/lazy/plugin";
import type { GeoJson } from "./geojson.js";

export interface LoadShapesOptions {
  /** The shapefile to take from a zip archive that holds several, by its name without `.shp`. */
  readonly layer?: string | undefined;
  /** For URLs, as in `load`. */
  readonly http?: HttpOptions | undefined;
  /** The options of `@cubes/s3`. */
  readonly s3?: object | undefined;
  readonly signal?: AbortSignal | undefined;
}

/**
 * ```ts no-run
 * import { loadShapes, zonalStatistics } from "@cubes/analysis";
 * const means = zonalStatistics(rain, await loadShapes("catchments.zip"));
 * ```
 * Reads GeoJSON, or a shapefile of polygons that may be zipped, as a feature collection in longitude and latitude.
 * The other files of a `.shp` are looked for beside its path or URL; in a browser, give them all as a list.
 */
export async function loadShapes(
  source: LoadSource | readonly LoadSource[],
  options: LoadShapesOptions = {},
): Promise<GeoJson & { readonly features: readonly GeoJson[] }> {
  checkOptions("loadShapes", options, ["layer", ...storeOptionNames(), "signal"]);
  const { readShapes } = await import("./read-shapes.js");
  return { type: "FeatureCollection", features: await readShapes(source, options) };
}
