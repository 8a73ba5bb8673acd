import { type Box, relativeTo } from "../array/box.js";
import { Mosaic, permute } from "../array/copy.js";
import { allocate, type DType, isBigInt, type Slots } from "../array/dtype.js";
import { assemble, formatShape, type NdArray, sameShape, sizeOf } from "../array/ndarray.js";
import { distinctAxes, span } from "../array/picks.js";
import { CubesError, checkOptions } from "../errors.js";
import { fromEnds } from "../expression/chunks.js";
import { type AnyArray, engineKernel, footprintOf, type LazyArray, lazyArray } from "../expression/node.js";
import { builtIn } from "../expression/registry.js";
import { applyBlocks, defineBlockFunction } from "../kernels/apply.js";
import { cast } from "../kernels/elementwise.js";
import { broadcastShapes, unbroadcastPicks } from "../kernels/rearrange.js";
import { reshape, toRank } from "../kernels/reshape.js";
import { tilesWithin } from "../plan/tiling.js";
import { LEAST, SPREAD } from "./accumulate.js";
import { finish } from "./finish.js";
import { type Layout, layOut } from "./layout.js";
import { type ReduceNode, runPass } from "./pass.js";
import { combine, families, type Reduction, type State, type Statistic } from "./state.js";

const layouts = new WeakMap<ReduceNode, Layout>();

export function layoutOf(node: ReduceNode): Layout {
  const layout = layouts.get(node) ?? layOut(node.inputs[0], node.params.axes);
  layouts.set(node, layout);
  return layout;
}

export const finishTile = ({ params, dtype }: ReduceNode, state: State, box: Box): NdArray =>
  finish(state, params, dtype, box.shape);

export const reduceKernel = engineKernel<Reduction>("reduce", {
  async read(node, box, context) {
    const layout = layoutOf(node);
    const tiles = tilesWithin(layout.kept, box);
    const result = new Mosaic(node.dtype, box.shape);
    while (tiles.length > 0) {
      const kept = tiles.splice(0, layout.keptTilesPerTask);
      let totals: State[] = [];
      for (const part of layout.parts) {
        const [states] = await runPass([node], layout, kept, part, context);
        totals = states.map((state, k) => combine(families[node.params.statistic], totals[k], state));
      }
      for (const [k, tile] of kept.entries()) result.place(finishTile(node, totals[k], tile), relativeTo(tile, box));
    }
    return result.finish();
  },
  narrow({ inputs, params, dtype }, picks, narrow) {
    const needed = picks.map((pick, axis) => (params.axes.includes(axis) ? span(0, inputs[0].shape[axis]) : pick));
    const narrowed = inputs.map((input) => narrow(input, unbroadcastPicks(needed, input.shape)));
    return reduceNode(narrowed, params, dtype);
  },
  reused: ({ inputs: [input, weights] }) => (weights && !sameShape(weights.shape, input.shape) ? [weights] : []),
  summarises: () => true,
});

function reduceNode(inputs: readonly AnyArray[], params: Reduction, dtype: DType): LazyArray {
  const shape = inputs[0].shape.map((length, axis) => (params.axes.includes(axis) ? 1 : length));
  const chunks = layOut(inputs[0], params.axes).kept.map(fromEnds);
  return lazyArray(reduceKernel, { dtype, shape, params, inputs, chunks, footprint: 24 + footprintOf(inputs[0]) });
}

/** Doubles cannot hold every 64-bit integer, so their extremes are found exactly, on whole axes. */
const exactExtreme = defineBlockFunction<Reduction>(builtIn("exactExtreme"), ([block], params, { dtype, shape }) => {
  const kept = block.shape.flatMap((_, axis) => (params.axes.includes(axis) ? [] : [axis]));
  const { values, mask } = permute(block, [...kept, ...params.axes]);
  const extremes = allocate(dtype, sizeOf(shape));
  const slots: Slots = extremes;
  const length = values.length / extremes.length;
  const missing = Uint8Array.from({ length: extremes.length }, (_, cell) => {
    let count = 0;
    for (let at = cell * length; at < (cell + 1) * length; at++) {
      if (mask?.[at]) continue;
      if (count++ === 0 || values[at] < slots[cell] === (params.statistic === "minimum")) slots[cell] = values[at];
    }
    return Number(count === 0 || (length - count) / length > params.mdtol);
  });
  return assemble(dtype, shape, extremes, missing);
});

export interface ReduceOptions {
  /** By default, all of them. */
  readonly axes?: readonly number[];
  /** Broadcast against the array. A value whose weight is missing counts as missing. */
  readonly weights?: AnyArray;
  /** What variance takes from the sample size; 0 by default. With weights, that size is (Σw)² / Σw². */
  readonly ddof?: number;
  /** A result is missing when more than this fraction of its values are; 1 by default. */
  readonly mdtol?: number;
  /** Leaves the reduced axes in place with length 1. */
  readonly keepAxes?: boolean;
  /** By default the array's for extremes and for float32, and otherwise float64. Sums always run in float64. */
  readonly dtype?: DType;
}

/**
 * Reduces along axes, skipping missing values. NaN is a value, and spreads. "count" and "weightSum" give how many
 * values are present and what they weigh.
 *
 * ```ts
 * import { compute, ndarray, reduce } from "@cubes/lazy";
 * await compute(reduce(ndarray([[1, 2], [3, null]]), "mean", { axes: [0] })); // 2, 2
 * ```
 */
export function reduce(array: AnyArray, statistic: Statistic, options: ReduceOptions = {}): LazyArray {
  if (!Object.hasOwn(families, statistic)) throw new CubesError("bad-option", `there is no statistic "${statistic}"`);
  const family = families[statistic];
  const applicable = [...(family === LEAST ? [] : ["weights"]), ...(family === SPREAD ? ["ddof"] : [])];
  checkOptions(statistic, options, ["axes", "mdtol", "keepAxes", "dtype", ...applicable]);
  if (array.dtype === "string") throw new CubesError("bad-dtype", `${statistic} does not apply to text`);
  const { weights, ddof = 0, mdtol = 1 } = options;
  if (!(mdtol >= 0 && mdtol <= 1)) throw new CubesError("bad-option", `mdtol must lie from 0 to 1, not ${mdtol}`);
  if (!(ddof >= 0)) throw new CubesError("bad-option", `ddof must be 0 or more, not ${ddof}`);
  if (weights && !sameShape(broadcastShapes([weights.shape, array.shape]), array.shape)) {
    const shapes = `${formatShape(weights.shape)} do not fit data of shape ${formatShape(array.shape)}`;
    throw new CubesError("bad-shape", `weights of shape ${shapes}`);
  }
  const rank = array.shape.length;
  const axes = distinctAxes(options.axes ?? array.shape.map((_, axis) => axis), rank).sort((a, b) => a - b);
  const keepsType = family === LEAST || (array.dtype === "float32" && !["count", "weightSum"].includes(statistic));
  const { dtype = keepsType ? array.dtype : "float64" } = options;
  const params = { statistic, axes, ddof, mdtol };
  const node =
    family === LEAST && isBigInt(array.dtype)
      ? cast(
          applyBlocks(exactExtreme, [array], { dtype: array.dtype, params, axes, lengths: axes.map(() => 1) }),
          dtype,
        )
      : reduceNode(weights ? [array, toRank(weights, rank)] : [array], params, dtype);
  const shape = node.shape.filter((_, axis) => options.keepAxes || !axes.includes(axis));
  return reshape(node, shape);
}
