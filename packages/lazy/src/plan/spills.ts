// Reading across compressed chunks decodes each once for every block that crosses it, so time grows as the square of
// the data. Such arrays are written out uncompressed first, in one pass along their chunks.
import { sizeOf } from "../array/ndarray.js";
import { type AnyArray, footprintOf, isLazy, kernelOf, type LazyArray } from "../expression/node.js";
import { markForSpilling, spilledSize } from "../kernels/spilled.js";
import { SPILLING_PASSES, WIDE_BLOCK_BYTES } from "./costs.js";
import { nodesUnder } from "./graph.js";
import { type Cut, decodes, isCostlyToSplit, wholeChunkBlock } from "./splitting.js";

/** Whether blocks of `most` values would cut each chunk many times, and many more than their size alone must. */
function isCrossed(array: AnyArray, cut: Cut, most: number): boolean {
  const unavoidable = Math.max(most, sizeOf(cut.unit ?? []), wholeChunkBlock(array, {}));
  return wholeChunkBlock(array, cut) > SPILLING_PASSES * unavoidable;
}

/**
 * The roots, fitted to the budget for a block, with a mark on each array that is worth writing out. `cuts` says how
 * any of the roots must be cut, and `room` gives the bytes that may be written.
 */
export function markSpills(
  roots: readonly AnyArray[],
  cuts: readonly Cut[],
  largestBlockBytes: number,
  room: () => number,
): AnyArray[] {
  const marks = new Map<AnyArray, LazyArray>();
  let used = 0;

  function marked(array: AnyArray): AnyArray {
    if (!marks.has(array) && array.dtype !== "string" && used + spilledSize(array) <= room()) {
      used += spilledSize(array);
      marks.set(array, markForSpilling(array));
    }
    return marks.get(array) ?? array;
  }

  function inputFor(node: LazyArray, input: AnyArray): AnyArray {
    if (kernelOf(node).rereads?.(node) && decodes(input)) return marked(input);
    const unit = kernelOf(node).span?.(node, input);
    if (!unit || sizeOf(input.shape) === 0) return input;
    const bytesPerValue = (node.footprint * sizeOf(node.shape)) / sizeOf(input.shape);
    const most = Math.min(largestBlockBytes, WIDE_BLOCK_BYTES) / bytesPerValue;
    return isCrossed(input, { unit }, most) && decodes(input) ? marked(input) : input;
  }

  const replaced = new Map<AnyArray, AnyArray>();
  const swap = (array: AnyArray) => replaced.get(array) ?? array;
  for (const node of nodesUnder(roots)) {
    const fitted = kernelOf(node).fit?.(node, largestBlockBytes) ?? node;
    const inputs = node.inputs.map((input) => inputFor(fitted, swap(input)));
    const isSame = inputs.every((input, i) => input === node.inputs[i]);
    replaced.set(node, isSame ? fitted : { ...fitted, inputs });
  }
  return roots.map(swap).map((root, i) => {
    const isCut = cuts[i] && isLazy(root) && isCrossed(root, cuts[i], largestBlockBytes / footprintOf(root));
    return isCut && isCostlyToSplit(root) ? marked(root) : root;
  });
}
