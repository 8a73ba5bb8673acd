export { type DatasetSource, type OpenDatasetOptions, openDataset } from "./open.js";
