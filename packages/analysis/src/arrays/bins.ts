// Statistics of scattered values within the cells of a grid, in one pass and with memory for the grid alone.
import {
  type AnyArray,
  broadcast,
  defineKernel,
  type LazyArray,
  lazyArray,
  rechunk,
  select,
  sizeOf,
  toFloat64,
} from "@cubes/lazy";
import { chunkShape, fitTile, fromDoubles, origin, piecesOf, readAll, readBroadcast, wholeBox } from "./blocks.js";

/** Ascending cells along one axis. Each holds its lower edge, and the last its upper edge too. */
export interface Bins {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** Positions are moved by whole turns of this to reach the grid. */
  readonly modulus?: number | undefined;
}

/** What the last axis of the result holds. */
export const [COUNT, MEAN, DEVIATION, EARLIEST, LATEST] = [0, 1, 2, 3, 4];
const FIELDS = 5;
const SLAB_VALUES = 1 << 18;

interface Binning {
  readonly axes: readonly Bins[];
  readonly ddof: number;
  readonly minCount: number;
}

/** The cell that holds a position, or -1. */
function cellOf({ lows, highs, modulus }: Bins, given: number): number {
  const turns = modulus === undefined ? 0 : Math.floor((given - lows[0]) / modulus);
  const position = turns === 0 ? given : given - turns * (modulus as number);
  let [low, high] = [0, lows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (lows[middle] <= position) low = middle + 1;
    else high = middle;
  }
  return position < highs[low - 1] || (low === lows.length && position === highs[low - 1]) ? low - 1 : -1;
}

/** Welford's update, which keeps the spread exact when the mean is large. */
function include(state: Float64Array, at: number, value: number, time: number): void {
  const count = ++state[at + COUNT];
  const distance = value - state[at + MEAN];
  state[at + MEAN] += distance / count;
  state[at + DEVIATION] += distance * (value - state[at + MEAN]);
  if (count === 1 || time < state[at + EARLIEST] || Number.isNaN(state[at + EARLIEST])) state[at + EARLIEST] = time;
  if (count === 1 || time > state[at + LATEST] || Number.isNaN(state[at + LATEST])) state[at + LATEST] = time;
}

function finish(state: Float64Array, { ddof, minCount }: Binning): Uint8Array {
  const mask = new Uint8Array(state.length);
  for (let at = 0; at < state.length; at += FIELDS) {
    const count = state[at + COUNT];
    state[at + DEVIATION] = Math.sqrt(state[at + DEVIATION] / (count - ddof));
    mask[at + MEAN] = Number(count < minCount);
    mask[at + DEVIATION] = Number(count < minCount || count <= ddof);
    mask[at + EARLIEST] = mask[at + LATEST] = Number(count === 0 || Number.isNaN(state[at + EARLIEST]));
  }
  return mask;
}

const binsKernel = defineKernel<Binning>(origin("bins", import.meta.url), {
  async read({ inputs, params }, box, context) {
    const [{ axes }, [data, ...others]] = [params, inputs];
    const shape = box.shape.with(-1, FIELDS);
    const state = new Float64Array(sizeOf(shape));
    for (const piece of piecesOf(
      wholeBox(data.shape),
      fitTile(data.shape, chunkShape(data), SLAB_VALUES, 16 * SLAB_VALUES),
    )) {
      const block = await context.read(data, piece);
      const expanded = async (input: AnyArray) =>
        toFloat64(await readAll(broadcast(await readBroadcast(input, piece, context), piece.shape), context));
      const [values, positions] = [toFloat64(block), await Promise.all(others.map(expanded))];
      const times = positions[axes.length];
      for (let i = 0; i < values.length; i++) {
        let cell = block.mask?.[i] ? -1 : 0;
        for (let axis = 0; axis < axes.length && cell >= 0; axis++) {
          const index = cellOf(axes[axis], positions[axis][i]) - box.start[axis];
          cell = index >= 0 && index < shape[axis] ? cell * shape[axis] + index : -1;
        }
        if (cell >= 0) include(state, cell * FIELDS, values[i], times ? times[i] : 0);
      }
    }
    const [start] = box.start.slice(-1);
    const all = fromDoubles(state, shape, "float64", finish(state, params));
    return select(all, [...axes.map(() => null), { start, stop: start + box.shape[axes.length] }]);
  },
});

/** The inputs are the values, their positions along each axis and, optionally, their times, all of one rank. */
export function binned(inputs: readonly AnyArray[], params: Binning): LazyArray {
  const shape = [...params.axes.map(({ lows }) => lows.length), FIELDS];
  const work = 1 + ((rechunk(inputs[0]).work + 20) * sizeOf(inputs[0].shape)) / sizeOf(shape);
  return lazyArray(binsKernel, { dtype: "float64", shape, params, inputs, chunks: shape, work, footprint: 10 });
}
