// The header of a little-endian TIFF file, and its directory of tags.
import { dtypeOf, type TypedArray } from "@cubes/lazy";
import { bytesOf } from "@cubes/lazy/plugin";
import { type GeoKeys, KEY, TAG, TAG_TYPES, TEXT_TYPE } from "../tags.js";

export type Tags = Record<number, TypedArray | string | undefined>;

export const HEADER_BYTES = 16;

const present = <Value>(table: Record<number, Value | undefined>) =>
  Object.entries(table).flatMap(([code, value]) => (value === undefined ? [] : [[Number(code), value] as const]));

/** Keys hold codes, but for the axes of the ellipsoid and the parameters of a projection. */
const holdsDouble = (key: number) =>
  (key >= KEY.semiMajorAxis && key <= KEY.primeMeridianLongitude) || key > KEY.linearUnits;

export function geoKeyTags(keys: GeoKeys): Tags {
  const entries = present(keys);
  const [directory, doubles] = [[1, 1, 0, entries.length], [] as number[]];
  let text = "";
  for (const [key, value] of entries) {
    if (typeof value === "string") {
      // A bar ends a key's text, which is counted in bytes.
      const plain = `${value.replace(/[^ -{}~]/g, " ")}|`;
      directory.push(key, TAG.geoText, plain.length, text.length);
      text += plain;
    } else if (holdsDouble(key)) directory.push(key, TAG.geoDoubles, 1, doubles.push(value) - 1);
    else directory.push(key, 0, 1, value);
  }
  return {
    [TAG.geoKeys]: Uint16Array.from(directory),
    [TAG.geoDoubles]: doubles.length > 0 ? Float64Array.from(doubles) : undefined,
    [TAG.geoText]: text || undefined,
  };
}

const wide = (value: number, isBig: boolean) =>
  bytesOf(isBig ? BigUint64Array.of(BigInt(value)) : Uint32Array.of(value));

export function header(directoryOffset: number, isBig: boolean): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES);
  bytes.set([0x49, 0x49, ...(isBig ? [43, 0, 8, 0, 0, 0] : [42, 0]), ...wide(directoryOffset, isBig)]);
  return bytes;
}

/** The directory, and after it the values that are too long for their entries, for writing at `offset`. */
export function directory(tags: Tags, offset: number, isBig: boolean): Uint8Array {
  const entries = present(tags).map(([tag, value]) => {
    const values = typeof value === "string" ? new TextEncoder().encode(`${value}\0`) : value;
    const code = Object.keys(TAG_TYPES).find((own) => TAG_TYPES[Number(own)] === dtypeOf(values));
    return {
      tag,
      type: typeof value === "string" ? TEXT_TYPE : Number(code),
      count: values.length,
      bytes: bytesOf(values),
    };
  });
  const [word, countBytes] = isBig ? [8, 8] : [4, 2];
  const entryBytes = 4 + 2 * word;
  let end = countBytes + entries.length * entryBytes + word;
  const result = new Uint8Array(entries.reduce((sum, { bytes }) => sum + bytes.length + 1, end));
  result.set(wide(entries.length, isBig).subarray(0, countBytes));
  for (const [i, { tag, type, count, bytes }] of entries.entries()) {
    const at = countBytes + i * entryBytes;
    result.set([...bytesOf(Uint16Array.of(tag, type)), ...wide(count, isBig)], at);
    result.set(bytes.length <= word ? bytes : wide(offset + end, isBig), at + 4 + word);
    if (bytes.length <= word) continue;
    result.set(bytes, end);
    end += bytes.length + (bytes.length % 2);
  }
  return result.subarray(0, end);
}
