import { itemSize } from "../array/dtype.js";
import { sizeOf } from "../array/ndarray.js";
import { type AnyArray, isNode, kernelOf, type LazyArray } from "../expression/node.js";
import { spilledSize, spillKernel } from "../kernels/spilled.js";
import { reduceKernel } from "../reduce/node.js";
import { blockBudget, cheapReusedBudget, heldBudget, reusedBudget, SPILLING_PASSES } from "./costs.js";
import { nodesUnder } from "./graph.js";
import { decodes, wholeChunkBlock } from "./splitting.js";

const bytesIn = (array: AnyArray) => sizeOf(array.shape) * itemSize(array.dtype);

/** Where a node that is computed ahead is kept. */
export type Keeping = "memory" | "disk";

export interface Stage {
  readonly node: LazyArray;
  readonly keeping: Keeping;
}

export interface Space {
  readonly memory: number;
  /** What the caller will hold in memory anyway. */
  readonly resultBytes: number;
  /** The bytes that may be written to temporary files. */
  disk(): number;
}

/** For each reused input, the most times that a consumer uses each of its values. */
function countUses(nodes: readonly LazyArray[]): Map<AnyArray, number> {
  const uses = new Map<AnyArray, number>();
  for (const node of nodes) {
    const reused = kernelOf(node).reused?.(node) ?? [];
    if (reused.length === 0) continue;
    const size = node.inputs.reduce((most, input) => Math.max(most, sizeOf(input.shape)), sizeOf(node.shape));
    for (const input of reused) uses.set(input, Math.max(uses.get(input) ?? 0, size / sizeOf(input.shape)));
  }
  return uses;
}

function chooseKept(nodes: readonly LazyArray[], { memory, resultBytes, disk }: Space): Map<AnyArray, Keeping> {
  const kept = new Map<AnyArray, Keeping>();
  let [room, written] = [reusedBudget(memory), 0];
  const hold = (node: LazyArray, most = room) => {
    if (bytesIn(node) > Math.min(room, most)) return false;
    room -= bytesIn(node);
    kept.set(node, "memory");
    return true;
  };
  const spill = (node: LazyArray) => {
    if (node.dtype === "string" || written + spilledSize(node) > disk()) return;
    written += spilledSize(node);
    kept.set(node, "disk");
  };

  const reductions = nodes.filter((node) => isNode(node, reduceKernel));
  if (reductions.reduce((sum, node) => sum + bytesIn(node), 0) <= heldBudget(memory) + resultBytes) {
    for (const node of reductions) kept.set(node, "memory");
  }
  const uses = countUses(nodes);
  const feedsReuse = new Set<AnyArray>(nodesUnder([...uses.keys()]));
  // What still sums up many values, or decodes, each time that it is read.
  const [costly, decoding] = [new Set<AnyArray>(), new Set<AnyArray>()];
  for (const node of nodes) {
    if (isNode(node, spillKernel)) {
      written += spilledSize(node);
      kept.set(node, "disk");
    }
    if (kept.has(node)) continue;
    const isCostly = kernelOf(node).summarises?.(node) || node.inputs.some((input) => costly.has(input));
    const isDecoding = node.inputs.length === 0 ? decodes(node) : node.inputs.some((input) => decoding.has(input));
    // A reduction is kept itself, since its own passes read each chunk once, and the blocks of a consumer may not.
    const isCut = () => feedsReuse.has(node) || wholeChunkBlock(node, {}) * node.footprint > blockBudget(memory);
    const isReused = uses.has(node) || (isNode(node, reduceKernel) && isCut());
    if (isReused && !hold(node, isCostly ? heldBudget(memory) : cheapReusedBudget(memory))) {
      if (isCostly || (isDecoding && (uses.get(node) ?? 0) > SPILLING_PASSES)) spill(node);
      if (isCostly && !kept.has(node)) hold(node);
    }
    if (isCostly && !kept.has(node)) costly.add(node);
    if (isDecoding && !kept.has(node)) decoding.add(node);
  }
  return kept;
}

/**
 * Chooses the nodes to compute ahead, in rounds that each need only earlier rounds. They are what would otherwise be
 * computed again and again, reductions too small to share among workers by their result, and arrays that are marked
 * for spilling. Everything else is computed block by block, as it is needed.
 */
export function chooseStages(roots: readonly AnyArray[], space: Space): Stage[][] {
  const nodes = nodesUnder(roots);
  const kept = chooseKept(nodes, space);
  const rounds: Stage[][] = [];
  const readyAfter = new Map<AnyArray, number>();
  for (const node of nodes) {
    const round = node.inputs.reduce((latest, input) => Math.max(latest, readyAfter.get(input) ?? 0), 0);
    const keeping = kept.get(node);
    readyAfter.set(node, keeping ? round + 1 : round);
    if (!keeping) continue;
    rounds[round] ??= [];
    rounds[round].push({ node, keeping });
  }
  return rounds;
}
