// The quick way to resample the last axes: values go straight to the SIMD loop, in bands that fit the cache.
import {
  type AnyArray,
  type BlockResult,
  type Box,
  isLazy,
  itemSize,
  type NdArray,
  promote,
  sizeOf,
} from "@cubes/lazy";
import { readFloats, type TaskContext } from "@cubes/lazy/plugin";
import { type Pass, planeOf, shapeAfter } from "./resample-block.js";
import { type Simd, withSimd } from "./simd.js";
import { partOf, targetCount, type Weights } from "./weights.js";

const BAND_VALUES = 1 << 17;
/** Rows are finished four at a time, if four of them stay in the cache. */
const LONGEST_BATCHED = 1 << 17;
/** WebAssembly has 4 GB at most. */
const MOST_BYTES = 1 << 30;

const bytesFor = ({ starts, indices }: Weights) => 16 + 12 * indices.length + 4 * starts.length;

function placeWeights(buffer: ArrayBuffer, address: number, weights: Weights): void {
  const { starts, indices, factors } = weights;
  const atIndices = address + 16 + factors.byteLength;
  const atStarts = atIndices + indices.byteLength;
  new Uint32Array(buffer, address, 4).set([targetCount(weights), atStarts, atIndices, address + 16]);
  new Float64Array(buffer, address + 16, factors.length).set(factors);
  new Int32Array(buffer, atIndices, indices.length).set(indices);
  new Int32Array(buffer, atStarts, starts.length).set(starts);
}

/** Resamples a box of the input, or gives undefined if this way does not suit it. */
export async function weighFused(
  input: AnyArray,
  box: Box,
  { axes, rule }: Pass,
  { dtype, allocate }: Pick<BlockResult, "dtype" | "allocate">,
  context: TaskContext,
): Promise<NdArray | undefined> {
  const { outer, rows, between, columns, inner, rowWeights, columnWeights } = planeOf(box.shape, axes);
  if ((rule.kind !== "sum" && rule.kind !== "mean") || between * inner > 1 || dtype === "string") return undefined;
  const shape = shapeAfter(box.shape, axes);
  const [size, targets, axis] = [sizeOf(shape), targetCount(rowWeights), axes[0].axis];
  const canBand = outer === 1 && rows > 1 && (!isLazy(input) || input.chunks[axis] === 1);
  const step = canBand ? Math.max(1, Math.floor((targets * BAND_VALUES) / (rows * columns))) : targets;
  const bands = Array.from({ length: Math.ceil(targets / step) }, (_, i) =>
    partOf(rowWeights, i * step, Math.min(step, targets - i * step)),
  );
  const most = outer * columns * bands.reduce((longest, band) => Math.max(longest, band.length), 0);
  const double = promote(input.dtype, "float32") === "float64";
  const isBatched = outer * step >= 4 && columns <= LONGEST_BATCHED;
  const sizes = [
    bytesFor(columnWeights),
    (double ? 8 : 4) * most,
    most,
    bytesFor(rowWeights),
    8 * columns,
    8 * columns,
    isBatched ? 32 * columns : 0,
    size * itemSize(dtype),
    size,
  ];
  if (sizes.reduce((sum, bytes) => sum + bytes) > MOST_BYTES) return undefined;

  const weigh = async (simd: Simd, addresses: readonly number[], isPlaced: boolean) => {
    const [ofColumns, values, mask, ofRows, sums, tallies, batch, result, resultMask] = addresses;
    const { buffer } = simd.memory;
    const { kind, leastPresent = 0, nanOutside = false } = rule;
    if (!isPlaced) placeWeights(buffer, ofColumns, columnWeights);
    let isMasked = false;
    for (const [i, { weights, start, length }] of bands.entries()) {
      const part =
        rows > 1 ? { start: box.start.with(axis, box.start[axis] + start), shape: box.shape.with(axis, length) } : box;
      const floats = new (double ? Float64Array : Float32Array)(buffer, values, sizeOf(part.shape));
      const missing = await readFloats(input, part, context, floats);
      if (missing) new Uint8Array(buffer).set(missing, mask);
      simd.describeSource(values, missing ? mask : 0, double);
      placeWeights(buffer, ofRows, weights);
      const at = i * step * targetCount(columnWeights);
      const into = result + at * itemSize(dtype);
      const anyMissing = simd.weighSource(
        outer,
        length,
        columns,
        ofRows,
        ofColumns,
        sums,
        tallies,
        isBatched ? batch : 0,
        kind === "mean",
        leastPresent,
        nanOutside,
        into,
        dtype === "float64",
        resultMask + at,
      );
      if (anyMissing) isMasked = true;
    }
    const weighed = allocate() as Float32Array | Float64Array;
    weighed.set(new (dtype === "float64" ? Float64Array : Float32Array)(buffer, result, size));
    const block = { dtype, shape, values: weighed };
    return isMasked ? { ...block, mask: new Uint8Array(buffer, resultMask, size).slice() } : block;
  };
  return withSimd(sizes, weigh, columnWeights);
}
