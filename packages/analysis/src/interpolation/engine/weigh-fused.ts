// The quick way to resample the last axes: stored values go straight to the SIMD loop, in bands that fit the cache.
import {
  type AnyArray,
  type Box,
  type DType,
  isLazy,
  itemSize,
  type NdArray,
  sizeOf,
  type TaskContext,
  viewBytes,
} from "@cubes/lazy";
import { loadStored } from "./load-stored.js";
import { type Pass, planeOf, shapeAfter, withMask } from "./resample-block.js";
import { type Simd, withSimd } from "./simd.js";
import { partOf, targetCount, type Weights } from "./weights.js";

const BAND_VALUES = 1 << 17;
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
  dtype: DType,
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
  const sizes = [
    bytesFor(columnWeights),
    8 * most,
    most,
    bytesFor(rowWeights),
    8 * columns,
    8 * columns,
    size * itemSize(dtype),
    size,
  ];
  if (sizes.reduce((sum, bytes) => sum + bytes) > MOST_BYTES) return undefined;

  const weigh = async (simd: Simd, addresses: readonly number[], isPlaced: boolean) => {
    const [ofColumns, values, mask, ofRows, sums, tallies, result, resultMask] = addresses;
    const { buffer } = simd.memory;
    const { kind, leastPresent = 0, nanOutside = false } = rule;
    if (!isPlaced) placeWeights(buffer, ofColumns, columnWeights);
    for (const [i, { weights, start, length }] of bands.entries()) {
      const part =
        rows > 1 ? { start: box.start.with(axis, box.start[axis] + start), shape: box.shape.with(axis, length) } : box;
      await loadStored(simd, [values, mask], input, part, context);
      placeWeights(buffer, ofRows, weights);
      const at = i * step * targetCount(columnWeights);
      const into = result + at * itemSize(dtype);
      simd.weighStored(
        outer,
        length,
        columns,
        ofRows,
        ofColumns,
        sums,
        tallies,
        kind === "mean",
        leastPresent,
        nanOutside,
        into,
        dtype === "float64",
        resultMask + at,
      );
    }
    const copied = viewBytes(new Uint8Array(buffer, result, size * itemSize(dtype)).slice(), dtype);
    const block = withMask({ dtype, shape, values: copied }, new Uint8Array(buffer, resultMask, size));
    return block.mask ? { ...block, mask: block.mask.slice() } : block;
  };
  return withSimd(sizes, weigh, columnWeights);
}
