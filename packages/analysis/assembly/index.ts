export { findRank, prepareSearch } from "./bisect";
export { findCrossings } from "./crossings";
export { fillPanel, orderPanel } from "./panel";
export { describeSource, weighSource } from "./weigh";

export function heapBase(): usize {
  return __heap_base;
}
