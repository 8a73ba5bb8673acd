export { accumulate } from "./accumulate";
export { includesFloat, swapVectors } from "./scan";

export function heapBase(): usize {
  return __heap_base;
}
export * from "./program/convert";
export * from "./program/exact";
export * from "./program/flags";
export * from "./program/functions";
