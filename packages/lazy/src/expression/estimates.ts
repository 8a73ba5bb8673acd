// What an expression costs. It is a graph, so an array that several inputs share is counted once.
import { itemSize } from "../array/dtype.js";
import { sizeOf } from "../array/ndarray.js";
import type { AnyArray } from "./node.js";

export const workOf = (array: AnyArray): number => ("kernel" in array ? array.work : 0.25);
export const footprintOf = (array: AnyArray): number => ("kernel" in array ? array.footprint : itemSize(array.dtype));

const totalWork = (array: AnyArray) => workOf(array) * sizeOf(array.shape);
const totalBytes = (array: AnyArray) => footprintOf(array) * sizeOf(array.shape);

/** Looking no further than this for what is shared keeps building a long chain linear. */
const MOST_NODES = 48;
/** A node with more inputs than this joins pieces, which are each read for their own part. */
const MOST_INPUTS = 4;

/** Adds to `seen` the nearest arrays whose costs `array` includes, and gives those that were there already. */
function visitNearest(array: AnyArray, seen: Set<AnyArray>): { shared: AnyArray[]; isComplete: boolean } {
  const nearest = new Set([array]);
  const shared: AnyArray[] = [];
  let isComplete = true;
  for (const node of nearest) {
    if (seen.has(node)) shared.push(node);
    else if ("kernel" in node) {
      isComplete &&= nearest.size < MOST_NODES;
      if (!isComplete || node.inputs.length > MOST_INPUTS) continue;
      // A selection costs only a part of its input, and another selection may take another part.
      for (const input of node.inputs) if (totalWork(node) > 0.75 * totalWork(input)) nearest.add(input);
    }
  }
  for (const node of nearest) seen.add(node);
  return { shared, isComplete };
}

/** The work and footprint that inputs bring to each of `size` values. */
export function inheritedCosts(inputs: readonly AnyArray[], size: number): { work: number; footprint: number } {
  const mayShare = inputs.length > 1 && inputs.length <= MOST_INPUTS;
  const seen = new Set<AnyArray>();
  let [work, bytes, hasLongInput] = [0, 0, false];
  for (const input of mayShare ? inputs.toSorted((a, b) => totalWork(b) - totalWork(a)) : inputs) {
    const { shared = [], isComplete = true } = mayShare ? visitNearest(input, seen) : {};
    // Two long expressions are taken to share their past: to add them could double the estimate at every step.
    if (hasLongInput && !isComplete) continue;
    hasLongInput ||= !isComplete;
    const ownPart = (total: typeof totalWork) => shared.reduce((rest, node) => rest - total(node), total(input));
    work += Math.max(0, ownPart(totalWork));
    bytes += Math.max(0, ownPart(totalBytes));
  }
  return { work: work / Math.max(1, size), footprint: bytes / Math.max(1, size) };
}
