export { csv } from "./format.js";
export type { CsvLoadOptions, CsvSaveOptions } from "./options.js";
