// Sums and extremes.
import { builtIn } from "../../expression/registry.js";
import { updateInPlace } from "../../simd/in-place.js";
import { defineReducer, type Gathered, type ReducerOutput } from "../reducer.js";

function summing(name: string, allowsEmpty: boolean, finish: (gathered: Gathered) => ReducerOutput) {
  return defineReducer<unknown>(builtIn(name), {
    inputs: 1,
    allowsEmpty,
    loop: 0,
    columns: (weighted) => (weighted ? [0, 0] : [0]),
    accumulate(columns, cell, values, weight) {
      columns[0][cell] += weight * values[0];
      if (columns.length > 1) columns[1][cell] += weight;
    },
    combine(total, part) {
      for (const [i, column] of total.entries()) updateInPlace("add", column, part[i]);
    },
    finish: (gathered) => [finish(gathered)],
  });
}

function maskZeros(weights: Float64Array): Uint8Array {
  const mask = new Uint8Array(weights.length);
  for (let i = 0; i < weights.length; i++) if (weights[i] === 0) mask[i] = 1;
  return mask;
}

export const sum = summing("sum", false, ({ columns }) => ({ values: columns[0] }));
export const count = summing("count", true, ({ counts }) => ({ values: counts }));
export const weightSum = summing("weightSum", true, ({ columns, counts }) => ({ values: columns[1] ?? counts }));
export const mean = summing("mean", false, ({ columns: [sums, weights], counts }) => {
  updateInPlace("divide", sums, weights ?? counts);
  return { values: sums, mask: weights && maskZeros(weights) };
});

/** The greatest is kept as the least of the negated values. */
function extreme(name: string, sign: 1 | -1) {
  return defineReducer<unknown>(builtIn(name), {
    inputs: 1,
    loop: sign === 1 ? 1 : 2,
    columns: () => [Infinity],
    accumulate(columns, cell, values) {
      columns[0][cell] = Math.min(columns[0][cell], sign * values[0]);
    },
    combine: ([total], [part]) => updateInPlace("minimum", total, part),
    finish({ columns: [values] }) {
      if (sign === -1) updateInPlace("divide", values, Float64Array.of(sign));
      return [{ values }];
    },
  });
}

export const minimum = extreme("minimum", 1);
export const maximum = extreme("maximum", -1);
