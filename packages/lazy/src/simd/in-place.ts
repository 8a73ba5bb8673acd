// Arithmetic on whole columns of doubles. A plain loop that runs only a few times is over before it has been optimised.
import { dtypeOf, type NumberArray } from "../array/dtype.js";
import { evaluate } from "../program/evaluate.js";
import type { BinaryOperation } from "../program/operations.js";
import type { Program } from "../program/program.js";

/** Changes `left`. `right` is as long as that, or is one value. */
export function updateInPlace(op: BinaryOperation, left: Float64Array, right: NumberArray): void {
  const blocks = [left, right].map((values) => ({ dtype: dtypeOf(values), shape: [values.length], values }));
  const program: Program = [
    ...blocks.map(({ dtype }, input) => ({ op: "load", input, dtype, args: [] }) as const),
    { op, dtype: "float64", args: [0, 1] },
  ];
  const { values } = evaluate(program, blocks, [left.length], () => left);
  if (values !== left) left.set(values as Float64Array);
}
