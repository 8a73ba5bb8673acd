import { type Box, upperBound } from "../array/box.js";
import { Mosaic } from "../array/copy.js";
import { promote } from "../array/dtype.js";
import { formatShape, type NdArray, sameShape, sizeOf } from "../array/ndarray.js";
import { axisOf, fromList, isSpan, listOf, type Pick, span } from "../array/picks.js";
import { CubesError } from "../errors.js";
import { coarsest, endsOf, fromEnds } from "../expression/chunks.js";
import {
  type AnyArray,
  chunksOf,
  engineKernel,
  footprintOf,
  isLazy,
  type LazyArray,
  lazyArray,
} from "../expression/node.js";
import { decodeTogether } from "./decode.js";
import { cast } from "./elementwise.js";
import { stackRecords } from "./records.js";
import { reshape } from "./reshape.js";
import { readStoredRun } from "./stored.js";

interface Joints {
  readonly axis: number;
  /** Where each input ends along the axis. */
  readonly ends: readonly number[];
}

/** The inputs that `box` overlaps, the part of each, and where along the axis of `box` that part lies. */
function overlaps({ inputs, params: { axis, ends } }: LazyArray<Joints>, box: Box) {
  const [first, end] = [box.start[axis], box.start[axis] + box.shape[axis]];
  const found: { index: number; input: AnyArray; part: Box; at: number }[] = [];
  for (let index = upperBound(ends, first), at = first; at < end; at = ends[index++]) {
    const start = box.start.with(axis, at - (ends[index - 1] ?? 0));
    const shape = box.shape.with(axis, Math.min(end, ends[index]) - at);
    found.push({ index, input: inputs[index], part: { start, shape }, at: at - first });
  }
  return found;
}

/** Cuts a pick into stretches that each stay within one input. */
function splitPick(pick: Pick, ends: readonly number[]): { index: number; pick: Pick }[] {
  const stretches: { index: number; positions: number[] }[] = [];
  for (const at of listOf(pick)) {
    const index = upperBound(ends, at);
    if (stretches.at(-1)?.index !== index) stretches.push({ index, positions: [] });
    stretches[stretches.length - 1].positions.push(at - (ends[index - 1] ?? 0));
  }
  return stretches.map(({ index, positions }) => ({ index, pick: fromList(positions) }));
}

const concatenateKernel = engineKernel<Joints>("concatenate", {
  async read(node, box, context, allocate) {
    const parts = overlaps(node, box);
    if (parts.length === 1) return context.read(parts[0].input, parts[0].part);
    const result = new Mosaic(node.dtype, box.shape, allocate());
    for (const { input, part, at } of parts) {
      result.place(await context.read(input, part), box.shape.map(() => 0).with(node.params.axis, at));
    }
    return result.finish();
  },
  readStored(node, box, context, allocator) {
    const parts = overlaps(node, box);
    if (parts.length === 1) return context.readStored(parts[0].input, parts[0].part, allocator);
    const isRun = sizeOf(box.shape.slice(0, node.params.axis)) === 1;
    return isRun ? readStoredRun(parts, { dtype: node.dtype, shape: box.shape }, context, allocator) : undefined;
  },
  simplify: ({ inputs, params }) => decodeTogether(inputs, (stored) => concatenate(stored, params.axis)),
  narrow(node, picks, narrow) {
    const { axis, ends } = node.params;
    const pick = picks[axis];
    const stretches = isSpan(pick)
      ? overlaps(node, { start: picks.map(() => pick.start), shape: picks.map(() => pick.length) }).map(
          ({ index, part }) => ({ index, pick: span(part.start[axis], part.shape[axis]) }),
        )
      : splitPick(pick, ends);
    // A pick that keeps returning to the same inputs is better read as it stands, a chunk at a time.
    if (stretches.length > 2 * ends.length) return undefined;
    const parts = stretches.map((stretch) => narrow(node.inputs[stretch.index], picks.with(axis, stretch.pick)));
    return concatenate(parts, axis);
  },
});

function joinChunks(inputs: readonly AnyArray[], { axis, ends }: Joints) {
  const all = inputs.map(chunksOf);
  return all[0].map((_, other) => {
    if (other !== axis) return coarsest([...new Set(all.map((chunks) => chunks[other]))]);
    if (all.every((chunks) => chunks[axis] === 1)) return 1;
    const shifted = (input: AnyArray, i: number) =>
      endsOf(all[i][axis], input.shape[axis]).map((end) => end + (ends[i - 1] ?? 0));
    return fromEnds(inputs.flatMap(shifted));
  });
}

function firstOf(arrays: readonly AnyArray[]): AnyArray {
  if (arrays.length === 0) throw new CubesError("bad-shape", "there are no arrays to join");
  return arrays[0];
}

/** Joins arrays along an existing axis, widening their dtypes to match. The result is in memory if they all are. */
export function concatenate<A extends AnyArray>(arrays: readonly A[], along = 0): A {
  const first = firstOf(arrays);
  const axis = axisOf(along, first.shape.length);
  const misfit = arrays.find(
    ({ shape }) => shape.length !== first.shape.length || !sameShape(shape.with(axis, 0), first.shape.with(axis, 0)),
  );
  if (misfit) {
    const shapes = `${formatShape(first.shape)} and ${formatShape(misfit.shape)}`;
    throw new CubesError("bad-shape", `cannot join ${shapes} along axis ${axis}`);
  }
  const dtype = arrays.reduce((widest, array) => promote(widest, array.dtype), first.dtype);
  const inputs = arrays.filter((array) => array.shape[axis] > 0).map((array) => cast(array, dtype));
  if (inputs.length <= 1) return inputs[0] ?? cast(arrays[0], dtype);
  let length = 0;
  const ends = inputs.map((input) => {
    length += input.shape[axis];
    return length;
  });
  const shape = first.shape.with(axis, length);
  if (inputs.some(isLazy)) {
    const params = { axis, ends };
    const footprint = inputs.reduce((most, input) => Math.max(most, footprintOf(input)), 0);
    return lazyArray(concatenateKernel, {
      dtype,
      shape,
      params,
      inputs,
      chunks: joinChunks(inputs, params),
      footprint,
    }) as A;
  }
  const result = new Mosaic(dtype, shape);
  if (sizeOf(shape) > 0) {
    const origin = shape.map(() => 0);
    for (const [i, input] of inputs.entries()) result.place(input as NdArray, origin.with(axis, ends[i - 1] ?? 0));
  }
  return result.finish() as A;
}

/** Joins arrays of one shape along a new axis. Records of one decoder become a single node. */
export function stack<A extends AnyArray>(arrays: readonly A[], along = 0): A {
  const axis = axisOf(along, firstOf(arrays).shape.length + 1);
  const table = axis === 0 ? stackRecords(arrays) : undefined;
  if (table) return table as A;
  const layers = arrays.map((array) => reshape(array, array.shape.toSpliced(axis, 0, 1)));
  return concatenate(layers, axis);
}
