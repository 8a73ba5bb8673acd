// Statistics that see one whole column at a time: peaks and users' own.
import { type AnyArray, CubesError, type DType, defineBlockFunction, sizeOf, toFloat64 } from "@cubes/lazy";
import { applyColumns } from "@cubes/lazy/plugin";
import { maskingNaN, origin, sizeAlong } from "./blocks.js";
import { columnsOf, tooFew } from "./columns.js";
import { peakOf } from "./peak.js";
import { type CodeOf, loadCode } from "./user-code.js";

/** Sums up some values, among which a missing one is NaN. A result of `null` or NaN is missing. */
export type ColumnStatistic = (values: Float64Array, weights?: Float64Array) => number | null;

interface Params {
  readonly code: "peak" | CodeOf<ColumnStatistic>;
  readonly axes: readonly number[];
  readonly mdtol: number;
}

const statisticFunction = defineBlockFunction<Params>(
  origin("columnStatistic", import.meta.url),
  async (blocks, { code, axes, mdtol }, { dtype, shape }, context) => {
    const statistic: ColumnStatistic = code === "peak" ? peakOf : await loadCode(code, context);
    const columns = await Promise.all(blocks.map((block) => columnsOf(block, blocks[0].shape, axes, context)));
    const [values, weights] = columns.map(toFloat64);
    const [mask, unweighed] = columns.map((column) => column.mask);
    const rows = sizeAlong(blocks[0].shape, axes);
    const results = new Float64Array(sizeOf(shape)).fill(Number.NaN);
    for (let cell = 0, first = 0; cell < results.length; cell++, first += rows) {
      // Copies, since users' functions like to sort.
      const column = values.slice(first, first + rows);
      let present = rows;
      for (let row = 0; (mask || unweighed) && row < rows; row++) {
        if (!mask?.[first + row] && !unweighed?.[first + row]) continue;
        column[row] = Number.NaN;
        present--;
      }
      if (tooFew(present, rows, mdtol)) continue;
      const result = statistic(column, weights?.slice(first, first + rows));
      if (result !== null && typeof result !== "number") {
        throw new CubesError("bad-result", `an aggregator must give a number or null, not ${typeof result}`);
      }
      results[cell] = result ?? Number.NaN;
    }
    return maskingNaN(results, shape, dtype);
  },
);

/** Reduces `axes` to length 1. The inputs are the data and, if there are any, its weights. */
export function columnStatistic(inputs: readonly AnyArray[], params: Params, dtype: DType): AnyArray {
  const axes = params.axes.toSorted((a, b) => a - b);
  const lengths = axes.map(() => 1);
  return applyColumns(statisticFunction, inputs, { dtype, params: { ...params, axes }, axes, lengths, work: 100 });
}
