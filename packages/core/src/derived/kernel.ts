import {
  type DType,
  defineBlockFunction,
  type NdArray,
  type NumberArray,
  type Shape,
  sizeOf,
  toFloat64,
} from "@cubes/lazy";
import { allocate, indicesOf, stridesOf } from "@cubes/lazy/plugin";
import { type FormulaName, formulas } from "./formulas.js";

/** Evaluates a formula in double precision over its terms, which have the result's rank and are not expanded. */
export function evaluate(
  terms: readonly NdArray[],
  formula: FormulaName,
  { dtype, shape }: { readonly dtype: DType; readonly shape: Shape },
): NdArray {
  const rule = formulas[formula].evaluate;
  // Missing terms are NaN here, so a result is missing only if the rule for its level uses one.
  const sources = terms.map(toFloat64);
  const strides = terms.map((term) => stridesOf(term.shape).map((n, axis) => (term.shape[axis] === 1 ? 0 : n)));
  const last = shape.length - 1;
  const varying = terms.flatMap((_, t) => (strides[t][last] === 0 ? [] : [t]));
  const values = allocate(dtype, sizeOf(shape)) as NumberArray;
  const mask = terms.some((term) => term.mask) ? new Uint8Array(values.length) : undefined;
  const [current, starts] = [new Float64Array(terms.length), terms.map(() => 0)];
  let at = 0;
  for (const index of indicesOf(shape.slice(0, last))) {
    for (let t = 0; t < terms.length; t++) {
      starts[t] = 0;
      for (let axis = 0; axis < last; axis++) starts[t] += index[axis] * strides[t][axis];
      current[t] = sources[t][starts[t]];
    }
    for (let i = 0; i < shape[last]; i++, at++) {
      for (const t of varying) current[t] = sources[t][starts[t] + i];
      values[at] = rule(current);
      if (mask && Number.isNaN(values[at])) mask[at] = 1;
    }
  }
  return mask?.includes(1) ? { dtype, shape, values, mask } : { dtype, shape, values };
}

export const evaluateBlock = defineBlockFunction<FormulaName>(
  { module: "@cubes/core", name: "derive", url: import.meta.url },
  evaluate,
);
