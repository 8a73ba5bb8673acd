// Choosing how values are stored: their type, packing and fill value.
import {
  type AnyArray,
  CubesError,
  isInteger,
  isLazy,
  itemSize,
  type NdArray,
  type NumericDType,
  sizeOf,
} from "@cubes/lazy";
import { integerRange } from "@cubes/lazy/plugin";
import { type BlockEncoding, encodeBlock, HAS_MISSING, LOOKS_MISSING } from "../blocks/encode.js";
import { defined, numbersOf, without } from "../dataset/attributes.js";
import { defaultFillValue } from "../dataset/fill.js";
import type { DatasetAttributes, Variable, VariableType } from "../dataset/model.js";
import { hasUnsignedRange } from "../dataset/unsigned.js";
import { validRangeKeys } from "../read/encoding.js";
import type { Builder } from "./builder.js";
import type { PackedType } from "./options.js";
import { fitPacking, isAutomatic, type PackingRequest, unpackedType } from "./packing.js";
import { plannedData } from "./plan.js";
import { type Extent, SMALL } from "./survey.js";
import { splitCharacters } from "./text.js";
import { asType, storedType, typedAttribute } from "./types.js";

export interface ValueSettings {
  readonly packing?: PackingRequest | undefined;
  readonly fillValue?: number | bigint | undefined;
  readonly digits?: number | undefined;
  /** Missing values become zeros, as UKCA needs. */
  readonly fillsWithZero?: boolean;
  /** Values may be appended later, and some of those may be missing. */
  readonly mayGrow?: boolean;
}

const rangeKeys = new Set(validRangeKeys);
const hasValidRange = (attributes: DatasetAttributes) => validRangeKeys.some((key) => attributes[key] !== undefined);

export function needsExtent(array: AnyArray, attributes: DatasetAttributes, settings: ValueSettings = {}): boolean {
  if (settings.packing) return isAutomatic(settings.packing);
  const mayNeedFill = (isLazy(array) || array.mask !== undefined) && settings.fillValue === undefined;
  const isFilledOnlyIfNeeded = itemSize(array.dtype) === 1 || isInteger(array.dtype);
  return hasValidRange(attributes) || (isFilledOnlyIfNeeded && mayNeedFill);
}

export const quantumFor = (digits: number | undefined): number | undefined =>
  digits === undefined ? undefined : 2 ** -Math.ceil(digits * Math.log2(10));

/** The stored values, with the warnings that they call for given now if they are at hand, or else by the writer. */
export function encodedData(
  array: AnyArray,
  encoding: BlockEncoding,
  fillsWithZero: boolean,
  warn: (message: string) => void,
): AnyArray {
  const { name, markers = [], validMin, validMax } = encoding;
  const range = (validMin ?? validMax) === undefined ? "" : " or lie outside its valid range";
  const warnings = (findings: number) => [
    ...(findings & LOOKS_MISSING
      ? [
          `${name} has real values that equal its fill value (${markers.join(", ")})${range}, and will read as missing; choose another fillValue`,
        ]
      : []),
    ...(findings & HAS_MISSING && fillsWithZero
      ? [`${name} has missing values, which are written as zeros for UKCA`]
      : []),
  ];
  if (isLazy(array) || sizeOf(array.shape) > SMALL) return plannedData({ array, encoding, warnings });
  const { stored, findings } = encodeBlock(array, encoding);
  for (const message of warnings(findings)) warn(message);
  return stored;
}

/** A valid range that the values have outgrown, as after a change of units, would hide them from every reader. */
function withoutStaleRange(
  builder: Builder,
  name: string,
  attributes: DatasetAttributes,
  array: AnyArray,
): DatasetAttributes {
  const { min, max } = builder.surveyed.extents.get(array) ?? {};
  const [least, greatest] =
    numbersOf(attributes, "valid_range") ?? ["valid_min", "valid_max"].map((key) => numbersOf(attributes, key)?.[0]);
  const held = (limit: number | bigint) => (array.dtype === "float32" ? Math.fround(Number(limit)) : limit);
  if (min === undefined || max === undefined || !(min < held(least ?? -Infinity) || max > held(greatest ?? Infinity)))
    return attributes;
  builder.warn(`${name} has values outside its valid range, so that range is left out`);
  return without(attributes, rangeKeys);
}

/** Bytes have no default fill value, so one is declared only if it is needed, and where the data leave room. */
function byteFill(builder: Builder, name: string, dtype: NumericDType, extent: Extent | undefined): number | undefined {
  if (!extent?.hasMissing) return undefined;
  const usual = Number(defaultFillValue(dtype as VariableType));
  const { min = Infinity, max = -Infinity } = extent;
  const fill = [usual, ...integerRange(dtype).map(Number)].find((value) => value < min || value > max) ?? usual;
  builder.warn(
    `${name} has missing values, but bytes have no default fill value; ${fill} is used, unless you give a fillValue`,
  );
  return fill;
}

function chooseFill(builder: Builder, name: string, array: AnyArray, dtype: NumericDType, settings: ValueSettings) {
  const { fillValue, packing, fillsWithZero, mayGrow } = settings;
  if (fillValue !== undefined) {
    const fill = asType(fillValue, dtype);
    if (fill === undefined)
      throw new CubesError("bad-option", `${name} is stored as ${dtype}, which cannot hold the fillValue ${fillValue}`);
    return fill;
  }
  if (fillsWithZero) return undefined;
  const extent = builder.surveyed.extents.get(array);
  if (itemSize(dtype) === 1 && !packing) return byteFill(builder, name, dtype, extent);
  // CDO and xarray know no default fill value, so it is declared wherever it may be used. But xarray makes floats of
  // integers that declare one, so those have been searched for missing values.
  const mayBeMissing = extent && isInteger(array.dtype) ? extent.hasMissing : isLazy(array) || array.mask;
  return packing || mayGrow || mayBeMissing ? defaultFillValue(dtype as VariableType) : undefined;
}

function choosePacking(builder: Builder, name: string, array: AnyArray, packing: PackingRequest, fill: number) {
  const dtype: PackedType = packing.dtype;
  const type = unpackedType(array.dtype, dtype);
  const [scale, offset] = isAutomatic(packing)
    ? fitPacking(name, builder.surveyed.extents.get(array) as Extent, dtype, fill, type)
    : [packing.scaleFactor ?? 1, packing.addOffset ?? 0].map((value) => Number(asType(value, type)));
  if (!Number.isFinite(1 / scale + offset))
    throw new CubesError("bad-option", `${name}: its packing does not fit ${type}`);
  return {
    scale,
    offset,
    attributes: { scale_factor: typedAttribute(scale, type), add_offset: typedAttribute(offset, type) },
  };
}

type Header = Pick<Variable, "name" | "dimensions" | "attributes">;

/** There is no `_Encoding`, with which Iris drops a coordinate. Nor can Iris slice one of NetCDF-4 strings. */
function textVariable(builder: Builder, header: Header, array: NdArray): Variable {
  const data = splitCharacters(array);
  const width = data.shape[data.shape.length - 1];
  if (array.mask) builder.warn(`${header.name} has missing text, which is written as empty`);
  const dimensions = [...header.dimensions, builder.plainDimension(`string${width}`, width)];
  return { ...header, dimensions, dtype: "char", data };
}

/** A variable that stores `array`, which must have been settled, and have the shape of the header's dimensions. */
export function storeValues(builder: Builder, header: Header, array: AnyArray, settings: ValueSettings = {}): Variable {
  if (array.dtype === "string") return textVariable(builder, header, array as NdArray);
  const { name } = header;
  const { model } = builder.options;
  const { packing, digits, fillsWithZero = false } = settings;
  const type = storedType(packing?.dtype ?? array.dtype, model, isLazy(array) || packing ? undefined : array);
  if (packing && type !== packing.dtype)
    throw new CubesError("bad-option", `the classic model has no ${packing.dtype} to pack ${name} into`);
  const unsigned = model === "classic" && type === "uint8";
  const dtype = (unsigned ? "int8" : type) as NumericDType & VariableType;
  const fill = chooseFill(builder, name, array, type, settings);
  const packed = packing && choosePacking(builder, name, array, packing, Number(fill));
  const marker = fill ?? (itemSize(type) > 1 ? defaultFillValue(dtype) : undefined);
  const encoding: BlockEncoding = {
    name,
    dtype,
    unsigned,
    scale: packed?.scale,
    offset: packed?.offset,
    quantum: quantumFor(digits),
    fill: fillsWithZero ? 0 : fill,
    markers: marker === undefined ? [] : [marker],
  };
  const isRecoded = packing !== undefined || digits !== undefined;
  const own = isRecoded
    ? without(header.attributes, rangeKeys)
    : withoutStaleRange(builder, name, header.attributes, array);
  const attributes = defined({
    _FillValue: fill === undefined ? undefined : typedAttribute(fill, type, dtype),
    ...own,
    ...packed?.attributes,
    ...((unsigned || hasUnsignedRange(own, dtype)) && { _Unsigned: String(unsigned) }),
    ...(digits !== undefined && { least_significant_digit: Int32Array.of(digits) }),
  });
  const data = encodedData(array, encoding, fillsWithZero, (message) => builder.warn(message));
  return { ...header, dtype, attributes, data, defaultFill: true };
}
