import { type AnyArray, applyBlocks } from "@cubes/lazy";
import { type BlockEncoding, encodeFunction } from "../blocks/encode.js";
import type { Variable } from "../dataset/model.js";

/** A variable's data split into its values and their last step, so that a writer sees what that step finds. */
export interface WritePlan {
  /** Pass each block of this through `encodeBlock` of "@cubes/cf/blocks", with `encoding`. */
  readonly array: AnyArray;
  readonly encoding?: BlockEncoding;
  /** What to tell the user, given the findings of all blocks. */
  warnings(findings: number): string[];
}

const plans = new WeakMap<AnyArray, WritePlan>();

/** The stored values of a plan, as an array that any consumer can compute. */
export function plannedData(plan: WritePlan & { readonly encoding: BlockEncoding }): AnyArray {
  const data = applyBlocks(encodeFunction, [plan.array], { dtype: plan.encoding.dtype, params: plan.encoding });
  plans.set(data, plan);
  return data;
}

/** How to write a variable. It gives the same values as `variable.data`, and warnings with no second read. */
export const writePlan = ({ data }: Variable): WritePlan => plans.get(data) ?? { array: data, warnings: () => [] };
