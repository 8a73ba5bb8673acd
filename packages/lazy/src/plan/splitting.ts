// What it costs to read a part of a chunk.
import { sizeOf } from "../array/ndarray.js";
import { type AnyArray, chunksOf, isLazy, isNode, kernelOf } from "../expression/node.js";
import { spillKernel } from "../kernels/spilled.js";
import { DECODING_WORK } from "./costs.js";
import { nodesUnder } from "./graph.js";
import { type TileLimits, tileShape } from "./tiling.js";

/** What a consumer demands of its blocks. */
export type Cut = Pick<TileLimits, "unit" | "unbroken">;

/** The values in the smallest block that suits the cut and splits no chunk. */
export const wholeChunkBlock = (array: AnyArray, cut: Cut): number =>
  sizeOf(tileShape(array.shape, chunksOf(array), { ...cut, target: 1, most: Infinity }));

/** Whether reading a part of a chunk means decoding all of it. */
export function decodes(array: AnyArray): boolean {
  const reached = new Set([array]);
  for (const node of reached) {
    if (!isLazy(node) || isNode(node, spillKernel)) continue;
    if (node.inputs.length === 0 && node.work >= DECODING_WORK) return true;
    const reused = kernelOf(node).reused?.(node) ?? [];
    for (const input of node.inputs) if (!reused.includes(input)) reached.add(input);
  }
  return false;
}

/** Whether any step reads long stretches of an axis at once. */
export const spansAxes = (array: AnyArray): boolean =>
  nodesUnder([array]).some((node) => node.inputs.some((input) => kernelOf(node).span?.(node, input)));

/** Whether a part of a chunk needs the rest of it decoded or computed. */
export const isCostlyToSplit = (array: AnyArray): boolean => decodes(array) || spansAxes(array);
