// What only format plugins and sibling packages need.

export { packageVersion } from "#platform";
export { unlessAborted } from "./abort.js";
export { type AlongOptions, applyAlong, type Portion } from "./along/apply-along.js";
export { applyColumns, tilesOf } from "./along/columns.js";
export { type ScanStatistic, scan } from "./along/scan.js";
export { type WindowOptions, type WindowStatistic, window } from "./along/sliding.js";
export { type BloscOptions, decodeBlosc } from "./codecs/blosc.js";
export { fromBase64, joinBytes, sameBytes, toBase64 } from "./codecs/bytes.js";
export { adler32, crc32, crc32c, fletcher32 } from "./codecs/checksums.js";
export { type CompressedStream, decompressInto } from "./codecs/decompress.js";
export { decodeLz4 } from "./codecs/lz.js";
export { shuffle, unshuffle } from "./codecs/shuffle.js";
export { blame } from "./errors.js";
export { checkComputeOptions } from "./execute/options.js";
export { workersMayWrite } from "./execute/session.js";
export { removeAbandonedScratch } from "./execute/workspace.js";
export { storedRecordsOf } from "./kernels/records.js";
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
export { type HttpRequest, type HttpResponse, httpRequest } from "./sources/http-request.js";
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
export type { Draft, ListOptions, ObjectInfo, PutOptions, Store, StoreAccess } from "./stores/store.js";
export { updateFolder } from "./stores/write.js";
export { type WasmExports, WasmPool } from "./wasm-pool.js";
