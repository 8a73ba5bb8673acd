import { itemSize } from "../array/dtype.js";
import { sizeOf } from "../array/ndarray.js";
import { type AnyArray, isLazy, isNode, kernelOf, type LazyArray } from "../expression/node.js";
import { spillKernel } from "../kernels/spilled.js";
import { reduceKernel } from "../reduce/reduce.js";
import { nodesUnder } from "./graph.js";

const bytesIn = (array: AnyArray) => sizeOf(array.shape) * itemSize(array.dtype);

/**
 * Chooses the nodes to compute ahead and hold in memory, in rounds that each need only earlier rounds. They are what a
 * broadcast would compute again and again, and reductions too small to share among workers by their result.
 * Arrays that are marked for spilling are stages too. Everything else is computed block by block, as it is needed.
 */
export function chooseStages(roots: readonly AnyArray[], memory: number, resultBytes: number): LazyArray[][] {
  const nodes = nodesUnder(roots);
  const costly = new Set<AnyArray>();
  for (const node of nodes) {
    if (kernelOf(node).summarises?.(node) || node.inputs.some((input) => costly.has(input))) costly.add(node);
  }

  const staged = new Set<LazyArray>(nodes.filter((node) => isNode(node, spillKernel)));
  const reductions = nodes.filter((node) => isNode(node, reduceKernel));
  let room = memory / 4;
  if (reductions.reduce((sum, node) => sum + bytesIn(node), 0) <= memory / 16 + resultBytes) {
    for (const node of reductions) staged.add(node);
  }
  for (const input of nodes.flatMap((node) => kernelOf(node).reused?.(node) ?? [])) {
    if (!isLazy(input) || staged.has(input)) continue;
    if (bytesIn(input) > (costly.has(input) ? room : Math.min(room, memory / 64))) continue;
    staged.add(input);
    room -= bytesIn(input);
  }

  const rounds: LazyArray[][] = [];
  const readyAfter = new Map<AnyArray, number>();
  for (const node of nodes) {
    const round = node.inputs.reduce((latest, input) => Math.max(latest, readyAfter.get(input) ?? 0), 0);
    readyAfter.set(node, staged.has(node) ? round + 1 : round);
    if (!staged.has(node)) continue;
    rounds[round] ??= [];
    rounds[round].push(node);
  }
  return rounds;
}
