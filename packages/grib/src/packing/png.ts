import { decode } from "fast-png";
import { causeOf, corrupt, unsupported } from "../errors.js";
import { readUnsigned } from "../layout/layout.js";
import { BitReader } from "./bits.js";

function decodeImage(bytes: Uint8Array) {
  try {
    return decode(bytes, { checkCrc: true });
  } catch (error) {
    throw corrupt(`the PNG image cannot be read: ${causeOf(error)}`);
  }
}

/** Gives the whole numbers. Deep ones are spread over the colour channels, the highest byte first. */
export function unpackPng(bytes: Uint8Array, out: Float64Array): void {
  if (readUnsigned(bytes, 12, 4) !== 0x49484452) throw corrupt("the data section is not a PNG image");
  const size = readUnsigned(bytes, 16, 4) * readUnsigned(bytes, 20, 4);
  if (size !== out.length) throw corrupt(`the PNG image has ${size} pixels for ${out.length} values`);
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
