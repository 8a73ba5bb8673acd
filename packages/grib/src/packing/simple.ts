// Values of one width, end to end: simple packing and IEEE.
import { BitReader } from "./bits.js";
import { type Scaling, scale } from "./scaling.js";
import { fillByTiles, type Workspace } from "./workspace.js";

const WIDEST_IN_A_LANE = 25;

export function unpackSimple(workspace: Workspace, bits: number, scaling: Scaling, out: Float64Array): void {
  const { input, kernels, scratch } = workspace;
  const reader = new BitReader(input);
  reader.check(bits * out.length);
  if (kernels && bits <= WIDEST_IN_A_LANE) {
    const { binary, reference, decimal } = scaling;
    fillByTiles(workspace, out, (start, count) => {
      kernels.unpack(input.byteOffset + (start / 8) * bits, bits, count, scratch, binary, reference, decimal);
    });
  } else {
    reader.readRun(bits, 0, out, 0, out.length);
    scale(out, scaling, out);
  }
}

/** `precision` is 1 for single and 2 for double. */
export function unpackIeee(bytes: Uint8Array, precision: number, out: Float64Array): void {
  new BitReader(bytes).check(32 * precision * out.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (precision === 1) for (let i = 0; i < out.length; i++) out[i] = view.getFloat32(4 * i);
  else for (let i = 0; i < out.length; i++) out[i] = view.getFloat64(8 * i);
}
