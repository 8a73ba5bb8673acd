// A decoder for the plain, reversible JPEG 2000 that GRIB encoders write, exact at any depth.
import { joinBytes } from "@cubes/lazy/plugin";
import { decodeCodeBlock } from "./bit-planes.js";
import type { Codestream } from "./codestream.js";
import { type CodeBlock, sizeAt } from "./packets.js";

/** Undoes the 5/3 wavelet along one line, whose low-pass half comes first. Both ends are mirrored. */
function synthesise(image: Float64Array, start: number, step: number, length: number, line: Float64Array): void {
  if (length === 1) return;
  const lows = Math.ceil(length / 2);
  for (let i = 0; i < length; i++) line[i] = image[start + step * ((i >> 1) + (i & 1) * lows)];
  for (let i = 0; i < length; i += 2) {
    line[i] -= Math.floor((line[i > 0 ? i - 1 : 1] + line[i + 1 < length ? i + 1 : i - 1] + 2) / 4);
  }
  for (let i = 1; i < length; i += 2) line[i] += Math.floor((line[i - 1] + line[i + 1 < length ? i + 1 : i - 1]) / 2);
  for (let i = 0; i < length; i++) image[start + step * i] = line[i];
}

/** Gives the whole numbers. */
export function decodePlain(image: Codestream, blocks: readonly CodeBlock[], out: Float64Array): void {
  const { width, height, depth, levels } = image;
  out.fill(0);
  for (const block of blocks) {
    if (block.passes > 0) decodeCodeBlock(block, joinBytes(block.pieces), out, width);
  }
  const line = new Float64Array(Math.max(width, height));
  for (let reductions = levels - 1; reductions >= 0; reductions--) {
    const [columns, rows] = [sizeAt(width, reductions), sizeAt(height, reductions)];
    for (let y = 0; y < rows; y++) synthesise(out, y * width, 1, columns, line);
    for (let x = 0; x < columns; x++) synthesise(out, x, width, rows, line);
  }
  const half = 2 ** (depth - 1);
  const shift = image.isSigned ? 0 : half;
  for (let i = 0; i < out.length; i++) out[i] = Math.max(-half, Math.min(half - 1, out[i])) + shift;
}
