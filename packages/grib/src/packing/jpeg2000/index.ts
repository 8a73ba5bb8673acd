import { corrupt } from "../../errors.js";
import { type Scaling, scale } from "../scaling.js";
import type { Workspace } from "../workspace.js";
import { readCodestream, unwrap } from "./codestream.js";
import { decodeFast, fitsKernels } from "./fast.js";
import { readCodeBlocks } from "./packets.js";
import { decodePlain } from "./plain.js";

export async function unpackJpeg2000(workspace: Workspace, scaling: Scaling, out: Float64Array): Promise<void> {
  const { input, kernels } = workspace;
  const bytes = unwrap(input);
  const image = readCodestream(bytes);
  const { width, height, rarity } = image;
  if (width <= 0 || width * height !== out.length) {
    throw corrupt(`the JPEG 2000 image has ${width} by ${height} pixels for ${out.length} values`);
  }
  if (!rarity && kernels && fitsKernels(image)) {
    return decodeFast(workspace, kernels, image, readCodeBlocks(image), scaling, out);
  }
  if (rarity) await (await import("./rare.js")).decodeRare(bytes, image, out);
  else decodePlain(image, readCodeBlocks(image), out);
  scale(out, scaling, out);
}
