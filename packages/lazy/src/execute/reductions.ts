// Computing whole reductions, with their partial states combined in a fixed order.
import type { NdArray } from "../array/ndarray.js";
import { footprintOf, workOf } from "../expression/node.js";
import { groupByInput } from "../plan/graph.js";
import { countTiles, tileAt } from "../plan/tiling.js";
import type { ReduceNode } from "../reduce/pass.js";
import { finishTile, layoutOf } from "../reduce/reduce.js";
import { combine, discardStates, families, type State } from "../reduce/state.js";
import { Collector } from "./collector.js";
import type { Step } from "./job.js";
import type { Settings } from "./options.js";
import { type PlannedStep, runSteps } from "./scheduler.js";

type PassStep = Step & { kind: "pass" };

const STATE_BYTES_PER_CELL = 32;

function planPasses(nodes: readonly ReduceNode[], arrays: readonly number[]): PlannedStep<PassStep>[] {
  const { kept, parts, keptTilesPerTask, tileValues, tileCells } = layoutOf(nodes[arrays[0]]);
  const [input] = nodes[arrays[0]].inputs;
  const planned: PlannedStep<PassStep>[] = [];
  for (let first = 0, count = countTiles(kept); first < count; first += keptTilesPerTask) {
    const tiles = Array.from({ length: Math.min(keptTilesPerTask, count - first) }, (_, i) => first + i);
    const bytes = tileValues * footprintOf(input) + arrays.length * tiles.length * tileCells * STATE_BYTES_PER_CELL;
    for (const [part, [start, end]] of parts.entries()) {
      const work = tiles.length * (end - start) * tileValues * workOf(input);
      planned.push({ step: { kind: "pass", arrays, tiles, part }, work, bytes });
    }
  }
  return planned;
}

export async function runReductions(
  nodes: readonly ReduceNode[],
  settings: Settings,
  advance: (share: number) => void,
): Promise<NdArray[]> {
  const groups = groupByInput(
    nodes.map((_, i) => i),
    (i) => nodes[i].inputs[0],
    (i) => JSON.stringify([nodes[i].params.axes, layoutOf(nodes[i])]),
  );
  const planned = groups.flatMap((arrays) => planPasses(nodes, arrays));
  const results = new Collector(nodes);
  let totals: State[][] = [];
  for await (const [{ arrays, tiles, part }, reply] of runSteps({ arrays: nodes }, planned, settings, advance)) {
    const { kept, parts } = layoutOf(nodes[arrays[0]]);
    if (parts.length > 1) {
      totals = (reply as State[][]).map((states, slot) => {
        const family = families[nodes[arrays[slot]].params.statistic];
        return states.map((state, k) => combine(family, part > 0 ? totals[slot][k] : undefined, state));
      });
    }
    if (part > 0) discardStates(reply as State[][]);
    if (part < parts.length - 1) continue;
    for (const [slot, index] of arrays.entries()) {
      for (const [k, tile] of tiles.entries()) {
        const box = tileAt(kept, tile);
        const block = part > 0 ? finishTile(nodes[index], totals[slot][k], box) : (reply as NdArray[][])[slot][k];
        results.add(index, box, block);
      }
    }
  }
  return results.finish();
}
