export { type Appendix, cubesToAppend } from "./append/append.js";
export { checkDataset } from "./dataset/check.js";
export {
  createDataset,
  indexDataset,
  removeDimension,
  removeGroup,
  removeVariable,
  renameAttribute,
  setAttributes,
  setDimension,
  setGroup,
  setVariable,
} from "./dataset/edit.js";
export type {
  Dataset,
  DatasetAttribute,
  DatasetAttributes,
  Dimension,
  Storage,
  UnsupportedVariable,
  Variable,
  VariableType,
} from "./dataset/model.js";
export { renameDimension, renameGroup, renameVariable } from "./dataset/rename.js";
export { dimensionNamed, findGroup, findVariable, resolveDimension } from "./dataset/scope.js";
export { datasetToMeshes, meshesToDataset } from "./meshes.js";
export type { DatasetFile, DatasetProblem, ReadContext } from "./read/context.js";
export { datasetsToCubes, datasetToCubes, type TranslatedCube } from "./read/translate.js";
export {
  type EncodingOptions,
  encodingOptionNames,
  type PackedType,
  type Packing,
  type PerCube,
  type WriteOptions,
} from "./write/options.js";
export { encodingParameters } from "./write/parameters.js";
export { type WritePlan, writePlan } from "./write/plan.js";
export { cubesToDataset } from "./write/translate.js";
