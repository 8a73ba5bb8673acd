// Work that needs whole columns: all the values along some axes, for one position along the others.
import { type Box, relativeTo, spanAxes } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { type Shape, sameShape, sizeOf } from "../array/ndarray.js";
import { type Chunks, longestChunk } from "../expression/chunks.js";
import { type AnyArray, chunksOf, engineKernel, type LazyArray, viewOf } from "../expression/node.js";
import type { Defined } from "../expression/registry.js";
import { type ApplyOptions, applyBlocks, type BlockFunction } from "../kernels/apply.js";
import { rechunk } from "../kernels/rearrange.js";
import * as costs from "../plan/costs.js";
import { cutIntoTiles, tileShape, tilesWithin } from "../plan/tiling.js";

const withoutAxes = (shape: Shape, chunks: Chunks, axes: readonly number[]): [Shape, Chunks] => [
  shape.map((length, axis) => (axes.includes(axis) ? 1 : Math.max(1, length))),
  chunks.map((own, axis) => (axes.includes(axis) ? 1 : own)),
];

export interface Cutting {
  /** The axes that are not cut. */
  readonly axes: readonly number[];
  readonly columnBytes: number;
  readonly budget: number;
}

/** Cuts a box into as many columns as are worth holding at once. Only the budget makes it split a chunk. */
export function columnPieces(shape: Shape, chunks: Chunks, box: Box, { axes, columnBytes, budget }: Cutting): Box[] {
  const limits = { target: costs.WIDE_BLOCK_BYTES / columnBytes, most: Math.max(1, budget / columnBytes) };
  const flat = box.shape.map((length, axis) => (axes.includes(axis) ? 1 : length));
  if (sizeOf(flat) <= Math.min(limits.target, limits.most)) return [box];
  const tiling = cutIntoTiles(...withoutAxes(shape, chunks, axes), limits);
  return tilesWithin(
    tiling.map((ends, axis) => (axes.includes(axis) ? [shape[axis]] : ends)),
    box,
  );
}

/** Along the other axes, a block that is wide enough to read well, and small enough to hold unless it is one chunk. */
export function columnBlock(shape: Shape, chunks: Chunks, axes: readonly number[], columnBytes: number): number[] {
  const target = Math.min(costs.FEWEST_COLUMNS, costs.WIDE_BLOCK_BYTES / columnBytes);
  return tileShape(...withoutAxes(shape, chunks, axes), { target, most: Infinity });
}

/** A block may cover only part of the whole axes, and so more columns than its size suggests. */
const inPiecesKernel = engineKernel<Cutting>("inPieces", {
  async read({ dtype, shape, inputs: [input], params }, box, context, allocate) {
    const pieces = columnPieces(shape, chunksOf(input), box, params);
    if (pieces.length === 1) return context.read(input, box);
    const result = new Mosaic(dtype, box.shape, allocate());
    for (const piece of pieces) result.place(await context.read(input, piece), relativeTo(piece, box));
    return result.finish();
  },
  fit: (node, budget) => ({ ...node, params: { ...node.params, budget: Math.min(budget, node.params.budget) } }),
});

/** `applyBlocks` along whole axes, cut into blocks that are wide enough to read well and small enough to hold. */
export function applyColumns<Params>(
  compute: Defined<BlockFunction<Params>>,
  arrays: readonly AnyArray[],
  options: ApplyOptions<Params> & { readonly axes: readonly number[] },
): LazyArray {
  const node = applyBlocks(compute, arrays, options);
  const { shape } = node;
  const { axes } = options;
  const length = sizeOf(axes.map((axis) => shape[axis]));
  const columnBytes = Math.max(1, node.footprint * length);
  const withAxes = (tile: Shape) => spanAxes({ start: tile, shape: tile }, axes, shape).shape.map((n) => n || 1);
  const block = columnBlock(shape, node.chunks, axes, columnBytes);
  if (length === 1) return sameShape(block, node.chunks.map(longestChunk)) ? node : rechunk(node, block);
  const most = Math.max(1, costs.WIDE_BLOCK_BYTES / columnBytes);
  const chunks = withAxes(tileShape(block, block, { target: 1, most }));
  return viewOf(inPiecesKernel, node, { shape, chunks, params: { axes, columnBytes, budget: costs.WIDE_BLOCK_BYTES } });
}

/** Cuts a box of an array into tiles that follow its chunks, for a kernel that goes through it more than once. */
export function tilesOf(array: AnyArray, box: Box): Box[] {
  const limits = { target: costs.TILE_VALUES, most: costs.LARGEST_TILE_BYTES / 8, widest: box.shape };
  return tilesWithin(cutIntoTiles(array.shape, chunksOf(array), limits), box);
}
