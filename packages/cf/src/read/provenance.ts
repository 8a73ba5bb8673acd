import type { Unit } from "@cubes/core";
import { type AnyArray, isLazy, type LazyArray, rechunk } from "@cubes/lazy";
import type { Field } from "./field.js";
import { unitsOf } from "./metadata.js";

/** The variable whose whole values an array is. An aggregation variable can point to it. */
export interface Provenance {
  readonly file: string;
  readonly variable: string;
  readonly units: Unit;
}

const provenances = new WeakMap<AnyArray, Provenance>();

export const provenanceOf = (array: AnyArray): Provenance | undefined => provenances.get(array);

/** A field's values as a lazy array, which stays recognisable when it is joined to others. */
export function tracedValues(field: Field): LazyArray {
  const { values } = field;
  const array = isLazy(values) ? values : rechunk(values);
  if (!field.isAggregation)
    provenances.set(array, { file: field.file.name, variable: field.path, units: unitsOf(field) });
  return array;
}
