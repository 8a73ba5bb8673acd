import { allocate } from "../array/dtype.js";
import { fromList, hasRepeats, listOf, type Pick, span, takesAll } from "../array/picks.js";
import { type AnyArray, isLazy, isNode, kernelOf, type LazyArray } from "../expression/node.js";
import { selectKernel, selectPicks } from "../kernels/select.js";

/** Splits a pick into its distinct positions and the pick that repeats them, so that nothing is computed twice. */
function splitRepeats(pick: Pick): [Pick, Pick] {
  if (!hasRepeats(pick)) return [pick, span(0, pick.length)];
  const distinct = [...new Set(listOf(pick))].sort((a, b) => a - b);
  const positions = new Map(distinct.map((at, i) => [at, i]));
  return [fromList(distinct), listOf(pick).map((at) => positions.get(at) ?? 0)];
}

/** Moves every selection as near to the sources as it can go. Nodes that were shared stay shared. */
export function pushDown(roots: readonly AnyArray[]): AnyArray[] {
  const wholes = new Map<AnyArray, AnyArray>();
  const parts = new Map<AnyArray, Map<string, AnyArray>>();

  function whole(array: AnyArray): AnyArray {
    if (!isLazy(array)) return array;
    const result =
      wholes.get(array) ??
      rewrite(
        array,
        array.shape.map((length) => span(0, length)),
        true,
      );
    wholes.set(array, result);
    return result;
  }

  function rewrite(node: LazyArray, picks: readonly Pick[], all: boolean): AnyArray {
    const shape = picks.map((pick) => pick.length);
    if (shape.includes(0)) return { dtype: node.dtype, shape, values: allocate(node.dtype, 0) };
    if (picks.some(hasRepeats)) {
      const split = picks.map(splitRepeats);
      const [distinct, repeats] = [split.map(([first]) => first), split.map(([, second]) => second)];
      return selectPicks(narrow(node, distinct), repeats);
    }
    if (!all || isNode(node, selectKernel)) {
      return kernelOf(node).narrow?.(node, picks, narrow) ?? selectPicks(whole(node), picks);
    }
    const simpler = kernelOf(node).simplify?.(node);
    if (simpler) return whole(simpler);
    const inputs = node.inputs.map(whole);
    return inputs.every((input, i) => input === node.inputs[i]) ? node : { ...node, inputs };
  }

  function narrow(array: AnyArray, picks: readonly Pick[]): AnyArray {
    if (!isLazy(array)) return selectPicks(array, picks);
    if (picks.every((pick, axis) => takesAll(pick, array.shape[axis]))) return whole(array);
    const key = JSON.stringify(picks);
    const versions = parts.get(array) ?? new Map<string, AnyArray>();
    const result = versions.get(key) ?? rewrite(array, picks, false);
    parts.set(array, versions.set(key, result));
    return result;
  }

  return roots.map(whole);
}
