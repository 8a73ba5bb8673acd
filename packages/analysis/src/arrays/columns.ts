// Work that needs whole columns: all the values along some axes, for one position along the others.
import {
  type AnyArray,
  type ApplyOptions,
  applyBlocks,
  type BlockFunction,
  broadcast,
  cast,
  type Defined,
  type DType,
  defineBlockFunction,
  defineKernel,
  type LazyArray,
  lazyArray,
  Mosaic,
  type NdArray,
  rechunk,
  type Shape,
  sameShape,
  type TaskContext,
  transpose,
} from "@cubes/lazy";
import {
  along,
  chunkShape,
  fitTile,
  flattened,
  offsetWithin,
  origin,
  otherAxes,
  piecesOf,
  readAll,
  sizeAlong,
} from "./blocks.js";

/** Fewer columns than this make for short, scattered reads when the whole axis is a file's first. */
const FEWEST_COLUMNS = 8192;
export const LARGEST_PIECE_BYTES = 36 << 20;

/** A block may cover only part of the whole axes, and so more columns than its size suggests. */
const inPiecesKernel = defineKernel<Shape>(origin("inPieces", import.meta.url), {
  async read({ dtype, inputs: [input], params: tile }, box, context) {
    const pieces = [...piecesOf(box, tile)];
    if (pieces.length === 1) return context.read(input, box);
    const result = new Mosaic(dtype, box.shape);
    for (const piece of pieces) result.place(await context.read(input, piece), offsetWithin(piece, box));
    return result.finish();
  },
});

/** `applyBlocks` along whole axes, cut into blocks that are wide enough to read well and small enough to hold. */
export function applyColumns<Params>(
  compute: Defined<BlockFunction<Params>>,
  arrays: readonly AnyArray[],
  options: ApplyOptions<Params> & { readonly axes: readonly number[] },
): LazyArray {
  const node = applyBlocks(compute, arrays, options);
  const { axes } = options;
  const length = sizeAlong(node.shape, axes);
  const columnBytes = node.footprint * length;
  const least = Math.min(FEWEST_COLUMNS, LARGEST_PIECE_BYTES / columnBytes);
  const withAxes = (tile: Shape) => tile.map((n, axis) => (axes.includes(axis) ? Math.max(1, node.shape[axis]) : n));
  const fit = (fewest: number, most: number) =>
    withAxes(fitTile(flattened(node.shape, axes), chunkShape(node), fewest, most));
  if (length === 1) {
    const [tile, stored] = [fit(least, Infinity), chunkShape(node)];
    return sameShape(tile, stored) ? node : rechunk(node, tile);
  }
  const most = LARGEST_PIECE_BYTES / columnBytes;
  const { dtype, shape, work, footprint } = node;
  const [chunks, params] = [fit(least, most), fit(most, most)];
  return lazyArray(inPiecesKernel, { dtype, shape, inputs: [node], params, chunks, work, footprint });
}

/** A block, broadcast to `shape`, with each column's values next to each other. */
export async function columnsOf(block: NdArray, shape: Shape, axes: readonly number[], context: TaskContext) {
  const full = await readAll(broadcast(block, shape), context);
  return transpose(full, [...otherAxes(shape.length, axes), ...axes]);
}

/** Whether a statistic of `present` values out of `total` counts as missing. */
export const tooFew = (present: number, total: number, mdtol: number): boolean =>
  present === 0 || (total - present) / total > mdtol;

interface Part {
  readonly axis: number;
  readonly start: number;
}

const partFunction = defineBlockFunction<Part>(origin("part", import.meta.url), ([block], { axis, start }, result) =>
  cast(along(block, axis, { start, stop: start + result.shape[axis] }), result.dtype),
);

/** A stretch of an axis. Unlike a selection it reads the whole axis, so parts computed together share the work. */
export function partOf(array: AnyArray, axis: number, start: number, length: number, dtype: DType): LazyArray {
  return applyColumns(partFunction, [array], { dtype, params: { axis, start }, axes: [axis], lengths: [length] });
}
