import { type LazyArray, type SourceRef, sizeOf } from "@cubes/lazy";
import { recordArray } from "@cubes/lazy/plugin";
import type { Grid } from "../grids/grid.js";
import { type Field, placeOf } from "../messages/field.js";
import { fieldDecoder } from "../packing/decoder.js";
import { packingOf, workOfPacking } from "../packing/packing.js";

/** A field's values. They are doubles, since a single cannot hold the sum of a reference value and a packed one. */
export function fieldData(field: Field, source: SourceRef, { shape, rows, alternates }: Grid): LazyArray {
  const packing = packingOf(field, sizeOf(shape));
  const ranges = [field.data, ...(field.bitmap ? [field.bitmap] : [])].map((range) => ({ ...range, source }));
  const params = { ...packing, place: placeOf(field), points: sizeOf(shape), rows, alternates };
  const work = workOfPacking[packing.kind] + (field.bitmap ? 4 : 0);
  const byRows = packing.kind === "simple" && !field.bitmap && !alternates;
  return recordArray(fieldDecoder, { ranges, params }, { dtype: "float64", shape, work, byRows });
}
