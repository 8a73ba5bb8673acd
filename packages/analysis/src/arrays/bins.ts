// Statistics of scattered values within the cells of a grid, in one pass and with memory for the grid alone.
import {
  type AnyArray,
  applyBlocks,
  broadcast,
  cast,
  defineBlockFunction,
  fillMissing,
  ndarray,
  reshape,
  sizeOf,
  toFloat64,
} from "@cubes/lazy";
import { type Columns, defineReducer, reduceWith } from "@cubes/lazy/plugin";
import { origin, range, readAll } from "./blocks.js";

/** Ascending cells along one axis. Each holds its lower edge, and the last its upper edge too. */
export interface Bins {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** Positions are moved by whole turns of this to reach the grid. */
  readonly modulus?: number | undefined;
}

/** What the first axis of the result holds. */
export const [COUNT, MEAN, DEVIATION, EARLIEST, LATEST] = [0, 1, 2, 3, 4];

interface Limits {
  readonly ddof: number;
  readonly minCount: number;
}

/** The cell that holds a position, or -1. */
function cellOf({ lows, highs, modulus }: Bins, given: number): number {
  const turns = modulus === undefined ? 0 : Math.floor((given - lows[0]) / modulus);
  const position = turns === 0 ? given : given - turns * (modulus as number);
  let low = 0;
  let high = lows.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (lows[middle] <= position) low = middle + 1;
    else high = middle;
  }
  return position < highs[low - 1] || (low === lows.length && position === highs[low - 1]) ? low - 1 : -1;
}

const cellsFunction = defineBlockFunction<readonly Bins[]>(
  origin("binCells", import.meta.url),
  async (blocks, axes, { dtype, shape }, context) => {
    const cells = new Int32Array(sizeOf(shape));
    for (const [axis, bins] of axes.entries()) {
      const positions = toFloat64(await readAll(broadcast(blocks[axis], shape), context));
      for (let i = 0; i < cells.length; i++) {
        const index = cells[i] < 0 ? -1 : cellOf(bins, positions[i]);
        cells[i] = index < 0 ? -1 : cells[i] * bins.lows.length + index;
      }
    }
    return { dtype, shape, values: cells };
  },
);

/** Welford's update, which keeps the spread exact when the mean is large. A time of NaN is not known. */
function include(columns: Columns, cell: number, count: number, mean: number, earliest: number, latest: number): void {
  const before = columns[COUNT][cell];
  const distance = mean - columns[MEAN][cell];
  columns[COUNT][cell] += count;
  columns[MEAN][cell] += (distance * count) / (before + count);
  columns[DEVIATION][cell] += count * distance * (mean - columns[MEAN][cell]);
  if (earliest < columns[EARLIEST][cell]) columns[EARLIEST][cell] = earliest;
  if (latest > columns[LATEST][cell]) columns[LATEST][cell] = latest;
}

/** Its inputs are the values and their times. */
const summary = defineReducer<Limits>(origin("binSummary", import.meta.url), {
  inputs: 2,
  outputs: 5,
  allowsEmpty: true,
  columns: () => [0, 0, 0, Infinity, -Infinity],
  accumulate: (columns, cell, values) => include(columns, cell, 1, values[0], values[1], values[1]),
  combine(total, [counts, means, squares, earliest, latest]) {
    for (let cell = 0; cell < counts.length; cell++) {
      if (counts[cell] === 0) continue;
      if (total[COUNT][cell] === 0) total[MEAN][cell] = means[cell];
      include(total, cell, counts[cell], means[cell], earliest[cell], latest[cell]);
      total[DEVIATION][cell] += squares[cell];
    }
  },
  finish({ columns }, { ddof, minCount }) {
    const [counts, , squares, earliest, latest] = columns;
    const [few, noSpread, noTime] = range(3).map(() => new Uint8Array(counts.length));
    for (let cell = 0; cell < counts.length; cell++) {
      squares[cell] = Math.sqrt(squares[cell] / (counts[cell] - ddof));
      few[cell] = Number(counts[cell] < minCount);
      noSpread[cell] = Number(counts[cell] < minCount || counts[cell] <= ddof);
      noTime[cell] = Number(earliest[cell] > latest[cell]);
    }
    return [undefined, few, noSpread, noTime, noTime].map((mask, i) => ({ values: columns[i], mask }));
  },
});

export interface Scattered {
  readonly values: AnyArray;
  /** Along each axis of the grid. They have the values' rank, as do the times. */
  readonly positions: readonly AnyArray[];
  readonly times: AnyArray | undefined;
}

export function binned({ values, positions, times }: Scattered, axes: readonly Bins[], params: Limits): AnyArray {
  const shape = axes.map(({ lows }) => lows.length);
  const bins = applyBlocks(cellsFunction, positions, { dtype: "int32", params: axes, work: 20 * axes.length });
  const known = times ? fillMissing(cast(times, "float64"), Number.NaN) : ndarray(0);
  // A single value has no axis for the bins to take the place of.
  const lifted = reshape(values, [1, ...values.shape]);
  const cells = { bins, count: sizeOf(shape) };
  const fields = reduceWith(summary, [lifted, known], { params, axes: range(lifted.shape.length), cells });
  return reshape(fields, [fields.shape[0], ...shape]);
}
