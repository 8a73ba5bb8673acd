// Rearranging arrays in memory. Every copy is one routine over a list of offsets for each axis.
import { type Box, indicesOf } from "./box.js";
import { allocate, type DType, type Slots, type Values } from "./dtype.js";
import { assemble, type NdArray, type Shape, sameShape, sizeOf, stridesOf } from "./ndarray.js";
import { isRange, type Pick, pickAt, picksOfBox, span, takesAll } from "./picks.js";

/** Where a copy reads or writes: along each axis, the positions and the distance between neighbours. */
interface Side {
  readonly picks: readonly Pick[];
  readonly strides: readonly number[];
}

const SHORTEST_BULK_COPY = 24;
const SMALL_PIECE = 1024;

const denseSide = (shape: Shape): Side => ({ picks: shape.map((n) => span(0, n)), strides: stridesOf(shape) });

function offsetAt({ picks, strides }: Side, index: readonly number[]): number {
  let offset = 0;
  for (let axis = 0; axis < index.length; axis++) offset += pickAt(picks[axis], index[axis]) * strides[axis];
  return offset;
}

/** How many trailing axes of a side form one unbroken run. */
function runRank({ picks, strides }: Side): number {
  let run = 1;
  for (let axis = picks.length - 1; axis >= 0; axis--) {
    const pick = picks[axis];
    if (pick.length > 1 && !(isRange(pick) && pick.step * strides[axis] === run)) return picks.length - 1 - axis;
    run *= pick.length;
  }
  return picks.length;
}

/** The offsets of all the items in the axes from `first` on. */
function innerOffsets({ picks, strides }: Side, first: number): Float64Array {
  let offsets = Float64Array.of(0);
  for (let axis = first; axis < picks.length; axis++) {
    const pick = picks[axis];
    const next = new Float64Array(offsets.length * pick.length);
    for (let i = 0, at = 0; i < offsets.length; i++) {
      for (let j = 0; j < pick.length; j++) next[at++] = offsets[i] + pickAt(pick, j) * strides[axis];
    }
    offsets = next;
  }
  return offsets;
}

function copyItems(target: Values, to: Side, source: Values, from: Side): void {
  const shape = from.picks.map((pick) => pick.length);
  if (shape.includes(0)) return;
  const outerRank = shape.length - Math.min(runRank(to), runRank(from));
  const run = sizeOf(shape.slice(outerRank));
  if (run >= SHORTEST_BULK_COPY && !Array.isArray(source)) {
    const [write, read] = [to, from].map((side) =>
      side.picks.reduce((sum, pick, axis) => sum + (axis < outerRank ? 0 : pickAt(pick, 0) * side.strides[axis]), 0),
    );
    for (const index of indicesOf(shape.slice(0, outerRank))) {
      const start = read + offsetAt(from, index);
      (target as Float64Array).set((source as Float64Array).subarray(start, start + run), write + offsetAt(to, index));
    }
    return;
  }
  const last = shape.length - 1;
  if (from.strides[last] === 0 && shape[last] >= SHORTEST_BULK_COPY && runRank(to) > 0) {
    for (const index of indicesOf(shape.slice(0, last))) {
      const start = offsetAt(to, index) + pickAt(to.picks[last], 0);
      (target as Float64Array).fill(source[offsetAt(from, index)] as number, start, start + shape[last]);
    }
    return;
  }
  let first = Math.max(0, last);
  while (first > 0 && sizeOf(shape.slice(first - 1)) <= 4096) first--;
  const [writes, reads] = [innerOffsets(to, first), innerOffsets(from, first)];
  const slots: Slots = target;
  for (const index of indicesOf(shape.slice(0, first))) {
    const write = offsetAt(to, index);
    const read = offsetAt(from, index);
    for (let i = 0; i < reads.length; i++) slots[write + writes[i]] = source[read + reads[i]];
  }
}

/** Copies all of a small piece to within a larger array. With thousands of them, `copyItems` is mostly preparation. */
function copyInside(target: Slots, shape: Shape, source: Values, pieceShape: Shape, start: readonly number[]): void {
  const last = shape.length - 1;
  const run = pieceShape[last];
  for (let read = 0, row = 0; read < source.length; row++) {
    let write = start[last];
    for (let axis = last - 1, rest = row, stride = shape[last]; axis >= 0; stride *= shape[axis--]) {
      const at = rest % pieceShape[axis];
      write += (start[axis] + at) * stride;
      rest = (rest - at) / pieceShape[axis];
    }
    for (const end = read + run; read < end; ) target[write++] = source[read++];
  }
}

function gather(array: NdArray, from: Side): NdArray {
  const shape = from.picks.map((pick) => pick.length);
  const copy = <V extends Values>(source: V, dtype: DType) => {
    const target = allocate(dtype, sizeOf(shape));
    copyItems(target, denseSide(shape), source, from);
    return target as V;
  };
  return assemble(array.dtype, shape, copy(array.values, array.dtype), array.mask && copy(array.mask, "uint8"));
}

export function take(array: NdArray, picks: readonly Pick[]): NdArray {
  if (picks.every((pick, axis) => takesAll(pick, array.shape[axis]))) return array;
  return gather(array, { picks, strides: stridesOf(array.shape) });
}

/** The part of an array in memory that `box` covers. */
export const crop = (array: NdArray, box: Box): NdArray => take(array, picksOfBox(box));

/** As `crop`, but a box that is one unbroken run shares the array's storage. */
export function viewOrCrop(array: NdArray, box: Box): NdArray {
  const side = { picks: picksOfBox(box), strides: stridesOf(array.shape) };
  const { dtype, values, mask } = array;
  if (Array.isArray(values) || runRank(side) < box.shape.length) return crop(array, box);
  const start = offsetAt(
    side,
    box.shape.map(() => 0),
  );
  const end = start + sizeOf(box.shape);
  return assemble(dtype, box.shape, values.subarray(start, end), mask?.subarray(start, end));
}

export function permute(array: NdArray, order: readonly number[]): NdArray {
  const { picks, strides } = denseSide(array.shape);
  return gather(array, { picks: order.map((axis) => picks[axis]), strides: order.map((axis) => strides[axis]) });
}

/** Repeats the length-1 axes of an array to fill `shape`, which has the same rank. */
export function expand(array: NdArray, shape: Shape): NdArray {
  if (sameShape(array.shape, shape)) return array;
  const strides = stridesOf(array.shape).map((stride, axis) => (array.shape[axis] === 1 ? 0 : stride));
  return gather(array, { picks: denseSide(shape).picks, strides });
}

/** An array that is put together from pieces, such as the chunks that a box overlaps. */
export class Mosaic {
  readonly #dtype: DType;
  readonly #shape: Shape;
  readonly #values: Values;
  #mask: Uint8Array | undefined;

  constructor(dtype: DType, shape: Shape, values: Values = allocate(dtype, sizeOf(shape))) {
    this.#dtype = dtype;
    this.#shape = shape;
    this.#values = values;
  }

  /** Lays `piece` with its first item at `start`. What overhangs any edge is left out, so `start` may be negative. */
  place(piece: NdArray, start: readonly number[]): void {
    const isInside = (at: number, axis: number) => at >= 0 && at + piece.shape[axis] <= this.#shape[axis];
    if (piece.values.length <= SMALL_PIECE && start.length > 0 && start.every(isInside)) {
      copyInside(this.#values, this.#shape, piece.values, piece.shape, start);
      if (piece.mask) copyInside(this.#fullMask(), this.#shape, piece.mask, piece.shape, start);
      return;
    }
    const to = start.map((at, axis) => {
      const first = Math.max(at, 0);
      return span(first, Math.max(0, Math.min(at + piece.shape[axis], this.#shape[axis]) - first));
    });
    const from = to.map((pick, axis) => span(pick.start - start[axis], pick.length));
    this.scatter(piece, from, to);
  }

  /** @internal */
  scatter(piece: NdArray, fromPicks: readonly Pick[], toPicks: readonly Pick[]): void {
    const to = { picks: toPicks, strides: stridesOf(this.#shape) };
    const from = { picks: fromPicks, strides: stridesOf(piece.shape) };
    copyItems(this.#values, to, piece.values, from);
    if (piece.mask) copyItems(this.#fullMask(), to, piece.mask, from);
  }

  #fullMask(): Uint8Array {
    this.#mask ??= new Uint8Array(this.#values.length);
    return this.#mask;
  }

  finish(): NdArray {
    return assemble(this.#dtype, this.#shape, this.#values, this.#mask);
  }
}
