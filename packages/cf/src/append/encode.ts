// Encoding new values as a variable that already exists stores them.
import {
  type AnyArray,
  compute,
  isFloat,
  isInteger,
  isLazy,
  type NdArray,
  type NumericDType,
  promote,
  sizeOf,
  toFloat64,
} from "@cubes/lazy";
import type { BlockEncoding } from "../blocks/encode.js";
import { textOf } from "../dataset/attributes.js";
import type { Variable } from "../dataset/model.js";
import { encodingOf } from "../read/encoding.js";
import type { WriteOptions } from "../write/options.js";
import { quietly } from "../write/settings.js";
import { SMALL } from "../write/survey.js";
import { splitCharacters } from "../write/text.js";
import { asType } from "../write/types.js";
import { encodedData, quantumFor, type ValueSettings } from "../write/values.js";
import { misfit } from "./fit.js";

function encodeText(variable: Variable, array: NdArray): AnyArray {
  if (variable.dtype === "string") return { dtype: "string", shape: array.shape, values: array.values };
  const width = array.shape.length < variable.dimensions.length ? variable.data.shape[array.shape.length] : 1;
  const bytes = splitCharacters(array, width);
  if (bytes.shape.at(-1) !== width)
    throw misfit(`${variable.name} has text longer than the ${width} bytes that the file allows`);
  const isUtf8 = /^utf-?8$/i.test(textOf(variable.attributes, "_Encoding") ?? "utf-8");
  if (!isUtf8 && (bytes.values as Uint8Array).some((byte) => byte > 127))
    throw misfit(`${variable.name} is not stored as UTF-8, and the text is not ASCII`);
  return { ...bytes, shape: bytes.shape.slice(0, variable.dimensions.length) };
}

/** Values that a narrower type holds exactly, but for the rounding of a change of epoch. */
function narrowed(name: string, array: AnyArray, dtype: NumericDType): AnyArray {
  if (promote(array.dtype, dtype) === dtype || (isInteger(array.dtype) && isInteger(dtype))) return array;
  if (isLazy(array)) throw misfit(`${name} is ${array.dtype}, but the file holds it as ${dtype}; cast it first`);
  const values = toFloat64(array).map((value) => {
    const held = isFloat(dtype) ? Number(asType(value, dtype)) : Math.round(value);
    if (Number.isNaN(value) || held === value || Math.abs(held - value) <= 1e-14 * Math.abs(value)) return held;
    throw misfit(`${name} has the value ${value}, which the file's ${dtype} cannot hold exactly`);
  });
  return { ...array, dtype: "float64", values };
}

function checkSettings(
  { name }: Variable,
  encoding: BlockEncoding,
  type: NumericDType,
  { packing, fillValue }: ValueSettings,
): void {
  if (fillValue !== undefined && !Object.is(asType(fillValue, type), encoding.fill)) {
    throw misfit(`the fillValue ${fillValue} is not the one that the file has for ${name}`);
  }
  if (!packing) return;
  const agrees = (given: number | undefined, own: number) =>
    given === undefined || given === own || Math.fround(given) === own;
  if (
    packing.dtype !== type ||
    !agrees(packing.scaleFactor, encoding.scale ?? 1) ||
    !agrees(packing.addOffset, encoding.offset ?? 0)
  ) {
    throw misfit(`the packing is not the one that the file has for ${name}`);
  }
}

/** The variable with new values, in its own type, packing and fill value. Only a cube's data has `settings`. */
export async function encodeLike(
  variable: Variable,
  given: AnyArray,
  settings: ValueSettings | undefined,
  options: WriteOptions,
): Promise<Variable> {
  const { name } = variable;
  const isText = variable.dtype === "char" || variable.dtype === "string";
  if (isText !== (given.dtype === "string")) throw misfit(`only one of ${name} and the file's is text`);
  const array = isText || (!settings && sizeOf(given.shape) <= SMALL) ? await compute(given, quietly(options)) : given;
  if (isText) return { ...variable, data: encodeText(variable, array as NdArray) };
  const { unsigned, missing = [], scale, offset, validMin, validMax } = encodingOf(variable).encoding;
  const dtype = variable.dtype as NumericDType;
  const type = unsigned ? (`u${dtype}` as NumericDType) : dtype;
  const markers = missing.flatMap((marker) => asType(marker, type) ?? []);
  const { fillsWithZero = false, digits } = settings ?? {};
  const limits = [validMin, validMax].map((limit) =>
    limit !== undefined && type === "float32" ? Math.fround(Number(limit)) : limit,
  );
  const fill = fillsWithZero ? 0 : markers[0];
  const encoding = {
    name,
    dtype,
    unsigned,
    scale,
    offset,
    quantum: quantumFor(digits),
    fill,
    markers,
    validMin: limits[0],
    validMax: limits[1],
  };
  checkSettings(variable, encoding, type, settings ?? {});
  const isPacked = (scale ?? offset) !== undefined || settings?.packing !== undefined;
  const values = isPacked ? array : narrowed(name, array, type);
  return {
    ...variable,
    data: encodedData(values, isPacked ? { ...encoding, scale: scale ?? 1 } : encoding, fillsWithZero, (message) =>
      options.warn?.(message),
    ),
  };
}
