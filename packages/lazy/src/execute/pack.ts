// Plain data as bytes, for other threads and machines: JSON, followed by the contents of typed arrays.
// Objects that are shared stay shared. This is a wire format between equal versions, not one for storage.
import { bytesOf, dtypeOf, type NumericDType, type TypedArray, viewBytes } from "../array/dtype.js";
import { CubesError } from "../errors.js";

const TAG = "\u0000";
const align = (offset: number) => 8 * Math.ceil(offset / 8);

/** `visit` sees each distinct object. Throws a "not-portable" error on functions and class instances. */
export function pack(value: unknown, visit?: (object: object) => void): Uint8Array {
  const numbered = new Map<object, number>();
  const arrays: [number, TypedArray][] = [];
  let size = 0;

  function encode(item: unknown): unknown {
    if (item === null || typeof item === "string" || typeof item === "boolean") return item;
    if (typeof item === "number") {
      if (Object.is(item, -0)) return { [TAG]: ["number", "-0"] };
      return Number.isFinite(item) ? item : { [TAG]: ["number", String(item)] };
    }
    if (typeof item === "bigint") return { [TAG]: ["bigint", String(item)] };
    if (item === undefined) return { [TAG]: ["undefined"] };
    if (typeof item === "object") {
      const seen = numbered.get(item);
      if (seen !== undefined) return { [TAG]: ["again", seen] };
      numbered.set(item, numbered.size);
      if (Array.isArray(item)) return Array.from(item, encode);
      if (ArrayBuffer.isView(item)) {
        const offset = size;
        arrays.push([offset, item as TypedArray]);
        size = align(size + item.byteLength);
        return { [TAG]: [dtypeOf(item as TypedArray), offset, item.byteLength] };
      }
      if ([Object.prototype, null].includes(Object.getPrototypeOf(item))) {
        visit?.(item);
        const entries = Object.entries(item).map(([key, field]) => [key, encode(field)]);
        return TAG in item ? { [TAG]: ["entries", entries] } : Object.fromEntries(entries);
      }
    }
    const kind = typeof item === "object" ? item.constructor.name : typeof item;
    throw new CubesError("not-portable", `this work holds a ${kind}, so it can only run on the calling thread`);
  }

  const json = new TextEncoder().encode(JSON.stringify(encode(value)));
  const start = align(4 + json.length);
  const packed = new Uint8Array(start + size);
  new DataView(packed.buffer).setUint32(0, json.length, true);
  packed.set(json, 4);
  for (const [offset, array] of arrays) packed.set(bytesOf(array), start + offset);
  return packed;
}

/** Typed arrays in the result are views of `packed`. */
export function unpack(packed: Uint8Array): unknown {
  const length = new DataView(packed.buffer, packed.byteOffset).getUint32(0, true);
  const start = align(4 + length);
  const numbered: unknown[] = [];

  function decodeFields(item: Record<string, unknown>): unknown {
    numbered.push(item);
    if (Array.isArray(item)) for (let i = 0; i < item.length; i++) item[i] = decode(item[i]);
    else for (const key of Object.keys(item)) item[key] = decode(item[key]);
    return item;
  }

  function decode(item: unknown): unknown {
    if (typeof item !== "object" || item === null) return item;
    if (!(TAG in item)) return decodeFields(item as Record<string, unknown>);
    const [kind, first, second] = item[TAG] as [string, never, number];
    if (kind === "number") return Number(first);
    if (kind === "bigint") return BigInt(first);
    if (kind === "undefined") return undefined;
    if (kind === "again") return numbered[first];
    if (kind === "entries") return decodeFields(Object.fromEntries(first));
    numbered.push(viewBytes(packed.subarray(start + first, start + first + second), kind as NumericDType));
    return numbered.at(-1);
  }

  // Copied first, since text cannot be decoded from shared memory everywhere.
  return decode(JSON.parse(new TextDecoder().decode(new Uint8Array(packed.subarray(4, 4 + length)))));
}
