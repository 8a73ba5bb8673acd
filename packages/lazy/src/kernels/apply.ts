// Functions of whole blocks: the general way to compute an array from others.
import { spanAxes, unbroadcastBox } from "../array/box.js";
import { crop } from "../array/copy.js";
import { allocate, type DType, itemSize, type Values } from "../array/dtype.js";
import { type NdArray, type Shape, sameShape, sizeOf } from "../array/ndarray.js";
import { distinctAxes, span } from "../array/picks.js";
import { CubesError } from "../errors.js";
import { coarsest } from "../expression/chunks.js";
import {
  type AnyArray,
  chunksOf,
  engineKernel,
  type LazyArray,
  lazyArray,
  type TaskContext,
} from "../expression/node.js";
import { type CodeOrigin, type Defined, define, lookUp } from "../expression/registry.js";
import { Scratch } from "../simd/scratch.js";
import { broadcastShapes, unbroadcastPicks } from "./rearrange.js";
import { toRank } from "./reshape.js";
import { selectPicks } from "./select.js";
import { readInto } from "./stored.js";

/** What a block function must give. */
export interface BlockResult {
  readonly dtype: DType;
  readonly shape: Shape;
  /** As a kernel's: storage for the values that is not zeroed, and must not be kept. Call it once at most. */
  allocate(): Values;
}

/**
 * Computes a block of the given dtype and shape from the matching block of each input, which it must not change. The
 * inputs have the result's rank, and an axis of length 1 stands for all positions.
 */
export type BlockFunction<Params> = (
  blocks: readonly NdArray[],
  params: Params,
  result: BlockResult,
  context: TaskContext,
) => NdArray | Promise<NdArray>;

/** Defines a block function. Call it at the top level of a module, with `url: import.meta.url`. */
export const defineBlockFunction = <Params>(
  origin: CodeOrigin,
  compute: BlockFunction<Params>,
): Defined<BlockFunction<Params>> => define(origin, compute);

export interface ApplyOptions<Params> {
  readonly dtype: DType;
  readonly params: Params;
  /** The axes that every block holds whole. Inputs may differ in length along them; the other axes broadcast. */
  readonly axes?: readonly number[];
  /** The result's length along each of `axes`; by default the first input's. */
  readonly lengths?: readonly number[];
  /** The function's time for each value of its largest input, where reading an uncompressed value is 1. */
  readonly work?: number;
  /** Promises that the function neither keeps nor returns its inputs' values, whose memory can then be used again. */
  readonly transient?: boolean;
}

type Application = Required<ApplyOptions<unknown>> & { readonly compute: Defined<BlockFunction<unknown>> };

const applyKernel = engineKernel<Application>("apply", {
  async read({ dtype, shape, inputs, params: { compute, params, axes, transient } }, box, context, allocateResult) {
    const whole = spanAxes(box, axes, shape);
    const parts = inputs.map((input) => spanAxes(unbroadcastBox(box, input.shape), axes, input.shape));
    const scratch = new Scratch(
      parts.reduce((sum, part, i) => sum + sizeOf(part.shape) * itemSize(inputs[i].dtype) + 8, 0),
    );
    const blocks: NdArray[] = [];
    for (const [i, input] of inputs.entries()) {
      blocks.push(
        await (transient ? readInto(input, parts[i], context, scratch.allocate) : context.read(input, parts[i])),
      );
    }
    const storage = sameShape(whole.shape, box.shape) ? allocateResult : () => allocate(dtype, sizeOf(whole.shape));
    const block = await lookUp(compute)(blocks, params, { dtype, shape: whole.shape, allocate: storage }, context);
    scratch.end();
    if (block.dtype !== dtype || block.values.length !== sizeOf(whole.shape)) {
      const [gave, due] = [`${block.values.length} ${block.dtype}`, `${sizeOf(whole.shape)} ${dtype}`];
      throw new CubesError("bad-kernel", `${compute.name} gave ${gave} values in place of ${due}`);
    }
    const start = box.start.map((at, axis) => at - whole.start[axis]);
    return crop({ ...block, shape: whole.shape }, { start, shape: box.shape });
  },
  narrow({ inputs, params }, picks, narrow) {
    const isWhole = (axis: number) => params.axes.includes(axis);
    const narrowed = inputs.map((input) => {
      const needed = unbroadcastPicks(picks, input.shape);
      return narrow(
        input,
        needed.map((pick, axis) => (isWhole(axis) ? span(0, input.shape[axis]) : pick)),
      );
    });
    const rest = picks.map((pick, axis) => (isWhole(axis) ? pick : span(0, pick.length)));
    return selectPicks(applyBlocks(params.compute, narrowed, params), rest);
  },
  reused: ({ inputs, shape, params }) =>
    inputs.filter((input) => input.shape.some((n, axis) => n < shape[axis] && !params.axes.includes(axis))),
  span: ({ params: { axes } }, { shape }) =>
    axes.length > 0 ? shape.map((length, axis) => (axes.includes(axis) ? length : 1)) : undefined,
  summarises: (node) => node.params.axes.length > 0,
});

/**
 * Applies a function to blocks of the inputs. The function must treat all positions along the axes that are not in
 * `axes` alike, since it is given any part of them. This serves elementwise work, percentiles and regridding.
 */
export function applyBlocks<Params>(
  compute: Defined<BlockFunction<Params>>,
  arrays: readonly AnyArray[],
  options: ApplyOptions<Params>,
): LazyArray {
  const rank = Math.max(...arrays.map((array) => array.shape.length));
  const inputs = arrays.map((array) => toRank(array, rank));
  const axes = distinctAxes(options.axes ?? [], rank);
  const { dtype, params, lengths = axes.map((axis) => inputs[0].shape[axis]), work = 1, transient = false } = options;
  if (lengths.length !== axes.length) throw new CubesError("bad-shape", "give one length for each of the axes");
  const withLengths = (shape: Shape) => shape.map((length, axis) => lengths[axes.indexOf(axis)] ?? length);
  const shape = broadcastShapes(inputs.map((input) => withLengths(input.shape)));
  const chunks = shape.map((length, axis) => {
    if (axes.includes(axis)) return Math.max(1, length);
    return coarsest(inputs.filter((input) => input.shape[axis] === length).map((input) => chunksOf(input)[axis]));
  });
  const application = { compute: compute as Application["compute"], dtype, params, axes, lengths, work, transient };
  const node = lazyArray(applyKernel, { dtype, shape, chunks, inputs, params: application });
  const largest = Math.max(sizeOf(shape), ...inputs.map((input) => sizeOf(input.shape)));
  return { ...node, work: node.work - 1 + (work * largest) / Math.max(1, sizeOf(shape)) };
}
