import type { Box } from "../array/box.js";
import { Mosaic, take } from "../array/copy.js";
import { itemSize } from "../array/dtype.js";
import { type NdArray, sizeOf } from "../array/ndarray.js";
import { compose, hasRepeats, type Pick, span, takesAll } from "../array/picks.js";
import { pickChunks } from "../expression/chunks.js";
import { type AnyArray, engineKernel, isLazy, isNode, kernelOf, viewOf } from "../expression/node.js";
import { SPILLING_PASSES } from "../plan/costs.js";
import { boxOfPicks, readPicks } from "./gather.js";

const within = (picks: readonly Pick[], box: Box) =>
  picks.map((pick, axis) => compose(pick, span(box.start[axis], box.shape[axis])));

export const selectKernel = engineKernel<readonly Pick[]>("select", {
  async read({ dtype, inputs: [input], params }, box, context, allocate): Promise<NdArray> {
    if (isLazy(input)) return readPicks(input, within(params, box), context);
    const result = new Mosaic(dtype, box.shape, allocate());
    result.scatter(
      input,
      within(params, box),
      box.shape.map((length) => span(0, length)),
    );
    return result.finish();
  },
  readStored(node, box, context, allocator) {
    const inner = boxOfPicks(within(node.params, box));
    return inner && context.readStored(node.inputs[0], inner, allocator);
  },
  narrow(node, picks, narrow) {
    const composed = node.params.map((pick, axis) => compose(pick, picks[axis]));
    return narrow(node.inputs[0], composed);
  },
  reused: (node) => (node.params.some(hasRepeats) ? node.inputs : []),
});

/** Whether planning will compute an array once, ahead, if it is repeated so often. Any part of it is then cheap. */
function isComputedAhead(array: AnyArray, repeats: number): boolean {
  if (repeats > SPILLING_PASSES) return true;
  for (let node = array; repeats > 1 && isLazy(node) && node.inputs.length > 0; [node] = node.inputs) {
    if (kernelOf(node).summarises?.(node)) return true;
  }
  return false;
}

export function selectPicks(array: AnyArray, picks: readonly Pick[]): AnyArray {
  if (picks.every((pick, axis) => takesAll(pick, array.shape[axis]))) return array;
  if (!isLazy(array)) return take(array, picks);
  if (isNode(array, selectKernel)) {
    const composed = array.params.map((pick, axis) => compose(pick, picks[axis]));
    return selectPicks(array.inputs[0], composed);
  }
  const picked = picks.map((pick, axis) =>
    isComputedAhead(array, pick.length / array.shape[axis])
      ? { chunks: 1, waste: array.shape[axis] / pick.length }
      : pickChunks(array.chunks[axis], array.shape[axis], pick),
  );
  return viewOf(selectKernel, array, {
    shape: picks.map((pick) => pick.length),
    params: picks,
    chunks: picked.map((axis) => axis.chunks),
    work: array.work * sizeOf(picked.map((axis) => axis.waste)),
    ...(picked.some((axis) => axis.waste < 1) && { footprint: itemSize(array.dtype) }),
  });
}
