export { datasetFromH5wasm, datasetFromNetcdfjs, type H5wasmFile, type NetcdfjsReader } from "./bridges.js";
export { opendap } from "./dap/format.js";
export { type NetcdfLoadOptions, type NetcdfSaveOptions, netcdf } from "./format.js";
export { type DatasetSource, type OpenDatasetOptions, openDataset } from "./open.js";
export { type SaveDatasetOptions, saveDataset, saveDatasetBytes } from "./save.js";
export type { NetcdfFormat, StorageOptions } from "./write/options.js";
