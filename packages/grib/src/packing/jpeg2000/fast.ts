// Decodes plain, reversible JPEG 2000 in WebAssembly.
import type { Scaling } from "../scaling.js";
import { fillByTiles, type Kernels, MOST_SAMPLES, TILE, type Workspace } from "../workspace.js";
import { firstStates, probabilities, stateAfter } from "./arithmetic.js";
import { significanceContext } from "./bit-planes.js";
import type { Codestream } from "./codestream.js";
import { type CodeBlock, sizeAt } from "./packets.js";

/** With these, the wavelet's sums stay within 32 bits. */
const MOST_PLANES = 29;
const DEEPEST = 25;

export const fitsKernels = ({ depth, planes }: Codestream): boolean =>
  depth <= DEEPEST && planes.every((count) => count <= MOST_PLANES);

const packed = (state: number) => (BigInt(probabilities[state >> 1]) << 48n) | BigInt(16 * state + (state & 1));

/** A neighbourhood is nine bits, row by row. */
function contextOf(orientation: number, near: number): number {
  const count = (...bits: number[]) => bits.reduce((sum, bit) => sum + ((near >> bit) & 1), 0);
  return 8 * significanceContext(orientation, count(3, 5) + 4 * count(1, 7) + 16 * count(0, 2, 6, 8));
}

const prepared = new WeakSet<Kernels>();

function writeTables(kernels: Kernels): void {
  if (prepared.has(kernels)) return;
  prepared.add(kernels);
  const { buffer } = kernels.memory;
  const successors = new BigUint64Array(buffer, kernels.successors.value, 4 * probabilities.length);
  for (const i of successors.keys()) successors[i] = packed(stateAfter(i >> 1, i % 2 === 0));
  const contexts = new Uint8Array(buffer, kernels.significanceContexts.value, 4 * 512);
  for (const i of contexts.keys()) contexts[i] = contextOf(i >> 9, i & 511);
}

function decodeBlocks({ scratch, room }: Workspace, kernels: Kernels, blocks: readonly CodeBlock[], stride: number) {
  const { buffer } = kernels.memory;
  const contexts = new BigUint64Array(buffer, kernels.contexts.value, firstStates.length);
  const firstContexts = BigUint64Array.from(firstStates, packed);
  // No block can use more bytes than this holds.
  const bytes = new Uint8Array(buffer, scratch + 8 * TILE, 4 * MOST_SAMPLES);
  for (const { x, y, width, height, orientation, planes, passes, pieces } of blocks) {
    let length = 0;
    for (const piece of pieces) {
      const kept = piece.subarray(0, bytes.length - 2 - length);
      bytes.set(kept, length);
      length += kept.length;
    }
    bytes.fill(255, length, length + 2);
    contexts.set(firstContexts);
    kernels.decodeBlock(
      bytes.byteOffset,
      width,
      height,
      orientation,
      planes,
      passes,
      room + y * stride + 4 * x,
      stride,
    );
  }
}

/** The workspace's room holds the coefficients, what each level makes of them, and one line. */
export function decodeFast(
  workspace: Workspace,
  kernels: Kernels,
  { width, height, depth, levels, isSigned }: Codestream,
  blocks: readonly CodeBlock[],
  { binary, reference, decimal }: Scaling,
  out: Float64Array,
): void {
  const stride = 4 * width;
  const span = 64 * Math.ceil((4 * out.length) / 64 + 1);
  const [image, joined, line] = [0, 1, 2].map((part) => workspace.room + part * span);
  const heap = new Uint8Array(kernels.memory.buffer);
  writeTables(kernels);
  decodeBlocks(workspace, kernels, blocks, stride);
  for (let reductions = levels - 1; reductions >= 0; reductions--) {
    const [columns, rows] = [sizeAt(width, reductions), sizeAt(height, reductions)];
    kernels.synthesise(image, stride, columns, rows, line, joined);
    for (let y = 0; reductions > 0 && y < rows; y++) {
      heap.copyWithin(image + y * stride, joined + 4 * columns * y, joined + 4 * columns * (y + 1));
    }
  }
  const whole = levels > 0 ? joined : image;
  const half = 2 ** (depth - 1);
  kernels.clampAndShift(whole, out.length, half, isSigned ? 0 : half);
  fillByTiles(workspace, out, (start, count) => {
    kernels.scale(whole + 4 * start, count, workspace.scratch, binary, reference, decimal);
  });
}
