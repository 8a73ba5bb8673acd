// A statistic of every window of consecutive positions along one axis.
import {
  type AnyArray,
  type Box,
  defineKernel,
  isLazy,
  lazyArray,
  Mosaic,
  type NdArray,
  ndarray,
  rechunk,
  reshape,
  sizeOf,
  type TaskContext,
} from "@cubes/lazy";
import { along, chunkShape, fitTile, offsetWithin, origin, piecesOf, range, readAll, readBroadcast } from "./blocks.js";
import { LARGEST_PIECE_BYTES } from "./columns.js";
import { summariseEqualGroups } from "./groups.js";
import { slide, slides, type Windows } from "./sliding.js";
import { summarise } from "./statistic.js";

/** A block gives this many times a window's length of results, so that little is read twice. */
const WINDOWS_PER_BLOCK = 4;
/** How many values of overlapping windows are laid out at once. */
const UNFOLDED_VALUES = 1 << 18;

function unfoldedStatistic(inputs: readonly AnyArray[], windows: Windows, first: number, count: number): AnyArray {
  const { statistic, axis, length, taps } = windows;
  const groups = range(count, first).map((start) => range(length, start));
  if (!taps) return summariseEqualGroups(statistic, inputs, axis, groups);
  const [data] = inputs;
  const unfolded = reshape(along(data, axis, groups.flat()), data.shape.toSpliced(axis, 1, count, length));
  const weights = ndarray(taps, { shape: unfolded.shape.map((_, i) => (i === axis + 1 ? length : 1)) });
  const result = summarise(statistic, unfolded, [axis + 1], weights);
  return reshape(result, result.shape.toSpliced(axis + 2, 1));
}

/** Places the results of all the windows in `blocks` at `start`. */
async function placeWindows(
  blocks: NdArray[],
  windows: Windows,
  result: Mosaic,
  start: number[],
  context: TaskContext,
) {
  const { axis, length } = windows;
  const { shape } = blocks[0];
  const count = shape[axis] - length + 1;
  const step = Math.ceil(UNFOLDED_VALUES / (length * sizeOf(shape.with(axis, 1))));
  for (let first = 0; first < count; first += step) {
    const part = await readAll(unfoldedStatistic(blocks, windows, first, Math.min(step, count - first)), context);
    result.place(part, start.with(axis + 1, start[axis + 1] + first));
  }
}

const windowsKernel = defineKernel<Windows>(origin("windows", import.meta.url), {
  async read({ dtype, inputs, params }, box, context) {
    const { statistic, axis, length } = params;
    const [data] = inputs;
    const result = new Mosaic(dtype, box.shape);
    const needed: Box = {
      start: box.start.slice(1),
      shape: box.shape.slice(1).with(axis, box.shape[axis + 1] + length - 1),
    };
    const most = LARGEST_PIECE_BYTES / (((isLazy(data) ? data.footprint : 0) + 16) * needed.shape[axis]);
    const tile = fitTile(needed.shape.with(axis, 1), chunkShape(data), most, most).with(axis, needed.shape[axis]);
    for (const piece of piecesOf(needed, tile)) {
      const blocks = await Promise.all(inputs.map((input) => readBroadcast(input, piece, context)));
      const start = [0 - box.start[0], ...offsetWithin(piece, needed)];
      if (blocks.length === 1 && slides(statistic, data.dtype)) {
        const part = slide(blocks[0], params, piece.start[axis], dtype);
        result.place(reshape(part, [1, ...part.shape]), start);
      } else await placeWindows(blocks, params, result, start, context);
    }
    return result.finish();
  },
  span: ({ params: { axis, length } }, { shape }) =>
    shape.map((n, i) => (i === axis ? Math.min(n, (WINDOWS_PER_BLOCK + 1) * length) : 1)),
});

/** As `summarise`, with one position along the axis for each window. The inputs are the data and any weights. */
export function summariseWindows(inputs: readonly AnyArray[], windows: Windows): AnyArray {
  const { axis, length } = windows;
  const lazy = inputs.map((input) => rechunk(input));
  const sample = unfoldedStatistic(lazy, windows, 0, 1);
  const shape = sample.shape.with(axis + 1, lazy[0].shape[axis] - length + 1);
  const stored = chunkShape(lazy[0]);
  const chunks = [shape[0], ...stored.with(axis, Math.max(WINDOWS_PER_BLOCK * length, stored[axis]))];
  const [work, footprint] = [lazy[0].work + Math.min(length, 32), 2 * lazy[0].footprint + 8];
  return lazyArray(windowsKernel, { dtype: sample.dtype, shape, params: windows, inputs, chunks, work, footprint });
}
