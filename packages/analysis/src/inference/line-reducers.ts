// Least-squares lines and sample means, gathered in one pass. Each reducer reads the values and then the predictor.
import {
  type Columns,
  defineReducer,
  type Gathered,
  pairMoments,
  pairMomentsAt,
  type Reducer,
  type ReducerOutput,
} from "@cubes/lazy/plugin";
import { origin } from "../arrays/blocks.js";
import { effectiveCount, serialMoments } from "./serial-moments.js";

/** The outputs that `atCell` gives for each cell. It gives undefined for one that is missing. */
function outputsOf(count: number, cells: number, atCell: (cell: number) => readonly (number | undefined)[]) {
  const outputs = Array.from({ length: count }, () => ({
    values: new Float64Array(cells),
    mask: new Uint8Array(cells),
  }));
  for (let cell = 0; cell < cells; cell++) {
    const found = atCell(cell);
    for (let i = 0; i < count; i++) {
      outputs[i].values[cell] = found[i] ?? 0;
      outputs[i].mask[cell] = Number(found[i] === undefined);
    }
  }
  return outputs satisfies ReducerOutput[];
}

/** It is undefined where the predictor does not vary. */
function lineAt(columns: Columns, cell: number) {
  const { weight, meanX: mean, meanY: centre, xx: scatter, yy: spread, xy: joint } = pairMomentsAt(columns, cell);
  if (weight === 0 || spread === 0) return undefined;
  const slope = joint / spread;
  return { slope, mean, centre, spread, unexplained: Math.max(0, scatter - slope * joint) };
}

/** How many independent values a cell has had, given the line through them. */
type Counting = (gathered: Gathered, cell: number, slope: number) => number;

const countAll: Counting = ({ counts }, cell) => counts[cell];

const slopeFinish = (counting: Counting) => (gathered: Gathered) =>
  outputsOf(3, gathered.counts.length, (cell) => {
    const line = lineAt(gathered.columns, cell);
    if (!line) return [];
    const freedom = counting(gathered, cell, line.slope) - 2;
    return freedom <= 0 ? [line.slope] : [line.slope, Math.sqrt(line.unexplained / freedom / line.spread), freedom];
  });

const sampleFinish = (counting: Counting) => (gathered: Gathered) =>
  outputsOf(3, gathered.counts.length, (cell) => {
    const { meanX: mean, xx: scatter } = pairMomentsAt(gathered.columns, cell);
    const count = counting(gathered, cell, 0);
    return count <= 1 ? [mean] : [mean, scatter / (gathered.counts[cell] - 1), count];
  });

const define = (name: string, reducer: Reducer) => defineReducer(origin(name, import.meta.url), reducer);

/** The slope and the intercept. With `keepMean` they are those of the parallel line whose mean is zero. */
export const line = defineReducer<{ keepMean?: boolean | undefined }>(origin("line", import.meta.url), {
  ...pairMoments,
  outputs: 2,
  finish: ({ columns, counts }, { keepMean }) =>
    outputsOf(2, counts.length, (cell) => {
      const found = lineAt(columns, cell);
      return found ? [found.slope, (keepMean ? 0 : found.mean) - found.slope * found.centre] : [];
    }),
});

/** The slope, its standard error and the degrees of freedom. */
export const slope = define("slope", { ...pairMoments, outputs: 3, finish: slopeFinish(countAll) });
export const serialSlope = define("serialSlope", { ...serialMoments, outputs: 3, finish: slopeFinish(effectiveCount) });

/** The mean, the variance and the number of independent values. The predictor plays no part. */
export const sample = define("sample", { ...pairMoments, outputs: 3, finish: sampleFinish(countAll) });
export const serialSample = define("serialSample", {
  ...serialMoments,
  outputs: 3,
  finish: sampleFinish(effectiveCount),
});
