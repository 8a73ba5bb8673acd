// Computing whole reductions, with their partial states combined in a fixed order.
import { discard } from "#platform";
import { type NdArray, sizeOf } from "../array/ndarray.js";
import { lookUp } from "../expression/registry.js";
import { LARGEST_BUNDLE_BYTES } from "../plan/costs.js";
import { groupByInput } from "../plan/graph.js";
import { countTiles, tileAt } from "../plan/tiling.js";
import { operandsOf, type ReduceNode } from "../reduce/cells.js";
import { finish } from "../reduce/finish.js";
import { layoutOf, partsOf, readingOf } from "../reduce/layout.js";
import { withOutputs } from "../reduce/node.js";
import { combineStates, copyState, type State } from "../reduce/reducer.js";
import type { Block } from "./blocks.js";
import type { Step } from "./job.js";
import type { Settings } from "./options.js";
import { type PlannedStep, runSteps } from "./scheduler.js";

type PassStep = Step & { kind: "pass" };

/** The first node's layout serves them all. */
function planPasses(nodes: readonly ReduceNode[], arrays: readonly number[]): PlannedStep<PassStep>[] {
  const node = nodes[arrays[0]];
  const layout = layoutOf(node);
  const cellBytes = arrays.reduce((sum, index) => sum + layoutOf(nodes[index]).cellBytes, 0);
  const planned: PlannedStep<PassStep>[] = [];
  for (let index = 0; index < countTiles(layout.cells); index++) {
    const box = tileAt(layout.cells, index);
    const { count, values } = readingOf(node, box);
    const bytes = layout.tileValues * layout.footprint + 2 * sizeOf(box.shape) * cellBytes;
    for (const part of partsOf(node, box)) {
      const work = (layout.work * values * (part[1] - part[0])) / Math.max(1, count);
      planned.push({ step: { kind: "pass", arrays, box, part, isLast: part[1] >= count }, work, bytes });
    }
  }
  return planned;
}

/** Reductions with the same key can share a pass. */
function cutOf(node: ReduceNode): string {
  const { axes, map } = node.params;
  const groups = map?.kind === "groups" ? `${map.members.positions} ${map.members.ends}` : map?.kind;
  return JSON.stringify([axes, groups, map?.axis, node.shape.slice(1), operandsOf(node).shape, layoutOf(node).tiles]);
}

/** A state this large came in a task of its own, and would weigh on the collector. */
function discardIfLarge(states: readonly State[]): void {
  const columns = states.flatMap((state) => state.columns);
  if (4 * (columns[0]?.byteLength ?? 0) <= LARGEST_BUNDLE_BYTES) return;
  for (const column of columns) if (column.length > 0) discard(column);
}

/** Yields the blocks of each node. Those of a single node are `blocksOf` it. */
export async function* runReductions(
  nodes: readonly ReduceNode[],
  settings: Settings,
  advance: (share: number) => void,
): AsyncGenerator<Block<NdArray>> {
  const groups = groupByInput(
    nodes.map((_, i) => i),
    (i) => nodes[i].inputs[0],
    (i) => cutOf(nodes[i]),
  );
  const planned = groups.flatMap((arrays) => planPasses(nodes, arrays));
  // An executor may keep its replies or share their buffers, so they are neither changed nor freed.
  const ownsReplies = !settings.executor;
  let totals: State[] = [];
  for await (const [{ arrays, box, part, isLast }, reply] of runSteps({ arrays: nodes }, planned, settings, advance)) {
    const [isFirst, states] = [part[0] === 0, reply as State[]];
    if (!isFirst) {
      totals = states.map((state, i) => combineStates(lookUp(nodes[arrays[i]].params.reducer), totals[i], state));
      if (ownsReplies) discardIfLarge(states);
    } else if (!isLast) totals = ownsReplies ? states : states.map(copyState);
    if (!isLast) continue;
    for (const [i, target] of arrays.entries()) {
      const result = isFirst ? (reply as NdArray[])[i] : finish(nodes[target], totals[i], box);
      yield { target, box: withOutputs(nodes[target], box), result };
    }
  }
}
