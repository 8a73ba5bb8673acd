// CCSDS 121.0 adaptive Rice coding, as libaec writes it.
import { corrupt, unsupported } from "../errors.js";
import { type GribKeys, required } from "../layout/keys.js";
import { BitReader } from "./bits.js";
import { type Scaling, scale } from "./scaling.js";
import { fillByTiles, MOST_SAMPLES, TILE, type Workspace } from "./workspace.js";

export interface RiceCoding {
  readonly bits: number;
  /** The width of the number that says how a block is coded. */
  readonly optionBits: number;
  readonly blockSize: number;
  /** The blocks in a reference interval. */
  readonly blocks: number;
  readonly isPredicted: boolean;
  readonly isPadded: boolean;
}

const [SIGNED, BIG_ENDIAN, PREDICTED, RESTRICTED, PADDED] = [1, 4, 8, 16, 32];

export function riceCodingOf(keys: GribKeys): RiceCoding {
  const [bits, flags, blockSize, blocks] = ["bitsPerValue", "ccsdsFlags", "ccsdsBlockSize", "ccsdsRsi"].map((name) =>
    required(keys, name),
  );
  if (flags & SIGNED) throw unsupported("CCSDS packing of signed samples");
  // Versions of ecCodes disagree on what such a field holds.
  if (!(flags & BIG_ENDIAN) && bits > 8) throw unsupported("CCSDS packing of little-endian samples");
  if (bits > 32 || ![8, 16, 32, 64].includes(blockSize) || blocks === 0 || blocks * blockSize > MOST_SAMPLES) {
    throw unsupported(`CCSDS packing of ${bits} bits in intervals of ${blocks} blocks of ${blockSize}`);
  }
  const narrowest = flags & RESTRICTED && bits <= 4 ? Math.ceil(bits / 2) : 3;
  const optionBits = bits > 16 ? 5 : bits > 8 ? 4 : narrowest;
  return { bits, optionBits, blockSize, blocks, isPredicted: (flags & PREDICTED) > 0, isPadded: (flags & PADDED) > 0 };
}

const badStream = () => corrupt("the CCSDS stream is damaged or ends too soon");

function readUnary(reader: BitReader): number {
  let zeros = 0;
  for (; reader.read(1) === 0; zeros++) reader.check();
  return zeros;
}

function decodeInterval(reader: BitReader, coding: RiceCoding, samples: Uint32Array, count: number): void {
  const { bits, optionBits, blockSize, blocks, isPredicted } = coding;
  for (let block = 0; block * blockSize < count; block++) {
    const [start, to] = [block * blockSize, (block + 1) * blockSize];
    const option = reader.read(optionBits);
    const isPaired = option === 0 && reader.read(1) === 1;
    const from = isPredicted && block === 0 ? 1 : start;
    if (from > start) samples[0] = reader.read(bits);
    if (option === 2 ** optionBits - 1) for (let i = from; i < to; i++) samples[i] = reader.read(bits);
    else if (option > 0) {
      for (let i = from; i < to; i++) samples[i] = readUnary(reader);
      for (let i = from; i < to; i++) samples[i] = (samples[i] << (option - 1)) | reader.read(option - 1);
    } else if (isPaired) {
      for (let i = start; i < to; i += 2) {
        let [second, sum] = [readUnary(reader), 0];
        while (second > sum) second -= ++sum;
        if (i >= from) samples[i] = sum - second;
        samples[i + 1] = second;
      }
    } else {
      const code = readUnary(reader);
      const run = code === 4 ? Math.min(blocks - block, 64 - (block % 64)) : code + Number(code < 4);
      if (run > blocks - block) throw badStream();
      samples.fill(0, from, start + run * blockSize);
      block += run - 1;
    }
    reader.check();
  }
  if (coding.isPadded) reader.align();
  const largest = 2 ** bits - 1;
  for (let i = 1; isPredicted && i < count; i++) {
    const [last, error] = [samples[i - 1], samples[i]];
    if (error <= 2 * Math.min(last, largest - last)) samples[i] = last + (error % 2 ? -(error + 1) / 2 : error / 2);
    else samples[i] = last <= largest / 2 ? error : largest - error;
  }
}

export function unpackCcsds(workspace: Workspace, coding: RiceCoding, scaling: Scaling, out: Float64Array): void {
  const { input, scratch } = workspace;
  const { bits, optionBits, blockSize, blocks, isPredicted, isPadded } = coding;
  const interval = blockSize * blocks;
  const kernels = bits < 32 ? workspace.kernels : undefined;
  if (!kernels) {
    const [reader, samples] = [new BitReader(input), new Uint32Array(interval)];
    for (let at = 0; at < out.length; at += interval) {
      decodeInterval(reader, coding, samples, Math.min(interval, out.length - at));
      scale(samples, scaling, out.subarray(at, at + interval));
    }
    return;
  }
  const { binary, reference, decimal } = scaling;
  const samples = scratch + 8 * TILE;
  kernels.startStream(input.byteOffset, input.length);
  for (let at = 0; at < out.length; at += interval) {
    const part = out.subarray(at, at + interval);
    if (!kernels.decodeInterval(samples, part.length, bits, optionBits, blockSize, blocks, isPredicted, isPadded)) {
      throw badStream();
    }
    fillByTiles(workspace, part, (start, count) => {
      kernels.scale(samples + 4 * start, count, scratch, binary, reference, decimal);
    });
  }
}
