export { accumulate } from "./accumulate";
export { unpackShorts } from "./unpack";

export function heapBase(): usize {
  return __heap_base;
}
