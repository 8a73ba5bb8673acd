// What it costs to read a part of a chunk.
import { sizeOf } from "../array/ndarray.js";
import { type AnyArray, chunksOf, isLazy, isNode, kernelOf } from "../expression/node.js";
import { spillKernel } from "../kernels/spilled.js";
import { nodesUnder } from "./graph.js";
import { type TileLimits, tileShape } from "./tiling.js";

/** What a consumer demands of its blocks. */
export type Cut = Pick<TileLimits, "unit" | "unbroken">;

/** Larger blocks gain little unless they spare decoding. Kernels that span an axis keep to about this. */
export const WIDE_BLOCK_BYTES = 32 << 20;
/** The least work of a source that must decode a whole chunk to give any of it. */
const DECODING_WORK = 2;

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

/** Whether a part of a chunk needs the rest of it decoded or computed. */
export const isCostlyToSplit = (array: AnyArray): boolean =>
  decodes(array) || nodesUnder([array]).some((node) => node.inputs.some((input) => kernelOf(node).span?.(node, input)));
