// Workers import this file, so it keeps clear of the rest of the model.
import { type DType, defineBlockFunction, type NdArray, type NumberArray, toFloat64 } from "@cubes/lazy";
import { allocate } from "@cubes/lazy/plugin";
import { applyConverter, type UnitConverter } from "../units/converter.js";

export function convertValues(array: NdArray, converter: UnitConverter, dtype: DType): NdArray {
  const source = toFloat64(array);
  const values = allocate(dtype, source.length) as NumberArray;
  for (let i = 0; i < source.length; i++) values[i] = applyConverter(converter, source[i]);
  return { ...array, dtype, values };
}

export const convertBlock = defineBlockFunction<UnitConverter>(
  { module: "@cubes/core", name: "convertUnits", url: import.meta.url },
  ([block], converter, { dtype }) => convertValues(block, converter, dtype),
);
