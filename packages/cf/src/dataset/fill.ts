import type { VariableType } from "./model.js";

const defaults: Readonly<Record<VariableType, number | bigint | undefined>> = {
  char: 0,
  int8: -127,
  uint8: 255,
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -9223372036854775806n,
  uint64: 18446744073709551614n,
  float32: 15 * 2 ** 119,
  float64: 15 * 2 ** 119,
  string: undefined,
};

/** What NetCDF stores where no value was written, unless `_FillValue` says otherwise. Strings have none. */
export const defaultFillValue = (dtype: VariableType): number | bigint | undefined => defaults[dtype];
