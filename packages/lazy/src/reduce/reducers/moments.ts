// Spreads of one input and of two. Sums are of differences from the first value met, the shift, which keeps them exact
// when the mean is large.
import { builtIn } from "../../expression/registry.js";
import { type Columns, defineReducer, type Gathered, type Reducer, type ReducerOutput } from "../reducer.js";

// The columns. Each input has a shift, a sum and a sum of squares. With weights, their squares come last.
const WEIGHT = 0;
const [FIRST, SECOND] = [1, 4];
const [SUM, SQUARES] = [1, 2];
const PRODUCTS = 7;

const ONE_INPUT = [Number.NaN, 0, 0];

/** Adds a value to an input's columns, and gives it less the shift. */
function addValue(columns: Columns, input: number, cell: number, value: number, weight: number): number {
  if (Number.isNaN(columns[input][cell])) columns[input][cell] = value;
  const difference = value - columns[input][cell];
  columns[input + SUM][cell] += weight * difference;
  columns[input + SQUARES][cell] += weight * difference * difference;
  return difference;
}

function addWeight(columns: Columns, last: number, cell: number, weight: number): void {
  columns[WEIGHT][cell] += weight;
  if (columns.length > last + 1) columns[last + 1][cell] += weight * weight;
}

/** Adds a part's sums of one input, moved to the total's shift. It gives how far they moved. */
function combineInput(total: Columns, part: Columns, input: number, cell: number): number {
  const shift = part[input][cell];
  if (Number.isNaN(total[input][cell])) total[input][cell] = shift;
  const distance = Number.isNaN(shift) ? 0 : shift - total[input][cell];
  const sum = part[input + SUM][cell];
  const weight = part[WEIGHT][cell];
  total[input + SUM][cell] += sum + distance * weight;
  total[input + SQUARES][cell] += part[input + SQUARES][cell] + distance * (2 * sum + distance * weight);
  return distance;
}

function combineWeights(total: Columns, part: Columns, last: number, cell: number): void {
  total[WEIGHT][cell] += part[WEIGHT][cell];
  if (total.length > last + 1) total[last + 1][cell] += part[last + 1][cell];
}

/** The weighted sum of squared differences from the mean. */
function scatterOf(columns: Columns, input: number, cell: number): number {
  const sum = columns[input + SUM][cell];
  return Math.max(0, columns[input + SQUARES][cell] - (sum * sum) / columns[WEIGHT][cell]);
}

/** The same for products of the two inputs. */
function jointScatterOf(columns: Columns, cell: number): number {
  const sums = columns[FIRST + SUM][cell] * columns[SECOND + SUM][cell];
  return columns[PRODUCTS][cell] - sums / columns[WEIGHT][cell];
}

/** Divides by the degrees of freedom. With weights they follow the effective sample size, whatever the weights' scale. */
function perDegree({ columns, weighted }: Gathered, ddof: number, scatter: (cell: number) => number): ReducerOutput {
  const weights = columns[WEIGHT];
  const weightSquares = weighted ? columns[columns.length - 1] : weights;
  const [values, mask] = [columns[FIRST], new Uint8Array(weights.length)];
  for (let cell = 0; cell < weights.length; cell++) {
    const weight = weights[cell];
    const divisor = weight - (ddof * weightSquares[cell]) / weight;
    if (divisor > 1e-14 * weight) values[cell] = scatter(cell) / divisor;
    else if (Number.isNaN(weight)) values[cell] = Number.NaN;
    else mask[cell] = 1;
  }
  return { values, mask };
}

interface Degrees {
  readonly ddof: number;
}

const spread: Reducer<Degrees> = {
  inputs: 1,
  loop: 3,
  columns: (weighted) => [0, ...ONE_INPUT, ...(weighted ? [0] : [])],
  accumulate(columns, cell, values, weight) {
    addWeight(columns, FIRST + SQUARES, cell, weight);
    if (weight !== 0) addValue(columns, FIRST, cell, values[0], weight);
  },
  combine(total, part) {
    for (let cell = 0; cell < total[WEIGHT].length; cell++) {
      combineInput(total, part, FIRST, cell);
      combineWeights(total, part, FIRST + SQUARES, cell);
    }
  },
  finish: (gathered, { ddof }) => [perDegree(gathered, ddof, (cell) => scatterOf(gathered.columns, FIRST, cell))],
};

export const variance = defineReducer(builtIn("variance"), spread);

export const standardDeviation = defineReducer<Degrees>(builtIn("standardDeviation"), {
  ...spread,
  finish(gathered, params) {
    const [{ values, mask }] = spread.finish(gathered, params);
    for (let cell = 0; cell < values.length; cell++) values[cell] = Math.sqrt(values[cell]);
    return [{ values, mask }];
  },
});

/** The moments of two inputs. Add a `finish` that reads them with `pairMomentsAt`, for a trend or a regression. */
export const pairMoments: Omit<Reducer, "finish"> = {
  inputs: 2,
  loop: 4,
  columns: (weighted) => [0, ...ONE_INPUT, ...ONE_INPUT, 0, ...(weighted ? [0] : [])],
  accumulate(columns, cell, values, weight) {
    addWeight(columns, PRODUCTS, cell, weight);
    if (weight === 0) return;
    const x = addValue(columns, FIRST, cell, values[0], weight);
    const y = addValue(columns, SECOND, cell, values[1], weight);
    columns[PRODUCTS][cell] += weight * x * y;
  },
  combine(total, part) {
    for (let cell = 0; cell < total[WEIGHT].length; cell++) {
      const dx = combineInput(total, part, FIRST, cell);
      const dy = combineInput(total, part, SECOND, cell);
      const moved = dx * part[SECOND + SUM][cell] + dy * part[FIRST + SUM][cell] + dx * dy * part[WEIGHT][cell];
      total[PRODUCTS][cell] += part[PRODUCTS][cell] + moved;
      combineWeights(total, part, PRODUCTS, cell);
    }
  },
};

/** `xx`, `yy` and `xy` are weighted sums of the products of differences from the means. */
export interface PairMoments {
  readonly weight: number;
  readonly meanX: number;
  readonly meanY: number;
  readonly xx: number;
  readonly yy: number;
  readonly xy: number;
}

export function pairMomentsAt(columns: Columns, cell: number): PairMoments {
  const weight = columns[WEIGHT][cell];
  return {
    weight,
    meanX: columns[FIRST][cell] + columns[FIRST + SUM][cell] / weight,
    meanY: columns[SECOND][cell] + columns[SECOND + SUM][cell] / weight,
    xx: scatterOf(columns, FIRST, cell),
    yy: scatterOf(columns, SECOND, cell),
    xy: jointScatterOf(columns, cell),
  };
}

/** An input's scatter with the values that stood alone, and how far those move its mean. */
function withAlone(columns: Columns, input: number, alone: Columns | undefined, cell: number) {
  const [weight, extra] = [columns[WEIGHT][cell], alone ? alone[WEIGHT][cell] : 0];
  if (!alone || extra === 0) return { scatter: scatterOf(columns, input, cell), moved: 0 };
  if (weight === 0) return { scatter: scatterOf(alone, FIRST, cell), moved: 0 };
  const shifts = alone[FIRST][cell] - columns[input][cell];
  const gap = shifts + alone[FIRST + SUM][cell] / extra - columns[input + SUM][cell] / weight;
  const moved = (gap * extra) / (weight + extra);
  return { scatter: scatterOf(columns, input, cell) + scatterOf(alone, FIRST, cell) + weight * gap * moved, moved };
}

function correlate({ columns, alone }: Gathered): ReducerOutput[] {
  const weights = columns[WEIGHT];
  const [values, mask] = [new Float64Array(weights.length), new Uint8Array(weights.length)];
  for (let cell = 0; cell < weights.length; cell++) {
    const x = withAlone(columns, FIRST, alone?.[0], cell);
    const y = withAlone(columns, SECOND, alone?.[1], cell);
    const scale = Math.sqrt(x.scatter) * Math.sqrt(y.scatter);
    const products = jointScatterOf(columns, cell) + weights[cell] * x.moved * y.moved;
    values[cell] = Math.max(-1, Math.min(1, products / scale));
    mask[cell] = Number(scale === 0 || weights[cell] === 0);
  }
  return [{ values, mask }];
}

/** Pearson's r over the positions that both inputs have. It is missing where either does not vary. */
export const correlation = defineReducer<unknown>(builtIn("correlation"), { ...pairMoments, finish: correlate });

/** The same, except that each input's mean and spread use all its own values. */
export const correlationOfAll = defineReducer<unknown>(builtIn("correlationOfAll"), {
  ...pairMoments,
  alone: spread,
  finish: correlate,
});
