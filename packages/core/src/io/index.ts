export type { FieldSeries } from "../combine/series.js";
export { Interner } from "../fields/interner.js";
export { type FieldQuantity, type FieldRow, type FieldScalar, FieldTable } from "../fields/table.js";
export { identifyingAttributes } from "../metadata/identifying.js";
export type { ChunkChoice, ChunkControl } from "./chunks.js";
export type {
  AppendTarget,
  Format,
  FormatFile,
  FormatLocations,
  FormatParameters,
  LoadContext,
  LoadedCube,
  LoadProblem,
  LocationInput,
  SaveContext,
  ScanInput,
} from "./format.js";
export { load, loadCube, loadCubes, loadRaw } from "./load.js";
export type { CommonLoadOptions, ConstraintWithOptions, LoadCallback, LoadOptions, LoadQuery } from "./load-options.js";
export { LoadProblemsError } from "./problems.js";
export { defaultRegistry, FormatRegistry, registerFormat } from "./registry.js";
export { type FormatChoice, type SaveBytesOptions, type SaveOptions, save, saveBytes } from "./save.js";
export type { LoadSource, LoadSources } from "./sources.js";
export type { WarningOptions } from "./warnings.js";
