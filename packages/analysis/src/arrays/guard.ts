import { type AnyArray, applyBlocks, CubesError, defineBlockFunction, reduce } from "@cubes/lazy";
import { origin } from "./blocks.js";

const guardFunction = defineBlockFunction<string>(origin("guard", import.meta.url), ([block, fault], message) => {
  if (fault.values[0] && !fault.mask) throw new CubesError("coord-mismatch", message);
  return block;
});

/** The same array, which fails when it is computed if any of `faults` is true. It checks what is not read yet. */
export const guarded = (array: AnyArray, faults: AnyArray, message: string): AnyArray =>
  applyBlocks(guardFunction, [array, reduce(faults, "maximum")], { dtype: array.dtype, params: message, work: 0 });
