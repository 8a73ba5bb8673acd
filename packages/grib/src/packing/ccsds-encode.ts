// Writes CCSDS 121.0, choosing for each block the shortest of its ways of coding.
import { BitWriter } from "./bits.js";
import type { RiceCoding } from "./ccsds.js";

const SEGMENT = 64;

/** Replaces each sample but the first with its mapped difference from the one before. */
function predict(samples: Uint32Array, largest: number): void {
  for (let i = samples.length - 1; i > 0; i--) {
    const last = samples[i - 1];
    const change = samples[i] - last;
    const room = Math.min(last, largest - last);
    const size = Math.abs(change);
    samples[i] = size > room ? room + size : 2 * size - (change < 0 ? 1 : 0);
  }
}

/** The number of low bits that codes a block shortest, and that length. The length is convex in it. */
function bestSplit(errors: Uint32Array, from: number, to: number, sum: number, most: number): [number, number] {
  const lengthWith = (split: number) => {
    let length = (to - from) * (split + 1);
    for (let i = from; i < to; i++) length += errors[i] >>> split;
    return length;
  };
  let split = Math.min(most, Math.max(0, 31 - Math.clz32(sum / (to - from))));
  let length = lengthWith(split);
  for (let step = -1; step <= 1; step += 2) {
    while (split + step >= 0 && split + step <= most) {
      const next = lengthWith(split + step);
      if (next >= length) break;
      split += step;
      length = next;
    }
  }
  return [split, length];
}

/** The codes of the second extension. A reference sample counts as zero. */
function pairCodes(errors: Uint32Array, start: number, from: number, to: number): number[] {
  const codes: number[] = [];
  for (let i = start; i < to; i += 2) {
    const sum = (i < from ? 0 : errors[i]) + errors[i + 1];
    codes.push((sum * (sum + 1)) / 2 + errors[i + 1]);
  }
  return codes;
}

function encodeInterval(writer: BitWriter, errors: Uint32Array, { bits, optionBits, blockSize }: RiceCoding): void {
  const blocks = errors.length / blockSize;
  const uncompressed = 2 ** optionBits - 1;
  const sumOf = (block: number) => {
    let sum = 0;
    for (let i = Math.max(1, block * blockSize); i < (block + 1) * blockSize; i++) sum += errors[i];
    return sum;
  };
  for (let block = 0; block < blocks; block++) {
    const start = block * blockSize;
    const [from, to] = [Math.max(1, start), start + blockSize];
    const begin = (option: number, width: number) => {
      writer.write(option, width);
      if (start === 0) writer.write(errors[0], bits);
    };
    const sum = sumOf(block);
    if (sum === 0) {
      const end = Math.min(blocks, block + SEGMENT - (block % SEGMENT));
      let run = 1;
      while (block + run < end && sumOf(block + run) === 0) run++;
      begin(0, optionBits + 1);
      writer.write(1, run < 5 ? run : block + run === end ? 5 : run + 1);
      block += run - 1;
      continue;
    }
    const [split, length] = bestSplit(errors, from, to, sum, uncompressed - 2);
    const pairs = sum < blockSize ? pairCodes(errors, start, from, to) : undefined;
    const plainLength = (to - from) * bits;
    if (pairs && pairs.reduce((total, code) => total + code + 1, 1) < Math.min(length, plainLength)) {
      begin(1, optionBits + 1);
      for (const code of pairs) writer.write(1, code + 1);
    } else if (length < plainLength) {
      begin(split + 1, optionBits);
      for (let i = from; i < to; i++) writer.write(1, (errors[i] >>> split) + 1);
      for (let i = from; i < to; i++) writer.write(errors[i] & ((1 << split) - 1), split);
    } else {
      begin(uncompressed, optionBits);
      for (let i = from; i < to; i++) writer.write(errors[i], bits);
    }
  }
}

/** Encodes with prediction, and without padding between intervals. */
export function encodeCcsds(whole: Uint32Array, coding: RiceCoding): Uint8Array {
  const { bits, blockSize, blocks } = coding;
  const interval = new Uint32Array(blockSize * blocks);
  const writer = new BitWriter((whole.length + blockSize) * (bits + 1));
  for (let at = 0; at < whole.length; at += interval.length) {
    const part = whole.subarray(at, at + interval.length);
    const errors = interval.subarray(0, blockSize * Math.ceil(part.length / blockSize));
    errors.set(part);
    errors.fill(part[part.length - 1], part.length);
    predict(errors, 2 ** bits - 1);
    encodeInterval(writer, errors, coding);
  }
  return writer.finish();
}
