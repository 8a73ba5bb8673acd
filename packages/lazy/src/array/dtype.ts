import { CubesError } from "../errors.js";

const storage = {
  bool: Uint8Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type NumericDType = keyof typeof storage;
/** The type of an array's values. "bool" is stored as bytes of 0 or 1, and "string" as a plain list. */
export type DType = NumericDType | "string";
/** The typed arrays whose items are JavaScript numbers. */
export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;
export type TypedArray = NumberArray | BigInt64Array | BigUint64Array;
export type Values = TypedArray | string[];
export type Scalar = number | bigint | string;

/** Any storage, seen only as far as copying needs: both sides of a copy always share a dtype. */
export type Slots = { [index: number]: Scalar; readonly length: number };

export const isFloat = (dtype: DType): boolean => dtype === "float32" || dtype === "float64";
export const isBigInt = (dtype: DType): boolean => dtype === "int64" || dtype === "uint64";
export const isInteger = (dtype: DType): boolean => dtype.includes("int");

/** Bytes a value. For text it is a nominal size, used only to plan memory. */
export const itemSize = (dtype: DType): number => (dtype === "string" ? 32 : storage[dtype].BYTES_PER_ELEMENT);

/** Storage for `length` zeros or empty strings. */
export function allocate(dtype: NumericDType, length: number): TypedArray;
export function allocate(dtype: DType, length: number): Values;
export function allocate(dtype: DType, length: number): Values {
  return dtype === "string" ? new Array<string>(length).fill("") : new storage[dtype](length);
}

export const bytesOf = (values: TypedArray): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** Bytes in this machine's order as values. They are copied only if they are not aligned. */
export function viewBytes(bytes: Uint8Array, dtype: NumericDType): TypedArray {
  const size = itemSize(dtype);
  const aligned = bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  return new storage[dtype](aligned.buffer as ArrayBuffer, aligned.byteOffset, Math.floor(bytes.length / size));
}

export function dtypeOf(values: Values): DType {
  if (Array.isArray(values)) return "string";
  const found = (Object.keys(storage) as NumericDType[]).findLast((dtype) => values instanceof storage[dtype]);
  if (!found) throw new CubesError("bad-dtype", "values must be a list or a numeric typed array");
  return found;
}

/** The least and greatest value of an integer or bool dtype. */
export function integerRange(dtype: DType): [bigint, bigint] {
  if (dtype === "bool") return [0n, 1n];
  const bits = BigInt(itemSize(dtype) * 8);
  return dtype.startsWith("u") ? [0n, (1n << bits) - 1n] : [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
}

/** The narrowest dtype that holds the values of both, by NumPy's rules. */
export function promote(a: DType, b: DType): DType {
  if (a === b) return a;
  if (a === "string" || b === "string") throw new CubesError("bad-dtype", `cannot combine ${a} with ${b} values`);
  if (a === "bool" || b === "bool") return a === "bool" ? b : a;
  if (isFloat(a) || isFloat(b)) {
    return [a, b].every((dtype) => dtype === "float32" || itemSize(dtype) <= 2) ? "float32" : "float64";
  }
  if (a.startsWith("u") === b.startsWith("u")) return itemSize(a) > itemSize(b) ? a : b;
  const [unsigned, signed] = a.startsWith("u") ? [a, b] : [b, a];
  const size = Math.max(itemSize(signed), 2 * itemSize(unsigned));
  return size > 8 ? "float64" : (`int${size * 8}` as DType);
}
