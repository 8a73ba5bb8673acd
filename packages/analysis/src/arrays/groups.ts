// A statistic for each of many groups of positions along one axis.
import { type AnyArray, concatenate, defineBlockFunction, isLazy, rechunk, reshape, sizeOf } from "@cubes/lazy";
import { along, alongBroadcast, chunkShape, origin, readAll } from "./blocks.js";
import { applyColumns } from "./columns.js";
import { type Statistic, summarise } from "./statistic.js";

/** The ascending positions in each group. */
export type Groups = readonly (readonly number[])[];

/** Reading each group on its own may read this many times the data before groups are read together. */
const MOST_WASTE = 1.5;
/** Groups that are read together span this many storage chunks, so that few chunks are read twice. */
const CHUNKS_PER_BATCH = 4;

/** Many groups of fewer values than this are not worth a reduction each. */
const SMALL_GROUP_VALUES = 1 << 14;
const FEW_GROUPS = 16;
const BATCH_VALUES = 1 << 20;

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

const lastOf = (group: readonly number[]) => group[group.length - 1];
const isUnbroken = (group: readonly number[]) => lastOf(group) - group[0] === group.length - 1;

/** Unbroken groups of one size that follow on from each other need only one reduction. */
function summariseApart(statistic: Statistic, inputs: readonly AnyArray[], axis: number, groups: Groups): AnyArray {
  const runs: (readonly number[])[][] = [];
  for (const [i, group] of groups.entries()) {
    const before = groups[i - 1];
    const follows = before?.length === group.length && group[0] === before[0] + group.length;
    if (follows && isUnbroken(before) && isUnbroken(group)) runs[runs.length - 1].push(group);
    else runs.push([group]);
  }
  const parts = runs.map((run) => summariseEqualGroups(statistic, inputs, axis, run));
  return concatenate(parts, axis + 1);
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
  return along(concatenate(parts, axis + 1), axis + 1, places);
}

interface Batch {
  readonly statistic: Statistic;
  readonly axis: number;
  readonly groups: Groups;
}

const batchFunction = defineBlockFunction<Batch>(
  origin("groups", import.meta.url),
  (blocks, { statistic, axis, groups }, _, context) => {
    const inputs = blocks.map((block) => reshape(block, block.shape.slice(1)));
    return readAll(summariseBySize(statistic, inputs, axis, groups), context);
  },
);

/** Reads the whole span of some groups once, and sums them up in memory. */
function summariseTogether(statistic: Statistic, inputs: readonly AnyArray[], axis: number, groups: Groups): AnyArray {
  const start = groups.reduce((least, group) => Math.min(least, group[0]), Infinity);
  const stop = groups.reduce((most, group) => Math.max(most, lastOf(group) + 1), 0);
  const spans = inputs.map((input) => alongBroadcast(input, axis, { start, stop }));
  const { dtype, shape } = summariseEqualGroups(statistic, inputs, axis, groups.slice(0, 1));
  const params = { statistic, axis, groups: groups.map((group) => group.map((at) => at - start)) };
  const lifted = spans.map((span) => reshape(span, [1, ...span.shape]));
  const lengths = [shape[0], groups.length];
  return applyColumns(batchFunction, lifted, { dtype, params, axes: [0, axis + 1], lengths, work: 3 });
}

/** As `summarise`, with one position along `axis` for each group. The inputs are the data and any weights. */
export function summariseGroups(
  statistic: Statistic,
  given: readonly AnyArray[],
  axis: number,
  groups: Groups,
): AnyArray {
  const inputs = given.map((input) => (isLazy(input) ? input : rechunk(input)));
  const chunk = chunkShape(inputs[0])[axis];
  const touched = (group: readonly number[]) => new Set(group.map((at) => Math.floor(at / chunk))).size * chunk;
  const read = chunk === 1 ? 0 : groups.reduce((sum, group) => sum + touched(group), 0);
  const [length, size] = [inputs[0].shape[axis], sizeOf(inputs[0].shape)];
  const small = groups.length > FEW_GROUPS && size < SMALL_GROUP_VALUES * groups.length;
  if (!small && read <= MOST_WASTE * length) return summariseApart(statistic, inputs, axis, groups);
  const span = Math.max(CHUNKS_PER_BATCH * chunk, (BATCH_VALUES * length) / Math.max(1, size));
  const batches: (readonly number[])[][] = [];
  let [start, end] = [-Infinity, -1];
  for (const group of groups) {
    if (group[0] > end && group[0] - start >= span) {
      batches.push([]);
      start = group[0];
    }
    batches[batches.length - 1].push(group);
    end = Math.max(end, lastOf(group));
  }
  const parts = batches.map((batch) => summariseTogether(statistic, inputs, axis, batch));
  return concatenate(parts, axis + 1);
}
