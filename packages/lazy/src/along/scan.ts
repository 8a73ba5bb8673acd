// Running totals. A long axis is cut into segments, whose starting totals a reduction finds ahead, so that blocks can
// be computed in any order, on any thread.
import { type Box, relativeTo } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { allocate, type DType, isBigInt, itemSize, type NumberArray, type Values } from "../array/dtype.js";
import { assemble, type NdArray, sizeOf } from "../array/ndarray.js";
import { axisOf, span } from "../array/picks.js";
import { CubesError } from "../errors.js";
import { type Chunks, longestChunk } from "../expression/chunks.js";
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
import { cast, fillMissing } from "../kernels/elementwise.js";
import { selectPicks } from "../kernels/select.js";
import { readInto } from "../kernels/stored.js";
import { BLOCK_BYTES, FEWEST_COLUMNS, SCAN_SEGMENT_VALUES, WIDE_BLOCK_BYTES } from "../plan/costs.js";
import { reduceToCells } from "../reduce/reduce.js";
import { Scratch } from "../simd/scratch.js";
import { columnBlock } from "./columns.js";
import { operations, Panel } from "./panels.js";

export type ScanStatistic = keyof typeof operations;

interface Scan {
  readonly statistic: ScanStatistic;
  readonly axis: number;
  readonly segment: number;
}

/** With fewer, the totals that are found ahead would be nearly as large as the data. */
const FEWEST_ROWS = 4;

/** The plain twin of `scan` in assembly/along/module.ts. */
export function scanPlainly(
  { width, values, mask, totals, results }: Panel,
  statistic: ScanStatistic,
  masked: boolean,
): void {
  for (let at = 0; at < values.length; at++) {
    if (!masked || !mask[at]) totals[at % width] = operations[statistic].join(totals[at % width], values[at]);
    results[at] = totals[at % width];
  }
}

/** Goes on from `totals`, one for each column, and brings them up to date. */
function scanBlock(block: NdArray, { statistic, axis }: Scan, totals: Float64Array, into: NumberArray): void {
  const masked = block.mask !== undefined;
  const double = block.dtype !== "float32" || into instanceof Float64Array;
  const panel = new Panel({ shape: block.shape, axis, double, masked, totalRows: 1 });
  for (const columns of panel.sweep()) {
    panel.load(panel.values, block.values as NumberArray, columns);
    panel.load(panel.totals, totals, columns);
    if (block.mask) panel.load(panel.mask, block.mask, columns);
    if (panel.loops) panel.loops.scan(operations[statistic].code, double);
    else scanPlainly(panel, statistic, masked);
    panel.store(panel.results, into, columns);
    panel.store(panel.totals, totals, columns);
  }
}

async function scanPiece(node: LazyArray<Scan>, piece: Box, totals: Float64Array, into: Values, context: TaskContext) {
  const [input] = node.inputs;
  const scratch = new Scratch(into.length * itemSize(input.dtype) + 8);
  const block = await readInto(input, piece, context, scratch.allocate);
  scanBlock(block, node.params, totals, into as NumberArray);
  const mask = block.mask?.slice();
  scratch.end();
  return assemble(node.dtype, piece.shape, into, mask);
}

const scanKernel = engineKernel<Scan>("scan", {
  async read(node, box, context, allocateResult) {
    const { statistic, axis, segment } = node.params;
    const [input, earlier] = node.inputs;
    const rows = (start: number, count: number) => ({
      start: box.start.with(axis, start),
      shape: box.shape.with(axis, count),
    });
    const totalsBefore = async (index: number) =>
      index === 0
        ? new Float64Array(sizeOf(rows(0, 1).shape)).fill(operations[statistic].none)
        : ((await context.read(earlier, rows(index - 1, 1))).values.slice() as Float64Array);
    const [first, count] = [box.start[axis], box.shape[axis]];
    if (first % segment === 0 && count <= segment) {
      return scanPiece(node, box, await totalsBefore(first / segment), allocateResult(), context);
    }
    // What comes before the box is read in pieces that are no larger than it, or than a usual block.
    const usual = Math.floor(BLOCK_BYTES / 8 / sizeOf(rows(0, 1).shape));
    const depth = Math.max(count, usual, longestChunk(chunksOf(input)[axis]));
    const result = new Mosaic(node.dtype, box.shape, allocateResult());
    for (let start = first - (first % segment); start < first + count; start += segment) {
      const [totals, end] = [await totalsBefore(start / segment), Math.min(start + segment, first + count)];
      for (let at = start; at < end; at += depth) {
        const piece = rows(at, Math.min(depth, end - at));
        const block = await scanPiece(node, piece, totals, allocate(node.dtype, sizeOf(piece.shape)), context);
        if (at + depth > first) result.place(block, relativeTo(piece, box));
      }
    }
    return result.finish();
  },
  narrow({ dtype, inputs: [input], params: { statistic, axis } }, picks, narrow) {
    const needed = picks.with(axis, span(0, input.shape[axis]));
    if (needed.every((pick, own) => pick.length === input.shape[own])) return undefined;
    const rest = picks.map((pick, own) => (own === axis ? pick : span(0, pick.length)));
    return selectPicks(scanAs(dtype, narrow(input, needed), statistic, axis), rest);
  },
  reused: (node) => node.inputs.slice(1),
  span: ({ inputs, params: { axis } }, { shape }) =>
    inputs.length === 1 ? shape.map((length, own) => (own === axis ? length : 1)) : undefined,
  summarises: () => true,
});

/** Whole columns, if enough of them fit in a block. Otherwise segments, which follow the order of storage. */
function cutOf(array: AnyArray, axis: number, footprint: number): Chunks {
  const [{ shape }, stored] = [array, chunksOf(array)];
  const length = Math.max(1, shape[axis]);
  const block = columnBlock(shape, stored, [axis], footprint * length);
  const isWideEnough = sizeOf(block) >= Math.min(FEWEST_COLUMNS / 4, sizeOf(shape.with(axis, 1)));
  if (isWideEnough && sizeOf(block) * footprint * length <= WIDE_BLOCK_BYTES) return block.with(axis, length);
  const depth = longestChunk(stored[axis]);
  const across = sizeOf(stored.slice(0, axis).map(longestChunk)) * sizeOf(shape.slice(axis + 1));
  const wanted = Math.max(FEWEST_ROWS, SCAN_SEGMENT_VALUES / Math.max(1, across));
  return stored.with(axis, Math.min(length, depth * Math.ceil(wanted / depth)));
}

function scanAs(dtype: DType, array: AnyArray, statistic: ScanStatistic, axis: number): LazyArray {
  const { shape } = array;
  const footprint = footprintOf(array) + itemSize(dtype);
  const chunks = cutOf(array, axis, footprint);
  const segment = longestChunk(chunks[axis]);
  const inputs = [array];
  if (segment < shape[axis]) {
    const positions = Int32Array.from({ length: shape[axis] }, (_, at) => at);
    const groups = Array.from({ length: Math.ceil(shape[axis] / segment) - 1 }, (_, i) =>
      positions.subarray(i * segment, (i + 1) * segment),
    );
    const totals = reduceToCells(array, statistic, { axes: [axis], cells: { axis, groups }, dtype: "float64" });
    inputs.push(scanAs("float64", fillMissing(totals, operations[statistic].none), statistic, axis));
  }
  return lazyArray(scanKernel, {
    dtype,
    shape,
    params: { statistic, axis, segment },
    inputs,
    chunks,
    work: workOf(array) + 2,
    footprint,
  });
}

/**
 * The running sum, minimum or maximum along an axis. It runs in float64, and gives float32 for float32 and otherwise
 * float64. A missing value adds nothing and stays missing.
 */
export function scan(array: AnyArray, statistic: ScanStatistic, along: number): LazyArray {
  if (array.dtype === "string") throw new CubesError("bad-dtype", "text cannot be used as numbers");
  const input = isBigInt(array.dtype) ? cast(array, "float64") : array;
  return scanAs(array.dtype === "float32" ? "float32" : "float64", input, statistic, axisOf(along, array.shape.length));
}
