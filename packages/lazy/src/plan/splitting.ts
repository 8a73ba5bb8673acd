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
export function decodes(array: AnyArray, seen = new Set<AnyArray>()): boolean {
  if (!isLazy(array) || seen.has(array) || isNode(array, spillKernel)) return false;
  seen.add(array);
  if (array.inputs.length === 0) return array.work >= DECODING_WORK;
  const reused = kernelOf(array).reused?.(array) ?? [];
  return array.inputs.some((input) => !reused.includes(input) && decodes(input, seen));
}

/** Whether a part of a chunk needs the rest of it decoded or computed. */
export const isCostlyToSplit = (array: AnyArray): boolean =>
  decodes(array) || nodesUnder([array]).some((node) => node.inputs.some((input) => kernelOf(node).span?.(node, input)));
