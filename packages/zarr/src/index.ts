export { zarr } from "./format.js";
export type { ZarrLoadOptions } from "./store/scan.js";
export type { ZarrSaveOptions } from "./write/options.js";
