import { type AnyArray, applyBlocks, type DType, defineBlockFunction, toFloat64 } from "@cubes/lazy";
import { fromDoubles, origin } from "../arrays/blocks.js";

const twoSided = defineBlockFunction<undefined>(origin("pValue", import.meta.url), async (blocks, _, result) => {
  const { tailsBeyond } = await import("./tails.js");
  const [estimates, errors, freedoms] = blocks.map((block) => toFloat64(block));
  const [values, mask] = [new Float64Array(estimates.length), new Uint8Array(estimates.length)];
  for (let i = 0; i < values.length; i++) {
    // Data that never vary are no evidence either way.
    if (blocks.some((block) => block.mask?.[i]) || (estimates[i] === 0 && errors[i] === 0)) mask[i] = 1;
    else if (errors[i] !== 0) values[i] = tailsBeyond(estimates[i] / errors[i], freedoms[i]);
  }
  return fromDoubles(values, result.shape, result.dtype, mask);
});

/** An estimate, its standard error and its degrees of freedom, all of one shape. */
export type Estimate = readonly [value: AnyArray, error: AnyArray, freedom: AnyArray];

/** By Student's t, the chance of an estimate at least so far from zero if the true value is zero. */
export const pValueOf = (estimate: Estimate, dtype: DType): AnyArray =>
  applyBlocks(twoSided, estimate, { dtype, params: undefined, work: 500 });
