// The node of a reduction.
import { type Box, relativeTo } from "../array/box.js";
import { crop, Mosaic } from "../array/copy.js";
import type { DType } from "../array/dtype.js";
import { type NdArray, sameShape, sizeOf } from "../array/ndarray.js";
import { listOf, type Pick, span, takesAll } from "../array/picks.js";
import { type AnyArray, engineKernel, lazyArray, type Narrow, type TaskContext } from "../expression/node.js";
import { lookUp } from "../expression/registry.js";
import { unbroadcastPicks } from "../kernels/rearrange.js";
import { selectPicks } from "../kernels/select.js";
import { type Tiling, tilesWithin } from "../plan/tiling.js";
import { cellShape, operandsOf, type ReduceNode, type Reduction } from "./cells.js";
import { finish } from "./finish.js";
import { membersOf, toMembers } from "./groups.js";
import { layOut, layoutOf, partsOf } from "./layout.js";
import { runPass } from "./pass.js";
import { combineStates, copyState, type State } from "./reducer.js";
import "./reducers/moments.js";
import "./reducers/totals.js";

/** The box of the node that holds every output for some cells. */
export const withOutputs = (node: ReduceNode, { start, shape }: Box): Box => ({
  start: [0, ...start],
  shape: [node.shape[0], ...shape],
});

/** The blocks that computing the whole node gives. */
export const blocksOf = (node: ReduceNode): Tiling => [[node.shape[0]], ...layoutOf(node).cells];

async function gather(node: ReduceNode, box: Box, context: TaskContext): Promise<NdArray> {
  const [nodes, [first, ...others]] = [[node], partsOf(node, box)];
  if (others.length === 0) return runPass({ nodes, box, part: first }, context, ([state]) => finish(node, state, box));
  const reducer = lookUp(node.params.reducer);
  let total = await runPass({ nodes, box, part: first }, context, ([state]) => copyState(state));
  const add = ([state]: State[]) => combineStates(reducer, total, state);
  for (const part of others) total = await runPass({ nodes, box, part }, context, add);
  return finish(node, total, box);
}

/** Only the picked groups, and the stretch of the axis that they lie in. */
function pickGroups({ map }: Reduction, pick: Pick) {
  if (map?.kind !== "groups") return undefined;
  const members = toMembers(listOf(pick).map((group) => membersOf(map.members, group)));
  const end = members.positions.reduce((most, at) => Math.max(most, at + 1), 0);
  const start = members.positions.reduce((least, at) => Math.min(least, at), end);
  for (let i = 0; i < members.positions.length; i++) members.positions[i] -= start;
  return { map: { ...map, members, count: pick.length }, needed: span(start, end - start) };
}

function narrowReduction(node: ReduceNode, picks: readonly Pick[], narrow: Narrow): AnyArray {
  const { inputs, params, dtype } = node;
  const { axes, map } = params;
  // Outputs, bins and zones come from one pass, which selections of different ones should share.
  const together = [0, ...(map && map.kind !== "groups" ? [map.axis + 1] : [])];
  if (together.some((axis) => !takesAll(picks[axis], node.shape[axis]))) {
    const all = picks.map((pick, axis) => (together.includes(axis) ? span(0, node.shape[axis]) : pick));
    const rest = picks.map((pick, axis) => (together.includes(axis) ? pick : span(0, pick.length)));
    return selectPicks(narrow(node, all), rest);
  }
  const { shape } = operandsOf(node);
  const picked = map && pickGroups(params, picks[map.axis + 1]);
  const needed = shape.map((length, axis) => {
    if (picked && axis === map.axis && picked.needed.length > 0) return picked.needed;
    return axes.includes(axis) ? span(0, length) : picks[axis + 1];
  });
  const narrowed = inputs.map((input) => narrow(input, unbroadcastPicks(needed, input.shape)));
  return reduceNode(narrowed, { ...params, map: picked?.map ?? map }, dtype);
}

export const reduceKernel = engineKernel<Reduction>("reduce", {
  async read(node, box, context) {
    const tiles = tilesWithin(layoutOf(node).cells, { start: box.start.slice(1), shape: box.shape.slice(1) });
    if (tiles.length === 1) {
      const start = box.start.map((at, axis) => (axis === 0 ? at : 0));
      return crop(await gather(node, tiles[0], context), { start, shape: box.shape });
    }
    const result = new Mosaic(node.dtype, box.shape);
    for (const tile of tiles) result.place(await gather(node, tile, context), relativeTo(withOutputs(node, tile), box));
    return result.finish();
  },
  narrow: narrowReduction,
  fit: (node, budget) => ({ ...node, params: { ...node.params, budget } }),
  rereads: (node) => layoutOf(node).rereads,
  reused(node) {
    const { shape } = operandsOf(node);
    return node.inputs.filter((input) => !sameShape(input.shape, shape));
  },
  summarises: () => true,
});

export function reduceNode(inputs: readonly AnyArray[], params: Reduction, dtype: DType): ReduceNode {
  const { reducer, shape: inputShape } = operandsOf({ inputs, params });
  const layout = layOut({ inputs, params });
  const outputs = reducer.outputs ?? 1;
  const shape = [outputs, ...cellShape(inputShape, params)];
  const work = 1 + (layout.work * sizeOf(inputShape)) / Math.max(1, sizeOf(shape));
  const [chunks, footprint] = [[outputs, ...layout.chunks], 8 + layout.cellBytes + layout.footprint];
  return lazyArray(reduceKernel, { dtype, shape, params, inputs, chunks, work, footprint }) as ReduceNode;
}
