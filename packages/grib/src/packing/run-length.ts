// Run-length packing with level values (5.200), in which Japan's radar fields come.
import { corrupt } from "../errors.js";
import { type GribKeys, listOf, required } from "../layout/keys.js";
import { BitReader } from "./bits.js";

/** Gives each point its level's unscaled value, or NaN for level 0, which is missing. */
export function unpackRunLength(bytes: Uint8Array, keys: GribKeys, out: Float64Array): void {
  const bits = required(keys, "bitsPerValue");
  const highestLevel = required(keys, "maxLevelValue");
  const levels = [Number.NaN, ...listOf(keys, "levelValues")];
  // A number above the highest level is a digit of the count of repeats, the least significant first.
  const base = 2 ** bits - 1 - highestLevel;
  if (bits === 0 || base < 0 || highestLevel >= levels.length) {
    throw corrupt(`it uses ${highestLevel} of ${levels.length - 1} levels, in ${bits} bits`);
  }
  const reader = new BitReader(bytes);
  let filled = 0;
  let digitWorth = 1;
  for (let left = Math.floor((8 * bytes.length) / bits); left > 0; left--) {
    const number = reader.read(bits);
    const isLevel = number <= highestLevel;
    const isPadding = filled === out.length && left * bits < 8;
    if (isPadding) return;
    if (!isLevel && filled === 0) throw corrupt("its first run has no level");
    const count = isLevel ? 1 : (number - highestLevel - 1) * digitWorth;
    if (!(filled + count <= out.length)) throw corrupt(`its runs hold more than ${out.length} values`);
    out.fill(isLevel ? levels[number] : out[filled - 1], filled, filled + count);
    filled += count;
    digitWorth = isLevel ? 1 : digitWorth * base;
  }
  if (filled < out.length) throw corrupt(`its runs hold ${filled} of ${out.length} values`);
}
