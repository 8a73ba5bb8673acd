export { accumulate } from "./accumulate";
export { narrow, operate, scaleAndShift, toFlags, widen } from "./arithmetic";
export { blend } from "./blend";
export { hasSetBit, includesFloat, swapVectors } from "./scan";
export { markFloats, unpackIntegers } from "./unpack";

export function heapBase(): usize {
  return __heap_base;
}
