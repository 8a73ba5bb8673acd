// Reading scattered positions as a few boxes: what shares a chunk or lies close is read together.
import { type Box, indicesOf } from "../array/box.js";
import { Mosaic, take } from "../array/copy.js";
import { type NdArray, sizeOf } from "../array/ndarray.js";
import { fromList, isSpan, listOf, type Pick, pickAt } from "../array/picks.js";
import { type AxisChunks, chunkAround, longestChunk } from "../expression/chunks.js";
import { type AnyArray, chunksOf, isLazy, type TaskContext, workOf } from "../expression/node.js";

/** Reading this many unwanted values is cheaper than a separate read. */
const CHEAP_GAP = 256;
/** The most values in one read, unless a single chunk is larger. */
const LARGEST_READ = 1 << 21;

interface Run {
  readonly start: number;
  readonly length: number;
  readonly from: Pick;
  readonly to: Pick;
}

function runsAlong(pick: Pick, chunks: AxisChunks, cheapGap: number, longest: number): Run[] {
  const positions = listOf(pick);
  const order = positions.map((_, i) => i).sort((a, b) => positions[a] - positions[b]);
  const runs: Run[] = [];
  for (let first = 0, next = 1; first < order.length; first = next++) {
    const start = positions[order[first]];
    for (; next < order.length; next++) {
      const at = positions[order[next]];
      const [, chunkEnd] = chunkAround(chunks, positions[order[next - 1]]);
      if (at >= chunkEnd && (chunkAround(chunks, at)[0] - chunkEnd > cheapGap || at - start >= longest)) break;
    }
    const members = order.slice(first, next);
    const from = members.map((i) => positions[i] - start);
    runs.push({ start, length: from[from.length - 1] + 1, from: fromList(from), to: fromList(members) });
  }
  return runs;
}

/** The box that `picks` amount to, if they are unbroken and ascending. */
export function boxOfPicks(picks: readonly Pick[]): Box | undefined {
  if (!picks.every(isSpan)) return undefined;
  return { start: picks.map((pick) => pickAt(pick, 0)), shape: picks.map((pick) => pick.length) };
}

export async function readPicks(array: AnyArray, picks: readonly Pick[], context: TaskContext): Promise<NdArray> {
  if (!isLazy(array)) return take(array, picks);
  const box = boxOfPicks(picks);
  if (box) return context.read(array, box);
  const chunks = chunksOf(array);
  const runs: Run[][] = [];
  const lengths = picks.map((pick, axis) => (pick.length === 1 ? 1 : longestChunk(chunks[axis])));
  for (let axis = picks.length - 1; axis >= 0; axis--) {
    const inner = sizeOf(array.shape.slice(axis + 1)) * workOf(array);
    const others = sizeOf(lengths) / lengths[axis];
    runs[axis] = runsAlong(picks[axis], chunks[axis], CHEAP_GAP / inner, LARGEST_READ / others);
    lengths[axis] = runs[axis].reduce((longest, run) => Math.max(longest, run.length), 1);
  }
  const shape = picks.map((pick) => pick.length);
  const result = new Mosaic(array.dtype, shape);
  for (const index of indicesOf(runs.map((list) => list.length))) {
    const chosen = index.map((i, axis) => runs[axis][i]);
    const each = <K extends keyof Run>(key: K) => chosen.map((run) => run[key]);
    result.scatter(
      await context.read(array, { start: each("start"), shape: each("length") }),
      each("from"),
      each("to"),
    );
  }
  return result.finish();
}
