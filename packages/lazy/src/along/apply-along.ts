// Functions that see all the values of some windows, or of some groups, along an axis.
import { type Box, relativeTo } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { allocate, type DType, itemSize, type Values } from "../array/dtype.js";
import { type NdArray, sameShape, sizeOf } from "../array/ndarray.js";
import { fromList, type Pick, picksOfBox, span } from "../array/picks.js";
import { CubesError } from "../errors.js";
import { longestChunk } from "../expression/chunks.js";
import {
  type AnyArray,
  chunksOf,
  engineKernel,
  footprintOf,
  type LazyArray,
  lazyArray,
  type TaskContext,
  workOf,
} from "../expression/node.js";
import { type Defined, lookUp } from "../expression/registry.js";
import type { BlockFunction } from "../kernels/apply.js";
import { boxOfPicks, readPicks } from "../kernels/gather.js";
import { unbroadcastPicks } from "../kernels/rearrange.js";
import { selectPicks } from "../kernels/select.js";
import { readInto } from "../kernels/stored.js";
import * as costs from "../plan/costs.js";
import { chooseBand, type Members, membersOf, toMembers } from "../reduce/groups.js";
import { Scratch } from "../simd/scratch.js";
import { columnBlock, columnPieces } from "./columns.js";

/** What the function is told of its blocks. */
export interface Portion<Params> {
  readonly params: Params;
  /** The number of its first window or group. */
  readonly start: number;
  /** The positions of each group within the blocks. It is empty for windows, which are all that the blocks hold. */
  readonly groups: readonly (readonly number[])[];
}

export interface AlongOptions<Params> {
  readonly dtype: DType;
  readonly params: Params;
  readonly axis: number;
  readonly over: { readonly window: number } | { readonly groups: readonly ArrayLike<number>[] };
  /** The length of the result's new first axis; 1 by default. */
  readonly outputs?: number;
  /** The function's time for each value that it is given, where reading an uncompressed value is 1. */
  readonly work: number;
}

interface Application extends Required<Omit<AlongOptions<unknown>, "over">> {
  readonly compute: Defined<BlockFunction<Portion<unknown>>>;
  /** A window's length, or the groups. */
  readonly over: number | Members;
  readonly budget: number;
}

type AlongNode = LazyArray<Application>;

/** The positions that some windows or groups need, and where each group's are among those. */
function positionsFor(over: Application["over"], first: number, count: number): { pick: Pick; groups: number[][] } {
  if (typeof over === "number") return { pick: span(first, count + over - 1), groups: [] };
  const distinct = [...new Set(membersOf(over, first, first + count).toSorted())];
  const places = new Map(distinct.map((at, i) => [at, i]));
  const groups = Array.from({ length: count }, (_, i) =>
    Array.from(membersOf(over, first + i), (at) => places.get(at) ?? 0),
  );
  return { pick: fromList(distinct), groups };
}

/** The bytes held for each position of the first input. */
function bytesPerPosition(inputs: readonly AnyArray[], dtype: DType): number {
  const size = Math.max(1, sizeOf(inputs[0].shape));
  return inputs.reduce((sum, input) => sum + (footprintOf(input) * sizeOf(input.shape)) / size, itemSize(dtype));
}

async function applyTo(
  { dtype, inputs, params: application }: AlongNode,
  piece: Box,
  { pick, groups }: ReturnType<typeof positionsFor>,
  context: TaskContext,
  allocateResult: () => Values,
): Promise<NdArray> {
  const { compute, params, axis } = application;
  const needed = picksOfBox(piece).slice(1).with(axis, pick);
  const size = sizeOf(needed.map(({ length }) => length));
  const scratch = new Scratch(inputs.reduce((sum, input) => sum + size * itemSize(input.dtype) + 8, 0));
  const blocks: NdArray[] = [];
  for (const input of inputs) {
    const picks = unbroadcastPicks(needed, input.shape);
    const box = boxOfPicks(picks);
    blocks.push(await (box ? readInto(input, box, context, scratch.allocate) : readPicks(input, picks, context)));
  }
  const portion = { params, start: piece.start[axis + 1], groups };
  const block = await lookUp(compute)(
    blocks,
    portion,
    { dtype, shape: piece.shape, allocate: allocateResult },
    context,
  );
  scratch.end();
  if (block.dtype !== dtype || block.values.length !== sizeOf(piece.shape)) {
    const [gave, due] = [`${block.values.length} ${block.dtype}`, `${sizeOf(piece.shape)} ${dtype}`];
    throw new CubesError("bad-kernel", `${compute.name} gave ${gave} values in place of ${due}`);
  }
  return { ...block, shape: piece.shape };
}

const alongKernel = engineKernel<Application>("applyAlong", {
  async read(node, box, context, allocateResult) {
    const { dtype, shape, inputs } = node;
    const { axis, over, outputs, budget } = node.params;
    const positions = positionsFor(over, box.start[axis + 1], box.shape[axis + 1]);
    const whole = { start: box.start.with(0, 0), shape: box.shape.with(0, outputs) };
    // Groups that overlap each take their own copy of a value.
    const members = positions.groups.reduce((count, group) => count + group.length, 0);
    const cutting = {
      axes: [0, axis + 1],
      columnBytes: Math.max(positions.pick.length, members) * bytesPerPosition(inputs, dtype),
      budget,
    };
    const pieces = columnPieces(shape, [1, ...chunksOf(inputs[0])], whole, cutting);
    if (pieces.length === 1 && sameShape(whole.shape, box.shape))
      return applyTo(node, box, positions, context, allocateResult);
    const result = new Mosaic(dtype, box.shape, allocateResult());
    for (const piece of pieces) {
      const block = await applyTo(node, piece, positions, context, () => allocate(dtype, sizeOf(piece.shape)));
      result.place(block, relativeTo(piece, box));
    }
    return result.finish();
  },
  narrow({ inputs, params }, picks, narrow) {
    const isWhole = (axis: number) => axis === 0 || axis === params.axis + 1;
    const needed = picks.slice(1).with(params.axis, span(0, inputs[0].shape[params.axis]));
    if (needed.every((pick, axis) => pick.length === inputs[0].shape[axis])) return undefined;
    const narrowed = inputs.map((input) => narrow(input, unbroadcastPicks(needed, input.shape)));
    return selectPicks(
      alongNode(narrowed, params),
      picks.map((pick, axis) => (isWhole(axis) ? pick : span(0, pick.length))),
    );
  },
  fit: (node, budget) => ({ ...node, params: { ...node.params, budget } }),
  span({ chunks, params: { axis, over } }, { shape }) {
    const depth = positionsPerBlock(over, longestChunk(chunks[axis + 1]));
    return shape.map((length, own) => (own === axis ? Math.min(length, depth) : 1));
  },
  summarises: () => true,
});

function positionsPerBlock(over: Application["over"], results: number): number {
  if (typeof over === "number") return results + over - 1;
  return Math.ceil((results * over.positions.length) / Math.max(1, over.ends.length));
}

/** How many windows or groups a block should give, so that little is read twice. */
function resultsPerBlock(data: AnyArray, { axis, over }: Application, positionBytes: number): number {
  const chunks = chunksOf(data);
  const chunkColumns = sizeOf(chunks.map(longestChunk).with(axis, 1));
  const depth = longestChunk(chunks[axis]);
  if (typeof over === "number") {
    const affordable = (2 * costs.WIDE_BLOCK_BYTES) / (positionBytes * chunkColumns) - over;
    const most = costs.WINDOWS_PER_BLOCK * over;
    return depth * Math.ceil(Math.max(most / 2, Math.min(most, affordable)) / depth);
  }
  const work = workOf(data) * Math.max(chunkColumns, Math.min(costs.FEWEST_COLUMNS, sizeOf(data.shape.with(axis, 1))));
  return chooseBand(over, { chunks: chunks[axis], work }, { fewest: 1, easy: 0, most: Infinity }).size;
}

function alongNode(inputs: readonly AnyArray[], params: Application): LazyArray {
  const { dtype, axis, over, outputs } = params;
  const [data] = inputs;
  const count = typeof over === "number" ? data.shape[axis] - over + 1 : over.ends.length;
  const positionBytes = bytesPerPosition(inputs, dtype);
  const results = Math.max(1, Math.min(count, resultsPerBlock(data, params, positionBytes)));
  const depth = positionsPerBlock(over, results);
  const block = columnBlock(data.shape, chunksOf(data), [axis], depth * positionBytes);
  const readsPerValue = depth / results / outputs;
  return lazyArray(alongKernel, {
    dtype,
    shape: [outputs, ...data.shape.with(axis, count)],
    params,
    inputs,
    chunks: [outputs, ...block.with(axis, results)],
    work: (workOf(data) + params.work) * readsPerValue,
    footprint: Math.max(itemSize(dtype), positionBytes * readsPerValue),
  });
}

/**
 * Gives a result for each window or group along an axis, and a new first axis for the function's outputs. The other
 * arrays have the first one's rank, and broadcast against it. The function must neither keep nor return their values.
 */
export function applyAlong<Params>(
  compute: Defined<BlockFunction<Portion<Params>>>,
  arrays: readonly AnyArray[],
  { over: given, outputs = 1, ...options }: AlongOptions<Params>,
): LazyArray {
  const over = "window" in given ? given.window : toMembers(given.groups);
  const length = arrays[0].shape[options.axis];
  const fits =
    typeof over === "number"
      ? Number.isInteger(over) && over >= 1 && over <= length
      : over.positions.every((at) => at >= 0 && at < length);
  if (!fits) throw new CubesError("bad-index", `the windows or groups do not fit an axis of length ${length}`);
  const budget = costs.blockBudget(costs.DEFAULT_MEMORY);
  return alongNode(arrays, { ...options, compute: compute as Application["compute"], over, outputs, budget });
}
