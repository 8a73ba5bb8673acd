// GRIB 2's complex packing, with or without spatial differencing.
import { corrupt, unsupported } from "../errors.js";
import { type GribKeys, optional, required } from "../layout/keys.js";
import { BitReader } from "./bits.js";
import { checkFilled, checkWidths, readGroup, undoDifferences } from "./groups.js";

/** Gives the whole numbers, with NaN where one is missing. */
export function unpackComplex(bytes: Uint8Array, keys: GribKeys, out: Float64Array): void {
  const key = (name: string) => required(keys, name);
  const groups = key("numberOfGroupsOfDataValues");
  /** The largest number of a width means missing, and so does the one before it if there are two kinds. */
  const kindsOfMissing = key("missingValueManagementUsed");
  const order = optional(keys, "orderOfSpatialDifferencing") ?? 0;
  const descriptorBits = 8 * (optional(keys, "numberOfOctetsExtraDescriptors") ?? 0);
  const baseBits = key("bitsPerValue");
  const [widthBits, leastWidth] = [key("numberOfBitsUsedForTheGroupWidths"), key("referenceForGroupWidths")];
  const [lengthBits, leastLength] = [key("numberOfBitsForScaledGroupLengths"), key("referenceForGroupLengths")];
  const [lengthStep, lastLength] = [key("lengthIncrementForTheGroupLengths"), key("trueLengthOfLastGroup")];
  if (kindsOfMissing > 2) throw unsupported(`complex packing with missing value management ${kindsOfMissing}`);
  if (order > 2) throw unsupported(`complex packing with differences of order ${order}`);
  if (groups > out.length + 1) throw corrupt(`it has ${groups} groups for ${out.length} values`);
  checkWidths(baseBits, widthBits, lengthBits, descriptorBits);

  const reader = new BitReader(bytes);
  const first = Array.from({ length: order }, () => reader.read(descriptorBits));
  const bias = order > 0 ? reader.readSigned(descriptorBits) : 0;
  const [bases, widths, lengths] = [baseBits, widthBits, lengthBits].map((bits) => reader.split(bits, groups));
  let at = 0;
  for (let group = 0; group < groups; group++) {
    const base = bases.read(baseBits);
    const width = leastWidth + widths.read(widthBits);
    const length = group === groups - 1 ? lastLength : leastLength + lengthStep * lengths.read(lengthBits);
    readGroup(reader, width, base, out, at, length);
    if (kindsOfMissing > 0) {
      const missingFrom = (width === 0 ? 2 ** baseBits : base + 2 ** width) - kindsOfMissing;
      for (let i = at; i < at + length; i++) if (out[i] >= missingFrom) out[i] = Number.NaN;
    }
    at += length;
  }
  checkFilled(at, out);
  undoDifferences(out, first, bias);
}
