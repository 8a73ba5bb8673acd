// The latitude or longitude of each point of a reduced grid, which may run to millions, so is worked out on demand.
import type { LazyArray } from "@cubes/lazy";
import { defineKernel, lazyArray } from "@cubes/lazy/plugin";

/** For each row, its number of points, its first value and the step to the next. */
export interface RowRuns {
  readonly counts: readonly number[];
  readonly firsts: readonly number[];
  readonly steps: readonly number[];
}

const runsKernel = defineKernel<RowRuns>(
  { module: "@cubes/grib", name: "reduced-grid", url: import.meta.url },
  {
    async read({ params: { counts, firsts, steps } }, { start: [start], shape }, _context, allocate) {
      const values = allocate() as Float64Array;
      let rowStart = -start;
      for (const [row, count] of counts.entries()) {
        const end = Math.min(count, shape[0] - rowStart);
        for (let i = Math.max(0, -rowStart); i < end; i++) values[rowStart + i] = firsts[row] + i * steps[row];
        rowStart += count;
      }
      return { dtype: "float64", shape, values };
    },
  },
);

export const runsArray = (params: RowRuns, size: number): LazyArray =>
  lazyArray(runsKernel, { dtype: "float64", shape: [size], params });
