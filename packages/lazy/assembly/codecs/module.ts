export { adler32 } from "./adler";
export { inflatedUpTo, inflateRaw } from "./inflate";
export { decodeLz4 } from "./lz4";
export { gatherPlanes, splitPlanes } from "./shuffle";

export function heapBase(): usize {
  return __heap_base;
}
