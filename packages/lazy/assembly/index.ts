export { accumulate } from "./accumulate";
export { blend } from "./blend";
export { hasSetBit, includesFloat, swapVectors } from "./scan";
export { unpackIntegers } from "./unpack";

export function heapBase(): usize {
  return __heap_base;
}
export * from "./program/convert";
export * from "./program/exact";
export * from "./program/flags";
export * from "./program/functions";
