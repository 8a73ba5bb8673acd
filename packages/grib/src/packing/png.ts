import { decompressInto, joinBytes } from "@cubes/lazy/plugin";
import { corrupt } from "../errors.js";
import { readUnsigned } from "../layout/layout.js";
import { type Scaling, scale } from "./scaling.js";
import { unpackSimple } from "./simple.js";
import type { Workspace } from "./workspace.js";

const [IHDR, IDAT, IEND] = [0x49484452, 0x49444154, 0x49454e44];
/** By bit depth and colour type. */
const PIXEL_BYTES: Readonly<Record<string, number>> = { "8 0": 1, "16 0": 2, "8 2": 3, "8 6": 4 };

function compressedRows(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let at = 8; at + 12 <= bytes.length && readUnsigned(bytes, at + 4, 4) !== IEND; ) {
    const length = readUnsigned(bytes, at, 4);
    if (readUnsigned(bytes, at + 4, 4) === IDAT) parts.push(bytes.subarray(at + 8, at + 8 + length));
    at += length + 12;
  }
  return joinBytes(parts);
}

/** The pixels end to end in the workspace's room, unless the image is unusual or fails its Adler checksum. */
function pixelsOf({ input, kernels, room }: Workspace, width: number, height: number): Uint8Array | undefined {
  const step = PIXEL_BYTES[`${input[24]} ${input[25]}`];
  if (!kernels || step === undefined || readUnsigned(input, 26, 3) !== 0) return undefined;
  const [length, size] = [step * width, (step * width + 1) * height];
  const filtered = new Uint8Array(input.buffer, room, size);
  const out = room + size + length + 16;
  const isSound =
    decompressInto([{ method: "zlib", bytes: compressedRows(input), size }], filtered) &&
    kernels.unfilter(room, height, length, step, out);
  return isSound ? new Uint8Array(input.buffer, out, length * height) : undefined;
}

/** Deep numbers are spread over the colour channels, the highest byte first. */
export async function unpackPng(workspace: Workspace, scaling: Scaling, out: Float64Array): Promise<void> {
  const { input } = workspace;
  if (readUnsigned(input, 12, 4) !== IHDR) throw corrupt("the data section is not a PNG image");
  const [width, height] = [readUnsigned(input, 16, 4), readUnsigned(input, 20, 4)];
  if (width * height !== out.length) {
    throw corrupt(`the PNG image has ${width * height} pixels for ${out.length} values`);
  }
  const pixels = pixelsOf(workspace, width, height);
  if (pixels) return unpackSimple({ ...workspace, input: pixels }, (8 * pixels.length) / out.length, scaling, out);
  (await import("./png-plain.js")).decodeAnyPng(input, out);
  scale(out, scaling, out);
}
