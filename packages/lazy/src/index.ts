export { fileSource, threadExecutor } from "#platform";
export type { Box } from "./array/box.js";
export {
  type DType,
  dtypeOf,
  isBigInt,
  isFloat,
  isInteger,
  itemSize,
  type NumberArray,
  type NumericDType,
  promote,
  type Scalar,
  type TypedArray,
  type Values,
} from "./array/dtype.js";
export {
  type NdArray,
  type Nested,
  ndarray,
  type Shape,
  sameShape,
  sizeOf,
  toFloat64,
  toList,
} from "./array/ndarray.js";
export type { Key, Slice } from "./array/picks.js";
export type { ErrorCode } from "./error-codes.js";
export { CubesError, type ErrorDetails, type Remedy } from "./errors.js";
export type { Block, BlockTarget } from "./execute/blocks.js";
export { compute, streamBlocks } from "./execute/compute.js";
export type { Executor, ExecutorSession } from "./execute/executor.js";
export type { ComputeOptions, Progress } from "./execute/options.js";
export type { WorkerPolicy } from "./execute/policy.js";
export { serveJob } from "./execute/serve.js";
export type { AxisChunks, Chunks } from "./expression/chunks.js";
export { type AnyArray, isLazy, type LazyArray } from "./expression/node.js";
export type { CodeOrigin, CodeRef, Defined } from "./expression/registry.js";
export {
  type ApplyOptions,
  applyBlocks,
  type BlockFunction,
  type BlockResult,
  defineBlockFunction,
} from "./kernels/apply.js";
export { concatenate, stack } from "./kernels/concatenate.js";
export {
  binary,
  cast,
  fillMissing,
  isMissing,
  linear,
  maskWhere,
  type Operand,
  unary,
  where,
} from "./kernels/elementwise.js";
export { broadcast, rechunk, select, transpose } from "./kernels/rearrange.js";
export { reshape } from "./kernels/reshape.js";
export {
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  allocate,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type BlockEncoder,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  blockEncoder,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  bytesOf,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type ContiguousLayout,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  callEach,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  checkOptions,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  computeOptionNames,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  contiguousArray,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  decode,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  defineKernel,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  defineRecordDecoder,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  defineTaskFunction,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  deflate,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  discard,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type EncodedTarget,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type Encoding,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  includesValue,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  indicesOf,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  inFile,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  inflate,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  integerRange,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type Kernel,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  lazyArray,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  Mosaic,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type NodeOptions,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type ObjectRequest,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type PlainValues,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type RecordDecoder,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type RecordOptions,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  readAhead,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  recordArray,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type StoredObject,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type StoredRecord,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type StoredTile,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  sameExpression,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  startThreads,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  stridesOf,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  swapBytes,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type TaskContext,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type TaskFunction,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  updateFile,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  viewBytes,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  type WasmExports,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  WasmPool,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  writeFile,
  /** @deprecated Import it from `@cubes/lazy/plugin`. */
  writeFolder,
} from "./plugin.js";
export type { BinaryOperation, UnaryOperation } from "./program/operations.js";
export { type ReduceOptions, reduce, type Statistic } from "./reduce/reduce.js";
export { httpSource } from "./sources/http.js";
export type { HttpOptions } from "./sources/http-request.js";
export { type ByteSink, type FolderSink, memorySink, type SinkRef } from "./sources/sink.js";
export { type ByteRange, type ByteSource, blobSource, bytesSource, type SourceRef } from "./sources/source.js";
export { openLocation, openSource } from "./stores/read.js";
export { registerStore } from "./stores/registry.js";
export type { Place } from "./stores/store.js";
