import { take } from "../array/copy.js";
import { formatShape, type Shape, sameShape, sizeOf, stridesOf } from "../array/ndarray.js";
import { fromList, isSpan, listOf, type Pick, picksOfBox, span } from "../array/picks.js";
import { CubesError } from "../errors.js";
import { type AxisChunks, longestChunk } from "../expression/chunks.js";
import { type AnyArray, engineKernel, isLazy, isNode, type LazyArray, viewOf } from "../expression/node.js";
import { boxOfPicks, readPicks } from "./gather.js";

/** Axes of the input and of the result that hold the same values. Length-1 axes belong to no group. */
interface Group {
  readonly from: number[];
  readonly to: number[];
}

const lengthsOf = (axes: readonly number[], shape: Shape) => axes.map((axis) => shape[axis]);

function groupAxes(from: Shape, to: Shape): Group[] {
  if (from.includes(0)) return [];
  const [inputs, outputs] = [from, to].map((shape) => shape.flatMap((length, axis) => (length > 1 ? [axis] : [])));
  const groups: Group[] = [];
  while (inputs.length > 0) {
    const group: Group = { from: inputs.splice(0, 1), to: outputs.splice(0, 1) };
    const excess = () => sizeOf(lengthsOf(group.from, from)) - sizeOf(lengthsOf(group.to, to));
    while (excess() !== 0) {
      if (excess() > 0) group.to.push(...outputs.splice(0, 1));
      else group.from.push(...inputs.splice(0, 1));
    }
    groups.push(group);
  }
  return groups;
}

/** The row-major positions within a group that the picks on its result axes reach. */
function flatten({ to }: Group, shape: Shape, picks: readonly Pick[]): Pick {
  return to.reduce<Pick>(
    (outer, axis) => {
      const [pick, length] = [picks[axis], shape[axis]];
      if (isSpan(outer) && isSpan(pick) && (outer.length === 1 || pick.length === length)) {
        return span(outer.start * length + pick.start, outer.length * pick.length);
      }
      const inner = listOf(pick);
      return fromList(listOf(outer).flatMap((row) => inner.map((at) => row * length + at)));
    },
    span(0, 1),
  );
}

/** Picks on the input that cover `picks` on the result, and for each group what to keep of them if they cover more. */
function cover({ inputs: [input], shape, params: groups }: LazyArray<readonly Group[]>, picks: readonly Pick[]) {
  const covering: Pick[] = input.shape.map((length) => span(0, length));
  const keep = groups.map((group) => {
    const flat = flatten(group, shape, picks);
    if (group.from.length === 1) {
      covering[group.from[0]] = flat;
      return span(0, flat.length);
    }
    const ends = isSpan(flat) ? [flat.start, flat.start + flat.length - 1] : listOf(flat).toSorted((a, b) => a - b);
    const [first, last] = [ends[0], ends[ends.length - 1]];
    let origin = 0;
    for (const [i, stride] of stridesOf(lengthsOf(group.from, input.shape)).entries()) {
      const [low, high] = [first, last].map((at) => Math.floor((at - origin) / stride));
      covering[group.from[i]] = span(low, high - low + 1);
      origin += low * stride;
      if (high > low) break;
    }
    return isSpan(flat) ? span(first - origin, flat.length) : fromList(listOf(flat).map((at) => at - origin));
  });
  const covered = groups.map((group) => sizeOf(group.from.map((axis) => covering[axis].length)));
  const exact = keep.every((pick, i) => isSpan(pick) && pick.length === covered[i]);
  return { covering, covered, keep, exact };
}

const reshapeKernel = engineKernel<readonly Group[]>("reshape", {
  async read(node, box, context) {
    const { covering, covered, keep } = cover(node, picksOfBox(box));
    const block = await readPicks(node.inputs[0], covering, context);
    return { ...take({ ...block, shape: covered }, keep), shape: box.shape };
  },
  readStored(node, box, context, allocator) {
    const { covering, exact } = cover(node, picksOfBox(box));
    const inner = exact ? boxOfPicks(covering) : undefined;
    if (!inner) return undefined;
    const reading = context.readStored(node.inputs[0], inner, allocator);
    return reading.then((tile) => ({ ...tile, array: { ...tile.array, shape: box.shape } }));
  },
  narrow(node, picks, narrow) {
    const cutsJoinedAxes = ({ from, to }: Group) =>
      from.length > 1 && to.some((axis) => !isSpan(picks[axis]) || picks[axis].length < node.shape[axis]);
    if (node.params.some(cutsJoinedAxes)) return undefined;
    const shape = picks.map((pick) => pick.length);
    return reshape(narrow(node.inputs[0], cover(node, picks).covering), shape);
  },
});

function reshapeChunks(array: LazyArray, shape: Shape, groups: readonly Group[]): AxisChunks[] {
  const chunks: AxisChunks[] = shape.map(() => 1);
  for (const { from, to } of groups) {
    if (from.length === 1 && to.length === 1) {
      chunks[to[0]] = array.chunks[from[0]];
      continue;
    }
    const first = from.findIndex((axis) => array.chunks[axis] !== 1);
    let run =
      first < 0 ? 1 : longestChunk(array.chunks[from[first]]) * sizeOf(lengthsOf(from.slice(first + 1), array.shape));
    for (const axis of to.toReversed()) {
      chunks[axis] = Math.min(shape[axis], run);
      run = Math.ceil(run / shape[axis]);
    }
  }
  return chunks;
}

/** The same values in row-major order under another shape. */
export function reshape<A extends AnyArray>(array: A, shape: Shape): A {
  if (sizeOf(shape) !== sizeOf(array.shape) || !shape.every((length) => Number.isInteger(length) && length >= 0)) {
    throw new CubesError("bad-shape", `cannot reshape ${formatShape(array.shape)} to ${formatShape(shape)}`);
  }
  if (sameShape(array.shape, shape)) return array;
  if (!isLazy(array)) return { ...array, shape };
  if (isNode(array, reshapeKernel) && isLazy(array.inputs[0])) return reshape(array.inputs[0], shape) as A;
  const groups = groupAxes(array.shape, shape);
  return viewOf(reshapeKernel, array, { shape, params: groups, chunks: reshapeChunks(array, shape, groups) }) as A;
}

/** Adds leading length-1 axes, which is how arrays of different rank are lined up. */
export const toRank = <A extends AnyArray>(array: A, rank: number): A =>
  reshape(array, [...new Array<number>(Math.max(0, rank - array.shape.length)).fill(1), ...array.shape]);
