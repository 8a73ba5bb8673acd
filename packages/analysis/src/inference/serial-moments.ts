// The moments of a series and of its steps, from which the autocorrelation about any line follows without a second pass.
import { type Columns, type Gathered, pairMoments, pairMomentsAt, type Reducer } from "@cubes/lazy/plugin";

// After the columns of `pairMoments` come the first and the last entry met, and sums over steps between neighbours.
const FIRST = 9;
const LAST = FIRST + 3;
const STEPS = LAST + 3;
const [VALUE, PREDICTOR, PLACE] = [0, 1, 2];
const [VALUE_SQUARES, PRODUCTS, PREDICTOR_SQUARES] = [STEPS + 1, STEPS + 2, STEPS + 3];

function setEntry(columns: Columns, end: number, cell: number, value: number, predictor: number, place: number): void {
  columns[end + VALUE][cell] = value;
  columns[end + PREDICTOR][cell] = predictor;
  columns[end + PLACE][cell] = place;
}

/** Notes the step from the last entry to the next one, if they are neighbours. */
function stepTo(columns: Columns, cell: number, value: number, predictor: number, place: number): void {
  const previous = columns[LAST + PLACE][cell];
  if (Number.isNaN(previous)) setEntry(columns, FIRST, cell, value, predictor, place);
  if (place !== previous + 1) return;
  const rise = value - columns[LAST + VALUE][cell];
  const run = predictor - columns[LAST + PREDICTOR][cell];
  columns[STEPS][cell]++;
  columns[VALUE_SQUARES][cell] += rise * rise;
  columns[PRODUCTS][cell] += rise * run;
  columns[PREDICTOR_SQUARES][cell] += run * run;
}

/** For one axis, without weights. Its third input numbers the positions, so that neighbours differ by 1. */
export const serialMoments: Omit<Reducer, "finish"> = {
  inputs: 3,
  columns: () => [...pairMoments.columns(true), ...new Array<number>(6).fill(Number.NaN), 0, 0, 0, 0],
  accumulate(columns, cell, values) {
    pairMoments.accumulate(columns, cell, values, 1);
    stepTo(columns, cell, values[VALUE], values[PREDICTOR], values[PLACE]);
    setEntry(columns, LAST, cell, values[VALUE], values[PREDICTOR], values[PLACE]);
  },
  combine(total, part) {
    pairMoments.combine(total, part);
    for (let cell = 0; cell < total[STEPS].length; cell++) {
      if (Number.isNaN(part[FIRST + PLACE][cell])) continue;
      stepTo(total, cell, part[FIRST + VALUE][cell], part[FIRST + PREDICTOR][cell], part[FIRST + PLACE][cell]);
      setEntry(total, LAST, cell, part[LAST + VALUE][cell], part[LAST + PREDICTOR][cell], part[LAST + PLACE][cell]);
      for (let sum = STEPS; sum <= PREDICTOR_SQUARES; sum++) total[sum][cell] += part[sum][cell];
    }
  },
};

/**
 * n (1 - r) / (1 + r), where r is the lag-1 autocorrelation of the residuals about a line of this slope. It is never
 * more than n, and is 0 if no two values are neighbours, since r is then unknown.
 */
export function effectiveCount({ columns, counts }: Gathered, cell: number, slope: number): number {
  const [count, steps] = [counts[cell], columns[STEPS][cell]];
  if (steps === 0) return 0;
  const { meanX: mean, meanY: centre, xx: scatter, xy: joint } = pairMomentsAt(columns, cell);
  const squares = scatter - slope * joint;
  if (squares <= 0) return count;
  const residualAt = (end: number) =>
    columns[end + VALUE][cell] - mean - slope * (columns[end + PREDICTOR][cell] - centre);
  const stepSquares =
    columns[VALUE_SQUARES][cell] - 2 * slope * columns[PRODUCTS][cell] + slope ** 2 * columns[PREDICTOR_SQUARES][cell];
  // Steps that gaps have taken away are supposed to be like the others.
  const allSteps = (stepSquares * (count - 1)) / steps;
  const r = Math.max(0, 1 - (allSteps + residualAt(FIRST) ** 2 + residualAt(LAST) ** 2) / (2 * squares));
  return (count * (1 - r)) / (1 + r);
}
