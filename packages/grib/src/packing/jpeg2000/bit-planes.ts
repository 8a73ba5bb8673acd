// Decodes the coefficients of a code-block from its bit planes (T.800, annex D).
import { ArithmeticDecoder, RUN_CONTEXT, UNIFORM_CONTEXT } from "./arithmetic.js";
import type { CodeBlock } from "./packets.js";

// A coefficient's state: the low byte counts its significant neighbours across (2 bits), down (2) and diagonally (3).
const [ACROSS, DOWN, DIAGONAL, NEIGHBOURS] = [1, 4, 16, 127];
const [SIGNIFICANT, VISITED, REFINED] = [128, 256, 512];

/** Table D.1. */
export function significanceContext(orientation: number, neighbours: number): number {
  const [across, down, diagonal] = [neighbours & 3, (neighbours >> 2) & 3, neighbours >> 4];
  if (orientation === 3) {
    if (diagonal >= 3) return 8;
    return 3 * diagonal + Math.min(across + down, diagonal === 2 ? 1 : 2);
  }
  const [along, other] = orientation === 1 ? [down, across] : [across, down];
  if (along === 2) return 8;
  if (along === 1) return other > 0 ? 7 : 5 + Math.min(diagonal, 1);
  return other > 0 ? 2 + other : Math.min(diagonal, 2);
}

const significanceContexts = [0, 1, 2, 3].map((orientation) =>
  Uint8Array.from({ length: NEIGHBOURS + 1 }, (_, neighbours) => significanceContext(orientation, neighbours)),
);

/** Writes the block's coefficients to their place in `image`, whose rows are `imageWidth` long. */
export function decodeCodeBlock(block: CodeBlock, bytes: Uint8Array, image: Float64Array, imageWidth: number): void {
  const { width, height, passes, planes } = block;
  const stride = width + 2;
  const states = new Uint16Array(stride * (height + 2));
  const signs = new Int8Array(states.length);
  // The middle of the range that is still open, which is the best guess if the stream was cut short to save space.
  const magnitudes = new Float64Array(states.length);
  const contexts = significanceContexts[block.orientation];
  const decoder = new ArithmeticDecoder(bytes);

  function becomeSignificant(at: number, bit: number): void {
    const across = Math.sign(signs[at - 1] + signs[at + 1]);
    const pattern = 3 * across + Math.sign(signs[at - stride] + signs[at + stride]);
    signs[at] = decoder.decode(9 + Math.abs(pattern)) === Number(pattern < 0) ? 1 : -1;
    magnitudes[at] = 1.5 * bit;
    states[at] |= SIGNIFICANT;
    for (let side = -1; side <= 1; side += 2) {
      states[at + side] += ACROSS;
      states[at + side * stride] += DOWN;
      states[at + side * stride - 1] += DIAGONAL;
      states[at + side * stride + 1] += DIAGONAL;
    }
  }

  function propagate(from: number, to: number, bit: number): void {
    for (let at = from; at < to; at += stride) {
      const state = states[at];
      if (state & SIGNIFICANT || !(state & NEIGHBOURS)) continue;
      if (decoder.decode(contexts[state & NEIGHBOURS])) becomeSignificant(at, bit);
      states[at] |= VISITED;
    }
  }

  function refine(from: number, to: number, bit: number): void {
    for (let at = from; at < to; at += stride) {
      const state = states[at];
      if ((state & (SIGNIFICANT | VISITED)) !== SIGNIFICANT) continue;
      magnitudes[at] += (decoder.decode(state & REFINED ? 16 : state & NEIGHBOURS ? 15 : 14) - 0.5) * bit;
      states[at] |= REFINED;
    }
  }

  function cleanUp(from: number, to: number, bit: number): void {
    let at = from;
    const isWhole = to - from === 4 * stride;
    if (isWhole && !(states[at] | states[at + stride] | states[at + 2 * stride] | states[at + 3 * stride])) {
      if (!decoder.decode(RUN_CONTEXT)) return;
      at += stride * (2 * decoder.decode(UNIFORM_CONTEXT) + decoder.decode(UNIFORM_CONTEXT));
      becomeSignificant(at, bit);
      at += stride;
    }
    for (; at < to; at += stride) {
      const state = states[at];
      if (state & (SIGNIFICANT | VISITED)) states[at] &= ~VISITED;
      else if (decoder.decode(contexts[state & NEIGHBOURS])) becomeSignificant(at, bit);
    }
  }

  // The first plane has only its clean-up pass. Each pass goes down the columns of stripes four rows high.
  for (let pass = 2; pass < passes + 2; pass++) {
    const bit = 2 ** (planes - 1 - Math.floor(pass / 3));
    const run = [propagate, refine, cleanUp][pass % 3];
    for (let y = 0; y < height; y += 4) {
      const [start, span] = [(y + 1) * stride + 1, Math.min(4, height - y) * stride];
      for (let at = start; at < start + width; at++) run(at, at + span, bit);
    }
  }
  for (let y = 0; y < height; y++) {
    const [from, to] = [(y + 1) * stride + 1, (block.y + y) * imageWidth + block.x];
    for (let x = 0; x < width; x++) image[to + x] = signs[from + x] * Math.floor(magnitudes[from + x]);
  }
}
