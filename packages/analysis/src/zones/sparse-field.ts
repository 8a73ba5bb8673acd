// A field that is 0 in all but a few cells, and takes no memory until it is read.
import type { LazyArray, Shape } from "@cubes/lazy";
import { defineRecordDecoder, recordArray } from "@cubes/lazy/plugin";
import { origin } from "../arrays/blocks.js";

interface Entries {
  readonly cells: Int32Array;
  readonly values: Float64Array;
}

const scatter = defineRecordDecoder<Entries>(origin("sparseField", import.meta.url), async ({ params }, into) => {
  const field = (into as Float64Array).fill(0);
  for (const [i, cell] of params.cells.entries()) field[cell] = params.values[i];
  return undefined;
});

export function sparseField(shape: Shape, cells: readonly number[], values: readonly number[]): LazyArray {
  const params = { cells: Int32Array.from(cells), values: Float64Array.from(values) };
  return recordArray(scatter, { ranges: [], params }, { dtype: "float64", shape });
}
