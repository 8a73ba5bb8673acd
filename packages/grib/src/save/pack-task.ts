import { type Box, isBigInt, type NdArray, type NumberArray, toFloat64 } from "@cubes/lazy";
import { defineTaskFunction } from "@cubes/lazy/plugin";
import { concerning } from "../errors.js";
import type { Packed } from "../packing/pack.js";
import type { GribSaveOptions } from "./options.js";

export interface PackParams {
  readonly subject: string;
  readonly fieldSize: number;
  readonly options: GribSaveOptions;
}

/** Packs the fields of a block, on the worker that computed it. */
export const packFields = defineTaskFunction<{ block: NdArray; box: Box; params: PackParams }, Packed[]>(
  { module: "@cubes/grib", name: "pack", url: import.meta.url },
  async ({ block, params: { subject, fieldSize, options } }) => {
    const { packField } = await import("../packing/pack.js");
    const values = isBigInt(block.dtype) ? toFloat64(block) : (block.values as NumberArray);
    try {
      return Array.from({ length: values.length / fieldSize }, (_, i) => {
        const [from, to] = [i * fieldSize, (i + 1) * fieldSize];
        return packField(values.subarray(from, to), block.mask?.subarray(from, to), options);
      });
    } catch (error) {
      throw concerning(subject, error);
    }
  },
);
