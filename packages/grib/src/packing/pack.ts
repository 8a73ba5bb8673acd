// Packs one field's values for GRIB 2.
import type { NumberArray } from "@cubes/lazy";
import { unsavable } from "../errors.js";
import type { GribKeys } from "../layout/keys.js";
import type { GribSaveOptions } from "../save/options.js";
import { BitWriter } from "./bits.js";
import { riceCodingOf } from "./ccsds.js";
import { encodeCcsds } from "./ccsds-encode.js";

export interface Packed {
  /** Section 5. */
  readonly keys: GribKeys;
  readonly bitmap?: Uint8Array;
  readonly data: Uint8Array;
}

/** ECMWF's settings: prediction, big-endian samples and three bytes for 24 bits. */
const riceKeys = { ccsdsFlags: 14, ccsdsBlockSize: 32, ccsdsRsi: 128 };

/** The values that are there, and the bitmap if any is masked or NaN. */
function gather(values: NumberArray, mask: Uint8Array | undefined): { present: NumberArray; bitmap?: Uint8Array } {
  if (!mask?.includes(1) && !values.includes(Number.NaN)) return { present: values };
  const [present, bitmap] = [values.slice(), new Uint8Array(Math.ceil(values.length / 8))];
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (mask?.[i] || Number.isNaN(values[i])) continue;
    bitmap[i >>> 3] |= 128 >>> (i & 7);
    present[count++] = values[i];
  }
  return { present: present.subarray(0, count), bitmap };
}

function packIeee(values: NumberArray): Packed {
  const isSingle = values instanceof Float32Array || values.BYTES_PER_ELEMENT <= 2;
  const view = new DataView(new ArrayBuffer(values.length * (isSingle ? 4 : 8)));
  if (isSingle) for (let i = 0; i < values.length; i++) view.setFloat32(4 * i, values[i]);
  else for (let i = 0; i < values.length; i++) view.setFloat64(8 * i, values[i]);
  return {
    keys: { dataRepresentationTemplateNumber: 4, precision: isSingle ? 1 : 2 },
    data: new Uint8Array(view.buffer),
  };
}

const LEAST_NORMAL = 2 ** -126;

/** The greatest single-precision number that is not above `value`, and not subnormal, which ecCodes misreads. */
function singleBelow(value: number): number {
  if (Math.abs(value) < LEAST_NORMAL) return value < 0 ? -LEAST_NORMAL : 0;
  const single = Float32Array.of(value);
  if (single[0] > value) new Int32Array(single.buffer)[0] += value > 0 ? -1 : 1;
  return single[0];
}

function rangeOf(values: NumberArray): [number, number] {
  let [least, most] = [values[0] ?? 0, values[0] ?? 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

function chooseScaling(values: NumberArray, { bitsPerValue = 24, decimals }: GribSaveOptions) {
  const [least, most] = rangeOf(values);
  if (least === most && singleBelow(least) === least && Number.isFinite(least)) {
    return { referenceValue: least, binaryScaleFactor: 0, decimalScaleFactor: 0, bitsPerValue: 0 };
  }
  const factor = 10 ** (decimals ?? 0);
  const referenceValue = singleBelow(decimals === undefined ? least : Math.round(least * factor));
  const range = most * factor - referenceValue;
  if (!Number.isFinite(Math.fround(most * factor) - referenceValue)) {
    throw unsavable(`values from ${least} to ${most} are too large to pack; mask them, or use IEEE packing`);
  }
  if (decimals === undefined) {
    const binaryScaleFactor = Math.max(-1000, Math.ceil(Math.log2(range / (2 ** bitsPerValue - 1))));
    return { referenceValue, binaryScaleFactor, decimalScaleFactor: 0, bitsPerValue };
  }
  if (range >= 2 ** 32 - 1)
    throw unsavable(`values from ${least} to ${most} need over 32 bits for ${decimals} decimals`);
  const bits = Math.max(1, 32 - Math.clz32(Math.round(range)));
  return { referenceValue, binaryScaleFactor: 0, decimalScaleFactor: decimals, bitsPerValue: bits };
}

function packScaled(values: NumberArray, options: GribSaveOptions): Packed {
  const scaling = chooseScaling(values, options);
  const { referenceValue, bitsPerValue: bits } = scaling;
  const keys = { ...scaling, typeOfOriginalFieldValues: 0, dataRepresentationTemplateNumber: 0 };
  if (bits === 0) return { keys, data: new Uint8Array() };
  const [decimal, binary] = [10 ** scaling.decimalScaleFactor, 2 ** -scaling.binaryScaleFactor];
  const whole = new Uint32Array(values.length);
  for (let i = 0; i < whole.length; i++) whole[i] = (values[i] * decimal - referenceValue) * binary + 0.5;
  if (options.packing === "ccsds") {
    const compressed = { ...keys, ...riceKeys, dataRepresentationTemplateNumber: 42 };
    return { keys: compressed, data: encodeCcsds(whole, riceCodingOf(compressed)) };
  }
  const writer = new BitWriter(bits * whole.length);
  for (let i = 0; i < whole.length; i++) writer.write(whole[i], bits);
  return { keys, data: writer.finish() };
}

export function packField(values: NumberArray, mask: Uint8Array | undefined, options: GribSaveOptions): Packed {
  const { present, bitmap } = gather(values, mask);
  const { keys, data } =
    options.packing === "ieee" && present.length > 0 ? packIeee(present) : packScaled(present, options);
  return { keys: { ...keys, numberOfValues: present.length }, bitmap, data };
}
