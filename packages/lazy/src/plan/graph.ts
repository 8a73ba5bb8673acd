import { type AnyArray, isLazy, isNode, type LazyArray } from "../expression/node.js";
import { selectKernel } from "../kernels/select.js";

/**
 * Every lazy node under the roots, once, with inputs before the nodes that use them. It keeps a stack of its own, since
 * a chain may be longer than the engine's. It leaves out, and does not look under, a node that `isKnown`.
 */
export function nodesUnder(roots: readonly AnyArray[], isKnown?: (node: LazyArray) => boolean): LazyArray[] {
  const seen = new Set<LazyArray>();
  const path: { node?: LazyArray; inputs: readonly AnyArray[]; next: number }[] = [{ inputs: roots, next: 0 }];
  while (path.length > 0) {
    const last = path[path.length - 1];
    const input = last.inputs[last.next++];
    if (!input) {
      if (last.node) seen.add(last.node);
      path.pop();
    } else if (isLazy(input) && !seen.has(input) && !isKnown?.(input)) {
      path.push({ node: input, inputs: input.inputs, next: 0 });
    }
  }
  return [...seen];
}

const depths = new WeakMap<AnyArray, number>();

/** The nodes on the longest path from an array to a source. */
export function depthOf(array: AnyArray): number {
  for (const node of nodesUnder([array], (known) => depths.has(known))) {
    depths.set(node, 1 + node.inputs.reduce((most, input) => Math.max(most, depths.get(input) ?? 0), 0));
  }
  return depths.get(array) ?? 0;
}

/** The nodes that several consumers may ask for the same box. Distinct selections ask for different boxes. */
export function sharedNodes(roots: readonly AnyArray[]): LazyArray[] {
  const consumers = nodesUnder(roots).filter((node) => !isNode(node, selectKernel));
  const [once, again] = [new Set<AnyArray>(), new Set<AnyArray>()];
  for (const array of [...roots, ...consumers.flatMap((node) => node.inputs)]) {
    (once.has(array) ? again : once).add(array);
  }
  return [...again].filter(isLazy);
}

/** The roots with computed arrays in place of the nodes that gave them. */
export function substitute(roots: readonly AnyArray[], known: ReadonlyMap<AnyArray, AnyArray>): readonly AnyArray[] {
  if (known.size === 0) return roots;
  const replaced = new Map<AnyArray, AnyArray>(known);
  const swap = (array: AnyArray) => replaced.get(array) ?? array;
  for (const node of nodesUnder(roots)) {
    if (!known.has(node) && node.inputs.some((input) => replaced.has(input))) {
      replaced.set(node, { ...node, inputs: node.inputs.map(swap) });
    }
  }
  return roots.map(swap);
}

/** Groups the items that are cut alike and have an input in common, so that one read can serve them all. */
export function groupByInput<T>(
  items: readonly T[],
  arrayOf: (item: T) => AnyArray,
  cutOf: (item: T) => string,
): T[][] {
  if (items.length === 1) return [[...items]];
  const shared = new Set(sharedNodes(items.map(arrayOf)));
  const owners = new Map<AnyArray, Map<string, T[]>>();
  const groups: T[][] = [];
  for (const item of items) {
    const common = nodesUnder([arrayOf(item)]).filter((node) => shared.has(node));
    const cut = common.length > 0 ? cutOf(item) : "";
    let group = common.map((node) => owners.get(node)?.get(cut)).find((found) => found && found.length < LARGEST_GROUP);
    if (!group) {
      group = [];
      groups.push(group);
    }
    group.push(item);
    for (const node of common) owners.set(node, (owners.get(node) ?? new Map()).set(cut, group));
  }
  return groups;
}

/** Bounds the memory of a task, which holds a block or state for every member. */
const LARGEST_GROUP = 16;
