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

/** Kernels move selections by recursion. Deeper than this, it is unwound and taken up again from the far end. */
const DEEPEST = 200;

class TooDeep {
  readonly array: LazyArray;
  readonly picks: readonly Pick[] | undefined;

  constructor(array: LazyArray, picks: readonly Pick[] | undefined) {
    this.array = array;
    this.picks = picks;
  }
}

/** Moves every selection as near to the sources as it can go. Nodes that were shared stay shared. */
export function pushDown(roots: readonly AnyArray[]): AnyArray[] {
  const wholes = new Map<AnyArray, AnyArray>();
  const parts = new Map<string, Map<AnyArray, AnyArray>>();
  // The same picks pass down a whole chain of maps, and may be long lists.
  const described = new WeakMap<readonly Pick[], Map<AnyArray, AnyArray>>();
  // A rewrite that is taken up again must meet the same nodes.
  const simplified = new Map<AnyArray, AnyArray>();
  let depth = 0;

  function resultsFor(picks: readonly Pick[]): Map<AnyArray, AnyArray> {
    let results = described.get(picks);
    if (!results) {
      const key = JSON.stringify(picks);
      results = parts.get(key) ?? new Map<AnyArray, AnyArray>();
      parts.set(key, results);
      described.set(picks, results);
    }
    return results;
  }

  /** Without picks, all of the node is wanted. */
  function rewriteOnce(node: LazyArray, picks?: readonly Pick[]): AnyArray {
    const results = picks ? resultsFor(picks) : wholes;
    const known = results.get(node);
    if (known) return known;
    if (++depth > DEEPEST) throw new TooDeep(node, picks);
    const result = rewrite(node, picks ?? node.shape.map((length) => span(0, length)), !picks);
    depth--;
    results.set(node, result);
    return result;
  }

  const whole = (array: AnyArray): AnyArray => (isLazy(array) ? rewriteOnce(array) : array);

  function narrow(array: AnyArray, picks: readonly Pick[]): AnyArray {
    if (!isLazy(array)) return selectPicks(array, picks);
    return picks.every((pick, axis) => takesAll(pick, array.shape[axis])) ? whole(array) : rewriteOnce(array, picks);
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
    const simpler = simplified.get(node) ?? kernelOf(node).simplify?.(node);
    if (simpler) {
      simplified.set(node, simpler);
      return whole(simpler);
    }
    const inputs = node.inputs.map(whole);
    return inputs.every((input, i) => input === node.inputs[i]) ? node : { ...node, inputs };
  }

  const pending = roots
    .filter(isLazy)
    .map((root) => new TooDeep(root, undefined))
    .reverse();
  while (pending.length > 0) {
    const { array, picks } = pending[pending.length - 1];
    depth = 0;
    try {
      rewriteOnce(array, picks);
      pending.pop();
    } catch (thrown) {
      if (!(thrown instanceof TooDeep)) throw thrown;
      pending.push(thrown);
    }
  }
  return roots.map(whole);
}
