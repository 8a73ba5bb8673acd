// Plain data as bytes, for other threads and machines: JSON, followed by the contents of typed arrays.
// Objects that are shared stay shared. This is a wire format between equal versions, not one for storage.
import { discard } from "#platform";
import { bytesOf, dtypeOf, type NumericDType, type TypedArray, viewBytes } from "../array/dtype.js";
import { CubesError } from "../errors.js";

/** What JSON cannot say is a text of this, a letter for its kind, and the details. */
const TAG = "~";
/** Copies this large are freed at once. */
const LARGE_BYTES = 1 << 20;
const align = (offset: number) => 8 * Math.ceil(offset / 8);

/** `visit` sees each distinct object. Throws a "not-portable" error on functions and class instances. */
export function pack(value: unknown, visit?: (object: object) => void): Uint8Array {
  const numbered = new Map<object, number>();
  const arrays: [number, TypedArray][] = [];
  let size = 0;

  // As a replacer it makes no copy of the value, which may describe thousands of files.
  function encode(this: Record<string, unknown>, key: string): unknown {
    const item = this[key];
    if (item === null || typeof item === "boolean") return item;
    if (typeof item === "string") return item.startsWith(TAG) ? `${TAG}t${item}` : item;
    if (typeof item === "number") {
      if (Object.is(item, -0)) return `${TAG}n-0`;
      return Number.isFinite(item) ? item : `${TAG}n${item}`;
    }
    if (typeof item === "bigint") return `${TAG}b${item}`;
    if (item === undefined) return `${TAG}u`;
    if (typeof item === "object") {
      const seen = numbered.get(item);
      if (seen !== undefined) return `${TAG}r${seen}`;
      numbered.set(item, numbered.size);
      if (Array.isArray(item)) return item;
      if (ArrayBuffer.isView(item)) {
        const offset = size;
        arrays.push([offset, item as TypedArray]);
        size = align(size + item.byteLength);
        return `${TAG}a${dtypeOf(item as TypedArray)} ${offset} ${item.byteLength}`;
      }
      const prototype = Object.getPrototypeOf(item);
      if (prototype === Object.prototype || prototype === null) {
        visit?.(item);
        return item;
      }
    }
    const kind = typeof item === "object" ? item.constructor.name : typeof item;
    throw new CubesError("not-portable", `this work holds a ${kind}, so it can only run on the calling thread`);
  }

  const json = new TextEncoder().encode(JSON.stringify(value, encode));
  const start = align(4 + json.length);
  const packed = new Uint8Array(start + size);
  new DataView(packed.buffer).setUint32(0, json.length, true);
  packed.set(json, 4);
  if (json.length >= LARGE_BYTES) discard(json);
  for (const [offset, array] of arrays) packed.set(bytesOf(array), start + offset);
  return packed;
}

/** A smaller array is copied, since a view would keep all of the packed bytes for as long as it is kept. */
const SMALLEST_VIEW = 1 << 16;

/** Large typed arrays in the result are views of `packed`. */
export function unpack(packed: Uint8Array): unknown {
  const length = new DataView(packed.buffer, packed.byteOffset).getUint32(0, true);
  const start = align(4 + length);
  const numbered: unknown[] = [];

  function decodeTagged(kind: string, details: string): unknown {
    if (kind === "r") return numbered[Number(details)];
    if (kind === "t") return details;
    if (kind === "n") return Number(details);
    if (kind === "b") return BigInt(details);
    if (kind === "u") return undefined;
    const [dtype, offset, size] = details.split(" ");
    const bytes = packed.subarray(start + Number(offset)).subarray(0, Number(size));
    numbered.push(viewBytes(bytes.length < SMALLEST_VIEW ? new Uint8Array(bytes) : bytes, dtype as NumericDType));
    return numbered.at(-1);
  }

  function decode(item: unknown): unknown {
    if (typeof item === "string" && item.startsWith(TAG)) return decodeTagged(item[1], item.slice(2));
    if (typeof item !== "object" || item === null) return item;
    numbered.push(item);
    const fields = item as Record<string, unknown>;
    if (Array.isArray(item)) for (let i = 0; i < item.length; i++) item[i] = decode(item[i]);
    else for (const key of Object.keys(fields)) fields[key] = decode(fields[key]);
    return item;
  }

  // Copied first, since text cannot be decoded from shared memory everywhere.
  const json = new Uint8Array(packed.subarray(4, 4 + length));
  const text = new TextDecoder().decode(json);
  if (length >= LARGE_BYTES) discard(json);
  return decode(JSON.parse(text));
}
