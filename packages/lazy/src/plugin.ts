// What only format plugins and sibling packages need.

export { deflate, discard, inflate, packageVersion } from "#platform";
export { unlessAborted } from "./abort.js";
export { type AlongOptions, applyAlong, type Portion } from "./along/apply-along.js";
export { applyColumns, tilesOf } from "./along/columns.js";
export { type ScanStatistic, scan } from "./along/scan.js";
export { type WindowOptions, type WindowStatistic, window } from "./along/sliding.js";
export { indicesOf } from "./array/box.js";
export { Mosaic } from "./array/copy.js";
export { allocate, bytesOf, integerRange, viewBytes } from "./array/dtype.js";
export type { Encoding } from "./array/encoding.js";
export { stridesOf } from "./array/ndarray.js";
export { type BloscOptions, decodeBlosc } from "./codecs/blosc.js";
export { fromBase64, joinBytes, sameBytes, toBase64 } from "./codecs/bytes.js";
export { adler32, crc32, crc32c, fletcher32 } from "./codecs/checksums.js";
export { type CompressedStream, decompressInto } from "./codecs/decompress.js";
export { decodeLz4 } from "./codecs/lz.js";
export { shuffle, unshuffle } from "./codecs/shuffle.js";
export { blame, checkOptions, inFile } from "./errors.js";
export type { EncodedTarget } from "./execute/blocks.js";
export { blockEncoder, callEach } from "./execute/compute.js";
export { type BlockEncoder, defineTaskFunction, type TaskFunction } from "./execute/job.js";
export { checkComputeOptions, computeOptionNames } from "./execute/options.js";
export { startThreads } from "./execute/runners.js";
export { workersMayWrite } from "./execute/session.js";
export { removeAbandonedScratch } from "./execute/workspace.js";
export {
  defineKernel,
  type Kernel,
  lazyArray,
  type NodeOptions,
  type StoredTile,
  type TaskContext,
} from "./expression/node.js";
export { sameExpression } from "./expression/same.js";
export { type ContiguousLayout, contiguousArray } from "./kernels/contiguous.js";
export { decode } from "./kernels/decode.js";
export type { StoredRecord } from "./kernels/record-list.js";
export {
  defineRecordDecoder,
  type PlainValues,
  type RecordDecoder,
  type RecordOptions,
  recordArray,
  storedRecordsOf,
} from "./kernels/records.js";
export { LimitedMap } from "./limited-map.js";
export { nodesUnder } from "./plan/graph.js";
export { packValues, roundToMultiples } from "./program/pack-values.js";
export { readFloats, readPositions } from "./program/read.js";
export { reduceToCells } from "./reduce/reduce.js";
export { type Cells, type ReduceWithOptions, reduceWith, type Zone } from "./reduce/reduce-with.js";
export { type Columns, defineReducer, type Gathered, type Reducer, type ReducerOutput } from "./reduce/reducer.js";
export {
  correlation,
  correlationOfAll,
  type PairMoments,
  pairMoments,
  pairMomentsAt,
} from "./reduce/reducers/moments.js";
export { withoutSecrets } from "./secrets.js";
export { includesValue, swapBytes } from "./simd/scan.js";
export { type HttpRequest, type HttpResponse, httpRequest } from "./sources/http-request.js";
export { readAhead } from "./sources/source.js";
export { type CredentialSource, currentCredentials } from "./stores/credentials.js";
export { ageOf, bytesOfRange } from "./stores/http-store.js";
export { eachAtOnce } from "./stores/lanes.js";
export { isHttp, isRemote, locationIn, nameOf, placeIn, renamed } from "./stores/locations.js";
export { listPlace, openPlace, textOf } from "./stores/read.js";
export {
  checkStoreOptions,
  type DefinedStore,
  defineStore,
  locate,
  type StoreDriver,
  type StoreOptions,
  storeAt,
  storeOptionNames,
} from "./stores/registry.js";
export type {
  Draft,
  ListOptions,
  ObjectInfo,
  ObjectRequest,
  PutOptions,
  Store,
  StoreAccess,
  StoredObject,
} from "./stores/store.js";
export { updateFile, updateFolder, writeFile, writeFolder } from "./stores/write.js";
export { type WasmExports, WasmPool } from "./wasm-pool.js";
