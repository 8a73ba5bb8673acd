// GRIB 2's complex packing, with or without spatial differencing.
import { corrupt, unsupported } from "../errors.js";
import { type GribKeys, optional, required } from "../layout/keys.js";
import { BitReader } from "./bits.js";
import { checkFilled, checkWidths, readGroup, undoDifferences } from "./groups.js";
import { type Scaling, scale } from "./scaling.js";
import { fillByTiles, type Workspace } from "./workspace.js";

/** The kernels' sums are of 64 bits, which wider numbers could overflow. */
const WIDEST_FOR_KERNELS = 32;

/** Gives NaN where a value is missing. */
export function unpackComplex(workspace: Workspace, keys: GribKeys, scaling: Scaling, out: Float64Array): void {
  const { input: bytes, kernels, scratch, room } = workspace;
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
  if (kernels && Math.max(baseBits, widthBits, lengthBits, descriptorBits) <= WIDEST_FOR_KERNELS) {
    kernels.startGroups(bytes.byteOffset, bytes.length, room, groups, reader.position, kindsOfMissing);
    kernels.setList(0, bases.position, baseBits, 0);
    kernels.setList(1, widths.position, widthBits, leastWidth);
    kernels.setList(2, lengths.position, lengthBits, leastLength);
    kernels.setLengths(lengthStep, lastLength);
    kernels.setDifferences(order, first[0] ?? 0, first.at(-1) ?? 0, bias);
    let isSound = true;
    fillByTiles(workspace, out, (_, count) => {
      isSound &&= kernels.unpackGroups(count, scratch, scaling.binary, scaling.reference, scaling.decimal) === 1;
    });
    // Otherwise the plain code says what is wrong.
    if (isSound && kernels.areGroupsSpent()) return;
  }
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
  scale(out, scaling, out);
}
