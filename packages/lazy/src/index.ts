export {
  deflate,
  discard,
  fileSource,
  inflate,
  threadExecutor,
} from "#platform";
export { type Box, indicesOf } from "./array/box.js";
export { Mosaic } from "./array/copy.js";
export {
  allocate,
  bytesOf,
  type DType,
  dtypeOf,
  integerRange,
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
  viewBytes,
} from "./array/dtype.js";
export type { Encoding } from "./array/encoding.js";
export {
  type NdArray,
  type Nested,
  ndarray,
  type Shape,
  sameShape,
  sizeOf,
  stridesOf,
  toFloat64,
  toList,
} from "./array/ndarray.js";
export type { Key, Slice } from "./array/picks.js";
export type { ErrorCode } from "./error-codes.js";
export { CubesError, checkOptions, type ErrorDetails, inFile, type Remedy } from "./errors.js";
export type { Block, BlockTarget, EncodedTarget } from "./execute/blocks.js";
export { blockEncoder, callEach, compute, streamBlocks } from "./execute/compute.js";
export type { Executor, ExecutorSession } from "./execute/executor.js";
export { type BlockEncoder, defineTaskFunction, type TaskFunction } from "./execute/job.js";
export { type ComputeOptions, computeOptionNames, type Progress } from "./execute/options.js";
export type { WorkerPolicy } from "./execute/policy.js";
export { startThreads } from "./execute/runners.js";
export { serveJob } from "./execute/serve.js";
export type { AxisChunks, Chunks } from "./expression/chunks.js";
export {
  type AnyArray,
  defineKernel,
  isLazy,
  type Kernel,
  type LazyArray,
  lazyArray,
  type NodeOptions,
  type StoredTile,
  type TaskContext,
} from "./expression/node.js";
export type { CodeOrigin, CodeRef, Defined } from "./expression/registry.js";
export { sameExpression } from "./expression/same.js";
export {
  type ApplyOptions,
  applyBlocks,
  type BlockFunction,
  type BlockResult,
  defineBlockFunction,
} from "./kernels/apply.js";
export { concatenate, stack } from "./kernels/concatenate.js";
export { type ContiguousLayout, contiguousArray } from "./kernels/contiguous.js";
export { decode } from "./kernels/decode.js";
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
export type { StoredRecord } from "./kernels/record-list.js";
export {
  defineRecordDecoder,
  type PlainValues,
  type RecordDecoder,
  type RecordOptions,
  recordArray,
} from "./kernels/records.js";
export { reshape } from "./kernels/reshape.js";
export type { BinaryOperation, UnaryOperation } from "./program/operations.js";
export { type ReduceOptions, reduce, type Statistic } from "./reduce/reduce.js";
export { includesValue, swapBytes } from "./simd/scan.js";
export { httpSource } from "./sources/http.js";
export type { HttpOptions } from "./sources/http-request.js";
export { type ByteSink, type FolderSink, memorySink, type SinkRef } from "./sources/sink.js";
export {
  type ByteRange,
  type ByteSource,
  blobSource,
  bytesSource,
  readAhead,
  type SourceRef,
} from "./sources/source.js";
export { openLocation, openSource } from "./stores/read.js";
export { registerStore } from "./stores/registry.js";
export type { ObjectRequest, Place, StoredObject } from "./stores/store.js";
export { updateFile, writeFile, writeFolder } from "./stores/write.js";
export { type WasmExports, WasmPool } from "./wasm-pool.js";
