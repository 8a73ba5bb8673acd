export { accumulate } from "./accumulate";
export { narrow, operate, scaleAndShift, widen } from "./arithmetic";
export { hasSetBit, includesFloat, swapVectors } from "./scan";
export { unpackShorts } from "./unpack";

export function heapBase(): usize {
  return __heap_base;
}
