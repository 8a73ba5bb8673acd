import { decode } from "fast-png";
import { causeOf, corrupt, unsupported } from "../errors.js";
import { BitReader } from "./bits.js";

function decodeImage(bytes: Uint8Array) {
  try {
    return decode(bytes, { checkCrc: true });
  } catch (error) {
    throw corrupt(`the PNG image cannot be read: ${causeOf(error)}`);
  }
}

/** Gives the whole numbers of any kind of image, or says what is wrong with it. */
export function decodeAnyPng(bytes: Uint8Array, out: Float64Array): void {
  const { width, height, depth, channels, data, palette } = decodeImage(bytes);
  if (palette || (channels > 1 && depth !== 8)) throw unsupported("PNG packing with a palette or deep colour");
  if (depth === 16) {
    out.set(data);
    return;
  }
  const reader = new BitReader(data as Uint8Array);
  for (let row = 0; row < height; row++) {
    reader.readRun(depth * channels, 0, out, row * width, width);
    reader.align();
  }
  reader.check();
}
