// Packed 16-bit integers, the commonest encoding after plain floats, have a SIMD loop of their own.
import { storedDType } from "../array/encoding.js";
import type { StoredTile } from "../expression/node.js";

/** The arguments of assembly/unpack.ts that describe the stored values. */
type ShortsEncoding = [
  swapped: boolean,
  unsigned: boolean,
  marker: number,
  otherMarker: number,
  least: number,
  greatest: number,
  scale: number,
  offset: number,
];

export type UnpackShorts = (
  count: number,
  stored: number,
  values: number,
  mask: number,
  double: boolean,
  ...encoding: ShortsEncoding
) => void;

const NO_MARKER = 1 << 20;

/** Undefined if the loop cannot decode the tile. */
export function shortsEncoding({ array, swapped = false, encoding = {} }: StoredTile): ShortsEncoding | undefined {
  if ((array.dtype !== "int16" && array.dtype !== "uint16") || array.mask) return undefined;
  const unsigned = storedDType(array.dtype, encoding) === "uint16";
  const [bottom, top] = unsigned ? [0, 65_535] : [-32_768, 32_767];
  const { missing = [], validMin = bottom, validMax = top, scale = 1, offset = 0 } = encoding;
  const markers = [...new Set(missing.map(Number))].filter((x) => Number.isInteger(x) && x >= bottom && x <= top);
  const least = Math.max(bottom, Math.ceil(Number(validMin)));
  const greatest = Math.min(top, Math.floor(Number(validMax)));
  if (markers.length > 2 || !(least <= greatest)) return undefined;
  return [swapped, unsigned, markers[0] ?? NO_MARKER, markers[1] ?? NO_MARKER, least, greatest, scale, offset];
}
