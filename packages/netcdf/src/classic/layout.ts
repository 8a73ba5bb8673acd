// What reading and writing classic files agree on.
import { sizeOf } from "@cubes/lazy";
import { roundUp } from "../bytes/numbers.js";
import { type FixedType, sizeOfType } from "../types.js";

/** CDF-1 is "classic", CDF-2 "64-bit offset" and CDF-5 "64-bit data". */
export type Version = 1 | 2 | 5;

/** A type's code is its position here plus one. Those after the sixth are CDF-5's. */
export const TYPES: readonly FixedType[] = [
  "int8",
  "char",
  "int16",
  "int32",
  "float32",
  "float64",
  "uint8",
  "uint16",
  "uint32",
  "int64",
  "uint64",
];
export const typesOf = (version: Version): readonly FixedType[] => (version === 5 ? TYPES : TYPES.slice(0, 6));

export const TAGS = { dimension: 10, variable: 11, attribute: 12 };
export const RECORD_COUNT_OFFSET = 4;
export const countSize = (version: Version): number => (version === 5 ? 8 : 4);
export const offsetSize = (version: Version): number => (version === 1 ? 4 : 8);

/** Where a variable's values are. */
export interface Placement {
  readonly begin: number;
  /** The bytes of one record, or of the whole of a fixed variable, without padding. */
  readonly size: number;
  readonly isRecord: boolean;
}

export const slabSize = (type: FixedType, shape: readonly number[], isRecord: boolean): number =>
  sizeOfType(type) * sizeOf(isRecord ? shape.slice(1) : shape);

/** The bytes from one record to the next. A lone record variable is not padded. */
export function recordStride(variables: readonly Omit<Placement, "begin">[]): number {
  const records = variables.filter((variable) => variable.isRecord);
  return records.length === 1 ? records[0].size : records.reduce((sum, { size }) => sum + roundUp(size, 4), 0);
}
