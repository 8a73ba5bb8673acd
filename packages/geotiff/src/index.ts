export { type GeoTiffSaveOptions, geotiff } from "./format.js";
