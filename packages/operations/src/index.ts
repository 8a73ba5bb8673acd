export { catalogue } from "./catalogue/index.js";
export { selectionParameters } from "./catalogue/selecting.js";
export { didYouMean } from "./errors.js";
export {
  type Action,
  defineOperation,
  type Example,
  isOperation,
  type Operation,
  type OperationContext,
  type Picture,
  type Selection,
  type Verb,
} from "./operation.js";
export { type Pipeline, type PipelineContext, preparePipeline, type Step } from "./pipeline.js";
