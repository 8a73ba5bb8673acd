// Operations that move values without changing them. On an array in memory they act at once, except `broadcast`.
import { unbroadcastBox } from "../array/box.js";
import { expand, permute } from "../array/copy.js";
import { formatShape, type Shape, sameShape } from "../array/ndarray.js";
import { distinctAxes, type Key, type Pick, picksOfKeys, span } from "../array/picks.js";
import { CubesError } from "../errors.js";
import { type Chunks, pickChunks } from "../expression/chunks.js";
import { type AnyArray, chunksOf, engineKernel, isLazy, type LazyArray, viewOf } from "../expression/node.js";
import { reshape, toRank } from "./reshape.js";
import { selectPicks } from "./select.js";

/**
 * Takes part of an array, with one key for each leading axis. Lists on several axes select their outer product.
 *
 * ```ts
 * import { ndarray, select } from "@cubes/lazy";
 * select(ndarray([[1, 2, 3], [4, 5, 6]]), [-1, { step: -1 }]); // 6, 5, 4
 * ```
 */
export function select<A extends AnyArray>(array: A, keys: readonly Key[]): A {
  const picked = selectPicks(array, picksOfKeys(keys, array.shape));
  const shape = picked.shape.filter((_, axis) => typeof keys[axis] !== "number");
  return reshape(picked, shape) as A;
}

const unpermute = <T>(list: readonly T[], order: readonly number[]) => list.map((_, axis) => list[order.indexOf(axis)]);

const transposeKernel = engineKernel<readonly number[]>("transpose", {
  async read({ inputs: [input], params: order }, box, context) {
    const inner = { start: unpermute(box.start, order), shape: unpermute(box.shape, order) };
    return permute(await context.read(input, inner), order);
  },
  narrow: ({ inputs: [input], params: order }, picks, narrow) =>
    transpose(narrow(input, unpermute(picks, order)), order),
});

/** Reorders the axes: axis `i` of the result is axis `order[i]` of the array. By default they are reversed. */
export function transpose<A extends AnyArray>(array: A, order?: readonly number[]): A {
  const rank = array.shape.length;
  const axes = distinctAxes(order ?? array.shape.map((_, axis) => rank - 1 - axis), rank);
  if (axes.length !== rank) throw new CubesError("bad-index", `the order ${order} does not name all ${rank} axes`);
  const shape = axes.map((axis) => array.shape[axis]);
  const moved = axes.filter((axis) => array.shape[axis] !== 1);
  if (moved.every((axis, i) => i === 0 || axis > moved[i - 1])) return reshape(array, shape);
  if (!isLazy(array)) return permute(array, axes) as A;
  const chunks = axes.map((axis) => array.chunks[axis]);
  return viewOf(transposeKernel, array, { shape, params: axes, chunks, work: array.work + 1 }) as A;
}

/** The picks that an array needs when its length-1 axes are broadcast. */
export const unbroadcastPicks = (picks: readonly Pick[], shape: Shape): Pick[] =>
  picks.map((pick, axis) => (shape[axis] === 1 ? span(0, 1) : pick));

const broadcastKernel = engineKernel<null>("broadcast", {
  read: async ({ inputs: [input] }, box, context) =>
    expand(await context.read(input, unbroadcastBox(box, input.shape)), box.shape),
  narrow({ inputs: [input] }, picks, narrow) {
    const shape = picks.map((pick) => pick.length);
    return broadcast(narrow(input, unbroadcastPicks(picks, input.shape)), shape);
  },
  reused: (node) => node.inputs,
});

/** The shape that arrays broadcast to together, lined up by their last axes. */
export function broadcastShapes(shapes: readonly Shape[]): number[] {
  const rank = Math.max(...shapes.map((shape) => shape.length));
  return Array.from({ length: rank }, (_, axis) => {
    const lengths = new Set(shapes.map((shape) => shape[axis - rank + shape.length] ?? 1).filter((n) => n !== 1));
    if (lengths.size > 1) {
      throw new CubesError("bad-shape", `the shapes ${shapes.map(formatShape).join(" and ")} do not broadcast`);
    }
    return [...lengths][0] ?? 1;
  });
}

/** Repeats an array to fill `shape`. The repeats are never held beyond one block. */
export function broadcast(array: AnyArray, shape: Shape): AnyArray {
  if (!sameShape(broadcastShapes([array.shape, shape]), shape)) {
    throw new CubesError("bad-shape", `cannot broadcast ${formatShape(array.shape)} to ${formatShape(shape)}`);
  }
  const input = toRank(array, shape.length);
  if (sameShape(input.shape, shape)) return input;
  const chunks = chunksOf(input).map((axisChunks, axis) => (input.shape[axis] === 1 ? 1 : axisChunks));
  return viewOf(broadcastKernel, input, { shape, params: null, chunks, work: 1 });
}

const rechunkKernel = engineKernel<null>("rechunk", {
  read: (node, box, context) => context.read(node.inputs[0], box),
  readStored: (node, box, context, allocator) => context.readStored(node.inputs[0], box, allocator),
  narrow(node, picks, narrow) {
    const chunks = picks.map((pick, axis) => pickChunks(node.chunks[axis], node.shape[axis], pick).chunks);
    return rechunk(narrow(node.inputs[0], picks), chunks);
  },
});

/** A lazy array whose blocks are made of whole `chunks`, as far as the memory budget allows. */
export function rechunk(array: AnyArray, chunks: Chunks = chunksOf(array)): LazyArray {
  for (const [axis, ends] of chunks.entries()) {
    if (typeof ends === "number") continue;
    const ascending = ends.every((end, i) => Number.isInteger(end) && end > (ends[i - 1] ?? 0));
    if (!ascending || (ends.at(-1) ?? 0) !== array.shape[axis]) {
      throw new CubesError("bad-shape", `chunk ends must ascend to ${array.shape[axis]}, unlike ${ends}`);
    }
  }
  return viewOf(rechunkKernel, array, { shape: array.shape, params: null, chunks });
}
