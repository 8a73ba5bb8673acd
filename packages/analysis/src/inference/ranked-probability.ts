import { type AnyArray, type DType, defineBlockFunction, sizeOf, toFloat64 } from "@cubes/lazy";
import { applyColumns } from "@cubes/lazy/plugin";
import { fromDoubles, origin } from "../arrays/blocks.js";

interface Scoring {
  readonly axis: number;
  readonly fair: boolean;
}

/** The mean size of the members' errors, less half the mean distance between two members. */
function scoreOf(sorted: Float64Array, fair: boolean): number {
  const count = sorted.length;
  let [sizes, distances] = [0, 0];
  for (let rank = 0; rank < count; rank++) {
    sizes += Math.abs(sorted[rank]);
    distances += (2 * rank + 1 - count) * sorted[rank];
  }
  return sizes / count - distances / (count * (fair ? count - 1 : count));
}

const scoring = defineBlockFunction<Scoring>(origin("crps", import.meta.url), ([block], { axis, fair }, result) => {
  const [errors, missing] = [toFloat64(block), block.mask];
  const [members, inner] = [block.shape[axis], sizeOf(block.shape.slice(axis + 1))];
  const [scores, mask] = [new Float64Array(sizeOf(result.shape)), new Uint8Array(sizeOf(result.shape))];
  const column = new Float64Array(members);
  for (let cell = 0; cell < scores.length; cell++) {
    const first = (cell - (cell % inner)) * members + (cell % inner);
    let count = 0;
    for (let at = first; at < first + members * inner; at += inner) if (!missing?.[at]) column[count++] = errors[at];
    if (count < (fair ? 2 : 1)) mask[cell] = 1;
    else scores[cell] = scoreOf((count === members ? column : column.subarray(0, count)).sort(), fair);
  }
  return fromDoubles(scores, result.shape, result.dtype, mask);
});

/** The continuous ranked probability score of the members' errors along an axis, which is left with length 1. */
export const rankedProbabilityScores = (errors: AnyArray, params: Scoring, dtype: DType): AnyArray =>
  applyColumns(scoring, [errors], { dtype, params, axes: [params.axis], lengths: [1], work: 30, transient: true });
