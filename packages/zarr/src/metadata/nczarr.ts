// What netcdf-c does in a version 2 store that others do not. The names of its notes differ between its versions.
import { defaultFillValue } from "@cubes/cf/blocks";
import type { DType } from "@cubes/lazy";
import { isList, isNumber, type Json, type JsonObject, objectOf } from "../store/json.js";
import type { StoreNode } from "../store/scan.js";

const arrayNote = ({ array, attributes }: StoreNode): JsonObject =>
  objectOf(attributes._nczarr_array ?? array?._nczarr_array ?? array?._NCZARR_ARRAY);

/** The paths of an array's dimensions, such as "/ocean/depth". */
export function dimensionPaths(node: StoreNode): string[] | undefined {
  const { dimension_references: paths = arrayNote(node).dimrefs } = arrayNote(node);
  return isList(paths) ? paths.map(String) : undefined;
}

/** A scalar is stored as an array of one value. */
export function isScalar(node: StoreNode): boolean {
  const shape = node.array?.shape;
  const names = dimensionPaths(node) ?? node.attributes._ARRAY_DIMENSIONS;
  const hasNoDimension = isList(names) && (names.length === 0 || String(names) === "_scalar_");
  return hasNoDimension && isList(shape) && String(shape) === "1";
}

/** An array's metadata as Zarr means it. Version 4.9.0 declares characters of one byte as UTF-32. */
export function standardMetadata({ array = {} }: StoreNode): JsonObject {
  return array._NCZARR_ARRAY && array.dtype === "<U1" ? { ...array, dtype: "|S1" } : array;
}

const LARGEST_SINGLE = (2 - 2 ** -23) * 2 ** 127;
/** NetCDF's default, the limits of floats and integers, and the Unified Model's. */
const LONG_FILL_VALUES = [
  Number(defaultFillValue("float64")),
  LARGEST_SINGLE,
  Number.MAX_VALUE,
  2 ** 31,
  2 ** 31 - 1,
  2 ** 30,
].flatMap((value) => [value, -value]);

/** Metadata has floats to six digits, but chunks have them whole. These are the usual fill values that round so. */
export function unroundedFills(fill: Json | undefined, dtype: DType): number[] {
  if (!isNumber(fill)) return [];
  const held = dtype === "float32" ? Math.fround : Number;
  const rounded = held(Number(fill));
  return LONG_FILL_VALUES.filter((value) => held(value) !== rounded && held(Number(value.toPrecision(6))) === rounded);
}
