// The bytes of a chunk as values, and text as bytes.
import { CubesError, type NumericDType, type Values } from "@cubes/lazy";
import { swapBytes, viewBytes } from "@cubes/lazy/plugin";
import type { ItemType } from "../metadata/item-type.js";

export const corrupt = (message: string): CubesError => new CubesError("corrupt", message);
export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** UTF-8 or, failing that, Latin-1. */
function decodeText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  }
}

function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : Number.NaN;
  return sign * (exponent === 0 ? fraction : 1024 + fraction) * 2 ** (Math.max(exponent, 1) - 25);
}

/** A count, and then each text after its length. */
function decodeTexts(bytes: Uint8Array, count: number): string[] {
  const view = viewOf(bytes);
  if (bytes.length < 4 + 4 * count || view.getUint32(0, true) !== count)
    throw corrupt(`it does not hold ${count} texts`);
  let end = 4;
  return Array.from({ length: count }, () => {
    const start = end + 4;
    end = start > bytes.length ? Infinity : start + view.getUint32(end, true);
    if (end > bytes.length) throw corrupt("it ends within a text");
    return decodeText(bytes.subarray(start, end));
  });
}

export function encodeTexts(texts: readonly string[]): Uint8Array {
  const encoder = new TextEncoder();
  const parts = texts.map((text) => encoder.encode(text));
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + 4 + part.length, 4));
  const view = viewOf(bytes);
  view.setUint32(0, texts.length, true);
  for (let i = 0, at = 4; i < parts.length; at += 4 + parts[i++].length) {
    view.setUint32(at, parts[i].length, true);
    bytes.set(parts[i], at + 4);
  }
  return bytes;
}

/** Exactly `count` items. `bytes` may be changed, and the result may be a view of it. */
export function decodeItems(
  bytes: Uint8Array,
  { kind, dtype, size }: ItemType,
  count: number,
  bigEndian: boolean,
): Values {
  if (kind === "vlen") return decodeTexts(bytes, count);
  if (bytes.length !== count * size) throw corrupt(`it holds ${bytes.length} bytes in place of ${count * size}`);
  if (bigEndian && kind !== "bytes") swapBytes(bytes, kind === "utf32" ? 4 : size);
  if (kind === "half") return Float32Array.from(viewBytes(bytes, "uint16") as Uint16Array, fromHalf);
  if (dtype !== "string") return viewBytes(bytes, dtype as NumericDType);
  const fromPoints = (item: Uint8Array) =>
    Array.from(viewBytes(item, "uint32") as Uint32Array, (point) => String.fromCodePoint(point)).join("");
  const decode = kind === "utf32" ? fromPoints : decodeText;
  return Array.from({ length: count }, (_, i) => decode(bytes.subarray(i * size, (i + 1) * size)).replace(/\0+$/, ""));
}
