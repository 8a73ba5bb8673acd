// Turns a block of whole strips into the bytes that are stored, on the thread that computed it.
import { type Box, isFloat, itemSize, type NdArray, type TypedArray } from "@cubes/lazy";
import { bytesOf, defineTaskFunction, deflate } from "@cubes/lazy/plugin";
import { predictFloats } from "../predictor.js";

export interface StripOptions {
  readonly rowsPerStrip: number;
  readonly level: number;
  readonly noData: number | bigint;
}

export interface EncodedStrips {
  /** For each band of the block in turn, its strips from the top. */
  readonly strips: Uint8Array[];
  readonly hasMissing: boolean;
  /** Whether a value that is present equals the one that stands for missing. */
  readonly hasClash: boolean;
}

function filled({ values: given, mask }: NdArray, noData: number | bigint) {
  const values = (given as TypedArray).slice();
  const slots: { [index: number]: number | bigint } = values;
  let [hasMissing, hasClash] = [false, false];
  for (let i = 0; i < values.length; i++) {
    if (mask?.[i]) {
      slots[i] = noData;
      hasMissing = true;
    } else if (slots[i] === noData) hasClash = true;
  }
  return { values, hasMissing, hasClash };
}

export const encodeStrips = defineTaskFunction<{ block: NdArray; box: Box; params: StripOptions }, EncodedStrips>(
  { module: "@cubes/geotiff", name: "encodeStrips", url: import.meta.url },
  async ({ block, params: { rowsPerStrip, level, noData } }) => {
    const { values, ...found } = filled(block, noData);
    const [rows, width] = block.shape.slice(-2);
    const strips: Uint8Array[] = [];
    for (let band = 0; band < values.length; band += rows * width) {
      for (let row = 0; row < rows; row += rowsPerStrip) {
        const bytes = bytesOf(values.subarray(band + row * width, band + Math.min(rows, row + rowsPerStrip) * width));
        const isPredicted = level > 0 && isFloat(block.dtype);
        const stored = isPredicted ? predictFloats(bytes, width, itemSize(block.dtype)) : bytes;
        strips.push(level > 0 ? await deflate(stored, level) : stored.slice());
      }
    }
    return { strips, ...found };
  },
);
