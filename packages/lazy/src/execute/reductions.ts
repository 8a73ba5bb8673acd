// Computing whole reductions, with their partial states combined in a fixed order.
import { discard } from "#platform";
import { type Box, relativeTo } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { type NdArray, sizeOf } from "../array/ndarray.js";
import { lookUp } from "../expression/registry.js";
import { FEWEST_COMBINED_CELLS, LARGEST_BUNDLE_BYTES, LARGEST_MESSAGE_BYTES } from "../plan/costs.js";
import { groupByInput } from "../plan/graph.js";
import { countTiles, tileAt } from "../plan/tiling.js";
import { operandsOf, type ReduceNode } from "../reduce/cells.js";
import { finish } from "../reduce/finish.js";
import { layoutOf, partsOf, readingOf } from "../reduce/layout.js";
import { withOutputs } from "../reduce/node.js";
import { combineStates, copyState, type State } from "../reduce/reducer.js";
import { runsOf, type StoredState } from "../reduce/stored-states.js";
import type { Block } from "./blocks.js";
import type { Step } from "./job.js";
import type { Settings } from "./options.js";
import { type PlannedStep, runSteps } from "./scheduler.js";

type PassStep = Step & { kind: "pass" };

/** The first node's layout serves them all. */
function planPasses(
  nodes: readonly ReduceNode[],
  arrays: readonly number[],
  { workspace }: Settings,
): PlannedStep<PassStep>[] {
  const node = nodes[arrays[0]];
  const layout = layoutOf(node);
  const cellBytes = arrays.reduce((sum, index) => sum + layoutOf(nodes[index]).cellBytes, 0);
  const planned: PlannedStep<PassStep>[] = [];
  for (let index = 0; index < countTiles(layout.cells); index++) {
    const box = tileAt(layout.cells, index);
    const { count, values } = readingOf(node, box);
    const bytes = layout.tileValues * layout.footprint + 2 * sizeOf(box.shape) * cellBytes;
    const [parts, stateBytes] = [partsOf(node, box), sizeOf(box.shape) * cellBytes];
    const isStored = workspace && parts.length > 1 && stateBytes > LARGEST_MESSAGE_BYTES;
    for (const part of parts) {
      const work = (layout.work * values * (part[1] - part[0])) / Math.max(1, count);
      const storing = isStored && { storeAs: workspace.newKey("state") };
      const step = { kind: "pass", arrays, box, part, isLast: part[1] >= count, ...storing } as const;
      planned.push({ step, work, bytes, replyBytes: isStored ? 0 : stateBytes });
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

/** The stored states of a box of one node's cells, in their order. */
interface StoredParts {
  readonly array: number;
  readonly whole: Box;
  readonly parts: StoredState[];
}

/** Each cell's parts are added by one task, so how the cells are shared out does not change a bit. */
async function* combineOnWorkers(
  nodes: readonly ReduceNode[],
  stored: readonly StoredParts[],
  settings: Settings,
): AsyncGenerator<Block<NdArray>> {
  const runsEach = Math.ceil((settings.executor?.concurrency ?? 1) / Math.max(1, stored.length));
  const planned = stored.flatMap(({ array, whole, parts }) => {
    const runs = runsOf(whole, Math.min(runsEach, Math.floor(sizeOf(whole.shape) / FEWEST_COMBINED_CELLS)));
    return runs.map((box, i) => {
      const bytes = sizeOf(box.shape) * layoutOf(nodes[array]).cellBytes;
      const step = { kind: "combine", array, whole, box, parts, isLast: i === runs.length - 1 } as const;
      return { step, work: bytes * parts.length, bytes: 2 * bytes };
    });
  });
  let block: Mosaic | undefined;
  for await (const [{ array, whole, box, isLast }, run] of runSteps({ arrays: nodes }, planned, settings, () => {})) {
    const node = nodes[array];
    const all = withOutputs(node, whole);
    block ??= new Mosaic(node.dtype, all.shape);
    block.place(run as NdArray, relativeTo(withOutputs(node, box), all));
    if (!isLast) continue;
    yield { target: array, box: all, result: block.finish() };
    block = undefined;
  }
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
  const planned = groups.flatMap((arrays) => planPasses(nodes, arrays, settings));
  // An executor may keep its replies or share their buffers, so they are neither changed nor freed.
  const ownsReplies = !settings.executor;
  let totals: State[] = [];
  const stored: StoredParts[] = [];
  for await (const [step, reply] of runSteps({ arrays: nodes }, planned, settings, advance)) {
    const { arrays, box, part, isLast, storeAs } = step;
    const [isFirst, states] = [part[0] === 0, reply as State[]];
    if (storeAs !== undefined) {
      if (isFirst) stored.push(...arrays.map((array) => ({ array, whole: box, parts: [] })));
      for (const [i, { parts }] of stored.slice(-arrays.length).entries()) parts.push((reply as StoredState[])[i]);
      continue;
    }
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
  yield* combineOnWorkers(nodes, stored, settings);
}
