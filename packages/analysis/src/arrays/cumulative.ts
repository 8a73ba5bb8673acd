import {
  type AnyArray,
  defineKernel,
  type LazyArray,
  lazyArray,
  Mosaic,
  type NdArray,
  rechunk,
  sizeOf,
  toFloat64,
} from "@cubes/lazy";
import { chunkShape, fitTile, floating, fromDoubles, offsetWithin, origin, piecesOf } from "./blocks.js";

/** The sums of everything before `end` along the axis, for the columns that `key` names. */
interface Carry {
  readonly key: string;
  readonly end: number;
  readonly totals: Float64Array;
}

/** Blocks usually come in order along the axis, so each can go on from the last and need not start again. */
const carries = new WeakMap<LazyArray<number>, Carry>();

const SLAB_VALUES = 1 << 20;

/** Adds a slab to `totals`, one for each column, and gives the sums on the way. */
function accumulate(slab: NdArray, axis: number, totals: Float64Array): Float64Array {
  const [values, { mask, shape }] = [toFloat64(slab), slab];
  const sums = values === slab.values ? new Float64Array(values.length) : values;
  const inner = sizeOf(shape.slice(axis + 1));
  for (let first = 0, at = 0; first < totals.length; first += inner) {
    for (let row = 0; row < shape[axis]; row++) {
      for (let column = first; column < first + inner; column++, at++) {
        if (mask === undefined || mask[at] === 0) totals[column] += values[at];
        sums[at] = totals[column];
      }
    }
  }
  return sums;
}

const cumulativeKernel = defineKernel<number>(origin("cumulativeSum", import.meta.url), {
  async read(node, box, context) {
    const { dtype, inputs, params: axis } = node;
    const columns = box.shape.with(axis, 1);
    const key = `${box.start.with(axis, 0)} ${columns}`;
    const last = carries.get(node);
    const carry = last?.key === key && last.end <= box.start[axis] ? last : undefined;
    const totals = carry?.totals.slice() ?? new Float64Array(sizeOf(columns));
    const [start, end] = [carry?.end ?? 0, box.start[axis] + box.shape[axis]];
    const needed = { start: box.start.with(axis, start), shape: box.shape.with(axis, end - start) };
    const result = new Mosaic(dtype, box.shape);
    const rows = Math.max(
      Math.ceil(SLAB_VALUES / totals.length),
      Math.min(box.shape[axis], chunkShape(inputs[0])[axis]),
    );
    for (const piece of piecesOf(needed, columns.with(axis, rows))) {
      const slab = await context.read(inputs[0], piece);
      const sums = accumulate(slab, axis, totals);
      if (piece.start[axis] + piece.shape[axis] <= box.start[axis]) continue;
      result.place(fromDoubles(sums, piece.shape, dtype, slab.mask), offsetWithin(piece, box));
    }
    if (end < node.shape[axis]) carries.set(node, { key, end, totals });
    else carries.delete(node);
    return result.finish();
  },
});

/** Running totals along an axis, in float64. A missing value adds nothing and stays missing. */
export function cumulativeSums(array: AnyArray, axis: number): AnyArray {
  const { shape } = array;
  const { work, footprint } = rechunk(array);
  const columns = fitTile(shape.with(axis, 1), chunkShape(array), 2048, Infinity);
  const chunks = columns.with(axis, Math.max(1, shape[axis]));
  const dtype = floating(array.dtype);
  return lazyArray(cumulativeKernel, {
    dtype,
    shape,
    params: axis,
    inputs: [array],
    chunks,
    work: work + 3,
    footprint: footprint + 16,
  });
}
