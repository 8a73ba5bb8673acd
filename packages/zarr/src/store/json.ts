// JSON as Python writes it: with NaN and Infinity, integers of 64 bits, and 1.0 distinct from 1.

/** A bigint stands for an integer, and a number for a float. */
export type Json = null | boolean | string | number | bigint | readonly Json[] | JsonObject;
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;
const NUMBER_KEY = "\u0000number";

export const isList = (value: Json | undefined): value is readonly Json[] => Array.isArray(value);
export const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === "object" && value !== null && !isList(value);
export const isNumber = (value: Json | undefined): value is number | bigint =>
  typeof value === "number" || typeof value === "bigint";
/** The value if it is an object, and otherwise an empty one. */
export const objectOf = (value: Json | undefined): JsonObject => (isObject(value) ? value : {});

/** The types that netcdf-c notes among a node's attributes, by their names. */
export const nczarrTypes = (attributes: JsonObject): JsonObject =>
  objectOf(objectOf(attributes._nczarr_attr ?? attributes._NCZARR_ATTR).types);

export function parseJson(text: string): Json {
  const wrapped = text.replace(TOKEN, (token) => (token[0] === '"' ? token : JSON.stringify({ [NUMBER_KEY]: token })));
  return JSON.parse(wrapped, function (this: JsonObject, key, value: Json) {
    const token = isObject(value) ? value[NUMBER_KEY] : undefined;
    if (typeof token !== "string") return value;
    // netcdf-c leaves the quotes off a text that looks like a number, such as the version "1.10".
    if (nczarrTypes(this)[key] === ">S1") return token;
    return /^-?\d+$/.test(token) ? BigInt(token) : Number(token);
  });
}

function formatFloat(value: number, isStrict: boolean): string {
  const text = Object.is(value, -0) ? "-0" : String(value);
  if (!Number.isFinite(value)) return isStrict ? `"${text}"` : text;
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** In strict JSON, floats that are not finite become text, as Zarr spells them. */
export function formatJson(value: Json, { isStrict = true } = {}): string {
  const format = (inner: Json) => formatJson(inner, { isStrict });
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number") return formatFloat(value, isStrict);
  if (isList(value)) return `[${value.map(format).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const fields = Object.entries(value).flatMap(([key, field]) =>
    field === undefined ? [] : `${JSON.stringify(key)}: ${format(field)}`,
  );
  return `{${fields.join(", ")}}`;
}
