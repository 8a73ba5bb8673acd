// Runs on worker threads, so it imports nothing but the array engine.
import { type Box, type NdArray, type Scalar, type Shape, sizeOf } from "@cubes/lazy";
import { defineTaskFunction, indicesOf, stridesOf } from "@cubes/lazy/plugin";

/** How many values are shown from each end of an array. */
export const EDGE = 3;

/** What is known of some of an array's values. The tallies of its blocks add up to its own. */
export interface Tally {
  /** Two sums of hashes of each value with its position, so that how the array was cut does not matter. */
  checksum: [number, number];
  /** The same for where values are masked, NaN or infinite, which no tolerance excuses. */
  gaps: number;
  masked: number;
  nonFinite: number;
  /** The count of the finite values, which the rest describe. */
  count: number;
  min: number;
  max: number;
  mean: number;
  /** The sum of squared distances from the mean. */
  spread: number;
  /** The sum of the values, each with a sign that follows from its position. */
  signed: number;
  edges: [position: number, value: Scalar | null][];
}

export const emptyTally = (): Tally => ({
  checksum: [0, 0],
  gaps: 0,
  masked: 0,
  nonFinite: 0,
  count: 0,
  min: Infinity,
  max: -Infinity,
  mean: 0,
  spread: 0,
  signed: 0,
  edges: [],
});

export function addTally(total: Tally, part: Tally): void {
  const count = total.count + part.count;
  if (part.count > 0) {
    const step = part.mean - total.mean;
    total.spread += part.spread + (total.count > 0 ? (step * step * total.count * part.count) / count : 0);
    total.mean += step * (part.count / count);
  }
  total.count = count;
  total.checksum = [(total.checksum[0] + part.checksum[0]) | 0, (total.checksum[1] + part.checksum[1]) | 0];
  total.gaps = (total.gaps + part.gaps) | 0;
  total.masked += part.masked;
  total.nonFinite += part.nonFinite;
  total.min = Math.min(total.min, part.min);
  total.max = Math.max(total.max, part.max);
  total.signed += part.signed;
  total.edges.push(...part.edges);
}

/** MurmurHash3's finaliser (public domain): every bit of the input affects every bit of the result. */
function mix(word: number): number {
  let hash = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

const bits = new DataView(new ArrayBuffer(8));

/** Leaves 64 bits that stand for the value in `bits`. All NaNs are alike, and so are the two zeros. */
function setBits(value: Scalar): void {
  if (typeof value === "bigint") bits.setBigUint64(0, BigInt.asUintN(64, value));
  else if (typeof value === "number" && !Number.isNaN(value)) bits.setFloat64(0, value + 0);
  else {
    const text = String(value);
    let [high, low] = [1, 2];
    for (let i = 0; i < text.length; i++) [high, low] = [mix(high + text.charCodeAt(i)), mix(low ^ high) + 1];
    bits.setInt32(0, high);
    bits.setInt32(4, low);
  }
}

/** The row-major position in the whole array at which each row of a box starts. */
function rowStarts(box: Box, shape: Shape): number[] {
  const strides = stridesOf(shape);
  return Array.from(indicesOf(box.shape.slice(0, -1)), (row) =>
    strides.reduce((sum, stride, axis) => sum + stride * (box.start[axis] + (row[axis] ?? 0)), 0),
  );
}

function tallyOf({ values, mask }: NdArray, box: Box, shape: Shape): Tally {
  const [tally, size, width] = [emptyTally(), sizeOf(shape), box.shape.at(-1) ?? 1];
  const starts = rowStarts(box, shape);
  let [first, second, origin, sum, squares] = [0, 0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const at = starts[Math.floor(i / width)] + (i % width);
    const place = mix(at + 0x9e3779b9 + Math.floor(at / 2 ** 32));
    if (at < EDGE || at >= size - EDGE) tally.edges.push([at, mask?.[i] ? null : value]);
    if (mask?.[i]) {
      tally.masked++;
      tally.gaps = (tally.gaps + place) | 0;
      continue;
    }
    setBits(value);
    const high = bits.getInt32(0);
    const hash = mix(mix(place ^ high) + bits.getInt32(4));
    first = (first + hash) | 0;
    second = (second + mix(hash + Math.imul(high, 0x27d4eb2f) + place)) | 0;
    if (typeof value === "string") continue;
    const number = Number(value);
    if (!Number.isFinite(number)) {
      tally.nonFinite++;
      tally.gaps = (tally.gaps + hash) | 0;
      continue;
    }
    if (tally.count++ === 0) origin = number;
    sum += number - origin;
    squares += (number - origin) ** 2;
    tally.signed += place < 0 ? -number : number;
    if (number < tally.min) tally.min = number;
    if (number > tally.max) tally.max = number;
  }
  tally.checksum = [first, second];
  if (tally.count === 0) return tally;
  return { ...tally, mean: origin + sum / tally.count, spread: Math.max(0, squares - (sum * sum) / tally.count) };
}

/** Tallies a block of an array whose shape is `params`. */
export const tallyBlock = defineTaskFunction(
  { module: "@cubes/cml-testing", name: "tally", url: import.meta.url },
  async ({ block, box, params }: { block: NdArray; box: Box; params: Shape }) => tallyOf(block, box, params),
);
