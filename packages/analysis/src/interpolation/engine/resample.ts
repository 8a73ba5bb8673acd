// Applying weights to whole arrays: at once to one in memory, and lazily to a lazy one.
import {
  type AnyArray,
  CubesError,
  cast,
  type DType,
  isLazy,
  type Key,
  type LazyArray,
  promote,
  reshape,
  type Shape,
  select,
  sizeOf,
  transpose,
} from "@cubes/lazy";
import { lazyArray, stridesOf } from "@cubes/lazy/plugin";
import { type AxisWeights, type Pass, resampleBlock, shapeAfter } from "./resample-block.js";
import { resampleKernel } from "./resample-kernel.js";
import type { Rule } from "./rule.js";
import { targetCount, type Weights } from "./weights.js";

/** Picking out positions costs more than reading past them, unless fewer than one in this many is wanted. */
const SPARSE = 4;
/** A window of more than this share of an axis takes all of it, so that what is read stays in unbroken runs. */
const NEARLY_ALL = 0.9;
/** Source values. */
const LARGEST_BAND = 1 << 22;

export function dtypeAfter(dtype: DType, { kind, nanOutside }: Rule): DType {
  if (kind === "pick" && !nanOutside) return dtype;
  if (dtype === "string")
    throw new CubesError("bad-dtype", "text can only be interpolated by the nearest scheme, and cannot be NaN");
  return promote(dtype, "float32");
}

/** The positions of an axis that are worth reading, and the place of each among them. */
function windowOf(used: Uint8Array): { key: Key; length: number; places: Int32Array } {
  let [start, stop] = [Math.max(0, used.indexOf(1)), Math.max(0, used.lastIndexOf(1)) + 1];
  if (stop - start > NEARLY_ALL * used.length) [start, stop] = [0, used.length];
  const list: number[] = [];
  for (let i = start; i < stop; i++) if (used[i]) list.push(i);
  const places = new Int32Array(used.length);
  if (list.length > 0 && list.length * SPARSE < stop - start) {
    for (const [place, i] of list.entries()) places[i] = place;
    return { key: list, length: list.length, places };
  }
  for (let i = start; i < stop; i++) places[i] = i - start;
  return { key: { start, stop }, length: stop - start, places };
}

/** Weights over a window of some source axes taken together, and the keys that select that window. */
export interface Windowed {
  readonly keys: readonly Key[];
  readonly shape: Shape;
  readonly weights: Weights;
}

/** Narrows weights, whose indices count row-major through `shape`, to the positions that they use. */
export function windowed(weights: Weights, shape: Shape): Windowed {
  const { indices } = weights;
  const strides = stridesOf(shape);
  const narrowed = new Int32Array(indices.length);
  const windows = shape.map((length, axis) => {
    const stride = strides[axis];
    const used = new Uint8Array(length);
    for (let i = 0; i < indices.length; i++) used[Math.floor(indices[i] / stride) % length] = 1;
    const { key, length: kept, places } = windowOf(used);
    for (let i = 0; i < indices.length; i++) {
      narrowed[i] = narrowed[i] * kept + places[Math.floor(indices[i] / stride) % length];
    }
    return { key, kept };
  });
  return {
    keys: windows.map(({ key }) => key),
    shape: windows.map(({ kept }) => kept),
    weights: { ...weights, indices: narrowed },
  };
}

/** The rows of the result to make at once: all, unless the source's chunks would then be split and read many times. */
function bandOf(
  { shape, chunks }: LazyArray,
  [{ axis }, { axis: across }]: readonly AxisWeights[],
  result: Shape,
): number {
  const lengths = chunks.map((held, own) => (typeof held === "number" ? held : Math.ceil(shape[own] / held.length)));
  const chunkRow = sizeOf(lengths.with(across, shape[across]));
  const rows = lengths[axis] * Math.max(1, Math.floor(LARGEST_BAND / chunkRow));
  return Math.max(1, Math.min(result[axis], Math.round((result[axis] * rows) / shape[axis])));
}

function runPass(array: AnyArray, pass: Pass, dtype: DType): AnyArray {
  if (!isLazy(array)) return resampleBlock(array, pass, dtype);
  const shape = shapeAfter(array.shape, pass.axes);
  const isResampled = (axis: number) => pass.axes.some((each) => each.axis === axis);
  const chunks = array.chunks.map((held, axis) => (isResampled(axis) ? Math.max(1, shape[axis]) : held));
  if (pass.axes.length === 2) chunks[pass.axes[0].axis] = bandOf(array, pass.axes, shape);
  const node = lazyArray(resampleKernel, { dtype, shape, chunks, inputs: [array], params: pass });
  return { ...node, work: node.work + sizeOf(array.shape) / Math.max(1, sizeOf(shape)) };
}

function runPasses(array: AnyArray, axes: readonly AxisWeights[], rule: Rule): AnyArray {
  const dtype = dtypeAfter(array.dtype, rule);
  const isPick = rule.kind === "pick";
  const step = isPick || rule.kind === "angle" ? 1 : 2;
  // Shrinking first keeps what lies between the passes small.
  const growth = ({ axis, weights }: AxisWeights) => targetCount(weights) / array.shape[axis];
  const ordered = axes.toSorted((a, b) => growth(a) - growth(b));
  let result = isPick ? cast(array, dtype) : array;
  for (let i = 0; i < ordered.length; i += step) {
    const pass = { axes: ordered.slice(i, i + step).sort((a, b) => a.axis - b.axis), rule };
    result = runPass(result, pass, isPick || i + step >= ordered.length ? dtype : "float64");
  }
  return result;
}

/** Resamples each of some axes by its own weights. The `mean` rule takes two axes at most. */
export function resampleAxes(array: AnyArray, along: ReadonlyMap<number, Windowed>, rule: Rule): AnyArray {
  const window = select(
    array,
    array.shape.map((_, axis) => along.get(axis)?.keys[0]),
  );
  return runPasses(
    window,
    [...along].map(([axis, { weights }]) => ({ axis, weights })),
    rule,
  );
}

/** Resamples some axes taken together, in the order given. They are replaced by axes of `shape`, at the end. */
export function resampleJointly(
  array: AnyArray,
  axes: readonly number[],
  { keys, weights }: Windowed,
  shape: Shape,
  rule: Rule,
): AnyArray {
  const others = [...array.shape.keys()].filter((axis) => !axes.includes(axis));
  const window = select(
    array,
    array.shape.map((_, axis) => keys[axes.indexOf(axis)]),
  );
  const kept = others.map((axis) => array.shape[axis]);
  const flat = reshape(transpose(window, [...others, ...axes]), [
    ...kept,
    sizeOf(axes.map((axis) => window.shape[axis])),
  ]);
  return reshape(runPasses(flat, [{ axis: kept.length, weights }], rule), [...kept, ...shape]);
}
