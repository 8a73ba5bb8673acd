// Zarr's data types, and their fill values.

import { CubesError, type DType, isBigInt, isFloat, itemSize, type Scalar } from "@cubes/lazy";
import { allocate, fromBase64, integerRange } from "@cubes/lazy/plugin";
import { decodeItems } from "../chunks/items.js";
import { formatJson, isNumber, type Json, objectOf } from "../store/json.js";

export interface ItemType {
  readonly kind: "number" | "bool" | "half" | "bytes" | "utf32" | "vlen";
  /** What it is read as. */
  readonly dtype: Exclude<DType, "bool">;
  /** The stored bytes of an item; 0 if that varies. */
  readonly size: number;
  /** The CF units of NumPy's dates and durations. */
  readonly units?: string;
}

export const unsupported = (what: string): CubesError => new CubesError("unsupported", `${what} is not supported`);

const TEXT: ItemType = { kind: "vlen", dtype: "string", size: 0 };
const TIME_UNITS = new Map(
  Object.entries({
    W: "weeks",
    D: "days",
    h: "hours",
    m: "minutes",
    s: "seconds",
    ms: "milliseconds",
    us: "microseconds",
    ns: "nanoseconds",
  }),
);

function plainType(name: string): ItemType | undefined {
  if (name === "bool") return { kind: "bool", dtype: "int8", size: 1 };
  if (name === "float16") return { kind: "half", dtype: "float32", size: 2 };
  if (!/^(u?int(8|16|32|64)|float(32|64))$/.test(name)) return undefined;
  return { kind: "number", dtype: name as ItemType["dtype"], size: itemSize(name as DType) };
}

/** Single bytes are NetCDF's characters, which may join along a dimension. */
const bytesType = (size: number): ItemType =>
  size === 1 ? { kind: "bytes", dtype: "uint8", size } : { kind: "bytes", dtype: "string", size };

function timeType(isDate: boolean, unit: string): ItemType | undefined {
  const units = TIME_UNITS.get(unit);
  return units
    ? { kind: "number", dtype: "int64", size: 8, units: isDate ? `${units} since 1970-01-01` : units }
    : undefined;
}

function checked(type: ItemType | undefined, given: Json | undefined): ItemType {
  if (type && (type.kind === "vlen" || type.size > 0)) return type;
  throw unsupported(`its data type ${formatJson(given ?? null)}`);
}

/** A type as NumPy spells it, such as "<f4". */
export function numpyType(given: Json | undefined): ItemType {
  const [, letter, digits, unit] =
    /^[<>|=]?([a-zA-Z])(\d*)(?:\[(\w+)\])?$/.exec(typeof given === "string" ? given : "") ?? [];
  const size = Number(digits);
  if (letter === "O") return TEXT;
  if (letter === "S") return checked(bytesType(size), given);
  if (letter === "U") return checked({ kind: "utf32", dtype: "string", size: 4 * size }, given);
  if (letter === "M" || letter === "m") return checked(timeType(letter === "M", unit), given);
  const family = { i: "int", u: "uint", f: "float" }[letter];
  return checked(plainType(letter === "b" ? "bool" : family ? `${family}${8 * size}` : String(given)), given);
}

export function version3Type(given: Json | undefined): ItemType {
  const name = typeof given === "string" ? given : String(objectOf(given).name);
  const { length_bytes: length, unit, scale_factor: scale = 1n } = objectOf(objectOf(given).configuration);
  if (["string", "bytes", "variable_length_bytes"].includes(name)) return TEXT;
  if (name === "null_terminated_bytes") return checked(bytesType(Number(length)), given);
  if (name === "fixed_length_utf32") return checked({ kind: "utf32", dtype: "string", size: Number(length) }, given);
  const isTime = /^numpy\.(datetime|timedelta)64$/.test(name) && scale === 1n;
  return checked(isTime ? timeType(name.includes("date"), String(unit)) : plainType(name), given);
}

export const NOT_A_TIME = -(2n ** 63n);

function floatFill(given: Json, type: ItemType): number | undefined {
  if (isNumber(given) || /^(NaN|-?Infinity)$/.test(String(given))) return Number(given);
  if (!new RegExp(`^0x[\\da-f]{${2 * type.size}}$`, "i").test(String(given))) return undefined;
  const bits = Uint8Array.from(String(given).slice(2).match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  return Number(decodeItems(bits, type, 1, true)[0]);
}

function integerFill(given: Json, { dtype }: ItemType): number | bigint | undefined {
  const value = given === "NaT" ? NOT_A_TIME : typeof given === "boolean" ? Number(given) : given;
  const [least, greatest] = integerRange(dtype);
  if (!isNumber(value) || !Number.isInteger(Number(value)) || value < least || value > greatest) return undefined;
  return isBigInt(dtype) ? BigInt(value) : Number(value);
}

function textFill(given: Json, type: ItemType): Scalar {
  if (typeof given !== "string") return allocate(type.dtype, 1)[0];
  if (type.kind !== "bytes") return given;
  const stored = fromBase64(given);
  return type.size === 1 ? (stored[0] ?? 0) : new TextDecoder().decode(stored).replace(/\0+$/, "");
}

/** What a chunk that is not stored holds. Without a fill value that is zeros, which zarr-python leaves out. */
export function fillOf(given: Json | undefined, type: ItemType): Scalar {
  if (given === null || given === undefined) return allocate(type.dtype, 1)[0];
  if (type.kind === "bytes" || type.dtype === "string") return textFill(given, type);
  const fill = isFloat(type.dtype) ? floatFill(given, type) : integerFill(given, type);
  if (fill === undefined) throw new CubesError("corrupt", `its fill value ${formatJson(given)} is not ${type.dtype}`);
  return fill;
}
