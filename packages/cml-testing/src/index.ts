export { type AssertCmlOptions, assertCml, CmlMismatchError } from "./assert/assert-cml.js";
export { diffCubes } from "./compare/cubes.js";
export { type Difference, formatDifferences } from "./compare/difference.js";
export { diffCml } from "./compare/snapshots.js";
export type { Tolerance } from "./compare/tolerance.js";
export { assertFormatContract, type FormatContractOptions } from "./contract/contract.js";
export { type CmlOptions, toCml } from "./snapshot/document.js";
export { type CmlElement, parseCml } from "./snapshot/xml.js";
export { type StockCubeName, stockCube } from "./stock/stock-cubes.js";
