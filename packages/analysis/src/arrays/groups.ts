// A statistic for each of many groups of positions along one axis.
import { type AnyArray, concatenate, defineBlockFunction, type NdArray, reshape, sizeOf } from "@cubes/lazy";
import { applyAlong, type Portion, reduceToCells } from "@cubes/lazy/plugin";
import { along, alongBroadcast, asLazy, origin, readAll } from "./blocks.js";
import {
  checkNumbers,
  fromReductions,
  isReduction,
  type Over,
  type Statistic,
  summarise,
  withOutputAxis,
} from "./statistic.js";

/** The ascending positions in each group. */
export type Groups = readonly (readonly number[])[];

/** The positions that share each key, in order of first appearance. */
export function groupsOf(keys: readonly unknown[]): number[][] {
  const groups = new Map<unknown, number[]>();
  for (const [at, key] of keys.entries()) {
    if (groups.has(key)) groups.get(key)?.push(at);
    else groups.set(key, [at]);
  }
  return [...groups.values()];
}

/** The statistic of groups that all have the same size, as one reduction. */
export function summariseEqualGroups(
  statistic: Statistic,
  [data, weights]: readonly AnyArray[],
  axis: number,
  groups: Groups,
): AnyArray {
  const positions = groups.flat();
  const fold = (array: AnyArray, lengths: readonly number[]) =>
    reshape(array, array.shape.toSpliced(axis, 1, ...lengths));
  const lengths = [groups.length, groups[0].length];
  const folded =
    weights && fold(alongBroadcast(weights, axis, positions), weights.shape[axis] === 1 ? [1, 1] : lengths);
  const result = summarise(statistic, fold(along(data, axis, positions), lengths), [axis + 1], folded);
  return reshape(result, result.shape.toSpliced(axis + 2, 1));
}

/** In memory, where order costs nothing, all the groups of one size need only one reduction. */
function summariseBySize(statistic: Statistic, inputs: readonly AnyArray[], axis: number, groups: Groups): AnyArray {
  const classes = groupsOf(groups.map((group) => group.length));
  const parts = classes.map((members) =>
    summariseEqualGroups(
      statistic,
      inputs,
      axis,
      members.map((i) => groups[i]),
    ),
  );
  const places = new Array<number>(groups.length);
  for (const [place, i] of classes.flat().entries()) places[i] = place;
  return parts.length === 1 ? parts[0] : along(concatenate(parts, axis + 1), axis + 1, places);
}

/** Each group takes a copy of its values. Larger copies than this leave the cache, and pile up before they are collected. */
const BATCH_VALUES = 1 << 18;

function inBatches(groups: Groups, columns: number): Groups[] {
  const batches: (readonly number[])[][] = [];
  let held = Infinity;
  for (const group of groups) {
    if (held >= BATCH_VALUES) {
      batches.push([]);
      held = 0;
    }
    batches[batches.length - 1].push(group);
    held += group.length * columns;
  }
  return batches;
}

const groupsFunction = defineBlockFunction<Portion<{ readonly statistic: Statistic; readonly axis: number }>>(
  origin("groups", import.meta.url),
  async (blocks, { params: { statistic, axis }, groups }, _, context) => {
    const parts: NdArray[] = [];
    for (const batch of inBatches(groups, sizeOf(blocks[0].shape.with(axis, 1)))) {
      parts.push(await readAll(summariseBySize(statistic, blocks, axis, batch), context));
    }
    return parts.length === 1 ? parts[0] : readAll(concatenate(parts, axis + 1), context);
  },
);

function overlap(groups: Groups, length: number): boolean {
  const uses = new Uint8Array(length);
  return groups.some((group) => group.some((at) => uses[at]++ > 0));
}

/** As `summarise`, with one position along `axis` for each group. The inputs are the data and any weights. */
export function summariseGroups(
  statistic: Statistic,
  inputs: readonly AnyArray[],
  axis: number,
  groups: Groups,
): AnyArray {
  const [data, weights] = inputs;
  checkNumbers(statistic, data);
  if (isReduction(statistic, data.dtype) && !overlap(groups, data.shape[axis])) {
    const options = { axes: [axis], cells: { axis, groups }, weights, mdtol: statistic.mdtol };
    const over: Over = (array, reduction, more) => reduceToCells(array, reduction, { ...options, ...more });
    return withOutputAxis(fromReductions(statistic, data, over, data.shape[axis]));
  }
  const { dtype, shape } = summariseEqualGroups(statistic, inputs.map(asLazy), axis, groups.slice(0, 1));
  const options = { dtype, params: { statistic, axis }, axis, over: { groups }, outputs: shape[0] };
  return applyAlong(groupsFunction, inputs, { ...options, work: statistic.kind === "percentile" ? 8 : 40 });
}
